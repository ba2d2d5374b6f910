//! A panel of duels: a bar to the right where the first side is faster, and to the left otherwise.

use super::axis::Axis;
use super::canvas::{Area, SMALL, px, stroke, text_width, write_beside};
use super::frame::{RowLayout, draw_line};
use super::palette::INK;
use crate::results::interval::Interval;
use anyhow::Result;
use plotters::prelude::*;

/// Between a bar's end and its text.
const TEXT_GAP: u32 = 6;

const HALF_THICKNESS: i32 = px(7);

pub struct Bar {
    pub label: String,
    /// The second side's time over the first's.
    pub ratio: f64,
    /// Whether the ratio is only a bound. The bar is then paler.
    pub is_bound: bool,
    pub interval: Option<Interval>,
    pub text: String,
}

pub struct Bars {
    pub axis_title: &'static str,
    /// For a bar to the right, and for one to the left.
    pub colours: [RGBColor; 2],
    pub bars: Vec<Bar>,
}

impl Bar {
    /// The least and the greatest ratio that it shows.
    fn reach(&self) -> [f64; 2] {
        self.interval
            .map_or([self.ratio; 2], |interval| [interval.low, interval.high])
    }
}

fn draw_interval(root: &Area, left: i32, right: i32, y: i32) -> Result<()> {
    draw_line(root, &[(left, y), (right, y)], stroke(INK, 1))?;
    for x in [left, right] {
        draw_line(root, &[(x, y - px(4)), (x, y + px(4))], stroke(INK, 1))?;
    }
    Ok(())
}

impl Bars {
    /// All such panels of a figure, this one among them, share one axis.
    pub fn draw(&self, root: &Area, area: &Area, all: &[&Self]) -> Result<()> {
        let all_bars = Vec::from_iter(all.iter().flat_map(|panel| &panel.bars));
        let layout = RowLayout::new(area, all_bars.iter().map(|bar| bar.label.as_str()));

        let labels = self.bars.iter().map(|bar| bar.label.as_str());
        let chart = layout
            .frame(axis(&all_bars, layout.plot), self.axis_title, labels)
            .draw(area)?;

        for (row, bar) in (0..).zip(&self.bars) {
            let (start, y) = chart.backend_coord(&(1.0, f64::from(row)));
            let (end, _) = chart.backend_coord(&(bar.ratio, f64::from(row)));
            let points_left = bar.ratio < 1.0;

            let colour =
                self.colours[usize::from(points_left)].mix(if bar.is_bound { 0.45 } else { 1.0 });
            root.draw(&Rectangle::new(
                [(start, y - HALF_THICKNESS), (end, y + HALF_THICKNESS)],
                colour.filled(),
            ))?;

            let gap = if points_left {
                -(TEXT_GAP as i32)
            } else {
                TEXT_GAP as i32
            };
            let [low, high] = bar
                .reach()
                .map(|ratio| chart.backend_coord(&(ratio, 0.0)).0);
            if bar.interval.is_some() {
                draw_interval(root, low, high, y)?;
            }
            let outer_end = if points_left { low } else { high };
            write_beside(root, &bar.text, (outer_end, y), gap, INK)?;
        }

        let tie =
            [-0.5, self.bars.len() as f64 - 0.5].map(|height| chart.backend_coord(&(1.0, height)));
        draw_line(root, &tie, stroke(INK, 1))
    }
}

/// It reaches at least 2× on both sides, and then far enough for the text of each bar.
fn axis(bars: &[&Bar], width: u32) -> Axis {
    let text_room = |points_left: bool| {
        let on_side = bars.iter().filter(|bar| (bar.ratio < 1.0) == points_left);
        let widest = on_side
            .map(|bar| text_width(&bar.text, SMALL) + 2 * TEXT_GAP)
            .max()
            .unwrap_or(0);
        f64::from(widest.min(width / 3))
    };
    let left_room = text_room(true);
    let right_room = text_room(false);

    let least = bars.iter().flat_map(|bar| bar.reach()).fold(0.5, f64::min);
    let greatest = bars.iter().flat_map(|bar| bar.reach()).fold(2.0, f64::max);
    let per_pixel = (greatest / least).powf(1.0 / (f64::from(width) - left_room - right_room));
    Axis::of_factors(least / per_pixel.powf(left_room)..greatest * per_pixel.powf(right_room))
}
