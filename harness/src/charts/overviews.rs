//! The two charts that each answer one question at a glance.

use super::bars::{Bar, Bars};
use super::figure::{Content, Figure, Panel};
use super::palette::{MUTED, look_of};
use crate::results::interval::Interval;
use crate::results::speed_ups::{Duel, RIVALS, SpeedUp, Verdict, rivals_among};
use crate::results::summary::Rows;
use crate::results::{Family, Row};
use crate::text::{counted, factor, figure, listed};

/// Each kind of Euler tour, and the trees that it is kept in.
const TOURS: [[&str; 2]; 3] = [
    ["ett-splay", "splay trees"],
    ["ett-red-black", "red-black trees"],
    ["ett", "B-trees"],
];

/// A rival in words that need no other page.
fn plain_name(rival: &str) -> &str {
    match rival {
        "labels" => "relabelling",
        "search" => "searching",
        "recompute" => "recomputing",
        other => other,
    }
}

/// How many times as fast the faster side is.
fn lead(ratio: f64) -> String {
    factor(ratio.max(1.0 / ratio))
}

/// With `names_other`, the text also says who the other side was.
fn bar(duel: &Duel, names_other: bool) -> Bar {
    let ratio = match duel.speed_up {
        SpeedUp::Measured(ratio) | SpeedUp::AtLeast(ratio) => ratio,
        SpeedUp::OursTimedOut => 1.0,
    };

    let lead = lead(ratio);
    let text = match (duel.speed_up, duel.fastest_other) {
        (SpeedUp::Measured(_), Some(other)) if names_other => {
            format!("{lead} ({})", plain_name(other))
        }
        (SpeedUp::Measured(_), _) => lead,
        (SpeedUp::AtLeast(_), _) if names_other => format!("over {lead} (all time out)"),
        (SpeedUp::AtLeast(_), _) => format!("over {lead}"),
        (SpeedUp::OursTimedOut, _) => "time-out".to_owned(),
    };

    Bar {
        label: duel.row.about().to_owned(),
        ratio,
        is_bound: matches!(duel.speed_up, SpeedUp::AtLeast(_)),
        interval: duel.interval(),
        text,
    }
}

/// A bar for each workload. The longest to the right comes first.
fn sorted_bars(verdict: Option<&Verdict>, names_other: bool) -> Vec<Bar> {
    let duels = verdict.iter().flat_map(|verdict| &verdict.duels);
    let mut bars = Vec::from_iter(duels.map(|duel| bar(duel, names_other)));
    bars.sort_by(|a, b| b.ratio.total_cmp(&a.ratio));
    bars
}

/// One bar for all workloads, which counts those that the tours win and lose.
fn mean_bar(trees: &str, verdict: &Verdict) -> Option<Bar> {
    let ratio = verdict.mean?;
    let decided = verdict
        .duels
        .iter()
        .filter(|duel| !duel.interval().is_some_and(Interval::is_tie));
    let wins = decided
        .clone()
        .filter(|duel| bar(duel, false).ratio > 1.0)
        .count();
    let losses = decided.count() - wins;
    let ties = verdict.duels.len() - wins - losses;

    Some(Bar {
        label: format!("tours in {trees}: won {wins}, tied {ties}, lost {losses}"),
        ratio,
        is_bound: false,
        interval: verdict.interval,
        text: lead(ratio),
    })
}

fn note_on_whiskers(rows: &Rows) -> Option<String> {
    let seeds = rows.iter().find(|row| row.has_several_seeds())?.seeds?;
    Some(format!(
        "Whiskers are 95% intervals over {}.",
        counted(seeds, "seed")
    ))
}

fn size_of(rows: &Rows) -> String {
    let vertices = rows.0.first().map_or(0, |row| row.vertices);
    counted(figure(vertices as f64), "vertex")
}

/// A panel for each family and size. With one kind of tour it has a bar for each workload, and else one for each kind.
pub fn tours_or_link_cut(rows: &Rows) -> Figure {
    let panel = |title: &str, rows: &Rows, prefix: &str| {
        let link_cut = format!("{prefix}link-cut");
        let verdict = |[tours, trees]: [&'static str; 2]| {
            Some((
                trees,
                Verdict::of(rows, &format!("{prefix}{tours}"), &[&link_cut])?,
            ))
        };

        let mut title = format!("{title} of {}", size_of(rows));
        let bars = match &Vec::from_iter(TOURS.into_iter().filter_map(verdict))[..] {
            [(trees, verdict)] => {
                title += &format!(", with the tours in {trees}");
                sorted_bars(Some(verdict), false)
            }
            several => several
                .iter()
                .filter_map(|(trees, verdict)| mean_bar(trees, verdict))
                .collect(),
        };

        let bars = Bars {
            axis_title: "left: link-cut trees are faster; right: Euler tours are faster",
            colours: [look_of("ett").colour, look_of("link-cut").colour],
            bars,
        };
        Panel {
            title,
            content: Content::Bars(bars),
        }
    };

    let mut panels = Vec::new();
    for (title, family, prefix) in [
        ("Alone, on forests", Family::Forest, ""),
        ("Under HDT, on graphs", Family::Graph, "hdt-"),
    ] {
        let sizes = rows.in_family(family).group(|row| row.vertices);
        panels.extend(sizes.iter().map(|(_, rows)| panel(title, rows, prefix)));
    }

    let note = "How many times as fast the faster one is. Link-cut trees are kept in splay trees.";
    Figure {
        title: "Euler tours or link-cut trees?".to_owned(),
        notes: [note.to_owned()]
            .into_iter()
            .chain(note_on_whiskers(rows))
            .collect(),
        columns: 1,
        panels,
    }
}

pub fn speed_by_kind_of_graph(rows: &Rows) -> Figure {
    let panel = |title: &str, is_meant: fn(&Row) -> bool| {
        let bars = Bars {
            axis_title: "left: the rival is faster; right: DynamicGraph is faster",
            colours: [look_of("adaptive").colour, MUTED],
            bars: sorted_bars(
                Verdict::of(&rows.filter(is_meant), "adaptive", &RIVALS).as_ref(),
                true,
            ),
        };
        Panel {
            title: title.to_owned(),
            content: Content::Bars(bars),
        }
    };

    let rivals = rivals_among(&rows.filter(|row| row.family != Family::Forest));
    let rivals = Vec::from_iter(rivals.into_iter().map(plain_name));
    let note = format!(
        "DynamicGraph against the fastest of {} on each graph.",
        listed(&rivals)
    );
    let generated = format!(
        "Generated graphs of {}",
        size_of(&rows.in_family(Family::Graph))
    );

    Figure {
        title: "Is it fast on my kind of graph?".to_owned(),
        notes: [note].into_iter().chain(note_on_whiskers(rows)).collect(),
        columns: 1,
        panels: vec![
            panel("Graphs from files", |row| row.family == Family::File),
            panel(&generated, |row| row.family == Family::Graph),
        ],
    }
}
