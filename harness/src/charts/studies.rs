//! The charts that each study's rows become.

use super::axis::Notation;
use super::axis::Scale::{self, FromZero, Linear, Log};
use super::figure::{Content, Figure, Panel};
use super::overviews;
use super::palette::look_of;
use super::plot::{Dimension, Guide, Plot, Series};
use super::ranking::{Entry, Ranking};
use crate::results::sheets::conditions;
use crate::results::summary::{Metric, Rows, TIME};
use crate::results::{Family, Row, Study};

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
        times(rows, Family::Forest)
    }),
    kind("graphs", Study::Compare, |rows| times(rows, Family::Graph)),
    kind("files", Study::Compare, |rows| times(rows, Family::File)),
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
        rankings(
            "Ours and the rivals: time per operation",
            &rows.at_largest_size(),
            NS,
        )
    }),
    kind("spanning", Study::Spanning, spanning),
];

/// What an axis shows, and where a row lies on it.
#[derive(Clone, Copy)]
struct Quantity {
    dimension: Dimension,
    metric: Metric,
}

const fn quantity(title: &'static str, scale: Scale, metric: Metric) -> Quantity {
    Quantity {
        dimension: Dimension { title, scale },
        metric,
    }
}

const VERTICES: Quantity = quantity("vertices", Log, |row| Some(row.vertices as f64));
const NS: Quantity = quantity("ns per operation", Log, TIME);
const NS_AFTER_SETUP: Quantity =
    quantity("ns per operation, after set-up", Log, Row::ns_after_setup);
const BYTES: Quantity = quantity("bytes per vertex", FromZero, Row::bytes_per_vertex);

fn chart(title: &str, rows: &Rows, columns: usize, panels: Vec<Panel>) -> Figure {
    let reading = "Lower is better. Markers are medians, and whiskers span the repeats.";
    Figure {
        title: title.to_owned(),
        notes: vec![conditions(rows), reading.to_owned()],
        columns,
        panels,
    }
}

/// One row for each group, from best to worst.
fn ranking(
    title: String,
    groups: Vec<(&str, Rows)>,
    quantity: Quantity,
    notation: Notation,
) -> Panel {
    let entry = |(label, rows): (&str, Rows)| {
        let outcome = rows.outcome(quantity.metric)?;
        Some(Entry {
            label: label.to_owned(),
            look: look_of(&rows.0[0].structure),
            outcome,
        })
    };
    let mut entries = Vec::from_iter(groups.into_iter().filter_map(entry));

    let rank = |entry: &Entry| entry.outcome.median().unwrap_or(f64::INFINITY);
    entries.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
    Panel {
        title,
        content: Content::Ranking(Ranking {
            unit: quantity.dimension.title,
            notation,
            entries,
        }),
    }
}

/// Whether no workload was run by two structures, so that there is nobody to rank.
fn is_unopposed(rows: &Rows) -> bool {
    rows.by_workload()
        .iter()
        .all(|(_, rows)| rows.structures().len() == 1)
}

/// A panel for each workload that ranks the structures, or else the other way round.
fn rankings(title: &str, rows: &Rows, quantity: Quantity) -> Figure {
    let panel = |name: &str, groups| ranking(name.to_owned(), groups, quantity, Notation::Full);
    if is_unopposed(rows) {
        let structures = rows.by_structure();
        return chart(
            title,
            rows,
            1,
            structures
                .iter()
                .map(|(name, rows)| panel(name, rows.by_workload()))
                .collect(),
        );
    }

    let workloads = rows.by_workload();
    chart(
        title,
        rows,
        3,
        workloads
            .iter()
            .map(|(name, rows)| panel(name, rows.by_structure()))
            .collect(),
    )
}

