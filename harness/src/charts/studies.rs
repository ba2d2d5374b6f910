//! The charts that each study's rows become.

use super::axis::Notation;
use super::axis::Scale::{FromZero, Linear, Log};
use super::figure::{Content, Figure};
use super::overviews;
use super::palette::look_of;
use super::panels::{
    Quantity, chart, is_unopposed, panel, plot, plots, quantity, ranking, rankings, sorted,
};
use super::plot::Guide;
use super::ranking::Entry;
use crate::results::summary::{Metric, Outcome, Rows, TIME, geometric_mean};
use crate::results::{Family, Row, Study};
use crate::text::counted;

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
        overviews::tours_or_link_cut(&rows.at_largest_size())
    }),
    kind("speed-ups", Study::Compare, |rows| {
        overviews::speed_by_kind_of_graph(&rows.at_largest_size())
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
        times("Ours and the rivals", &rows.at_largest_size())
    }),
    kind("spanning", Study::Spanning, spanning),
];

const VERTICES: Quantity = quantity("vertices", Log, |row| Some(row.vertices as f64));
const NS: Quantity = quantity("ns per operation", Log, TIME);
const NS_AFTER_SETUP: Quantity =
    quantity("ns per operation, after set-up", Log, Row::ns_after_setup);
const BYTES: Quantity = quantity("bytes per vertex", FromZero, Row::bytes_per_vertex);

fn times_in(rows: &Rows, family: Family) -> Figure {
    times(family.title(), &rows.in_family(family).at_largest_size())
}

fn times(subject: &str, rows: &Rows) -> Figure {
    /// More panels than this cannot be taken in.
    const MOST_PANELS: usize = 4;

    if is_unopposed(rows) || rows.by_workload().len() <= MOST_PANELS {
        return rankings(&format!("{subject}: time per operation"), rows, NS);
    }

    let standings = |family: Family| {
        let rows = rows.in_family(family);
        let entries = rows
            .structures()
            .into_iter()
            .map(|name| standing(&rows, name))
            .collect();
        let title = format!("Over {}", counted(rows.by_workload().len(), "workload"));
        sorted(
            title,
            entries,
            "time, over that of the fastest on each workload",
            Notation::Factor,
        )
    };

    let mut figure = chart(
        &format!("{subject}: who is fastest?"),
        rows,
        1,
        Family::ALL.map(standings).into(),
    );
    figure.notes[1] = "Lower is better. Markers are geometric means over the workloads that each finished, and whiskers span those workloads.".to_owned();
    figure
}

/// How far a structure is behind the fastest on each workload.
fn standing(rows: &Rows, structure: &str) -> Entry {
    let workloads = rows.by_workload();
    let mut lags = Vec::new();
    let mut time_outs = 0;
    for (workload, rows) in &workloads {
        let times = rows
            .by_structure()
            .into_iter()
            .filter_map(|(_, rows)| rows.median(TIME));
        let fastest = times.fold(f64::INFINITY, f64::min);

        match rows.of(structure, workload).outcome(TIME) {
            Some(Outcome::Measured { median, .. }) => lags.push(median / fastest),
            Some(Outcome::TimedOut) => time_outs += 1,
            None => {}
        }
    }

    let label = match time_outs {
        0 if lags.len() == workloads.len() => structure.to_owned(),
        0 => format!("{structure} (runs only {})", lags.len()),
        _ => format!("{structure} (times out on {time_outs})"),
    };
    let measured = |mean| Outcome::Measured {
        low: lags.iter().copied().fold(mean, f64::min),
        median: mean,
        high: lags.iter().copied().fold(mean, f64::max),
    };
    let mean = geometric_mean(lags.iter().copied().map(Some));
    Entry {
        label,
        look: look_of(structure),
        outcome: mean.map_or(Outcome::TimedOut, measured),
    }
}

/// Its panels share their axes, so that heights compare across them.
fn by_size(rows: &Rows, family: Family) -> Figure {
    let rows = rows.in_family(family);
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
    let metrics: [Metric; 3] = [
        |row| row.insert_mean_ns,
        |row| row.remove_mean_ns,
        |row| row.query_mean_ns,
    ];

    let mut panels = Vec::new();
    for (workload, rows) in rows.by_workload() {
        let is_forest = rows.0[0].family == Family::Forest;
        let calls = if is_forest {
            ["link", "cut", "query"]
        } else {
            ["insert", "remove", "query"]
        };

        for (call, metric) in calls.into_iter().zip(metrics) {
            let plot = plot(&rows, VERTICES, quantity("mean ns per call", Log, metric));
            panels.push(panel(format!("{workload}: {call}"), plot));
        }
    }

    let mut figure = chart("What does each call cost as n grows?", rows, 3, panels);
    figure.notes[1] += " Each call is timed alone.";
    figure
}

fn queries(rows: &Rows) -> Figure {
    let rows = rows.at_largest_size();
    let share = quantity("queries, % of operations", Linear, |row| {
        Some(row.query_percent())
    });

    chart(
        "Who is fastest at each share of queries?",
        &rows,
        2,
        plots(&rows, share, NS_AFTER_SETUP, ""),
    )
}

fn diameter(rows: &Rows) -> Figure {
    let rows = rows.at_largest_size();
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
    let rows = rows.at_largest_size().last_repeats();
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
        &rows.at_largest_size(),
        BYTES,
    )
}

fn theory(rows: &Rows) -> Figure {
    let levels = quantity("most levels in use", FromZero, |row| {
        Some(row.levels? as f64)
    });
    let promotions = quantity(
        "promotions per insertion",
        FromZero,
        Row::promotions_per_insertion,
    );

    let mut panels = Vec::new();
    for (workload, rows) in rows
        .filter(|row| row.family != Family::Forest)
        .by_workload()
    {
        let mut levels = plot(&rows, VERTICES, levels);
        levels.guides.push(Guide {
            label: "log₂ n",
            at: Box::new(f64::log2),
        });

        panels.push(panel(format!("{workload}: levels"), levels));
        panels.push(panel(
            format!("{workload}: promotions"),
            plot(&rows, VERTICES, promotions),
        ));
    }

    let forests = rows.in_family(Family::Forest);
    let suffix = if forests.0.iter().all(|row| row.query_share == 1.0) {
        ": queries alone"
    } else {
        ": time"
    };
    panels.extend(plots(&forests, VERTICES, NS_AFTER_SETUP, suffix));
    chart("Does the theory show as n grows?", rows, 2, panels)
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
    let rows = rows.at_largest_size();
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
