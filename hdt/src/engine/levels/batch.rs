//! Many updates at once. The caller has checked that none of them can be refused.

use super::Levels;
use super::edges::Edges;
use super::level::Upper;
use crate::multiedge::{Action, Multiedge};
use dynamic_forest::LevelForest;
use dynamic_forest::support::is_tracked;
use std::hint::black_box;

/// The edges whose memory is loaded together.
const CHUNK: usize = 64;

/// A smaller graph lies in the cache, so that loading ahead would only cost time.
const PRELOAD_FROM_VERTICES: usize = 1 << 17;

impl<F: LevelForest> Levels<F> {
    /// Makes single updates. Non-tree edges are removed first, so that none is taken as a
    /// replacement only to be removed.
    pub fn apply_each(&mut self, action: Action, edges: &[[u32; 2]]) {
        let mut tree_edges = Vec::new();
        for chunk in edges.chunks(CHUNK) {
            self.preload_chunk(chunk);
            for &[u, v] in chunk {
                match action {
                    Action::Insert => _ = self.insert(u, v).expect("the edge fits"),
                    Action::Remove if self.is_tree_edge(u, v) => tree_edges.push([u, v]),
                    Action::Remove => _ = self.remove(u, v).expect("the edge is present"),
                }
            }
        }

        for chunk in tree_edges.chunks(CHUNK) {
            self.preload_chunk(chunk);
            for &[u, v] in chunk {
                self.remove(u, v).expect("the edge is present");
            }
        }
    }

    /// Changes only the table of edges, and then builds the levels afresh from it.
    pub fn apply_and_rebuild(&mut self, action: Action, given: &[[u32; 2]]) {
        let mut edges = std::mem::replace(&mut self.edges, Edges::with_capacity(0));
        for &[u, v] in given {
            match action {
                Action::Insert => {
                    let added = edges.add_copies(Multiedge::new(u, v, 1));
                    added.expect("the edge fits");
                }
                Action::Remove => {
                    let remainder = edges.remove_copy(u, v).expect("the edge is present");
                    if remainder.copies == 0 {
                        edges.release(remainder.edge);
                    }
                }
            }
        }

        // The upper levels go before the new forest is built, so that they never share the memory.
        self.upper.fill_with(Upper::empty);
        edges.forget_places();

        let mut rebuilt = Self::spanning(self.vertex_count(), edges, self.account.clone());
        if is_tracked::<F::Value>() {
            for v in 0..self.vertex_count() {
                rebuilt.set_value(v, self.forest().vertex_value(v));
            }
        }

        // Their number is the record of the most levels in use.
        rebuilt.upper = std::mem::take(&mut self.upper);
        *self = rebuilt;
        if self.edges.is_sparse() {
            self.pack_edges();
        }
    }

    /// Looks up the edges and their ends in loops with no other work, where cache misses overlap.
    fn preload_chunk(&self, chunk: &[[u32; 2]]) {
        if self.vertex_count() < PRELOAD_FROM_VERTICES {
            return;
        }

        for &[u, v] in chunk {
            self.preload(u, v);
        }
        for &[u, v] in chunk {
            black_box(self.edges.find(u, v));
        }

        let pairs = Vec::from_iter(chunk.iter().map(|&[u, v]| (u as usize, v as usize)));
        black_box(self.forest().connected_many(&pairs));
    }
}
