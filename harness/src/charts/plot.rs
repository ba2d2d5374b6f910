//! A panel of lines.

use super::axis::{Axis, Scale};
use super::canvas::{Align, Canvas, Point, Rect, text_width};
use super::figure::SMALL;
use super::palette::{GRID, MUTED, look_of};
use crate::results::summary::Outcome;
use anyhow::Result;

/// With more points than this, markers would hide the line.
const MOST_MARKERS: usize = 30;

pub struct Series {
    pub name: String,
    pub points: Vec<(f64, Outcome)>,
}

/// A dashed curve for reference.
pub struct Guide {
    pub label: &'static str,
    pub at: Box<dyn Fn(f64) -> f64>,
}

pub struct Plot {
    pub x: (&'static str, Scale),
    pub y: (&'static str, Scale),
    pub series: Vec<Series>,
    pub guides: Vec<Guide>,
}

impl Plot {
    pub fn draw(&self, canvas: &Canvas, area: Rect) -> Result<()> {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let timed_out = |series: &&Series| series.points.iter().any(|(_, outcome)| *outcome == Outcome::TimedOut);
        // Time-outs have no height, so each series that has any gets a lane above the plot.
        let lanes: Vec<_> = self.series.iter().filter(timed_out).collect();
        let label_room = if self.guides.is_empty() { 8.0 } else { 48.0 };
        let top = area.top + 6.0 + 12.0 * lanes.len() as f64;
        let frame = Rect { left: area.left + 64.0, top, right: area.right - label_room, bottom: area.bottom - 52.0 };
        let xs = || points().map(|&(x, _)| x);
        let (first, last) = (xs().fold(f64::INFINITY, f64::min), xs().fold(f64::NEG_INFINITY, f64::max));
        let guide_ends = self.guides.iter().flat_map(|guide| [first, last].map(&guide.at));
        let x_axis = Axis::over(self.x.1, xs());
        let y_axis =
            Axis::over(self.y.1, points().flat_map(|(_, outcome)| outcome.range()).flatten().chain(guide_ends));
        let place = |x, y| (x_axis.place(x, frame.left, frame.right), y_axis.place(y, frame.bottom, frame.top));
        self.draw_axes(canvas, area, frame, [&x_axis, &y_axis])?;

        let mut label_floor = f64::INFINITY;
        for guide in &self.guides {
            let curve: Vec<Point> = (0..=61)
                .map(|step| first * (last / first).powf(f64::from(step) / 61.0))
                .map(|x| place(x, (guide.at)(x)))
                .collect();
            curve.chunks(2).try_for_each(|dash| canvas.line(dash, MUTED, 1.0))?;
            label_floor = curve[61].1.min(label_floor - SMALL);
            canvas.text(guide.label, (frame.right + 2.0, label_floor), SMALL - 1.0, MUTED, Align::Left)?;
        }
        for (lane, series) in lanes.iter().enumerate() {
            for &(x, _) in series.points.iter().filter(|(_, outcome)| *outcome == Outcome::TimedOut) {
                canvas.marker((place(x, 1.0).0, area.top + 6.0 + 12.0 * lane as f64), look_of(&series.name))?;
            }
        }
        if !lanes.is_empty() {
            canvas.text(
                "time-out",
                (area.left, area.top + 6.0 * lanes.len() as f64),
                SMALL - 1.0,
                MUTED,
                Align::Left,
            )?;
            canvas.line(&[(frame.left, frame.top - 2.0), (frame.right, frame.top - 2.0)], MUTED, 1.0)?;
        }
        for series in self.series.iter().rev() {
            let look = look_of(&series.name);
            let measured: Vec<_> = series
                .points
                .iter()
                .filter_map(|&(x, outcome)| Some((x, outcome.median()?, outcome.range()?)))
                .collect();
            canvas.line(&measured.iter().map(|&(x, y, _)| place(x, y)).collect::<Vec<_>>(), look.0, 2.0)?;
            for &(x, y, range) in measured.iter().filter(|_| measured.len() <= MOST_MARKERS) {
                canvas.line(&range.map(|y| place(x, y)), look.0, 1.5)?;
                canvas.marker(place(x, y), look)?;
            }
        }
        Ok(())
    }

    fn draw_axes(&self, canvas: &Canvas, area: Rect, frame: Rect, [x_axis, y_axis]: [&Axis; 2]) -> Result<()> {
        let mut taken = f64::NEG_INFINITY;
        for (value, label) in x_axis.ticks(((frame.right - frame.left) / 50.0).min(9.0) as usize) {
            let (x, half) = (x_axis.place(value, frame.left, frame.right), text_width(&label, SMALL - 1.0) / 2.0);
            canvas.line(&[(x, frame.top), (x, frame.bottom)], GRID, 1.0)?;
            if x - half > taken && x + half < area.right + 20.0 {
                canvas.text(&label, (x, frame.bottom + 12.0), SMALL - 1.0, MUTED, Align::Center)?;
                taken = x + half + 8.0;
            }
        }
        for (value, label) in y_axis.ticks(7) {
            let y = y_axis.place(value, frame.bottom, frame.top);
            canvas.line(&[(frame.left, y), (frame.right, y)], GRID, 1.0)?;
            canvas.text(&label, (frame.left - 6.0, y), SMALL - 1.0, MUTED, Align::Right)?;
        }
        canvas.line(&[(frame.left, frame.top), (frame.left, frame.bottom), (frame.right, frame.bottom)], MUTED, 1.0)?;
        canvas.text(self.x.0, (frame.left.midpoint(frame.right), frame.bottom + 32.0), SMALL, MUTED, Align::Center)?;
        canvas.upright_text(self.y.0, (area.left + 8.0, frame.top.midpoint(frame.bottom)), SMALL, MUTED)
    }
}
