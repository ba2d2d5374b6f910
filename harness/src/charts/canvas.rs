//! The bitmap and its text. Sizes are in pixels of the finished chart.
//!
//! plotters does not smooth lines, so it draws at twice the size, and the result is scaled down.

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::sync::Once;

const SCALE: u32 = 2;

/// About that of a web page, so that no text is scaled down far.
pub const WIDTH: u32 = 1000;

pub const MARGIN: u32 = 24;

/// The height of a line of text.
pub const LINE: u32 = 22;

/// The size of labels and ticks.
pub const SMALL: u32 = 15;

/// plotters centres the em box, which leaves the letters so much too high.
pub const TEXT_RISE: i32 = px(2);

/// The text chunk by which a later run knows a chart for one of ours.
pub const SIGNATURE: [&str; 2] = ["Software", "dynamic-connectivity harness"];

pub type Area<'a> = DrawingArea<BitMapBackend<'a>, Shift>;

/// A length as plotters takes it.
pub const fn px(pixels: u32) -> i32 {
    (pixels * SCALE) as i32
}

pub fn width_of(area: &Area) -> u32 {
    area.dim_in_pixel().0 / SCALE
}

pub fn stroke(colour: RGBColor, width: u32) -> ShapeStyle {
    colour.stroke_width(width * SCALE)
}

fn font(size: u32) -> FontDesc<'static> {
    static REGISTER: Once = Once::new();
    REGISTER.call_once(|| {
        let registered = plotters::style::register_font(
            "sans-serif",
            FontStyle::Normal,
            dejavu::sans::regular(),
        );
        assert!(registered.is_ok(), "the bundled font is valid");
    });
    ("sans-serif", size * SCALE).into_font()
}

pub fn text_style(size: u32, colour: RGBColor) -> TextStyle<'static> {
    font(size).color(&colour)
}

pub fn text_width(text: &str, size: u32) -> u32 {
    font(size)
        .box_size(text)
        .map_or(0, |(width, _)| width / SCALE)
}

/// Small text beside a point, `gap` pixels to its right, or to its left if the gap is negative.
pub fn write_beside(
    root: &Area,
    text: &str,
    (x, y): (i32, i32),
    gap: i32,
    colour: RGBColor,
) -> Result<()> {
    let side = if gap < 0 { HPos::Right } else { HPos::Left };
    let style = text_style(SMALL, colour).pos(Pos::new(side, VPos::Center));
    Ok(root.draw_text(text, &style, (x + gap * px(1), y + TEXT_RISE))?)
}

/// Text at the left of an area, cut short if it is too wide.
pub fn write_line(area: &Area, text: &str, top: u32, size: u32, colour: RGBColor) -> Result<()> {
    Ok(area.draw_text(
        &fit(text, size, width_of(area)),
        &text_style(size, colour),
        (0, px(top)),
    )?)
}

/// Text that is broken between words to fit a width.
pub fn wrapped(text: &str, size: u32, width: u32) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = String::new();
    for word in text.split_inclusive(' ') {
        if text_width(&format!("{line}{word}"), size) > width {
            lines.push(std::mem::take(&mut line));
        }
        line += word;
    }
    lines.push(line);
    lines
}

/// Cuts text short with an ellipsis where it is too wide.
pub fn fit(text: &str, size: u32, width: u32) -> String {
    let shortened = text
        .char_indices()
        .rev()
        .map(|(end, _)| format!("{}…", &text[..end]));
    std::iter::once(text.to_owned())
        .chain(shortened)
        .find(|text| text_width(text, size) <= width)
        .unwrap_or_default()
}

/// Returns the bytes of a PNG.
pub fn render(width: u32, height: u32, draw: impl FnOnce(&Area) -> Result<()>) -> Result<Vec<u8>> {
    let size = (width * SCALE, height * SCALE);
    let mut large = vec![255; size.0 as usize * size.1 as usize * CHANNELS];
    draw(&BitMapBackend::with_buffer(&mut large, size).into_drawing_area())?;

    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgb);
    encoder.add_text_chunk(SIGNATURE[0].to_owned(), SIGNATURE[1].to_owned())?;

    let mut writer = encoder.write_header()?;
    writer.write_image_data(&halve(&large, size.0 as usize))?;
    writer.finish()?;
    Ok(bytes)
}

const CHANNELS: usize = 3;

/// Averages each square of four pixels.
fn halve(pixels: &[u8], width: usize) -> Vec<u8> {
    let mut halved = Vec::with_capacity(pixels.len() / 4);
    for two_rows in pixels.chunks(2 * width * CHANNELS) {
        let (upper, lower) = two_rows.split_at(width * CHANNELS);

        for (upper, lower) in upper.chunks(2 * CHANNELS).zip(lower.chunks(2 * CHANNELS)) {
            for channel in 0..CHANNELS {
                let square = [
                    upper[channel],
                    upper[channel + CHANNELS],
                    lower[channel],
                    lower[channel + CHANNELS],
                ];
                halved.push((square.map(u16::from).iter().sum::<u16>() / 4) as u8);
            }
        }
    }
    halved
}
