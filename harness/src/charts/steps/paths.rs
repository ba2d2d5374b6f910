//! Link-cut trees: the rooted forest, with its preferred paths.

use super::scene::{CAME, Edge, INSET, Pen, Scene, TINTS, Vertex};
use super::{Drawn, Heading};
use crate::charts::palette::MUTED;
use crate::trace::{Action, Op};
use link_cut::{DynamicForest, Error, LinkCutForest};
use plotters::style::{RGBColor, WHITE};

const PREFERRED: Pen = Pen::solid(RGBColor(0xd5, 0x5e, 0x00), 5);
const OTHER: Pen = Pen::dashed(MUTED);

/// The width of the drawing, with three in a row.
const BREADTH: f64 = 300.0;

pub struct Paths(LinkCutForest);

impl Paths {
    pub fn new(vertices: usize) -> Self {
        Self(LinkCutForest::new(vertices))
    }

    /// Like the next two, it returns a remark on what it did.
    fn link(&mut self, u: usize, v: usize) -> Result<String, Error> {
        self.0.link(u, v)?;
        Ok(format!(
            "{u} becomes the root of its tree, which then hangs from {v}."
        ))
    }

    fn cut(&mut self, u: usize, v: usize) -> Result<String, Error> {
        self.0.cut(u, v)?;
        Ok("The end that was lower becomes a root.".to_owned())
    }

    fn query(&self, u: usize, v: usize) -> String {
        // In so small a forest, `connected` would only climb, and expose nothing.
        let Some(top) = self.0.common_ancestor(u, v) else {
            return "Their paths start at two roots, so they are not connected.".to_owned();
        };
        format!("The way up from {v} meets the path of {u} at {top}, so they are connected.")
    }
}

/// Each leaf gets a column, and each other vertex stands over the middle of its leaves.
fn layout(count: usize, edges: &[Edge]) -> Vec<Vertex> {
    const DROP: f64 = 44.0;

    let mut parents = vec![None; count];
    for &(child, parent) in edges {
        parents[child] = Some(parent);
    }
    let line_from_root = |v| {
        let mut line = Vec::from_iter(std::iter::successors(Some(v), |&v| parents[v]));
        line.reverse();
        line
    };

    // Sorted by their lines, the leaves of each subtree stand together.
    let is_leaf = |&v: &usize| !parents.contains(&Some(v));
    let mut lines = Vec::from_iter((0..count).filter(is_leaf).map(line_from_root));
    lines.sort();

    let column_width = BREADTH / lines.len() as f64;

    let vertex = |v| {
        let first = lines.iter().position(|line| line.contains(&v));
        let leaves = lines.iter().filter(|line| line.contains(&v)).count();
        let column = first.expect("it is above a leaf") as f64 + leaves as f64 / 2.0;
        let depth = line_from_root(v).len() as f64 - 1.0;
        Vertex {
            place: [column * column_width, INSET + depth * DROP],
            fill: WHITE,
        }
    };
    (0..count).map(vertex).collect()
}

impl Drawn for Paths {
    fn heading(&self) -> Heading {
        Heading {
            title: "Link-cut trees",
            note: "Roots are at the top. Each preferred path is one splay tree, which hangs from the vertex above it. \
                   To expose a vertex is to make the way from the root to it one path. A query exposes its first end, \
                   and then its second. The ends of each call are yellow.",
            key: const {
                &[
                    (PREFERRED, "on a preferred path"),
                    (OTHER, "between two paths"),
                    (Pen::marker(CAME), "new"),
                ]
            },
            columns: 3,
        }
    }

    fn scene(&self) -> Scene {
        let edges = Vec::from_iter(self.0.edges());
        let paths = self.0.preferred_paths();
        let with_pen = |&(child, parent): &Edge| {
            let has_both = |path: &Vec<usize>| path.contains(&child) && path.contains(&parent);
            let is_preferred = paths.iter().any(has_both);
            let pen = if is_preferred { PREFERRED } else { OTHER };
            ((child, parent), pen)
        };

        Scene {
            vertices: layout(self.0.vertex_count(), &edges),
            edges: edges.iter().map(with_pen).collect(),
            ..Scene::default()
        }
    }

    fn step(&mut self, op: Op) -> Result<Option<Scene>, Error> {
        let (u, v) = op.ends();
        let (call, remark) = match op.action {
            Action::Insert => ("link", self.link(u, v)?),
            Action::Remove => ("cut", self.cut(u, v)?),
            Action::Query => ("query", self.query(u, v)),
        };

        let mut scene = self.scene().titled(format!("{call}({u}, {v})"));
        scene.remarks.push(remark);
        for end in [u, v] {
            scene.vertices[end].fill = TINTS[1];
        }
        if op.action == Action::Insert {
            scene.marks.push(((u, v), Pen::marker(CAME)));
        }
        Ok(Some(scene))
    }
}
