//! Drawing in pixels. It draws at twice the size and scales down, as plotters does not smooth lines.

use super::palette::Marker;
use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{Pos, VPos};
use std::sync::Once;

pub use plotters::style::text_anchor::HPos as Align;

const SCALE: f64 = 2.0;

pub type Point = (f64, f64);

#[derive(Clone, Copy)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

pub struct Canvas<'a>(DrawingArea<BitMapBackend<'a>, Shift>);

fn device((x, y): Point) -> (i32, i32) {
    ((x * SCALE).round() as i32, (y * SCALE).round() as i32)
}

fn font(size: f64) -> FontDesc<'static> {
    static REGISTER: Once = Once::new();
    REGISTER.call_once(|| {
        let registered = plotters::style::register_font("sans-serif", FontStyle::Normal, dejavu::sans::regular());
        assert!(registered.is_ok(), "the bundled font is valid");
    });
    ("sans-serif", size * SCALE).into_font()
}

pub fn text_width(text: &str, size: f64) -> f64 {
    font(size).box_size(text).map_or(0.0, |(width, _)| f64::from(width) / SCALE)
}

/// Cuts text short with an ellipsis where it is too wide.
pub fn fit(text: &str, size: f64, width: f64) -> String {
    let shortened = text.char_indices().rev().map(|(end, _)| format!("{}…", &text[..end]));
    std::iter::once(text.to_owned()).chain(shortened).find(|text| text_width(text, size) <= width).unwrap_or_default()
}

/// Returns the bytes of a PNG.
pub fn render(width: usize, height: usize, draw: impl FnOnce(&Canvas) -> Result<()>) -> Result<Vec<u8>> {
    let mut large = vec![255; 2 * width * 2 * height * 3];
    draw(&Canvas(BitMapBackend::with_buffer(&mut large, (2 * width as u32, 2 * height as u32)).into_drawing_area()))?;
    let mut pixels = Vec::with_capacity(width * height * 3);
    for rows in large.chunks(12 * width) {
        let (upper, lower) = rows.split_at(6 * width);
        for (upper, lower) in upper.chunks(6).zip(lower.chunks(6)) {
            let mean = |channel: usize| {
                [upper[channel], upper[channel + 3], lower[channel], lower[channel + 3]]
                    .map(u16::from)
                    .iter()
                    .sum::<u16>()
                    / 4
            };
            pixels.extend([0, 1, 2].map(|channel| mean(channel) as u8));
        }
    }
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&pixels)?;
    writer.finish()?;
    Ok(bytes)
}

impl Canvas<'_> {
    /// The text is centred on the point's height.
    pub fn text(&self, text: &str, at: Point, size: f64, colour: RGBColor, align: Align) -> Result<()> {
        // plotters centres the em box, which leaves the letters high.
        let at = device((at.0, at.1 + size / 7.0));
        Ok(self.0.draw_text(text, &font(size).color(&colour).pos(Pos::new(align, VPos::Center)), at)?)
    }

    pub fn upright_text(&self, text: &str, at: Point, size: f64, colour: RGBColor) -> Result<()> {
        let style =
            font(size).transform(FontTransform::Rotate270).color(&colour).pos(Pos::new(Align::Center, VPos::Center));
        Ok(self.0.draw_text(text, &style, device(at))?)
    }

    /// One box for each segment: plotters' own thick lines spike at turns, and thin out when steep.
    pub fn line(&self, points: &[Point], colour: RGBColor, width: f64) -> Result<()> {
        for &[(x0, y0), (x1, y1)] in points.array_windows() {
            // A polygon includes its border, which adds one device pixel.
            let half = (width - 1.0 / SCALE) / 2.0 / (x1 - x0).hypot(y1 - y0).max(1e-9);
            let (dx, dy) = ((y0 - y1) * half, (x1 - x0) * half);
            let corners = [(x0 + dx, y0 + dy), (x1 + dx, y1 + dy), (x1 - dx, y1 - dy), (x0 - dx, y0 - dy)];
            self.0.draw(&Polygon::new(corners.map(device), colour.filled()))?;
        }
        Ok(())
    }

    pub fn marker(&self, (x, y): Point, (colour, marker): (RGBColor, Marker)) -> Result<()> {
        let corners: &[Point] = match marker {
            Marker::Dot => return Ok(self.0.draw(&Circle::new(device((x, y)), 4.5 * SCALE, colour.filled()))?),
            Marker::Square => &[(-4.0, -4.0), (4.0, -4.0), (4.0, 4.0), (-4.0, 4.0)],
            Marker::Triangle => &[(0.0, -5.5), (5.5, 4.0), (-5.5, 4.0)],
            Marker::Diamond => &[(0.0, -5.5), (5.5, 0.0), (0.0, 5.5), (-5.5, 0.0)],
        };
        let corners: Vec<_> = corners.iter().map(|(dx, dy)| device((x + dx, y + dy))).collect();
        Ok(self.0.draw(&Polygon::new(corners, colour.filled()))?)
    }
}
