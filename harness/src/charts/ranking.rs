//! A panel that lists structures from best to worst, on a log scale.

use super::axis::{Axis, Scale, short};
use super::canvas::{Align, Canvas, Rect, fit, text_width};
use super::figure::SMALL;
use super::palette::{GRID, INK, MUTED, look_of};
use crate::results::summary::Outcome;
use crate::text::figure;
use anyhow::Result;

const ROW: f64 = 19.0;

pub struct Ranking {
    pub unit: &'static str,
    pub entries: Vec<(String, Outcome)>,
}

/// Narrow enough for its column: large values keep three digits and take a suffix.
fn label_of(value: f64) -> String {
    let last_digit = 10f64.powf(value.log10().floor() - 2.0);
    if value < 1e5 { figure(value) } else { short((value / last_digit).round() * last_digit) }
}

impl Ranking {
    pub fn height(&self) -> f64 {
        ROW * self.entries.len() as f64 + 56.0
    }

    pub fn draw(&self, canvas: &Canvas, area: Rect) -> Result<()> {
        let mut entries: Vec<_> = self.entries.iter().collect();
        let rank = |outcome: &Outcome| outcome.median().unwrap_or(f64::INFINITY);
        entries.sort_by(|a, b| rank(&a.1).total_cmp(&rank(&b.1)));
        let widest = entries.iter().map(|(name, _)| text_width(name, SMALL)).fold(0.0, f64::max).min(160.0);
        let (left, right, bottom) =
            (area.left + widest + 14.0, area.right - 66.0, area.top + ROW * entries.len() as f64);
        let axis = Axis::over(Scale::Log, entries.iter().flat_map(|(_, outcome)| outcome.range()).flatten());
        for (value, label) in axis.ticks(((right - left) / 48.0).max(3.0) as usize) {
            let x = axis.place(value, left, right);
            canvas.line(&[(x, area.top), (x, bottom)], GRID, 1.0)?;
            canvas.text(&label, (x, bottom + 11.0), SMALL - 1.0, MUTED, Align::Center)?;
        }
        canvas.text(self.unit, (left.midpoint(right), bottom + 29.0), SMALL - 1.0, MUTED, Align::Center)?;
        for (index, (name, outcome)) in entries.into_iter().enumerate() {
            let (y, look) = (area.top + ROW * (index as f64 + 0.5), look_of(name));
            canvas.text(&fit(name, SMALL, widest), (area.left, y), SMALL, INK, Align::Left)?;
            let Outcome::Measured { low, median, high } = *outcome else {
                canvas.text("time-out", (area.right, y), SMALL, MUTED, Align::Right)?;
                continue;
            };
            let [low_x, x, high_x] = [low, median, high].map(|value| axis.place(value, left, right));
            canvas.line(&[(left, y), (x, y)], GRID, 1.0)?;
            canvas.line(&[(low_x, y), (high_x, y)], look.0, 2.0)?;
            canvas.marker((x, y), look)?;
            canvas.text(&label_of(median), (area.right, y), SMALL, INK, Align::Right)?;
        }
        Ok(())
    }
}
