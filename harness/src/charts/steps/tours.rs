//! Euler tours: the forest, and its tours before and after an update.

use super::scene::{CAME, Cell, Pen, Scene, Shelf, TINTS, WENT};
use super::{Drawn, Heading};
use crate::charts::palette::INK;
use crate::trace::{Action, Op};
use ett::{DynamicForest, Error, EulerTourForest, Step};
use plotters::style::{RGBColor, WHITE};

const EDGE: Pen = Pen::solid(INK, 2);

pub struct Tours(EulerTourForest);

impl Tours {
    pub fn new(vertices: usize) -> Self {
        Self(EulerTourForest::new(vertices))
    }
}

/// Each tour, read from its lowest vertex so that it keeps its place from panel to panel.
fn shelf(label: &'static str, forest: &EulerTourForest, fill: impl Fn(Step) -> RGBColor) -> Shelf {
    let strip = |lowest: usize| {
        let mut tour = Vec::from_iter(forest.tour(lowest));
        let start = tour.iter().position(|&step| step == Step::Vertex(lowest));
        tour.rotate_left(start.expect("a tour holds each of its vertices"));

        let cell = |step| Cell {
            text: match step {
                Step::Vertex(v) => v.to_string(),
                Step::Arc(from, to) => format!("{from}→{to}"),
            },
            fill: fill(step),
        };
        tour.into_iter().map(cell).collect()
    };

    let is_lowest = |&v: &usize| (0..v).all(|lower| !forest.connected(lower, v));
    let strips = (0..forest.vertex_count()).filter(is_lowest).map(strip);
    Shelf {
        label,
        strips: strips.collect(),
    }
}

impl Drawn for Tours {
    fn heading(&self) -> Heading {
        Heading {
            title: "Euler tours",
            note: "Each strip is the tour of one tree: each vertex once, and each edge once in either direction. \
                   A tour is a cycle, so its end joins its start. Blue and yellow are the two sides of the edge.",
            key: const {
                &[
                    (Pen::marker(CAME), "came, with its two arcs"),
                    (Pen::marker(WENT), "went, with its two arcs"),
                ]
            },
            columns: 1,
        }
    }

    fn scene(&self) -> Scene {
        let mut scene = Scene::on_a_circle(self.0.vertex_count());
        scene.edges = self.0.edges().map(|ends| (ends, EDGE)).collect();
        scene.shelves = vec![shelf("tours", &self.0, |_| WHITE)];
        scene
    }

    fn step(&mut self, op: Op) -> Result<Option<Scene>, Error> {
        let (u, v) = op.ends();
        let before = self.0.clone();
        let (call, colour, apart) = match op.action {
            Action::Insert => self.0.link(u, v).map(|()| ("link", CAME, &before))?,
            Action::Remove => self.0.cut(u, v).map(|()| ("cut", WENT, &self.0))?,
            Action::Query => return Ok(None),
        };

        let tint = |vertex| {
            let side = [u, v].iter().position(|&end| apart.connected(end, vertex));
            side.map_or(WHITE, |side| TINTS[side])
        };
        let fill = |step| match step {
            Step::Arc(from, to) if [(u, v), (v, u)].contains(&(from, to)) => colour,
            Step::Vertex(vertex) | Step::Arc(vertex, _) => tint(vertex),
        };

        let mut scene = self.scene().titled(format!("{call}({u}, {v})"));
        scene.marks.push(((u, v), Pen::marker(colour)));
        for (number, vertex) in scene.vertices.iter_mut().enumerate() {
            vertex.fill = tint(number);
        }
        scene.shelves = vec![
            shelf("before", &before, fill),
            shelf("after", &self.0, fill),
        ];
        Ok(Some(scene))
    }
}
