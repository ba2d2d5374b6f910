//! A titled grid of panels with one legend.

use super::canvas::{self, Align, Canvas, Rect, fit, text_width};
use super::palette::{INK, MUTED, look_of};
use super::plot::Plot;
use super::ranking::Ranking;
use anyhow::Result;

const WIDTH: f64 = 1400.0;
const MARGIN: f64 = 24.0;
const LINE: f64 = 24.0;
/// The size of labels and ticks.
pub const SMALL: f64 = 15.0;

pub enum Panel {
    Plot(Plot),
    Ranking(Ranking),
}

pub struct Figure {
    pub title: String,
    pub subtitle: String,
    pub columns: usize,
    pub panels: Vec<(String, Panel)>,
}

impl Panel {
    fn height(&self) -> f64 {
        match self {
            Self::Plot(_) => 330.0,
            Self::Ranking(ranking) => ranking.height(),
        }
    }

    fn names(&self) -> Vec<&str> {
        match self {
            Self::Plot(plot) => plot.series.iter().map(|series| series.name.as_str()).collect(),
            Self::Ranking(ranking) => ranking.entries.iter().map(|(name, _)| name.as_str()).collect(),
        }
    }
}

impl Figure {
    pub fn without_empty_panels(mut self) -> Option<Self> {
        self.panels.retain(|(_, panel)| !panel.names().is_empty());
        (!self.panels.is_empty()).then_some(self)
    }

    /// Each name once, with its offset and its line.
    fn legend(&self) -> Vec<(&str, f64, f64)> {
        let (mut entries, mut x, mut line) = (Vec::<(&str, f64, f64)>::new(), MARGIN, 0.0);
        for name in self.panels.iter().flat_map(|(_, panel)| panel.names()) {
            if entries.iter().all(|entry| entry.0 != name) {
                let width = 52.0 + text_width(name, SMALL);
                if x + width > WIDTH {
                    (x, line) = (MARGIN, line + 1.0);
                }
                entries.push((name, x, line));
                x += width;
            }
        }
        entries
    }

    pub fn to_png(&self) -> Result<Vec<u8>> {
        let (legend, columns) = (self.legend(), self.columns.clamp(1, self.panels.len().max(1)));
        let grid_top = 104.0 + LINE * legend.last().map_or(0.0, |entry| entry.2);
        let row_height =
            |row: &[(String, Panel)]| row.iter().map(|(_, panel)| panel.height()).fold(0.0, f64::max) + LINE;
        let height = grid_top + self.panels.chunks(columns).map(row_height).sum::<f64>() + 8.0;
        let draw = |canvas: &Canvas| {
            canvas.text(&fit(&self.title, 26.0, WIDTH - 2.0 * MARGIN), (MARGIN, 28.0), 26.0, INK, Align::Left)?;
            canvas.text(&fit(&self.subtitle, 16.0, WIDTH - 2.0 * MARGIN), (MARGIN, 56.0), 16.0, MUTED, Align::Left)?;
            for &(name, x, line) in &legend {
                let y = 84.0 + LINE * line;
                canvas.line(&[(x, y), (x + 24.0, y)], look_of(name).0, 2.0)?;
                canvas.marker((x + 12.0, y), look_of(name))?;
                canvas.text(name, (x + 30.0, y), SMALL, INK, Align::Left)?;
            }
            let (mut top, width) = (grid_top, (WIDTH - MARGIN) / columns as f64);
            for row in self.panels.chunks(columns) {
                for (column, (title, panel)) in row.iter().enumerate() {
                    let left = MARGIN + width * column as f64;
                    let area = Rect {
                        left,
                        top: top + LINE + 4.0,
                        right: left + width - MARGIN,
                        bottom: top + row_height(row),
                    };
                    canvas.text(&fit(title, 18.0, width - MARGIN), (left, top + 14.0), 18.0, INK, Align::Left)?;
                    match panel {
                        Panel::Plot(plot) => plot.draw(canvas, area)?,
                        Panel::Ranking(ranking) => ranking.draw(canvas, area)?,
                    }
                }
                top += row_height(row);
            }
            Ok(())
        };
        canvas::render(WIDTH as usize, height as usize, draw)
    }
}
