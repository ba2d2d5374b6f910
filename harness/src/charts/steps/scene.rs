//! Painting vertices, edges and strips. Places are in pixels from the corner of a panel's drawing.

use super::Heading;
use crate::charts::canvas::{
    self, Area, LINE, MARGIN, SMALL, TEXT_RISE, WIDTH, px, stroke, text_style, text_width, wrapped,
    write_line,
};
use crate::charts::frame::draw_line;
use crate::charts::palette::{GRID, INK, MUTED};
use crate::charts::title::Title;
use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::f64::consts::TAU;

const RADIUS: u32 = 12;

/// From the side of a drawing to the nearest centre of a vertex.
pub const INSET: f64 = RADIUS as f64 + 2.0;

const CELL_HEIGHT: u32 = 28;

/// The two sides of a link or a cut.
pub const TINTS: [RGBColor; 2] = [RGBColor(0xcf, 0xe6, 0xf7), RGBColor(0xfc, 0xe8, 0xbf)];
pub const CAME: RGBColor = RGBColor(0x6f, 0xd6, 0x9b);
pub const WENT: RGBColor = RGBColor(0xf4, 0xa0, 0xa8);

pub type Point = [f64; 2];
pub type Edge = (usize, usize);

#[derive(Clone, Copy)]
pub struct Pen {
    colour: RGBColor,
    width: u32,
    is_dashed: bool,
}

impl Pen {
    pub const fn solid(colour: RGBColor, width: u32) -> Self {
        Self {
            colour,
            width,
            is_dashed: false,
        }
    }

    pub const fn dashed(colour: RGBColor) -> Self {
        Self {
            colour,
            width: 2,
            is_dashed: true,
        }
    }

    /// A broad stroke, to go under an edge.
    pub const fn marker(colour: RGBColor) -> Self {
        Self::solid(colour, 11)
    }

    fn draw(self, area: &Area, from: Point, to: Point) -> Result<()> {
        const DASH: f64 = 5.0;

        // An odd number of pieces has a dash at either end.
        let length = (to[0] - from[0]).hypot(to[1] - from[1]);
        let pieces = if self.is_dashed {
            (length / DASH) as u32 | 1
        } else {
            1
        };

        for dash in (0..pieces).step_by(2) {
            let ends = [dash, dash + 1].map(|piece| {
                let share = f64::from(piece) / f64::from(pieces);
                pixel([0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis])))
            });
            draw_line(area, &ends, stroke(self.colour, self.width))?;
        }
        Ok(())
    }
}

pub struct Vertex {
    pub place: Point,
    pub fill: RGBColor,
}

/// One element of a strip.
pub struct Cell {
    pub text: String,
    pub fill: RGBColor,
}

impl Cell {
    fn width(&self) -> u32 {
        text_width(&self.text, SMALL) + 12
    }

    fn draw(&self, area: &Area, left: u32, top: u32) -> Result<()> {
        let right = left + self.width();
        let corners = [(px(left), px(top)), (px(right), px(top + CELL_HEIGHT))];
        area.draw(&Rectangle::new(corners, self.fill.filled()))?;
        area.draw(&Rectangle::new(corners, stroke(MUTED, 1)))?;
        write_centred(
            area,
            &self.text,
            (px(left + right) / 2, px(top + CELL_HEIGHT / 2)),
        )
    }
}

/// Some strips under one label.
pub struct Shelf {
    pub label: &'static str,
    pub strips: Vec<Vec<Cell>>,
}

#[derive(Default)]
pub struct Scene {
    pub title: String,
    pub remarks: Vec<String>,
    pub vertices: Vec<Vertex>,
    pub edges: Vec<(Edge, Pen)>,
    /// Broad strokes under the edges that a step touched.
    pub marks: Vec<(Edge, Pen)>,
    /// They stand to the right of the vertices.
    pub shelves: Vec<Shelf>,
}

impl Scene {
    /// Its vertices go clockwise from the top, so that no edge passes through one.
    pub fn on_a_circle(count: usize) -> Self {
        // It is also high enough for the tours of so many vertices beside it.
        let reach = (14.0 * count as f64).clamp(86.0, 136.0);
        let vertex = |v: usize| {
            let (sine, cosine) = (TAU * (v as f64 + 0.5) / count as f64).sin_cos();
            Vertex {
                place: [sine, -cosine].map(|share| INSET + reach * (1.0 + share)),
                fill: WHITE,
            }
        };
        Self {
            vertices: (0..count).map(vertex).collect(),
            ..Self::default()
        }
    }

    pub fn titled(self, title: String) -> Self {
        Self { title, ..self }
    }

    /// The width and the height that its vertices take.
    fn extent(&self) -> [u32; 2] {
        let furthest = |axis: usize| {
            let places = self.vertices.iter().map(|vertex| vertex.place[axis]);
            (places.fold(0.0, f64::max) + INSET) as u32
        };
        [0, 1].map(furthest)
    }

