//! HDT: tree and non-tree edges by level, and what a removal promoted or put in the edge's place.

use super::scene::{CAME, Edge, Pen, Scene, WENT};
use super::{Drawn, Heading, MOST_VERTICES};
use crate::charts::palette::INK;
use crate::text::listed;
use crate::trace::{Action, Op};
use hdt::{Change, DynamicGraph, Error, Policy};
use plotters::style::RGBColor;

/// A tree of level i has at most n / 2ⁱ vertices, and one with an edge has two.
const LEVELS: [RGBColor; MOST_VERTICES.ilog2() as usize] =
    [INK, RGBColor(0x00, 0x72, 0xd2), RGBColor(0xd5, 0x5e, 0x00)];
const PROMOTED: Pen = Pen::marker(RGBColor(0xff, 0xe9, 0x80));

const fn tree_pen(level: usize) -> Pen {
    Pen::solid(LEVELS[level], 4)
}

pub struct Levels(DynamicGraph);

impl Levels {
    pub fn new(vertices: usize) -> Self {
        Self(DynamicGraph::with_policy(vertices, Policy::Textbook))
    }
}

fn is_tree_edge(graph: &DynamicGraph, edge: Edge) -> bool {
    graph.spanning_forest().any(|other| other == edge)
}

fn named(edges: &[Edge]) -> String {
    let names = Vec::from_iter(edges.iter().map(|(u, v)| format!("{u}-{v}")));
    listed(&Vec::from_iter(names.iter().map(String::as_str)))
}

impl Drawn for Levels {
    fn heading(&self) -> Heading {
        Heading {
            title: "HDT: a spanning forest, and a level on each edge",
            note: "When a tree edge goes, the smaller side is searched for a replacement, from that edge's level down. \
                   The side's tree edges rise by one level, and so does each non-tree edge that stays inside it. \
                   No search of their old level looks at them again.",
            key: const {
                &[
                    (tree_pen(0), "tree edge, level 0"),
                    (tree_pen(1), "level 1"),
                    (tree_pen(2), "level 2"),
                    (Pen::dashed(INK), "non-tree edge"),
                    (Pen::marker(WENT), "removed"),
                    (PROMOTED, "promoted"),
                    (Pen::marker(CAME), "new, or the replacement"),
                ]
            },
            columns: 3,
        }
    }

    fn scene(&self) -> Scene {
        let with_pen = |(u, v)| {
            let level = self.0.edge_level(u, v).expect("a listed edge");
            if is_tree_edge(&self.0, (u, v)) {
                ((u, v), tree_pen(level))
            } else {
                ((u, v), Pen::dashed(LEVELS[level]))
            }
        };

        let mut scene = Scene::on_a_circle(self.0.vertex_count());
        scene.edges = self.0.edges().map(with_pen).collect();
        scene
    }

    fn step(&mut self, op: Op) -> Result<Option<Scene>, Error> {
        let (u, v) = op.ends();
        let before = self.0.clone();
        let (call, colour, change) = match op.action {
            Action::Insert => ("insert", CAME, self.0.insert_edge(u, v)?),
            Action::Remove => ("remove", WENT, self.0.remove_edge(u, v)?),
            Action::Query => return Ok(None),
        };

        let after = &self.0;
        let old_edges = || before.edges().filter(|&(a, b)| after.has_edge(a, b));
        let rose = |&(a, b): &Edge| after.edge_level(a, b) > before.edge_level(a, b);
        let mut promoted = Vec::from_iter(old_edges().filter(rose));
        promoted.sort_unstable();
        let replacement =
            old_edges().find(|&edge| is_tree_edge(after, edge) && !is_tree_edge(&before, edge));

        let mut scene = self.scene().titled(format!("{call} {u}-{v}"));
        scene.marks.push(((u, v), Pen::marker(colour)));
        for &edge in &promoted {
            scene.marks.push((edge, PROMOTED));
        }
        if let Some(edge) = replacement {
            scene.marks.push((edge, Pen::marker(CAME)));
        }

        if !promoted.is_empty() {
            scene
                .remarks
                .push(format!("Promoted: {}.", named(&promoted)));
        }
        scene.remarks.push(match (change, replacement) {
            (_, Some(edge)) => format!("{} is the replacement.", named(&[edge])),
            (Change::Merged { .. }, _) => "It joins two trees.".to_owned(),
            (Change::Split { .. }, _) => "No replacement: the tree splits.".to_owned(),
            (Change::Unchanged, _) => "The spanning forest stays as it is.".to_owned(),
        });
        Ok(Some(scene))
    }
}
