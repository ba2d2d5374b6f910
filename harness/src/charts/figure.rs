//! A titled grid of panels with one legend.

use super::bars::Bars;
use super::canvas::{
    self, Area, LINE, MARGIN, SMALL, TEXT_RISE, WIDTH, px, text_style, text_width, write_line,
};
use super::frame::{FOOT, ROW};
use super::palette::{INK, look_of};
use super::plot::Plot;
use super::ranking::Ranking;
use super::title::Title;
use anyhow::Result;
use plotters::prelude::*;

const PANEL_TITLE_HEIGHT: u32 = 30;
const PLOT_HEIGHT: u32 = 280;

pub enum Content {
    Plot(Plot),
    Ranking(Ranking),
    Bars(Bars),
}

pub struct Panel {
    pub title: String,
    pub content: Content,
}

pub struct Figure {
    pub title: String,
    /// The lines under the title.
    pub notes: Vec<String>,
    pub columns: usize,
    pub panels: Vec<Panel>,
}

impl Panel {
    /// Its rows, or for a plot its lines.
    fn len(&self) -> usize {
        match &self.content {
            Content::Plot(plot) => plot.series.len(),
            Content::Ranking(ranking) => ranking.entries.len(),
            Content::Bars(bars) => bars.bars.len(),
        }
    }

    fn height(&self) -> u32 {
        let content = if matches!(self.content, Content::Plot(_)) {
            PLOT_HEIGHT
        } else {
            ROW * self.len() as u32 + FOOT
        };
        PANEL_TITLE_HEIGHT + content
    }
}

impl Figure {
    pub fn without_empty_panels(mut self) -> Option<Self> {
        self.panels.retain(|panel| panel.len() > 0);
        (!self.panels.is_empty()).then_some(self)
    }

    pub fn to_png(&self) -> Result<Vec<u8>> {
        let columns = self.columns.clamp(1, self.panels.len().max(1));
        let legend = Legend::new(self.legend_names(), WIDTH - 2 * MARGIN);
        let title = Title::new(&self.title, &self.notes);
        let row_height = |row: &[Panel]| row.iter().map(Panel::height).max().unwrap_or(0);
        let grid_height: u32 = self.panels.chunks(columns).map(row_height).sum();

        canvas::render(
            WIDTH,
            title.height() + legend.height() + grid_height + 8,
            |root| {
                let (heading, rest) = root
                    .margin(0, 0, px(MARGIN), 0)
                    .split_vertically(px(title.height()));
                title.draw(&heading)?;

                let (strip, mut rest) = rest.split_vertically(px(legend.height()));
                legend.draw(&strip)?;

                for row in self.panels.chunks(columns) {
                    let (band, below) = rest.split_vertically(px(row_height(row)));
                    for (panel, cell) in row.iter().zip(band.split_evenly((1, columns))) {
                        let unused = row_height(row) - panel.height();
                        self.draw_panel(root, &cell.margin(0, px(unused), 0, px(MARGIN)), panel)?;
                    }
                    rest = below;
                }
                Ok(())
            },
        )
    }

    /// The names of the lines, each once. Rows have their names beside them.
    fn legend_names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for panel in &self.panels {
            let Content::Plot(plot) = &panel.content else {
                continue;
            };
            for series in &plot.series {
                if !names.contains(&series.name.as_str()) {
                    names.push(&series.name);
                }
            }
        }
        names
    }

    fn draw_panel(&self, root: &Area, area: &Area, panel: &Panel) -> Result<()> {
        write_line(area, &panel.title, 6, 18, INK)?;
        let area = area.margin(px(PANEL_TITLE_HEIGHT), 0, 0, 0);

        let mut rankings = Vec::new();
        let mut duels = Vec::new();
        for other in &self.panels {
            match &other.content {
                Content::Ranking(ranking) => rankings.push(ranking),
                Content::Bars(bars) => duels.push(bars),
                Content::Plot(_) => {}
            }
        }

        match &panel.content {
            Content::Plot(plot) => plot.draw(root, &area),
            Content::Ranking(ranking) => ranking.draw(root, &area, &rankings),
            Content::Bars(bars) => bars.draw(root, &area, &duels),
        }
    }
}

/// plotters lists a chart's series in one column. A strip of empty charts makes that a wide legend.
struct Legend<'a> {
    names: Vec<&'a str>,
    columns: usize,
}

impl<'a> Legend<'a> {
    /// The width of an entry's marker and margins.
    const DECORATION: u32 = 44;

    fn new(names: Vec<&'a str>, width: u32) -> Self {
        let widest = names
            .iter()
            .map(|name| text_width(name, SMALL))
            .max()
            .unwrap_or(0);
        Self {
            names,
            columns: (width / (widest + Self::DECORATION)).max(1) as usize,
        }
    }

    fn lines(&self) -> usize {
        self.names.len().div_ceil(self.columns)
    }

    fn height(&self) -> u32 {
        if self.names.is_empty() {
            0
        } else {
            8 + LINE * self.lines() as u32
        }
    }

    fn draw(&self, strip: &Area) -> Result<()> {
        for (names, area) in self
            .names
            .chunks(self.lines().max(1))
            .zip(strip.split_evenly((1, self.columns)))
        {
            let mut chart = ChartBuilder::on(&area).build_cartesian_2d(0..1, 0..1)?;
            for &name in names {
                let look = look_of(name);
                let no_points = std::iter::empty::<Pixel<(i32, i32)>>();
                chart
                    .draw_series(no_points)?
                    .label(name)
                    .legend(move |(x, y)| look.marker((x + px(6), y - TEXT_RISE)));
            }

            chart
                .configure_series_labels()
                .position(SeriesLabelPosition::UpperLeft)
                .margin(px(2))
                .legend_area_size(px(20))
                .label_font(text_style(SMALL, INK))
                .draw()?;
        }
        Ok(())
    }
}
