//! Many updates at once. The caller has checked that none of them can be refused.

use super::Levels;
use crate::multiedge::{Action, Multiedge};
use alloc::vec::Vec;
use core::hint::black_box;
use dynamic_forest::LevelForest;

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

    /// Returns the edges as they would be after the updates, for a rebuild. Only the forests and the
    /// counters can be read after this.
    pub fn take_edges_after(&mut self, action: Action, given: &[[u32; 2]]) -> Vec<Multiedge> {
        for &[u, v] in given {
            let is_done = match action {
                Action::Insert => self.edges.add_copies(Multiedge::new(u, v, 1)).is_ok(),
                Action::Remove => self.edges.remove_copy(u, v).is_some(),
            };
            assert!(is_done, "the batch was checked");
        }
        self.edges().collect()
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