/// A line for each structure.
fn plot(rows: &Rows, x: Quantity, y: Quantity) -> Plot {
    let series = |(name, rows): (&str, Rows)| {
        let groups = rows.group(x.metric).into_iter();
        let mut points =
            Vec::from_iter(groups.filter_map(|(x, rows)| x.zip(rows.outcome(y.metric))));
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        Series {
            name: name.to_owned(),
            points,
        }
    };

    let series = rows
        .by_structure()
        .into_iter()
        .map(series)
        .filter(|series| !series.points.is_empty())
        .collect();

    Plot {
        x: x.dimension,
        y: y.dimension,
        series,
        guides: Vec::new(),
        also_shown: Vec::new(),
    }
}

fn panel(title: String, plot: Plot) -> Panel {
    Panel {
        title,
        content: Content::Plot(plot),
    }
}

/// A plot for each workload, whose name and `suffix` are its title.
fn plots(rows: &Rows, x: Quantity, y: Quantity, suffix: &str) -> Vec<Panel> {
    rows.by_workload()
        .into_iter()
        .map(|(name, rows)| panel(format!("{name}{suffix}"), plot(&rows, x, y)))
        .collect()
}

fn times(rows: &Rows, family: Family) -> Figure {
    rankings(
        &format!("{}: time per operation", family.title()),
        &rows.in_family(family).at_largest_size(),
        NS,
    )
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

/// Adds log n and log² n, through the first point of the first series.
fn with_growth_guides(mut plot: Plot) -> Plot {
    let first_series = plot.series.first().map_or(&[][..], |series| &series.points);
    if let Some((x, y)) = first_series
        .iter()
        .find_map(|&(x, outcome)| Some((x, outcome.median()?)))
    {
        for (label, power) in [("log n", 1), ("log² n", 2)] {
            plot.guides.push(Guide {
                label,
                at: Box::new(move |n| y * n.log(x).powi(power)),
            });
        }
    }
    plot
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
            panels.push(panel(
                format!("{workload}: {call}"),
                with_growth_guides(plot),
            ));
        }
    }

    let mut figure = chart("What each call costs as the graph grows", rows, 3, panels);
    figure.notes[1] += " Each call is timed alone. Dashed curves show growth only.";
    figure
}

fn queries(rows: &Rows) -> Figure {
    let rows = rows.at_largest_size();
    let share = quantity("queries, % of operations", Linear, |row| {
        Some(row.query_percent())
    });

    chart(
        "From no queries to nearly all",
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
        "From bushy trees to paths",
        &rows,
        2,
        plots(&rows, longest_path, NS, ""),
    )
}

fn latency(rows: &Rows) -> Figure {
    let rows = rows.at_largest_size();
    let quantiles: [(_, Metric); 3] = [
        ("median", |row| row.p50_ns),
        ("99.9th percentile", |row| row.p999_ns),
        ("maximum", |row| row.max_ns),
    ];

    let mut panels = Vec::new();
    for (workload, rows) in rows.by_workload() {
        for (name, metric) in quantiles {
            let time = quantity("time of one call", Log, metric);
            panels.push(ranking(
                format!("{workload}: {name}"),
                rows.by_structure(),
                time,
                Notation::Duration,
            ));
        }
    }
    chart("Latency of single calls", &rows, quantiles.len(), panels)
}

fn memory(rows: &Rows) -> Figure {
    rankings(
        "Peak heap memory, edges included",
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
        panels.push(panel(
            format!("{workload}: time"),
            plot(&rows, VERTICES, NS),
        ));
    }

    let forests = rows.in_family(Family::Forest);
    let suffix = if forests.0.iter().all(|row| row.query_share == 1.0) {
        ": queries alone"
    } else {
        ": time"
    };
    panels.extend(plots(&forests, VERTICES, NS_AFTER_SETUP, suffix));
    chart("The theory, measured", rows, 3, panels)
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
    chart("From small graphs to the largest", rows, 2, panels)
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

    let mut figure = chart("Keeping a minimum spanning forest", &rows, 2, panels);
    figure.notes[1] += " A run that was stopped is rated by what it finished.";
    figure
}
