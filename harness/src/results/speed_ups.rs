//! How much faster one structure is than others, workload by workload and on average.

use super::interval::Interval;
use super::markdown::Draft;
use super::sheets::conditions;
use super::summary::{Rows, TOTAL_TIME, geometric_mean};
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

/// What is given all operations in advance.
pub const LOOKING_AHEAD: [&str; 2] = ["offline", "replay"];

/// What we tell users to pick.
const RECOMMENDED: [&str; 3] = ["adaptive", "link-cut", "ett"];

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
    /// The speed-up with each seed, if there were several.
    by_seed: Vec<f64>,
}

impl Duel<'_> {
    pub fn interval(&self) -> Option<Interval> {
        Interval::of(&self.by_seed)
    }

    fn measured(&self) -> Option<f64> {
        match self.speed_up {
            SpeedUp::Measured(ratio) => Some(ratio),
            _ => None,
        }
    }
}

/// What the duels on many workloads come to.
pub struct Verdict<'a> {
    pub duels: Vec<Duel<'a>>,
    /// Over the duels that both sides finished. Leaving out our own time-outs would flatter us, so
    /// they void it.
    pub mean: Option<f64>,
    /// From that mean with each seed.
    pub interval: Option<Interval>,
}

impl<'a> Verdict<'a> {
    /// `None` if no workload was run by both sides.
    pub fn of(rows: &Rows<'a>, ours: &str, others: &[&str]) -> Option<Self> {
        let duels = duels(rows, ours, others);
        let is_void = duels
            .iter()
            .any(|duel| duel.speed_up == SpeedUp::OursTimedOut);
        let counted = || {
            duels
                .iter()
                .filter(|duel| duel.measured().is_some() && !is_void)
        };

        let mean_with =
            |seed: usize| geometric_mean(counted().map(|duel| duel.by_seed.get(seed).copied()));
        let by_seed = Vec::from_iter((0..).map_while(mean_with));
        (!duels.is_empty()).then_some(Self {
            mean: geometric_mean(counted().map(Duel::measured)),
            interval: Interval::of(&by_seed),
            duels,
        })
    }

    /// The workloads on which the speed-up is of this kind.
    fn workloads(&self, is_meant: fn(SpeedUp) -> bool) -> Vec<&'a str> {
        let duels = self.duels.iter().filter(|duel| is_meant(duel.speed_up));
        duels.map(|duel| duel.row.workload.as_str()).collect()
    }

    fn left_out(&self) -> Vec<&'a str> {
        self.workloads(|speed_up| matches!(speed_up, SpeedUp::AtLeast(_)))
    }

    /// `name` says what to call a workload.
    fn worst(&self, ours: &str, name: fn(&Row) -> &str) -> String {
        let we_timed_out = self.workloads(|speed_up| speed_up == SpeedUp::OursTimedOut);
        if !we_timed_out.is_empty() {
            return format!("{ours} timed out on {}", listed(&we_timed_out));
        }

        let measured = self
            .duels
            .iter()
            .filter_map(|duel| Some((duel.measured()?, duel.row)));
        let worst = measured.min_by(|(a, _), (b, _)| a.total_cmp(b));
        worst.map_or(String::new(), |(ratio, row)| {
            format!("{} on {}", factor(ratio), name(row))
        })
    }

    /// The mean, with any interval.
    fn speed_up(&self) -> String {
        match (self.mean, self.interval) {
            // With fewer digits than its interval, the mean could be rounded out of it.
            (Some(mean), Some(interval)) => format!("{}× ({interval})", figure(mean)),
            (Some(mean), None) => factor(mean),
            (None, _) => String::new(),
        }
    }
}

pub fn rivals_among<'a>(rows: &Rows<'a>) -> Vec<&'a str> {
    rows.structures()
        .into_iter()
        .filter(|name| RIVALS.contains(name))
        .collect()
}

