//! Having plotters draw a panel's axes, ticks and grid.

use super::axis::Axis;
use super::canvas::{Area, SMALL, fit, px, text_style, text_width, width_of};
use super::palette::{GRID, INK, MUTED};
use anyhow::Result;
use plotters::prelude::*;

/// The height of the ticks and the title of a horizontal axis.
pub const FOOT: u32 = 52;

/// The height of each row, in a panel that has rows.
pub const ROW: u32 = 23;

/// Between a row's label and the axis.
const LABEL_GAP: u32 = 12;

pub type Chart<'a, 'b> = ChartContext<'a, BitMapBackend<'b>, Cartesian2d<Axis, Axis>>;

pub struct Frame<'t> {
    pub x: Axis,
    pub x_title: &'t str,
    pub y: Axis,
    /// `None` for rows, which have no title and no grid lines.
    pub y_title: Option<&'t str>,
    /// The width of the vertical axis's labels and title.
    pub left: u32,
}

impl Frame<'_> {
    pub fn draw<'a, 'b>(self, area: &'a Area<'b>) -> Result<Chart<'a, 'b>> {
        let mut chart = ChartBuilder::on(area)
            .x_label_area_size(px(FOOT - 14))
            .margin_bottom(px(14))
            .y_label_area_size(px(self.left))
            .build_cartesian_2d(self.x, self.y)?;

        let mut mesh = chart.configure_mesh();
        mesh.bold_line_style(GRID.stroke_width(2))
            .light_line_style(TRANSPARENT)
            .axis_style(MUTED)
            .set_all_tick_mark_size(px(3))
            .label_style(text_style(SMALL - 1, MUTED))
            .axis_desc_style(text_style(SMALL, MUTED))
            .x_desc(self.x_title);

        match self.y_title {
            Some(title) => mesh.y_desc(title),
            None => mesh
                .disable_y_mesh()
                .y_label_style(text_style(SMALL, INK))
                .axis_style(TRANSPARENT),
        };

        mesh.draw()?;
        Ok(chart)
    }
}

/// How the width of a panel with rows is divided.
#[derive(Clone, Copy)]
pub struct RowLayout {
    pub labels: u32,
    pub plot: u32,
}

impl RowLayout {
    /// The labels get what they need, up to half.
    pub fn new<'l>(area: &Area, labels: impl Iterator<Item = &'l str>) -> Self {
        let widest = labels
            .map(|label| text_width(label, SMALL))
            .max()
            .unwrap_or(0);
        let labels = (widest + LABEL_GAP).min(width_of(area) / 2);

        Self {
            labels,
            plot: width_of(area) - labels,
        }
    }

    /// A frame with one row for each label.
    pub fn frame<'t, 'l>(
        self,
        x: Axis,
        x_title: &'t str,
        labels: impl Iterator<Item = &'l str>,
    ) -> Frame<'t> {
        let labels = labels
            .map(|label| fit(label, SMALL, self.labels - LABEL_GAP))
            .collect();
        Frame {
            x,
            x_title,
            y: Axis::of_rows(labels),
            y_title: None,
            left: self.labels,
        }
    }
}

/// A line through points of the bitmap, as one box for each piece. plotters' own thick lines spike
/// at sharp turns, and thin out near the diagonal.
pub fn draw_line(root: &Area, points: &[(i32, i32)], style: ShapeStyle) -> Result<()> {
    // A polygon includes its border, which adds one to its width.
    let half_width = f64::from(style.stroke_width - 1) / 2.0;

    for &[(x0, y0), (x1, y1)] in points.array_windows() {
        let length = f64::from(x1 - x0).hypot(f64::from(y1 - y0)).max(1.0);
        let [dx, dy] = [y0 - y1, x1 - x0].map(|across| f64::from(across) * half_width / length);

        // Rounding both sides up keeps the width the same at every angle.
        let corner = |x: i32, y: i32, side: f64| {
            (x + (side * dx).ceil() as i32, y + (side * dy).ceil() as i32)
        };

        let corners = [
            corner(x0, y0, 1.0),
            corner(x1, y1, 1.0),
            corner(x1, y1, -1.0),
            corner(x0, y0, -1.0),
        ];
        root.draw(&Polygon::new(corners, style.filled()))?;
    }
    Ok(())
}
