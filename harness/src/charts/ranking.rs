//! A panel with a marker and a value in each row, on a log scale.

use super::axis::{Axis, Notation, Scale, range_over};
use super::canvas::{Area, SMALL, px, stroke, text_width, write_beside};
use super::frame::{RowLayout, draw_line};
use super::palette::{GRID, INK, Look};
use crate::results::summary::Outcome;
use anyhow::Result;

/// Between a marker's centre and its value.
const VALUE_GAP: u32 = 10;

pub struct Entry {
    pub label: String,
    pub look: Look,
    pub outcome: Outcome,
}

pub struct Ranking {
    pub unit: &'static str,
    pub notation: Notation,
    pub entries: Vec<Entry>,
}

impl Ranking {
    /// Of all the rankings of a figure, this one among them, those with one unit share an axis.
    pub fn draw(&self, root: &Area, area: &Area, all: &[&Self]) -> Result<()> {
        let alike = all.iter().filter(|ranking| ranking.unit == self.unit);
        let all_entries = || alike.clone().flat_map(|ranking| &ranking.entries);
        let layout = RowLayout::new(area, all_entries().map(|entry| entry.label.as_str()));
        let values = Vec::from_iter(
            all_entries()
                .filter_map(|entry| entry.outcome.range())
                .flatten(),
        );

        let labels = self.entries.iter().map(|entry| entry.label.as_str());
        let chart = layout
            .frame(self.axis(&values, layout.plot), self.unit, labels)
            .draw(area)?;

        for (row, entry) in (0..).zip(&self.entries) {
            let place = |value: f64| chart.backend_coord(&(value, f64::from(row)));
            let Outcome::Measured { low, median, high } = entry.outcome else {
                let slow_end = place(chart.x_range().end);
                draw_line(root, &[place(0.0), slow_end], stroke(GRID, 1))?;
                write_beside(root, "time-out →", slow_end, -1, INK)?;
                continue;
            };

            draw_line(root, &[place(0.0), place(median)], stroke(GRID, 1))?;
            if low < high {
                draw_whisker(root, place(low), place(high), entry.look)?;
            }

            entry.look.draw(root, place(median))?;
            write_beside(
                root,
                &self.notation.write(median),
                place(median),
                VALUE_GAP as i32,
                INK,
            )?;
        }
        Ok(())
    }

    /// It goes on past the greatest value, so that each value's text stays inside its own panel.
    fn axis(&self, values: &[f64], width: u32) -> Axis {
        let widest_text = values
            .iter()
            .map(|&value| text_width(&self.notation.write(value), SMALL))
            .max()
            .unwrap_or(0);
        let marker_width = width.saturating_sub(widest_text + VALUE_GAP).max(width / 2);

        let mut range = range_over(Scale::Log, values.iter().copied());
        range.end = range.start
            * (range.end / range.start).powf(f64::from(width) / f64::from(marker_width));
        Axis::new(Scale::Log, range, self.notation, (width / 70) as usize)
    }
}

/// A bracket that passes under the marker and its value, so that the value can stand at the marker.
fn draw_whisker(
    root: &Area,
    (left, y): (i32, i32),
    (right, _): (i32, i32),
    look: Look,
) -> Result<()> {
    let [top, bottom] = [y + px(6), y + px(9)];
    draw_line(
        root,
        &[(left, top), (left, bottom), (right, bottom), (right, top)],
        stroke(look.colour, 1),
    )
}
