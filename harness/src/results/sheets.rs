//! Keeping unlike runs apart.
//!
//! A results file may join runs that were made with different flags. A sheet is a part of it whose
//! rows can share a table or a chart: where they agree in workload and size, they ran one trace,
//! or one for each of their run's seeds.

use super::summary::Rows;
use super::{Family, RECORDED_TRACE, Row, Study};
use crate::text::{counted, figure, listed};

/// Whether two rows of one study and family must stay apart.
fn are_unlike(a: &Row, b: &Row) -> bool {
    let shares_differ = a.query_share != b.query_share;
    let pools_seeds = a.has_several_seeds() && a.seeds == b.seeds;
    if a.seed != b.seed && !pools_seeds
        || a.harness_version != b.harness_version
        || shares_differ && a.study != Study::Queries
    {
        return true;
    }

    let reaches_differ = a.reach_vertices != b.reach_vertices;
    let is_another_point = shares_differ || reaches_differ && a.study == Study::Diameter;
    if a.workload != b.workload || a.vertices != b.vertices || is_another_point {
        return false;
    }

    let trace_counts = |row: &Row| {
        [
            row.operations,
            row.setup_operations,
            row.insertions,
            row.peak_edges,
        ]
    };
    reaches_differ
        || a.input_flags != b.input_flags
        || a.seed == b.seed && trace_counts(a) != trace_counts(b)
}

/// Whether two rows are alike and also stand at one point: they differ at most in structure and repeat.
fn ran_one_trace(a: &Row, b: &Row) -> bool {
    let point = |row: &Row| {
        (
            row.study,
            row.family,
            row.vertices,
            row.query_share,
            row.reach_vertices,
        )
    };
    a.workload == b.workload && point(a) == point(b) && !are_unlike(a, b)
}

/// Puts each row on the first sheet that has nothing unlike it.
pub fn split(rows: &[Row]) -> Vec<Rows<'_>> {
    // A contest's first row stands for all of it, so that many repeats cost no more comparisons.
    let mut sheets: Vec<Vec<&[Row]>> = Vec::new();
    for contest in rows.chunk_by(ran_one_trace) {
        let row = &contest[0];
        let clashes = |other: &Row| {
            other.study == row.study && other.family == row.family && are_unlike(row, other)
        };

        match sheets
            .iter_mut()
            .find(|sheet| !sheet.iter().any(|other| clashes(&other[0])))
        {
            Some(sheet) => sheet.push(contest),
            None => sheets.push(vec![contest]),
        }
    }

    sheets
        .into_iter()
        .map(|contests| Rows(contests.into_iter().flatten().collect()))
        .collect()
}

/// The one value, or the least and the greatest.
fn span(values: impl Iterator<Item = f64> + Clone) -> Option<String> {
    let least = figure(values.clone().reduce(f64::min)?);
    let greatest = figure(values.reduce(f64::max)?);
    Some(if least == greatest {
        least
    } else {
        format!("{least} to {greatest}")
    })
}

/// A sentence that says how these rows were run.
pub fn conditions(rows: &Rows) -> String {
    let span_of = |rows: &Rows, value: fn(&Row) -> f64| span(rows.0.iter().map(|row| value(row)));
    let generated = rows.filter(|row| row.family != Family::File);
    let seeded = rows.filter(|row| row.input_flags.as_deref() != Some(RECORDED_TRACE));

    // A structure is not run again after a time-out, so only the others show the repeats.
    let contests = rows.group(|row| (&row.workload, row.vertices));
    let repeats = contests
        .iter()
        .filter_map(|(_, rows)| rows.0.iter().map(|row| row.repeat).max());

    let parts = [
        span_of(&generated, |row| row.vertices as f64).map(|count| counted(count, "vertex")),
        span_of(rows, |row| row.operations as f64)
            .map(|count| counted(count, "operation") + " after set-up"),
        span_of(&seeded, Row::query_percent).map(|share| format!("{share}% queries")),
        seeded.0.first().map(|row| match row.seeds {
            Some(seeds @ 2..) => counted(seeds, "seed"),
            _ => format!("seed {}", row.seed),
        }),
        span(repeats.map(f64::from)).map(|count| counted(count, "repeat")),
        span_of(rows, |row| row.time_limit_s).map(|seconds| format!("time limit {seconds} s")),
    ];
    Vec::from_iter(parts.into_iter().flatten()).join("; ") + "."
}

/// A sentence that names what may tell one sheet from another, beyond `conditions`.
pub fn particulars(sheet: &Rows) -> String {
    let describe = |row: &Row| match (&row.input_flags, row.reach_vertices) {
        (Some(flags), _) => Some(format!("{} read with {flags}", row.workload)),
        (_, Some(reach)) if row.study != Study::Diameter => Some(format!("a reach of {reach}")),
        _ => None,
    };

    let mut parts = vec![format!("harness {}", sheet.0[0].harness_version)];
    parts.extend(
        sheet
            .group(describe)
            .into_iter()
            .filter_map(|(text, _)| text),
    );
    format!(
        "These runs had {}.",
        listed(&Vec::from_iter(parts.iter().map(String::as_str)))
    )
}
