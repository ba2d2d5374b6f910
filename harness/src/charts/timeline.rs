//! The chart of `harness components`.

use super::axis::Scale;
use super::figure::{Content, Figure, Panel};
use super::plot::{Dimension, Plot, Series};
use crate::components::Census;
use crate::results::summary::Outcome;
use anyhow::Result;
use graph_files::time::{ONE, Ticks, Times};

pub fn to_png(
    title: String,
    subtitle: String,
    times: Option<&Times>,
    rows: &[(Ticks, Census)],
) -> Result<Vec<u8>> {
    let seconds = |time| times?.clock.unix_seconds(time);
    let x = match (times, seconds(0)) {
        (None, _) => Dimension {
            title: "update number",
            scale: Scale::Linear,
        },
        (_, None) => Dimension {
            title: "time, in the file's unit",
            scale: Scale::Linear,
        },
        _ => Dimension {
            title: "date (UTC)",
            scale: Scale::Dates,
        },
    };

    let series = |name: &str, count: fn(&Census) -> usize| {
        let point = |(time, census): &(Ticks, Census)| {
            (
                seconds(*time).unwrap_or(*time as f64 / ONE as f64),
                Outcome::exactly(count(census) as f64),
            )
        };
        Series {
            name: name.to_owned(),
            points: rows.iter().map(point).collect(),
        }
    };
    let panel = |title: &str, unit, series| {
        let y = Dimension {
            title: unit,
            scale: Scale::FromZero,
        };
        let plot = Plot {
            x,
            y,
            series,
            guides: Vec::new(),
            also_shown: Vec::new(),
        };
        Panel {
            title: title.to_owned(),
            content: Content::Plot(plot),
        }
    };

    let panels = vec![
        panel(
            "Components, and the isolated vertices among them",
            "components",
            vec![
                series("components", |row| row.components),
                series("isolated", |row| row.isolated),
            ],
        ),
        panel(
            "Vertices, and those in the largest component",
            "vertices",
            vec![
                series("vertices", |row| row.vertices),
                series("largest", |row| row.largest),
            ],
        ),
        panel(
            "Live edges",
            "distinct pairs",
            vec![series("edges", |row| row.edges)],
        ),
    ];
    Figure {
        title,
        notes: vec![subtitle],
        columns: 1,
        panels,
    }
    .to_png()
}
