//! The two charts that each answer one question at a glance.

use super::bars::{Bar, Bars};
use super::figure::{Content, Figure, Panel};
use super::palette::{MUTED, look_of};
use crate::results::sheets::conditions;
use crate::results::speed_ups::{Duel, RIVALS, SpeedUp, duels, rivals_among};
use crate::results::summary::Rows;
use crate::results::{Family, Row};
use crate::text::{counted, factor, figure, listed};
use crate::workloads::WORKLOADS;

/// The workload's name, and what a stranger needs to know of it.
fn label(row: &Row) -> String {
    if row.family == Family::File {
        return format!(
            "{} ({})",
            row.workload,
            counted(figure(row.vertices as f64), "vertex")
        );
    }

    match WORKLOADS
        .iter()
        .find(|workload| workload.name == row.workload)
    {
        Some(workload) => format!("{} ({})", workload.about, workload.name),
        None => row.workload.clone(),
    }
}

/// With `names_other`, the text also says who the other side was.
fn bar(duel: &Duel, names_other: bool) -> Bar {
    let ratio = match duel.speed_up {
        SpeedUp::Measured(ratio) | SpeedUp::AtLeast(ratio) => ratio,
        SpeedUp::OursTimedOut => 1.0,
    };

    let lead = lead(ratio);
    let text = match (duel.speed_up, duel.fastest_other) {
        (SpeedUp::Measured(_), Some(other)) if names_other => format!("{lead} ({other})"),
        (SpeedUp::Measured(_), _) => lead,
        (SpeedUp::AtLeast(_), _) if names_other => format!("over {lead} (all time out)"),
        (SpeedUp::AtLeast(_), _) => format!("over {lead}"),
        (SpeedUp::OursTimedOut, _) => "time-out".to_owned(),
    };

    Bar {
        label: label(duel.row),
        ratio,
        is_bound: matches!(duel.speed_up, SpeedUp::AtLeast(_)),
        text,
    }
}

/// How many times as fast the faster side is.
fn lead(ratio: f64) -> String {
    factor(ratio.max(1.0 / ratio))
}

/// The longest bar to the right comes first.
fn sorted_bars(duels: &[Duel], names_other: bool) -> Vec<Bar> {
    let mut bars = Vec::from_iter(duels.iter().map(|duel| bar(duel, names_other)));
    bars.sort_by(|a, b| b.ratio.total_cmp(&a.ratio));
    bars
}

pub fn tours_or_link_cut(rows: &Rows) -> Figure {
    let panel = |title: &str, family, tours: &str, link_cut: &str| {
        let bars = Bars {
            axis_title: "left: link-cut trees are faster; right: Euler tours are faster",
            colours: [look_of(tours).colour, look_of(link_cut).colour],
            bars: sorted_bars(&duels(&rows.in_family(family), tours, &[link_cut]), false),
        };
        Panel {
            title: format!("{title}: {tours} against {link_cut}"),
            content: Content::Bars(bars),
        }
    };

    Figure {
        title: "Euler tours or link-cut trees?".to_owned(),
        notes: vec![
            "How many times as fast the faster one is. Blue is Euler tours in B-trees, and orange is link-cut trees."
                .to_owned(),
            conditions(&rows.filter(|row| row.family != Family::File)),
        ],
        columns: 1,
        panels: vec![
            panel("Alone, on forests", Family::Forest, "ett", "link-cut"),
            panel("Under HDT, on graphs", Family::Graph, "hdt-ett", "hdt-link-cut"),
        ],
    }
}

pub fn speed_by_kind_of_graph(rows: &Rows) -> Figure {
    let panel = |title: String, family| {
        let bars = Bars {
            axis_title: "left: the rival is faster; right: DynamicGraph is faster",
            colours: [look_of("adaptive").colour, MUTED],
            bars: sorted_bars(&duels(&rows.in_family(family), "adaptive", &RIVALS), true),
        };
        Panel {
            title,
            content: Content::Bars(bars),
        }
    };

    let rivals = rivals_among(&rows.filter(|row| row.family != Family::Forest));
    let vertices = rows
        .in_family(Family::Graph)
        .0
        .first()
        .map_or(0, |row| row.vertices);

    Figure {
        title: "Is it fast on my kind of graph?".to_owned(),
        notes: vec![format!(
            "DynamicGraph against the fastest of {} on each graph.",
            listed(&rivals)
        )],
        columns: 1,
        panels: vec![
            panel("Graph files".to_owned(), Family::File),
            panel(
                format!("Generated graphs of {} vertices", figure(vertices as f64)),
                Family::Graph,
            ),
        ],
    }
}
