//! The chart of `harness components`.

use super::axis::Scale;
use super::figure::{Figure, Panel};
use super::plot::{Plot, Series};
use crate::components::Census;
use crate::input::time::{ONE, Ticks, Times};
use crate::results::summary::Outcome;
use anyhow::Result;

pub fn to_png(title: String, subtitle: String, times: Option<&Times>, rows: &[(Ticks, Census)]) -> Result<Vec<u8>> {
    let seconds = |time| times?.clock.unix_seconds(time);
    let x = match (times, seconds(0)) {
        (None, _) => ("update number", Scale::Linear),
        (_, None) => ("time, in the file's unit", Scale::Linear),
        _ => ("date (UTC)", Scale::Dates),
    };
    let series = |name: &str, count: fn(&Census) -> usize| {
        let point = |(time, census): &(Ticks, Census)| {
            (seconds(*time).unwrap_or(*time as f64 / ONE as f64), Outcome::exactly(count(census) as f64))
        };
        Series { name: name.to_owned(), points: rows.iter().map(point).collect() }
    };
    let panel = |title: &str, unit, series| {
        (title.to_owned(), Panel::Plot(Plot { x, y: (unit, Scale::FromZero), series, guides: Vec::new() }))
    };
    let panels = vec![
        panel(
            "Components, and the isolated vertices among them",
            "components",
            vec![series("components", |row| row.components), series("isolated", |row| row.isolated)],
        ),
        panel(
            "Vertices, and those in the largest component",
            "vertices",
            vec![series("vertices", |row| row.vertices), series("largest", |row| row.largest)],
        ),
        panel("Live edges", "distinct pairs", vec![series("edges", |row| row.edges)]),
    ];
    Figure { title, subtitle, columns: 1, panels }.to_png()
}
