//! The charts that each study's rows become.

use super::axis::Notation;
use super::axis::Scale::{FromZero, Log};
use super::figure::{Content, Figure, Panel};
use super::overviews;
use super::panels::{
    Quantity, chart, is_unopposed, panel, plot, plots, quantity, ranking, rankings, sorted,
};
use super::plot::Guide;
use super::ranking::Ranking;
use super::standings::{growth, standings, winner};
use crate::results::summary::{Metric, Rows, TIME};
use crate::results::{Family, Row, Study};
use std::cmp::Ordering;

/// A chart that a study can have.
pub struct Kind {
    /// Its file's name, without `.png`.
    pub name: &'static str,
    pub study: Study,
    /// Takes that study's rows. Panels without data stay empty.
    pub draw: fn(&Rows) -> Figure,
}

const fn kind(name: &'static str, study: Study, draw: fn(&Rows) -> Figure) -> Kind {
    Kind { name, study, draw }
}

pub const KINDS: [Kind; 16] = [
    kind("tours-or-link-cut", Study::Compare, |rows| {
        overviews::tours_or_link_cut(&rows.beside_main_size(Ordering::is_ge))
    }),
    kind("speed-ups", Study::Compare, |rows| {
        overviews::speed_by_kind_of_graph(&rows.at_main_size())
    }),
    kind("forests", Study::Compare, |rows| {
        times_in(rows, Family::Forest)
    }),
    kind("graphs", Study::Compare, |rows| {
        times_in(rows, Family::Graph)
    }),
    kind("files", Study::Compare, |rows| times_in(rows, Family::File)),
    kind("forests-by-size", Study::Compare, |rows| {
        by_size(rows, Family::Forest)
    }),
    kind("graphs-by-size", Study::Compare, |rows| {
        by_size(rows, Family::Graph)
    }),
    kind("costs", Study::Costs, costs),
    kind("queries", Study::Queries, queries),
    kind("diameter", Study::Diameter, diameter),
    kind("latency", Study::Latency, latency),
    kind("memory", Study::Memory, memory),
    kind("theory", Study::Theory, theory),
    kind("scale", Study::Scale, scale),
    kind("race", Study::Race, |rows| {
        times("Ours and the rivals", &rows.at_main_size())
    }),
    kind("spanning", Study::Spanning, spanning),
];

const VERTICES: Quantity = quantity("vertices", Log, |row| Some(row.vertices as f64));
const NS: Quantity = quantity("ns per operation", Log, TIME);
const NS_AFTER_SETUP: Quantity =
    quantity("ns per operation, after set-up", Log, Row::ns_after_setup);
const BYTES: Quantity = quantity("bytes per vertex", FromZero, Row::bytes_per_vertex);

fn times_in(rows: &Rows, family: Family) -> Figure {
    times(family.title(), &rows.in_family(family).at_main_size())
}

fn times(subject: &str, rows: &Rows) -> Figure {
    /// More panels than this cannot be taken in.
    const MOST_PANELS: usize = 4;

    if is_unopposed(rows) || rows.by_workload().len() <= MOST_PANELS {
        return rankings(&format!("{subject}: time per operation"), rows, NS);
    }

    let panels = Family::ALL.map(|family| standings(&rows.in_family(family)));
    let mut figure = chart(
        &format!("{subject}: who is fastest?"),
        rows,
        1,
        panels.into(),
    );
    figure.notes[1] =
        "Lower is better. Markers are geometric means, and whiskers span the workloads. \
                       A time-out counts as its limit, which flatters it."
            .to_owned();
    figure
}

/// Its panels share their axes, so that heights compare across them.
fn by_size(rows: &Rows, family: Family) -> Figure {
    let rows = rows.in_family(family).beside_main_size(Ordering::is_le);
    let has_sizes = rows.group(|row| row.vertices).len() > 1;

    let mut panels = if has_sizes {
        plots(&rows, VERTICES, NS, "")
    } else {
        Vec::new()
    };
    let all_times = Vec::from_iter(rows.0.iter().filter_map(|row| TIME(row)));

    for panel in &mut panels {
        if let Content::Plot(plot) = &mut panel.content {
            plot.also_shown = all_times.clone();
        }
    }

    chart(
        &format!("{}: time per operation as they grow", family.title()),
        &rows,
        3,
        panels,
    )
}

