//! How much faster one structure is than others, workload by workload and on average.

use super::markdown::Draft;
use super::sheets::conditions;
use super::summary::{Metric, Rows, geometric_mean};
use super::{Family, Row};
use crate::text::{factor, figure, listed};

/// The published crates.
const PEERS: [&str; 2] = ["lctree", "dndtree"];

/// What does the whole job, online, and is not ours.
pub const RIVALS: [&str; 6] = [
    "lctree",
    "dndtree",
    "labels",
    "parent-pointers",
    "search",
    "recompute",
];

/// What cannot delete, or sees the future.
const OUT_OF_COMPETITION: [&str; 2] = ["union-find", "offline"];

/// What we tell users to pick.
const RECOMMENDED: [&str; 3] = ["adaptive", "link-cut", "ett"];

const TOTAL_TIME: Metric = |row| Some(row.total_ns as f64);

/// The other's time over ours.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SpeedUp {
    Measured(f64),
    /// Every other timed out, so their limit stands in for their time.
    AtLeast(f64),
    OursTimedOut,
}

/// One of ours against the fastest of some others, on one workload.
pub struct Duel<'a> {
    /// Any row of the workload, for its name and size.
    pub row: &'a Row,
    /// `None` if they all timed out.
    pub fastest_other: Option<&'a str>,
    pub speed_up: SpeedUp,
}

pub fn rivals_among<'a>(rows: &Rows<'a>) -> Vec<&'a str> {
    rows.structures()
        .into_iter()
        .filter(|name| RIVALS.contains(name))
        .collect()
}

/// A duel for each workload that both sides ran. Each workload must be at one size.
pub fn duels<'a>(rows: &Rows<'a>, ours: &str, others: &[&str]) -> Vec<Duel<'a>> {
    let duel = |(workload, rows): (&str, Rows<'a>)| {
        let our_time = rows.of(ours, workload).outcome(TOTAL_TIME)?.median();
        let theirs = rows.filter(|row| others.contains(&row.structure.as_str()));
        let shortest_limit = theirs
            .iter()
            .map(|row| row.time_limit_s * 1e9)
            .reduce(f64::min)?;

        let times = theirs
            .by_structure()
            .into_iter()
            .filter_map(|(name, rows)| Some((name, rows.median(TOTAL_TIME)?)));
        let fastest = times.min_by(|(_, a), (_, b)| a.total_cmp(b));

        let speed_up = match (our_time, fastest) {
            (None, _) => SpeedUp::OursTimedOut,
            (Some(our_time), Some((_, their_time))) => SpeedUp::Measured(their_time / our_time),
            (Some(our_time), None) => SpeedUp::AtLeast(shortest_limit / our_time),
        };
        Some(Duel {
            row: rows.0[0],
            fastest_other: fastest.map(|(name, _)| name),
            speed_up,
        })
    };
    rows.by_workload().into_iter().filter_map(duel).collect()
}

/// One line of a table: `ours` against the fastest of `others`, which it calls `against`.
fn line(rows: &Rows, ours: &str, against: &str, others: &[&str]) -> Option<Vec<String>> {
    let duels = duels(rows, ours, others);
    let first = duels.first()?.row;

    let mut measured = Vec::new();
    let mut they_timed_out = Vec::new();
    let mut we_timed_out = Vec::new();

    for duel in &duels {
        let workload = duel.row.workload.as_str();
        match duel.speed_up {
            SpeedUp::Measured(ratio) => measured.push((ratio, workload)),
            SpeedUp::AtLeast(_) => they_timed_out.push(workload),
            SpeedUp::OursTimedOut => we_timed_out.push(workload),
        }
    }

    // Leaving out our own time-outs would flatter us, so they void the mean.
    let ratios = measured.iter().map(|&(ratio, _)| Some(ratio));
    let mean = geometric_mean(ratios).filter(|_| we_timed_out.is_empty());

    let worst = match measured.iter().min_by(|(a, _), (b, _)| a.total_cmp(b)) {
        _ if !we_timed_out.is_empty() => format!("{ours} timed out on {}", listed(&we_timed_out)),
        Some((ratio, workload)) => format!("{} on {workload}", factor(*ratio)),
        None => String::new(),
    };

    let workloads = match first.family {
        Family::File => "files".to_owned(),
        family => format!(
            "{} of {} vertices",
            family.title().to_lowercase(),
            figure(first.vertices as f64)
        ),
    };

    Some(vec![
        ours.to_owned(),
        against.to_owned(),
        format!("{workloads}: {} of {}", measured.len(), duels.len()),
        mean.map(factor).unwrap_or_default(),
        worst,
        listed(&they_timed_out),
    ])
}

/// Each family at each size, with the graphs first. All files count as one size.
fn arenas<'a>(rows: &Rows<'a>) -> Vec<Rows<'a>> {
    let families =
        [Family::Graph, Family::File, Family::Forest].map(|family| rows.in_family(family));
    let by_size =
        |rows: &Rows<'a>| rows.group(|row| (row.family != Family::File).then_some(row.vertices));

    families
        .iter()
        .flat_map(by_size)
        .map(|(_, rows)| rows)
        .collect()
}

fn draft(caption: String, lines: Vec<Vec<String>>) -> Draft {
    let header = [
        "structure",
        "against",
        "workloads averaged",
        "speed-up",
        "worst",
        "left out: the other timed out",
    ];
    Draft {
        caption,
        header: header.map(String::from).into(),
        text_columns: header.len(),
        lines,
    }
}

/// The recommended structures among these rows, or else the first of ours.
fn contenders<'a>(rows: &Rows<'a>) -> Vec<&'a str> {
    let mut ours = rows.structures();
    ours.retain(|name| !RIVALS.contains(name) && !OUT_OF_COMPETITION.contains(name));

    let recommended = Vec::from_iter(RECOMMENDED.into_iter().filter(|name| ours.contains(name)));
    ours.truncate(1);
    if recommended.is_empty() {
        ours
    } else {
        recommended
    }
}

/// Ours against the best rival on each workload, and against each published crate alone.
pub fn against_rivals(rows: &Rows) -> Draft {
    let mut lines = Vec::new();
    for rows in arenas(rows) {
        let has_baselines = rivals_among(&rows).iter().any(|name| !PEERS.contains(name));
        for ours in contenders(&rows) {
            if has_baselines {
                lines.extend(line(&rows, ours, "the best rival", &RIVALS));
            }
            lines.extend(
                PEERS
                    .into_iter()
                    .filter_map(|peer| line(&rows, ours, peer, &[peer])),
            );
        }
    }

    let caption = format!(
        "A speed-up is the other's median time over ours, as a geometric mean over the workloads.\n\
         The best rival is chosen for each workload, from {}.",
        listed(&rivals_among(rows))
    );
    draft(caption, lines)
}

pub fn among_ours(rows: &Rows) -> Draft {
    let pairs = [
        ["adaptive", "hdt-ett"],
        ["hdt-ett", "hdt-link-cut"],
        ["hdt-ett", "textbook-ett"],
        ["hdt-ett", "textbook-ett-splay"],
        ["ett", "ett-splay"],
        ["ett", "ett-red-black"],
        ["ett", "link-cut"],
    ];

    let mut lines = Vec::new();
    for rows in arenas(rows) {
        lines.extend(
            pairs
                .into_iter()
                .filter_map(|[ours, other]| line(&rows, ours, other, &[other])),
        );
    }

    draft(
        format!(
            "Speed-ups among our structures, as geometric means over the workloads.\n{}",
            conditions(rows)
        ),
        lines,
    )
}
