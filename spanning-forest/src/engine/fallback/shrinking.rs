//! A minimum spanning forest under removals alone: section 4 of Holm, de Lichtenberg and Thorup.
//!
//! It is HDT with the non-tree edges of a level tried from the lightest up. That keeps one more
//! invariant: the heaviest edge of a cycle has the lowest level on it. So the first replacement that
//! is met is the lightest. With k vertices and l edges, all removals take O((k + l) log² k).

use super::level::{Edge, Kind, Level, Number};
use alloc::vec::Vec;
use dynamic_forest::DynamicForest;

/// A search that has promoted one edge in so many may build two levels afresh. They pay for that.
const EDGES_PER_PROMOTION: usize = 64;

/// It does so if its tree has one vertex in so many, as it will then probably go on for long.
const VERTICES_PER_MEMBER: usize = 8;

/// Building two levels takes as long as one move for so many edges.
const EDGES_PER_MOVE: usize = 6;

#[derive(Clone)]
pub struct Shrinking {
    edges: Vec<Edge>,
    levels: Vec<Level>,
    /// The edges that were cut, linked or promoted, once for each level, since it was last asked.
    moves: u64,
}

impl Shrinking {
    /// Takes a minimum spanning forest, and then the other edges from the lightest up. No edge is a
    /// loop.
    pub fn new(vertex_count: usize, tree: &[[u32; 2]], non_tree_edges: &[[u32; 2]]) -> Self {
        let edge = |kind, &ends| Edge {
            ends,
            kind: Some(kind),
            level: 0,
        };
        let mut edges = Vec::with_capacity(tree.len() + non_tree_edges.len());
        edges.extend(tree.iter().map(|ends| edge(Kind::Tree, ends)));
        edges.extend(non_tree_edges.iter().map(|ends| edge(Kind::NonTree, ends)));

        Self {
            levels: vec![Level::new(vertex_count, &edges, 0)],
            edges,
            moves: 0,
        }
    }

    fn vertex_count(&self) -> usize {
        self.levels[0].forest.vertex_count()
    }

    pub fn level_count(&self) -> usize {
        self.levels.len()
    }

    pub fn take_moves(&mut self) -> u64 {
        core::mem::take(&mut self.moves)
    }

    pub fn contains(&self, number: Number) -> bool {
        self.edges[number as usize].kind.is_some()
    }

    pub fn is_non_tree(&self, number: Number) -> bool {
        self.edges[number as usize].kind == Some(Kind::NonTree)
    }

    /// Removes an edge, and returns the non-tree edge that took its place in the forest.
    pub fn remove(&mut self, number: Number) -> Option<Number> {
        let edge = &mut self.edges[number as usize];
        let kind = edge.kind.take().expect("an edge is removed once");
        let top = usize::from(edge.level);
        let ends = edge.ends;

        self.levels[top].unlist(ends, kind, number);
        self.moves += 1;
        if kind == Kind::NonTree {
            return None;
        }

        let [u, v] = ends.map(|end| end as usize);
        for level in &mut self.levels[..=top] {
            level.forest.cut(u, v).expect("a tree edge");
            self.moves += 1;
        }

        let replacement = (0..=top).rev().find_map(|level| self.search(level, u, v))?;
        self.enter_forest(replacement);
        Some(replacement)
    }

    /// The lightest non-tree edge of a level that joins the trees of `u` and `v`.
    fn search(&mut self, level: usize, u: usize, v: usize) -> Option<Number> {
        let forest = &self.levels[level].forest;
        let smaller = core::cmp::min_by_key(u, v, |&end| forest.tree_size(end));

        let is_large = forest.tree_size(smaller) * VERTICES_PER_MEMBER >= self.vertex_count();
        let last_move = self.moves + (self.edges.len() / EDGES_PER_PROMOTION) as u64;
        let must_hurry = |graph: &Self| is_large && graph.moves > last_move;

        while !must_hurry(self) {
            let non_tree = self.levels[level].first(smaller, Kind::NonTree)?;
            let [x, y] = self.edges[non_tree as usize].ends;
            if !self.levels[level].forest.connected(x as usize, y as usize) {
                return Some(non_tree);
            }

            // The edge can rise once the tree around it has, which is at most half of the old one.
            while let Some(tree_edge) = self.levels[level].first(smaller, Kind::Tree) {
                self.promote(tree_edge, Kind::Tree);
                if must_hurry(self) {
                    return self.finish_search(level, smaller);
                }
            }
            self.promote(non_tree, Kind::NonTree);
        }
        self.finish_search(level, smaller)
    }

    /// Makes the rest of a search's promotions at once, in O(k + l). It has made one already.
    fn finish_search(&mut self, level: usize, smaller: usize) -> Option<Number> {
        let vertex_count = self.vertex_count();
        let mut is_inside = vec![false; vertex_count];
        for v in self.levels[level].forest.vertices(smaller) {
            is_inside[v] = true;
        }

        let mut replacement = None;
        for (number, edge) in (0..).zip(&mut self.edges) {
            let Some(kind) = edge.kind.filter(|_| usize::from(edge.level) == level) else {
                continue;
            };
            match edge.ends.map(|end| is_inside[end as usize]) {
                [false, false] => {}
                [true, true] => edge.level += u8::from(kind == Kind::Tree || replacement.is_none()),
                _ => replacement = replacement.or(Some(number)),
            }
        }

        for height in [level, level + 1] {
            // The old level goes first, so that the two never share the memory.
            self.levels[height] = Level::new(0, &[], 0);
            self.levels[height] = Level::new(vertex_count, &self.edges, height as u8);
        }
        self.moves += (self.edges.len() / EDGES_PER_MOVE) as u64;
        replacement
    }

    fn promote(&mut self, number: Number, kind: Kind) {
        let edge = &mut self.edges[number as usize];
        let level = usize::from(edge.level);
        let ends = edge.ends;
        edge.level += 1;

        if level + 1 == self.levels.len() {
            self.levels.push(Level::new(self.vertex_count(), &[], 0));
        }

        self.levels[level].unlist(ends, kind, number);
        self.levels[level + 1].list(ends, kind, number);
        if kind == Kind::Tree {
            self.levels[level + 1].link(ends);
        }
        self.moves += 1;
    }

    fn enter_forest(&mut self, number: Number) {
        let edge = &mut self.edges[number as usize];
        let top = usize::from(edge.level);
        edge.kind = Some(Kind::Tree);

        self.levels[top].unlist(edge.ends, Kind::NonTree, number);
        self.levels[top].list(edge.ends, Kind::Tree, number);
        for level in &mut self.levels[..=top] {
            level.link(edge.ends);
            self.moves += 1;
        }
    }

    #[cfg(feature = "invariants")]
    pub fn check(&self) {
        let vertex_count = self.vertex_count();
        for (height, level) in self.levels.iter().enumerate() {
            let largest = (0..vertex_count).map(|v| level.forest.tree_size(v)).max();
            assert!(
                largest <= Some(vertex_count >> height),
                "trees halve from level to level"
            );
        }

        for (number, edge) in (0..).zip(&self.edges) {
            let Some(kind) = edge.kind else { continue };
            let level = &self.levels[usize::from(edge.level)];
            let [u, v] = edge.ends.map(|end| end as usize);
            assert!(
                level.forest.connected(u, v),
                "an edge's level joins its ends"
            );

            let first = level.first(u, kind).expect("an edge is listed");
            assert!(first <= number, "a tree knows its first edge");
        }
    }
}
