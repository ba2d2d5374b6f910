//! The colour and the marker of each structure.

use super::canvas::{Area, px};
use anyhow::Result;
use plotters::prelude::*;

pub const INK: RGBColor = RGBColor(0x22, 0x22, 0x22);
pub const MUTED: RGBColor = RGBColor(0x66, 0x66, 0x66);
pub const GRID: RGBColor = RGBColor(0xe4, 0xe4, 0xe4);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Shape {
    Dot,
    Square,
    Triangle,
    Diamond,
}
use Shape::{Diamond, Dot, Square, Triangle};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Look {
    pub colour: RGBColor,
    shape: Shape,
    is_hollow: bool,
}

/// A structure looks the same in every chart. HDT over a forest has that forest's marker, hollow.
///
/// The colours are Okabe and Ito's and Paul Tol's, chosen for colour-blind readers. Those that are
/// close have different markers.
pub fn look_of(name: &str) -> Look {
    let forest = name.strip_prefix("hdt-");
    let look = |hex: u32, shape| {
        let [_, red, green, blue] = hex.to_be_bytes();
        Look {
            colour: RGBColor(red, green, blue),
            shape,
            is_hollow: forest.is_some(),
        }
    };

    match forest.unwrap_or(name) {
        "ett" | "components" => look(0x0072b2, Dot),
        "ett-splay" | "edges" => look(0x56b4e9, Square),
        "ett-red-black" | "vertices" => look(0x009e73, Triangle),
        "link-cut" | "largest" => look(0xd55e00, Diamond),
        "adaptive" | "spanning-forest" => look(0x117733, Diamond),
        "replay" => look(0x117733, Square),
        "adaptive-values" => look(0x44aa99, Dot),
        "adaptive-bridges" => look(0x44aa99, Triangle),
        "textbook-ett" | "spanning-fallback" => look(0x332288, Triangle),
        "textbook-ett-splay" => look(0xaa4499, Diamond),
        "lctree" => look(0x661100, Triangle),
        "dndtree" => look(0x000000, Square),
        "parent-pointers" => look(0xccbb44, Square),
        "labels" | "isolated" | "scan" => look(0xe69f00, Dot),
        "search" => look(0xcc79a7, Square),
        "recompute" | "kruskal" => look(0x882255, Dot),
        "union-find" => look(0x999933, Triangle),
        _ => look(0x888888, Diamond),
    }
}

impl Look {
    /// The marker around a point of the bitmap, as one shape that plotters can also put in a legend.
    pub fn marker(self, centre: (i32, i32)) -> Polygon<(i32, i32)> {
        let mut corners = self.outline(centre, 1.0);
        if self.is_hollow {
            // Going round again inside leaves a hole.
            corners.extend(self.outline(centre, 0.55));
        }
        Polygon::new(corners, self.colour.filled())
    }

    /// Draws the marker so that no line shows through it.
    pub fn draw(self, root: &Area, centre: (i32, i32)) -> Result<()> {
        root.draw(&Polygon::new(self.outline(centre, 1.0), WHITE.filled()))?;
        Ok(root.draw(&self.marker(centre))?)
    }

    /// A regular polygon that ends where it began.
    fn outline(self, (x, y): (i32, i32), size: f64) -> Vec<(i32, i32)> {
        let sides = match self.shape {
            Dot => 16,
            Square | Diamond => 4,
            Triangle => 3,
        };
        // Where the first corner is, as a share of a whole turn.
        let first_turn = match self.shape {
            Dot | Diamond => 0.0,
            Square => 0.125,
            Triangle => 0.75,
        };

        // These make the shapes look equally large.
        let radius = match self.shape {
            Dot => 5.0,
            Square => 5.6,
            Triangle => 6.4,
            Diamond => 6.2,
        };
        let radius = radius * size * f64::from(px(1));

        let corner = |index: i32| {
            let angle = (first_turn + f64::from(index) / f64::from(sides)) * std::f64::consts::TAU;
            (
                x + (radius * angle.cos()).round() as i32,
                y + (radius * angle.sin()).round() as i32,
            )
        };
        (0..=sides).map(corner).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::structures::STRUCTURES;

    #[test]
    fn no_two_structures_look_alike() {
        let mut names = Vec::from_iter(
            STRUCTURES
                .iter()
                .map(|structure| structure.name)
                .chain(["lctree", "dndtree"]),
        );

        names.sort_unstable();
        names.dedup();

        for (index, name) in names.iter().enumerate() {
            for other in &names[..index] {
                assert_ne!(look_of(name), look_of(other), "{name} and {other}");
            }
        }
    }
}