    fn remark_lines(&self, width: u32) -> Vec<String> {
        let lines = |remark: &String| wrapped(remark, SMALL, width - MARGIN / 2);
        self.remarks.iter().flat_map(lines).collect()
    }

    fn draw(&self, area: &Area) -> Result<()> {
        for &((u, v), pen) in self.marks.iter().chain(&self.edges) {
            pen.draw(area, self.vertices[u].place, self.vertices[v].place)?;
        }

        for (v, vertex) in self.vertices.iter().enumerate() {
            let centre = pixel(vertex.place);
            area.draw(&Circle::new(centre, px(RADIUS), INK.filled()))?;
            area.draw(&Circle::new(centre, px(RADIUS - 1), vertex.fill.filled()))?;
            write_centred(area, &v.to_string(), centre)?;
        }

        let [width, _] = self.extent();
        self.draw_shelves(&area.margin(0, 0, px(width + MARGIN), 0))
    }

    /// Strips follow each other like words, and one that is longer than a line goes on in the next.
    fn draw_shelves(&self, area: &Area) -> Result<()> {
        const STRIP_GAP: u32 = 16;
        const NEW_LINE: u32 = CELL_HEIGHT + 4;

        let width = canvas::width_of(area);
        let mut top = 0;
        for shelf in &self.shelves {
            write_line(area, shelf.label, top, SMALL, MUTED)?;
            top += LINE;

            let mut left = 0;
            for strip in &shelf.strips {
                for cell in strip {
                    if left + cell.width() >= width {
                        left = 0;
                        top += NEW_LINE;
                    }
                    cell.draw(area, left, top)?;
                    left += cell.width();
                }
                left += STRIP_GAP;
            }
            top += NEW_LINE + 8;
        }
        Ok(())
    }
}

fn pixel(point: Point) -> (i32, i32) {
    point
        .map(|at| (at * f64::from(px(1))).round() as i32)
        .into()
}

fn write_centred(area: &Area, text: &str, (x, y): (i32, i32)) -> Result<()> {
    let style = text_style(SMALL, INK).pos(Pos::new(HPos::Center, VPos::Center));
    Ok(area.draw_text(text, &style, (x, y + TEXT_RISE))?)
}

/// Returns the bytes of a PNG.
pub(super) fn paint(heading: &Heading, scenes: &[Scene]) -> Result<Vec<u8>> {
    const KEYS_IN_A_LINE: usize = 4;
    const PANEL_TITLE_HEIGHT: u32 = 38;
    /// That of two shelves.
    const LEAST_HEIGHT: u32 = 120;

    let inner_width = WIDTH - 2 * MARGIN;
    let title = Title::new(heading.title, &[heading.note]);
    let key_top = title.height() + 8;
    let grid_top = key_top + LINE * heading.key.len().div_ceil(KEYS_IN_A_LINE) as u32 + 8;

    let panel_width = inner_width / heading.columns as u32;
    let remarks_top = |row: &[Scene]| {
        let heights = row.iter().map(|scene| scene.extent()[1]);
        heights.fold(LEAST_HEIGHT, u32::max) + 12
    };
    let row_height = |row: &[Scene]| {
        let remarks = row
            .iter()
            .map(|scene| scene.remark_lines(panel_width).len());
        PANEL_TITLE_HEIGHT + remarks_top(row) + LINE * remarks.max().unwrap_or(0) as u32 + 4
    };
    let grid_height: u32 = scenes.chunks(heading.columns).map(row_height).sum();

    canvas::render(WIDTH, grid_top + grid_height, |root| {
        let page = root.margin(0, 0, px(MARGIN), px(MARGIN));
        title.draw(&page)?;

        for (line, keys) in (0..).zip(heading.key.chunks(KEYS_IN_A_LINE)) {
            let band = page.margin(px(key_top + LINE * line), 0, 0, 0);
            for ((pen, meaning), cell) in keys.iter().zip(band.split_evenly((1, KEYS_IN_A_LINE))) {
                pen.draw(&cell, [0.0, 6.0], [35.0, 6.0])?;
                write_line(&cell.margin(0, 0, px(44), 0), meaning, 0, SMALL, INK)?;
            }
        }

        let mut top = grid_top;
        let mut numbers = 1..;
        for row in scenes.chunks(heading.columns) {
            let band = page.margin(px(top), 0, 0, 0);
            Pen::solid(GRID, 1).draw(&band, [0.0, 1.0], [f64::from(inner_width), 1.0])?;

            let cells = band.split_evenly((1, heading.columns));
            for ((scene, cell), number) in row.iter().zip(cells).zip(&mut numbers) {
                write_line(&cell, &format!("{number}. {}", scene.title), 12, 18, INK)?;

                let below = cell.margin(px(PANEL_TITLE_HEIGHT), 0, 0, 0);
                scene.draw(&below)?;
                for (line, remark) in (0..).zip(scene.remark_lines(panel_width)) {
                    write_line(&below, &remark, remarks_top(row) + LINE * line, SMALL, INK)?;
                }
            }
            top += row_height(row);
        }
        Ok(())
    })
}
