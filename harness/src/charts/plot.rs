//! A panel of lines.

use super::axis::{Axis, Notation, Scale, range_over};
use super::canvas::{Area, SMALL, px, stroke, width_of, write_beside};
use super::frame::{Chart, Frame, draw_line};
use super::palette::{MUTED, look_of};
use crate::results::summary::Outcome;
use anyhow::Result;
use plotters::element::DashedPathElement;

/// With more points than this, markers would hide the line.
const MOST_MARKERS: usize = 30;

/// The height of one series' time-outs.
const LANE: u32 = 13;

/// The width of the vertical axis's ticks and title.
const LEFT: u32 = 66;

/// A guide is drawn through this many points.
const GUIDE_POINTS: u32 = 40;

pub struct Series {
    pub name: String,
    pub points: Vec<(f64, Outcome)>,
}

impl Series {
    fn time_outs(&self) -> impl Iterator<Item = f64> {
        self.points
            .iter()
            .filter(|(_, outcome)| *outcome == Outcome::TimedOut)
            .map(|&(x, _)| x)
    }
}

/// A dashed curve for reference.
pub struct Guide {
    pub label: &'static str,
    pub at: Box<dyn Fn(f64) -> f64>,
}

/// What an axis shows.
#[derive(Clone, Copy)]
pub struct Dimension {
    pub title: &'static str,
    pub scale: Scale,
}

pub struct Plot {
    pub x: Dimension,
    pub y: Dimension,
    pub series: Vec<Series>,
    pub guides: Vec<Guide>,
    /// Heights that the vertical axis covers besides this plot's own.
    pub also_shown: Vec<f64>,
}

impl Plot {
    pub fn draw(&self, root: &Area, area: &Area) -> Result<()> {
        // Time-outs have no height, so each series that has any gets a lane above the plot.
        let lanes = Vec::from_iter(
            self.series
                .iter()
                .filter(|series| series.time_outs().next().is_some()),
        );
        let right_margin = if self.guides.is_empty() { 16 } else { 48 };
        let area = area.margin(px(6 + LANE * lanes.len() as u32), 0, 0, px(right_margin));

        let chart = self.frame(width_of(&area) - LEFT).draw(&area)?;
        self.draw_guides(root, &chart)?;
        draw_time_outs(root, &chart, &lanes)?;

        // The first series goes on top.
        self.series
            .iter()
            .rev()
            .try_for_each(|series| draw_series(root, &chart, series))
    }

    fn points(&self) -> impl Iterator<Item = &(f64, Outcome)> {
        self.series.iter().flat_map(|series| &series.points)
    }

    /// The guide from the first point to the last, at even steps on a log scale.
    fn curve(&self, guide: &Guide) -> Vec<(f64, f64)> {
        let first = self.points().map(|&(x, _)| x).fold(f64::INFINITY, f64::min);
        let last = self.points().map(|&(x, _)| x).fold(first, f64::max);

        let xs = (0..=GUIDE_POINTS)
            .map(|step| first * (last / first).powf(f64::from(step) / f64::from(GUIDE_POINTS)));
        xs.map(|x| (x, (guide.at)(x))).collect()
    }

    fn frame(&self, width: u32) -> Frame<'_> {
        let measured = self
            .points()
            .flat_map(|(_, outcome)| outcome.range())
            .flatten();

        let guided = self
            .guides
            .iter()
            .flat_map(|guide| self.curve(guide))
            .map(|(_, y)| y);

        let y_range = range_over(
            self.y.scale,
            measured
                .chain(guided)
                .chain(self.also_shown.iter().copied()),
        );
        let x_range = range_over(self.x.scale, self.points().map(|&(x, _)| x));

        let x_ticks = (width as usize / 50).min(8);
        Frame {
            x: Axis::new(self.x.scale, x_range, Notation::Short, x_ticks),
            x_title: self.x.title,
            y: Axis::new(self.y.scale, y_range, Notation::Short, 7),
            y_title: Some(self.y.title),
            left: LEFT,
        }
    }

    /// The guides are in rising order, and their labels are kept apart.
    fn draw_guides(&self, root: &Area, chart: &Chart) -> Result<()> {
        let right = chart.plotting_area().get_pixel_range().0.end;
        let mut label_height = i32::MAX;

        for guide in &self.guides {
            let curve = Vec::from_iter(
                self.curve(guide)
                    .iter()
                    .map(|point| chart.backend_coord(point)),
            );

            label_height = curve[curve.len() - 1].1.min(label_height - px(SMALL));

            root.draw(&DashedPathElement::new(
                curve,
                px(4),
                px(4),
                stroke(MUTED, 1),
            ))?;
            write_beside(root, guide.label, (right, label_height), 2, MUTED)?;
        }
        Ok(())
    }
}

fn draw_time_outs(root: &Area, chart: &Chart, lanes: &[&Series]) -> Result<()> {
    let (across, down) = chart.plotting_area().get_pixel_range();
    let height_of = |lane: u32| down.start - px(LANE * lane + LANE / 2 + 2);

    for (lane, series) in (0..).zip(lanes) {
        for x in series.time_outs() {
            look_of(&series.name)
                .draw(root, (chart.backend_coord(&(x, 1.0)).0, height_of(lane)))?;
        }
    }

    if !lanes.is_empty() {
        write_beside(root, "time-out", (across.start, height_of(0)), -6, MUTED)?;
        draw_line(
            root,
            &[(across.start, down.start), (across.end, down.start)],
            MUTED.into(),
        )?;
    }
    Ok(())
}

fn draw_series(root: &Area, chart: &Chart, series: &Series) -> Result<()> {
    let look = look_of(&series.name);
    let place = |x: f64, y: f64| chart.backend_coord(&(x, y));

    let line = Vec::from_iter(
        series
            .points
            .iter()
            .filter_map(|&(x, outcome)| Some(place(x, outcome.median()?))),
    );
    draw_line(root, &line, stroke(look.colour, 2))?;
    if line.len() > MOST_MARKERS {
        return Ok(());
    }

    for &(x, outcome) in &series.points {
        if let Outcome::Measured { low, median, high } = outcome {
            draw_line(
                root,
                &[place(x, low), place(x, high)],
                stroke(look.colour, 1),
            )?;
            look.draw(root, place(x, median))?;
        }
    }
    Ok(())
}
