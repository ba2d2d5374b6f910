//! Markdown tables, for the terminal and for the report's page.

use super::summary::{Outcome, Rows, TIME, figure, geometric_mean};
use super::{Family, Row, Status, Study, race};
use comfy_table::{CellAlignment, presets};

pub struct Table {
    pub name: &'static str,
    pub text: String,
}

/// The first `labels` columns are text, and the rest are numbers.
pub(super) fn table(
    name: &'static str,
    caption: &str,
    header: Vec<String>,
    labels: usize,
    rows: Vec<Vec<String>>,
) -> Option<Table> {
    let mut table = comfy_table::Table::new();
    table.load_style(presets::ASCII_MARKDOWN).set_header(header).add_rows(rows);
    table.column_iter_mut().skip(labels).for_each(|column| column.set_cell_alignment(CellAlignment::Right));
    (!table.is_empty()).then(|| Table { name, text: format!("{caption}\n\n{table}") })
}

pub(super) fn texts<const N: usize>(texts: [&str; N]) -> Vec<String> {
    texts.map(String::from).into()
}

fn cell(outcome: Option<Outcome>) -> String {
    outcome.map_or(String::new(), |outcome| outcome.median().map_or("time-out".to_owned(), figure))
}

fn times(name: &'static str, subject: &str, rows: &Rows) -> Option<Table> {
    let structures: Vec<_> = rows.by_structure().into_iter().map(|(name, _)| name).collect();
    let mut lines = Vec::new();
    for (vertices, rows) in rows.group(|row| row.vertices) {
        let workloads = rows.by_workload();
        let line = |label: &str, cell: &dyn Fn(&str) -> String| {
            [label.to_owned(), figure(vertices as f64)]
                .into_iter()
                .chain(structures.iter().map(|name| cell(name)))
                .collect()
        };
        for (workload, rows) in &workloads {
            lines.push(line(workload, &|structure| cell(rows.of(structure, workload).outcome(TIME))));
        }
        if workloads.len() > 1 && rows.0[0].family != Family::File {
            let mean = |structure: &str| {
                geometric_mean(workloads.iter().map(|(workload, rows)| rows.of(structure, workload).median(TIME)))
            };
            lines.push(line("geometric mean", &|structure| mean(structure).map_or(String::new(), figure)));
        }
    }
    let header = ["workload", "vertices"].iter().chain(&structures).map(ToString::to_string).collect();
    table(name, &format!("{subject}: nanoseconds an operation, median of the repeats"), header, 1, lines)
}

/// One line for each structure on each workload and size.
fn listing(
    name: &'static str,
    caption: &str,
    rows: &Rows,
    columns: &[(&str, super::summary::Metric)],
) -> Option<Table> {
    let line = |((workload, vertices, structure), rows): ((&String, usize, &String), Rows)| {
        let cells = columns.iter().map(|&(_, metric)| cell(rows.outcome(metric)));
        [workload.clone(), structure.clone(), figure(vertices as f64)].into_iter().chain(cells).collect()
    };
    let lines = rows.group(|row| (&row.workload, row.vertices, &row.structure)).into_iter().map(line).collect();
    let header = ["workload", "structure", "vertices"].into_iter().chain(columns.iter().map(|&(title, _)| title));
    table(name, caption, header.map(String::from).collect(), 2, lines)
}

fn memory(rows: &Rows) -> Option<Table> {
    let line = |(structure, rows): (&str, Rows)| {
        let fit = rows.memory_fit();
        let on = |keep: fn(&Row) -> bool| {
            let totals =
                rows.filter(keep).by_workload().into_iter().filter_map(|(_, rows)| rows.outcome(Row::bytes_per_vertex));
            cell(
                totals
                    .max_by(|a, b| a.median().unwrap_or(f64::INFINITY).total_cmp(&b.median().unwrap_or(f64::INFINITY))),
            )
        };
        let [vertex, edge] = [0, 1].map(|part| {
            fit.map_or_else(
                || on(|row| row.workload == "dense" && row.status == Status::Timeout),
                |fit| figure(fit[part]),
            )
        });
        vec![
            structure.to_owned(),
            on(|row| row.family == Family::Forest),
            vertex,
            edge,
            on(|row| row.workload == "ladder"),
        ]
    };
    let header = texts([
        "structure",
        "forests: a vertex, at most",
        "random graphs: a vertex",
        "and an edge",
        "ladder: a vertex, edges included",
    ]);
    let caption = format!("Peak heap bytes at {} vertices", figure(rows.0.first()?.vertices as f64));
    table("memory", &caption, header, 1, rows.by_structure().into_iter().map(line).collect())
}

pub fn all(rows: &Rows) -> Vec<Table> {
    let study = |study| rows.filter(|row| row.study == study);
    let compared = |family| study(Study::Compare).filter(|row| row.family == family);
    let scale: [(_, super::summary::Metric); 4] = [
        ("edges", |row| Some(row.peak_edges as f64)),
        ("ns an operation", TIME),
        ("ns after set-up", Row::ns_after_setup),
        ("peak heap, MiB", |row| Some(row.peak_heap_bytes? as f64 / f64::from(1 << 20))),
    ];
    let tables = [
        times("forests", "Forests", &compared(Family::Forest)),
        times("graphs", "Graphs", &compared(Family::Graph)),
        times("files", "Files", &compared(Family::File)),
        listing("scale", "Time and memory by size", &study(Study::Scale), &scale),
        memory(&study(Study::Memory).at_largest_size()),
        race::own_ratios(&study(Study::Compare).filter(|row| row.family != Family::File).at_largest_size()),
        race::against_peers(&study(Study::Race)),
    ];
    tables.into_iter().flatten().collect()
}
