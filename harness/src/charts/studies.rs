//! The charts that each study's rows become.

use super::axis::Scale::{self, FromZero, Linear, Log};
use super::figure::{Figure, Panel};
use super::plot::{Guide, Plot, Series};
use super::ranking::Ranking;
use crate::results::summary::{Metric, Outcome, Rows, TIME};
use crate::results::{Family, Row, Study};
use crate::text::figure;

type Titled = (String, Panel);

/// A quantity on an axis.
#[derive(Clone, Copy)]
struct Quantity(&'static str, Scale, Metric);

const VERTICES: Quantity = Quantity("vertices", Log, |row| Some(row.vertices as f64));
const NS: Quantity = Quantity("ns an operation", Log, TIME);
const NS_AFTER_SETUP: Quantity = Quantity("ns an operation, after set-up", Log, Row::ns_after_setup);
const SPREAD: &str = "Lower is better. Markers are medians, and whiskers span the repeats.";

fn ranking(rows: &Rows, unit: &'static str, outcome: impl Fn(&Rows) -> Option<Outcome>) -> Panel {
    let entries =
        rows.by_structure().into_iter().filter_map(|(name, rows)| Some((name.to_owned(), outcome(&rows)?))).collect();
    Panel::Ranking(Ranking { unit, entries })
}

fn plot(rows: &Rows, x: Quantity, y: Quantity) -> Plot {
    let series = |(name, rows): (&str, Rows)| {
        let mut points: Vec<_> = rows.group(x.2).into_iter().filter_map(|(x, rows)| x.zip(rows.outcome(y.2))).collect();
        points.sort_by(|a, b| a.0.total_cmp(&b.0));
        Series { name: name.to_owned(), points }
    };
    let series = rows.by_structure().into_iter().map(series).filter(|series| !series.points.is_empty()).collect();
    Plot { x: (x.0, x.1), y: (y.0, y.1), series, guides: Vec::new() }
}

fn plots(rows: &Rows, x: Quantity, y: Quantity, title: &str) -> Vec<Titled> {
    rows.by_workload()
        .into_iter()
        .map(|(name, rows)| (format!("{name}{title}"), Panel::Plot(plot(&rows, x, y))))
        .collect()
}

/// Adds log n and log² n, through the first point of the first series.
fn with_growth_guides(mut plot: Plot) -> Plot {
    let anchor = plot
        .series
        .first()
        .and_then(|series| series.points.iter().find_map(|&(x, outcome)| Some((x, outcome.median()?))));
    for (label, power) in [("log n", 1), ("log² n", 2)] {
        plot.guides.extend(anchor.map(|(x, y)| Guide { label, at: Box::new(move |n| y * n.log(x).powi(power)) }));
    }
    plot
}

fn size_of(rows: &Rows) -> String {
    let describe = |row: &&Row| {
        format!("{} vertices, {} operations after set-up.", figure(row.vertices as f64), figure(row.operations as f64))
    };
    rows.0.first().filter(|row| row.family != Family::File).map_or(String::new(), describe)
}

fn chart(title: &str, detail: &str, columns: usize, panels: Vec<Titled>) -> Figure {
    Figure { title: title.to_owned(), subtitle: format!("{detail} {SPREAD}").trim().to_owned(), columns, panels }
}

fn winners(title: &str, rows: &Rows) -> Figure {
    let panel = |(name, rows): (&str, Rows)| (name.to_owned(), ranking(&rows, NS.0, |rows| rows.outcome(TIME)));
    chart(title, &size_of(rows), 3, rows.by_workload().into_iter().map(panel).collect())
}

fn by_size(title: &str, rows: &Rows) -> Figure {
    let varies = rows.group(|row| row.vertices).len() > 1;
    chart(
        title,
        "Construction and set-up are included.",
        3,
        if varies { plots(rows, VERTICES, NS, "") } else { Vec::new() },
    )
}

fn costs(rows: &Rows) -> Figure {
    let mut panels = Vec::new();
    for (workload, rows) in rows.by_workload() {
        let names =
            if rows.0[0].family == Family::Forest { ["link", "cut", "query"] } else { ["insert", "delete", "query"] };
        let metrics: [Metric; 3] = [|row| row.insert_mean_ns, |row| row.remove_mean_ns, |row| row.query_mean_ns];
        for (name, metric) in names.into_iter().zip(metrics) {
            let plot = with_growth_guides(plot(&rows, VERTICES, Quantity("mean ns a call", Log, metric)));
            panels.push((format!("{workload}: {name}"), Panel::Plot(plot)));
        }
    }
    chart(
        "What each call costs as the graph grows",
        "Each call is timed alone. Dashed curves show growth only.",
        3,
        panels,
    )
}

fn latency(rows: &Rows) -> Figure {
    let quantiles: [(_, Metric); 4] = [
        ("median", |row| row.p50_ns),
        ("99th percentile", |row| row.p99_ns),
        ("99.9th percentile", |row| row.p999_ns),
        ("maximum", |row| row.max_ns),
    ];
    let panels = rows.by_workload().into_iter().flat_map(|(workload, rows)| {
        quantiles.map(|(name, metric)| {
            (format!("{workload}: {name}"), ranking(&rows, "ns a call", |rows| rows.outcome(metric)))
        })
    });
    chart("Latency of single calls", &size_of(rows), 4, panels.collect())
}

fn memory(rows: &Rows) -> Figure {
    let whole = |(name, rows): (&str, Rows)| {
        (
            format!("{name}: edges included"),
            ranking(&rows, "bytes a vertex", |rows| rows.outcome(Row::bytes_per_vertex)),
        )
    };
    let panels = rows.by_workload().into_iter().map(whole).collect();
    chart("Peak heap memory", &size_of(rows), 3, panels)
}

fn theory(rows: &Rows) -> Figure {
    let mut panels = Vec::new();
    for (workload, rows) in rows.filter(|row| row.family == Family::Graph).by_workload() {
        let mut levels =
            plot(&rows, VERTICES, Quantity("most levels in use", FromZero, |row| Some(row.levels? as f64)));
        levels.guides.push(Guide { label: "log₂ n", at: Box::new(f64::log2) });
        let promotions = Quantity("promotions an inserted edge", FromZero, |row| {
            Some(row.promotions? as f64 / row.insertions as f64)
        });
        let plots = [
            ("levels", levels),
            ("promotions", plot(&rows, VERTICES, promotions)),
            ("time", plot(&rows, VERTICES, NS)),
        ];
        panels.extend(plots.map(|(name, plot)| (format!("{workload}: {name}"), Panel::Plot(plot))));
    }
    panels.extend(plots(
        &rows.filter(|row| row.family == Family::Forest),
        VERTICES,
        Quantity("ns a query", Log, Row::ns_after_setup),
        ": queries alone",
    ));
    chart("The theory, measured", "", 3, panels)
}

fn scale(rows: &Rows) -> Figure {
    let mut panels = plots(rows, VERTICES, NS_AFTER_SETUP, ": time");
    panels.extend(plots(
        rows,
        VERTICES,
        Quantity("peak heap bytes a vertex", FromZero, Row::bytes_per_vertex),
        ": memory",
    ));
    chart("From small graphs to the largest", "", 3, panels)
}

/// Each chart that has data, with its file's name.
pub fn all(rows: &Rows) -> Vec<(&'static str, Figure)> {
    let study = |study| rows.filter(|row| row.study == study);
    let compared = |family| study(Study::Compare).filter(|row| row.family == family);
    let (forests, graphs) = (compared(Family::Forest), compared(Family::Graph));
    let (queries, diameter) = (study(Study::Queries).at_largest_size(), study(Study::Diameter).at_largest_size());
    let share = Quantity("queries, % of operations", Linear, |row| Some(100.0 * row.query_share));
    let longest_path = Quantity("diameter, in edges", Log, |row| Some(row.diameter_edges? as f64));
    let charts = [
        ("forests.png", winners("Forests: time an operation", &forests.at_largest_size())),
        ("graphs.png", winners("Graphs: time an operation", &graphs.at_largest_size())),
        ("files.png", winners("Graph files: time an operation", &compared(Family::File))),
        ("forests-by-size.png", by_size("Forests: time an operation as they grow", &forests)),
        ("graphs-by-size.png", by_size("Graphs: time an operation as they grow", &graphs)),
        ("costs.png", costs(&study(Study::Costs))),
        (
            "queries.png",
            chart("From no queries to nearly all", &size_of(&queries), 2, plots(&queries, share, NS_AFTER_SETUP, "")),
        ),
        (
            "diameter.png",
            chart("From bushy trees to paths", &size_of(&diameter), 2, plots(&diameter, longest_path, NS, "")),
        ),
        ("latency.png", latency(&study(Study::Latency).at_largest_size())),
        ("memory.png", memory(&study(Study::Memory).at_largest_size())),
        ("theory.png", theory(&study(Study::Theory))),
        ("scale.png", scale(&study(Study::Scale))),
    ];
    charts.into_iter().filter_map(|(name, figure)| Some((name, figure.without_empty_panels()?))).collect()
}
