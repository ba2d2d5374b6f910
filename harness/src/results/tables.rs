//! The tables that each study's rows become.

use super::markdown::{Draft, Table};
use super::sheets::conditions;
use super::summary::{Metric, Outcome, Rows, TIME, geometric_mean};
use super::{Family, Row, Study, speed_ups};
use crate::text::figure;
use std::cmp::Ordering;

/// A heading, and what stands under it.
#[derive(Clone, Copy)]
struct Column(&'static str, Metric);

const VERTICES: Column = Column("vertices", |row| Some(row.vertices as f64));

fn cell(outcome: Option<Outcome>) -> String {
    match outcome {
        Some(Outcome::Measured { median, .. }) => figure(median),
        Some(Outcome::TimedOut) => "time-out".to_owned(),
        None => String::new(),
    }
}

/// A line for each workload at each point of an axis, and a column for each structure.
struct Matrix {
    subject: &'static str,
    axis: Column,
    metric: Metric,
    has_means: bool,
}

/// With more columns of times, a table would not fit a screen.
const MOST_COLUMNS: usize = 6;

impl Matrix {
    fn caption(&self, rows: &Rows, family: Family) -> String {
        format!(
            "{}: {}, median of the repeats.\n{}",
            family.title(),
            self.subject,
            conditions(rows)
        )
    }

    /// A line for each workload, and a column for each structure at each size.
    fn side_by_side(&self, rows: &Rows, family: Family) -> Draft {
        let mut columns = rows.group(|row| (row.vertices, row.structure.as_str()));
        columns.sort_by_key(|&((vertices, _), _)| vertices);
        let workloads = Vec::from_iter(rows.by_workload().into_iter().map(|(name, _)| name));

        let mut header = vec!["workload".to_owned()];
        let mut lines = Vec::from_iter(workloads.iter().map(|&workload| vec![workload.to_owned()]));
        let mut means = vec!["geometric mean".to_owned()];
        for ((vertices, structure), rows) in columns {
            header.push(format!("{structure} {}", figure(vertices as f64)));

            let outcome = |workload: &&str| rows.of(structure, workload).outcome(self.metric);
            for (line, workload) in lines.iter_mut().zip(&workloads) {
                line.push(cell(outcome(workload)));
            }

            let medians = workloads.iter().map(|workload| outcome(workload)?.median());
            means.push(geometric_mean(medians).map(figure).unwrap_or_default());
        }

        lines.extend((workloads.len() > 1).then_some(means));
        Draft {
            caption: self.caption(rows, family),
            header,
            text_columns: 1,
            lines,
        }
    }

    fn draft(&self, rows: &Rows, family: Family) -> Draft {
        let rows = rows.in_family(family);
        let structures = rows.structures();
        let Column(axis_title, axis) = self.axis;

        let points = rows.group(axis);
        if family != Family::File
            && points.len() > 1
            && points.len() * structures.len() <= MOST_COLUMNS
            && self.has_means
        {
            return self.side_by_side(&rows, family);
        }

        let mut lines = Vec::new();
        for (point, rows) in points {
            let point = point.map(figure).unwrap_or_default();
            let workloads = Vec::from_iter(rows.by_workload().into_iter().map(|(name, _)| name));

            for &workload in &workloads {
                let cells = structures
                    .iter()
                    .map(|structure| cell(rows.of(structure, workload).outcome(self.metric)));
                lines.push(
                    [workload.to_owned(), point.clone()]
                        .into_iter()
                        .chain(cells)
                        .collect(),
                );
            }

            if self.has_means && workloads.len() > 1 && family != Family::File {
                let means = structures.iter().map(|structure| {
                    let medians = workloads
                        .iter()
                        .map(|workload| rows.of(structure, workload).median(self.metric));
                    geometric_mean(medians).map(figure).unwrap_or_default()
                });
                lines.push(
                    ["geometric mean".to_owned(), point]
                        .into_iter()
                        .chain(means)
                        .collect(),
                );
            }
        }

        Draft {
            caption: self.caption(&rows, family),
            header: ["workload", axis_title]
                .iter()
                .chain(&structures)
                .map(ToString::to_string)
                .collect(),
            text_columns: 1,
            lines,
        }
    }
}

/// A line for each structure on each workload and size.
fn listing(subject: &str, rows: &Rows, columns: &[Column]) -> Draft {
    let mut lines = Vec::new();
    for (workload, rows) in rows.by_workload() {
        for ((vertices, structure), rows) in rows.group(|row| (row.vertices, &row.structure)) {
            let labels = [
                workload.to_owned(),
                structure.clone(),
                figure(vertices as f64),
            ];
            let cells = columns.iter().map(|column| cell(rows.outcome(column.1)));
            lines.push(labels.into_iter().chain(cells).collect());
        }
    }

    let titles = columns.iter().map(|column| column.0);
    Draft {
        caption: format!("{subject}.\n{}", conditions(rows)),
        header: ["workload", "structure", "vertices"]
            .into_iter()
            .chain(titles)
            .map(String::from)
            .collect(),
        text_columns: 2,
        lines,
    }
}

const TIMES: Matrix = Matrix {
    subject: "nanoseconds per operation",
    axis: VERTICES,
    metric: TIME,
    has_means: true,
};

const BY_SHARE: Matrix = Matrix {
    subject: "nanoseconds per operation after set-up",
    axis: Column("queries, %", |row| Some(row.query_percent())),
    metric: Row::ns_after_setup,
    has_means: false,
};

const WEIGHTED: Matrix = Matrix {
    subject: "nanoseconds per finished operation after set-up",
    axis: VERTICES,
    ..BY_SHARE
};

const BY_DIAMETER: Matrix = Matrix {
    axis: Column("diameter", |row| Some(row.diameter_edges? as f64)),
    has_means: false,
    ..TIMES
};

const MEMORY: Matrix = Matrix {
    subject: "peak heap bytes per vertex, edges included",
    axis: VERTICES,
    metric: Row::bytes_per_vertex,
    has_means: false,
};

const COSTS: [Column; 3] = [
    Column("insert or link", |row| row.insert_mean_ns),
    Column("remove or cut", |row| row.remove_mean_ns),
    Column("query", |row| row.query_mean_ns),
];

const LATENCY: [Column; 4] = [
    Column("median", |row| row.p50_ns),
    Column("99th percentile", |row| row.p99_ns),
    Column("99.9th percentile", |row| row.p999_ns),
    Column("maximum", |row| row.max_ns),
];

const THEORY: [Column; 3] = [
    Column("most levels", |row| Some(row.levels? as f64)),
    Column("promotions per insertion", Row::promotions_per_insertion),
    Column("ns per operation after set-up", Row::ns_after_setup),
];

const SCALE: [Column; 4] = [
    Column("edges", |row| Some(row.peak_edges as f64)),
    Column("ns per operation", TIME),
    Column("after set-up", Row::ns_after_setup),
    Column("peak heap, MiB", |row| {
        Some(row.peak_heap_bytes? as f64 / f64::from(1 << 20))
    }),
];

/// Each table that one sheet has rows for.
pub fn all(sheet: &Rows) -> Vec<Table> {
    let mut tables = Vec::new();
    let mut add = |name, draft: Draft| tables.extend(draft.named(name));

    let compared = sheet.in_study(Study::Compare);
    add("forests", TIMES.draft(&compared, Family::Forest));
    add("graphs", TIMES.draft(&compared, Family::Graph));
    add("files", TIMES.draft(&compared, Family::File));
    add(
        "ratios",
        speed_ups::among_ours(
            &compared
                .filter(|row| row.family != Family::File)
                .beside_main_size(Ordering::is_ge),
        ),
    );
    add(
        "headlines",
        speed_ups::against_rivals(&compared.at_main_size()),
    );

    if compared.iter().any(Row::has_several_seeds) {
        add(
            "front",
            speed_ups::for_the_front_page(&compared.at_main_size()),
        );
    }

    // These two sweep another axis than the size, so each size has a table of its own.
    for (name, study, matrix) in [
        ("queries", Study::Queries, BY_SHARE),
        ("diameter", Study::Diameter, BY_DIAMETER),
    ] {
        for ((family, _), rows) in sheet
            .in_study(study)
            .group(|row| (row.family, row.vertices))
        {
            add(name, matrix.draft(&rows, family));
        }
    }

    add(
        "costs",
        listing(
            "Mean nanoseconds per call, median of the repeats",
            &sheet.in_study(Study::Costs),
            &COSTS,
        ),
    );
    add(
        "latency",
        listing(
            "Nanoseconds for a single call, each at its least time in the repeats",
            &sheet.in_study(Study::Latency).last_repeats(),
            &LATENCY,
        ),
    );
    add(
        "theory",
        listing(
            "HDT's counters and time, median of the repeats",
            &sheet.in_study(Study::Theory),
            &THEORY,
        ),
    );
    add(
        "scale",
        listing(
            "Time and memory by size, median of the repeats",
            &sheet.in_study(Study::Scale),
            &SCALE,
        ),
    );

    for family in Family::ALL {
        add(
            "memory",
            MEMORY.draft(&sheet.in_study(Study::Memory), family),
        );
        add("race", TIMES.draft(&sheet.in_study(Study::Race), family));
        add(
            "spanning",
            WEIGHTED.draft(&sheet.in_study(Study::Spanning), family),
        );
    }

    add(
        "race",
        speed_ups::against_rivals(&sheet.in_study(Study::Race)),
    );
    tables
}