/// A duel for each workload that both sides ran. Each workload must be at one size.
fn duels<'a>(rows: &Rows<'a>, ours: &str, others: &[&str]) -> Vec<Duel<'a>> {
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

        // Runs with one seed are neighbours in time, so their ratio is spared the machine's drift.
        let ratio = |(_, rows): (u64, Rows)| {
            let time = |name| rows.of(name, workload).median(TOTAL_TIME);
            Some(time(fastest?.0)? / time(ours)?)
        };
        let by_seed = Vec::from_iter(rows.group(|row| row.seed).into_iter().filter_map(ratio));

        let speed_up = match (our_time, fastest) {
            (None, _) => SpeedUp::OursTimedOut,
            (Some(_), Some(_)) => {
                SpeedUp::Measured(geometric_mean(by_seed.iter().copied().map(Some))?)
            }
            (Some(our_time), None) => SpeedUp::AtLeast(shortest_limit / our_time),
        };
        Some(Duel {
            row: rows.0[0],
            fastest_other: fastest.map(|(name, _)| name),
            speed_up,
            by_seed,
        })
    };
    rows.by_workload().into_iter().filter_map(duel).collect()
}

/// One line of a table: `ours` against the fastest of `others`, which it calls `against`.
fn line(rows: &Rows, ours: &str, against: &str, others: &[&str]) -> Option<Vec<String>> {
    let verdict = Verdict::of(rows, ours, others)?;
    let first = verdict.duels[0].row;
    let measured = verdict.duels.iter().filter_map(Duel::measured).count();

    let workloads = match first.family {
        Family::File if first.asks_live_ends() => "files, asked about live ends".to_owned(),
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
        format!("{workloads}: {} of {}", measured, verdict.duels.len()),
        verdict.speed_up(),
        verdict.worst(ours, |row| &row.workload),
        listed(&verdict.left_out()),
    ])
}

/// Each family at each size, with the graphs first. All files with one kind of query count as one size.
fn arenas<'a>(rows: &Rows<'a>) -> Vec<Rows<'a>> {
    let families =
        [Family::Graph, Family::File, Family::Forest].map(|family| rows.in_family(family));
    let by_size = |rows: &Rows<'a>| {
        rows.group(|row| {
            (
                (row.family != Family::File).then_some(row.vertices),
                row.asks_live_ends(),
            )
        })
    };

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
    ours.retain(|name| {
        !RIVALS.contains(name) && !LOOKING_AHEAD.contains(name) && *name != "union-find"
    });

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
        "A speed-up is the other's time over ours, as a geometric mean over the workloads.{}\n\
         The best rival is chosen for each workload, from {}.",
        if rows.iter().any(Row::has_several_seeds) {
            " Brackets give its 95% interval."
        } else {
            ""
        },
        listed(&rivals_among(rows))
    );
    draft(caption, lines)
}

/// The same for a stranger, in plain words.
pub fn for_the_front_page(rows: &Rows) -> Draft {
    let plain_line = |ours: &str, name: &str, family, graphs: &str| {
        let verdict = Verdict::of(&rows.in_family(family), ours, &RIVALS)?;
        let left_out = verdict.left_out().len();
        let count = verdict.duels.len() - left_out;

        Some(vec![
            format!("`{name}`"),
            format!("{count} {graphs}"),
            verdict.speed_up(),
            verdict.worst(ours, Row::about),
        ])
    };

    let lines = [
        plain_line(
            "adaptive",
            "DynamicGraph",
            Family::Graph,
            "generated graphs",
        ),
        plain_line(
            "adaptive",
            "DynamicGraph",
            Family::File,
            "runs on real graphs",
        ),
        plain_line("link-cut", "LinkCutForest", Family::Forest, "forests"),
        plain_line("ett", "EulerTourForest", Family::Forest, "forests"),
    ];
    let header = ["Type", "Averaged over", "Speed", "At worst"];
    Draft {
        caption: "Our speed over that of the fastest rival on each input, with its 95% interval:"
            .to_owned(),
        header: header.map(String::from).into(),
        text_columns: header.len(),
        lines: lines.into_iter().flatten().collect(),
    }
}

pub fn among_ours(rows: &Rows) -> Draft {
    let pairs = [
        ["adaptive", "hdt-ett"],
        ["adaptive-values", "adaptive"],
        ["adaptive-bridges", "adaptive"],
        ["replay", "adaptive"],
        ["replay", "offline"],
        ["hdt-ett", "hdt-link-cut"],
        ["hdt-ett-splay", "hdt-link-cut"],
        ["hdt-ett-red-black", "hdt-link-cut"],
        ["hdt-ett", "textbook-ett"],
        ["hdt-ett", "textbook-ett-splay"],
        ["ett", "link-cut"],
        ["ett-splay", "link-cut"],
        ["ett-red-black", "link-cut"],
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
