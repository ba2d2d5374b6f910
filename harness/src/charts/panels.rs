//! Making rankings and plots of rows of results.

use super::axis::{Notation, Scale};
use super::figure::{Content, Figure, Panel};
use super::palette::look_of;
use super::plot::{Dimension, Plot, Series};
use super::ranking::{Entry, Ranking};
use crate::results::sheets::conditions;
use crate::results::summary::{Metric, Rows};

/// What an axis shows, and where a row lies on it.
#[derive(Clone, Copy)]
pub struct Quantity {
    dimension: Dimension,
    metric: Metric,
}

pub const fn quantity(title: &'static str, scale: Scale, metric: Metric) -> Quantity {
    Quantity {
        dimension: Dimension { title, scale },
        metric,
    }
}

pub fn chart(title: &str, rows: &Rows, columns: usize, panels: Vec<Panel>) -> Figure {
    let reading = "Lower is better. Markers are medians, and whiskers span the repeats.";
    Figure {
        title: title.to_owned(),
        notes: vec![conditions(rows), reading.to_owned()],
        columns,
        panels,
    }
}

/// One row for each group, from best to worst.
pub fn ranking(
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
    let entries = groups.into_iter().filter_map(entry).collect();
    sorted(title, entries, quantity.dimension.title, notation)
}

pub fn sorted(
    title: String,
    mut entries: Vec<Entry>,
    unit: &'static str,
    notation: Notation,
) -> Panel {
    let rank = |entry: &Entry| entry.outcome.median().unwrap_or(f64::INFINITY);
    entries.sort_by(|a, b| rank(a).total_cmp(&rank(b)));
    Panel {
        title,
        content: Content::Ranking(Ranking {
            unit,
            notation,
            entries,
        }),
    }
}

/// Whether no workload was run by two structures, so that there is nobody to rank.
pub fn is_unopposed(rows: &Rows) -> bool {
    rows.by_workload()
        .iter()
        .all(|(_, rows)| rows.structures().len() == 1)
}

/// A panel for each workload that ranks the structures, or else the other way round.
pub fn rankings(title: &str, rows: &Rows, quantity: Quantity) -> Figure {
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
        2,
        workloads
            .iter()
            .map(|(name, rows)| panel(name, rows.by_structure()))
            .collect(),
    )
}

/// A line for each structure.
pub fn plot(rows: &Rows, x: Quantity, y: Quantity) -> Plot {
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

pub fn panel(title: String, plot: Plot) -> Panel {
    Panel {
        title,
        content: Content::Plot(plot),
    }
}

/// A plot for each workload, whose name and `suffix` are its title.
pub fn plots(rows: &Rows, x: Quantity, y: Quantity, suffix: &str) -> Vec<Panel> {
    rows.by_workload()
        .into_iter()
        .map(|(name, rows)| panel(format!("{name}{suffix}"), plot(&rows, x, y)))
        .collect()
}