fn costs(rows: &Rows) -> Figure {
    let calls: [(&str, Metric); 3] = [
        ("insert or link", |row| row.insert_mean_ns),
        ("remove or cut", |row| row.remove_mean_ns),
        ("query", |row| row.query_mean_ns),
    ];

    let mut panels = Vec::new();
    for (call, metric) in calls {
        for (workload, rows) in rows.by_workload() {
            let structures = rows.by_structure().into_iter();
            let entries = structures.filter_map(|(name, rows)| growth(name, &rows, metric));
            panels.push(sorted(
                format!("{workload}: {call}"),
                entries.collect(),
                "mean time of a call",
                Notation::Duration,
            ));
        }
    }

    let mut figure = chart(
        "What does each call cost, and how much does that grow?",
        rows,
        2,
        panels,
    );
    figure.notes[1] = "Markers show the largest size. Whiskers start at the smallest, and each factor is the growth \
                       between the two. Each call is timed alone."
        .to_owned();
    figure
}

fn queries(rows: &Rows) -> Figure {
    let rows = rows.at_main_size();
    let panel = |(workload, rows): (&str, Rows)| {
        let shares = rows.group(Row::query_percent);
        Panel {
            title: workload.to_owned(),
            content: Content::Ranking(Ranking {
                unit: "the winner's time per operation, after set-up",
                notation: Notation::Duration,
                entries: shares.iter().filter_map(winner).collect(),
            }),
        }
    };

    let panels = rows.by_workload().into_iter().map(panel).collect();
    chart("Who is fastest at each share of queries?", &rows, 1, panels)
}

fn diameter(rows: &Rows) -> Figure {
    let rows = rows.at_main_size();
    let longest_path = quantity("diameter, in edges", Log, |row| {
        Some(row.diameter_edges? as f64)
    });

    chart(
        "Does the depth of a tree matter?",
        &rows,
        2,
        plots(&rows, longest_path, NS, ""),
    )
}

fn latency(rows: &Rows) -> Figure {
    let rows = rows.at_main_size().last_repeats();
    let calls = [
        (
            "a usual call",
            quantity("median time", Log, |row| row.p50_ns),
        ),
        (
            "the slowest call",
            quantity("longest time", Log, |row| row.max_ns),
        ),
    ];

    let mut panels = Vec::new();
    for (workload, rows) in rows.by_workload() {
        for (name, time) in calls {
            panels.push(ranking(
                format!("{workload}: {name}"),
                rows.by_structure(),
                time,
                Notation::Duration,
            ));
        }
    }

    let mut figure = chart("How long can one call take?", &rows, calls.len(), panels);
    figure.notes[1] =
        "Lower is better. Each call counts with its least time in the repeats.".to_owned();
    figure
}

fn memory(rows: &Rows) -> Figure {
    rankings(
        "How much memory does each need, edges included?",
        &rows.at_main_size(),
        BYTES,
    )
}

fn theory(rows: &Rows) -> Figure {
    // Forests alone have no levels to show.
    if rows.iter().all(|row| row.family == Family::Forest) {
        let panels = plots(rows, VERTICES, NS_AFTER_SETUP, "");
        return chart("How does a forest's time grow with n?", rows, 2, panels);
    }

    let levels = quantity("most levels in use", FromZero, |row| {
        Some(row.levels? as f64)
    });
    let promotions = quantity(
        "promotions per insertion",
        FromZero,
        Row::promotions_per_insertion,
    );

    let rows = rows.filter(|row| row.family != Family::Forest);
    let mut panels = Vec::new();
    for (workload, rows) in rows.by_workload() {
        for (name, count) in [("levels", levels), ("promotions", promotions)] {
            let mut plot = plot(&rows, VERTICES, count);
            plot.guides.push(Guide {
                label: "log₂ n",
                at: Box::new(f64::log2),
            });
            panels.push(panel(format!("{workload}: {name}"), plot));
        }
    }

    chart(
        "How close does HDT come to its bound of log₂ n?",
        &rows,
        2,
        panels,
    )
}

fn scale(rows: &Rows) -> Figure {
    let mut panels = Vec::new();
    for (workload, rows) in rows.by_workload() {
        panels.push(panel(
            format!("{workload}: time"),
            plot(&rows, VERTICES, NS_AFTER_SETUP),
        ));
        panels.push(panel(
            format!("{workload}: peak heap memory"),
            plot(&rows, VERTICES, BYTES),
        ));
    }
    chart("How do time and memory grow with size?", rows, 2, panels)
}

fn spanning(rows: &Rows) -> Figure {
    let rows = rows.at_main_size();
    let time = quantity("time per operation", Log, Row::ns_after_setup);
    let panel = |(name, rows): (&str, Rows)| {
        ranking(
            name.to_owned(),
            rows.by_structure(),
            time,
            Notation::Duration,
        )
    };
    let panels = rows.by_workload().into_iter().map(panel).collect();

    let mut figure = chart(
        "Who keeps a minimum spanning forest fastest?",
        &rows,
        2,
        panels,
    );
    figure.notes[1] += " A run that was stopped is rated by what it finished.";
    figure
}
