//! Many updates at once. The caller has checked that none of them can be refused.
//!
//! Safe Rust has no prefetch, but plain loads overlap too in a loop with no other work. A load
//! still costs a good part of a miss, so these loops read only what the updates are sure to need.

use super::RankedForest;
use crate::multiedge::{Action, Multiedge};
use alloc::vec::Vec;
use core::hint::black_box;

/// The edges whose memory is loaded together. It must all stay in the cache until they are done.
const CHUNK: usize = 256;

/// A smaller graph lies in the cache, so that loading ahead would only cost time.
const PRELOAD_FROM_VERTICES: usize = 1 << 17;

impl RankedForest {
    /// Makes single updates until they have taken more than so many steps. Leaves in the list the
    /// edges that it did not get to.
    pub fn apply_each(&mut self, action: Action, edges: &mut Vec<[u32; 2]>, budget: u64) {
        let last_step = self.all_steps() + budget;
        let chunk_len = if self.outgrows_cache() {
            CHUNK
        } else {
            usize::MAX
        };

        while !edges.is_empty() {
            let start = edges.len().saturating_sub(chunk_len);
            self.preload_sets(&edges[start..]);

            // The updates that leave the trees alone come first, as they need no search.
            match action {
                Action::Insert => self.insert_inner_edges(edges, start),
                Action::Remove => self.remove_non_tree_edges(edges, start),
            }

            while edges.len() > start {
                if self.all_steps() > last_step {
                    return;
                }

                let [u, v] = edges.pop().expect("the chunk has an edge");
                match action {
                    Action::Insert => _ = self.insert(u, v).expect("the edge fits"),
                    Action::Remove => _ = self.remove(u, v).expect("the edge is present"),
                }
            }
        }
    }

    /// Changes only the sets of neighbours, and then grows every tree afresh, in O(n + m).
    pub fn apply_and_regrow(&mut self, action: Action, edges: &[[u32; 2]]) {
        for chunk in edges.chunks(CHUNK) {
            self.preload_sets(chunk);
            for &[u, v] in chunk {
                match action {
                    Action::Insert => self.adjacency.add_copies(u, v, 1).expect("the edge fits"),
                    Action::Remove => self.adjacency.remove_copy(u, v),
                }
            }
        }
        self.regrow();
    }

    /// Takes those from `start` on out of the list.
    fn insert_inner_edges(&mut self, edges: &mut Vec<[u32; 2]>, start: usize) {
        self.preload(edges[start..].as_flattened(), |v| self.id(v));

        for place in (start..edges.len()).rev() {
            let [u, v] = edges[place];
            if self.id(u) == self.id(v) {
                self.adjacency.add_inner_edge(u, v).expect("the edge fits");
                edges.swap_remove(place);
            }
        }

        self.preload(edges[start..].as_flattened(), |v| {
            self.components.size(self.id(v)) ^ self.node(v).parent ^ self.members.next(v)
        });
    }

    /// Takes those from `start` on out of the list. None can then be taken as a replacement only
    /// to be removed.
    fn remove_non_tree_edges(&mut self, edges: &mut Vec<[u32; 2]>, start: usize) {
        self.preload(edges[start..].as_flattened(), |v| self.node(v).parent);

        for place in (start..edges.len()).rev() {
            let [u, v] = edges[place];
            if !self.may_be_bridge(u, v) {
                self.adjacency.remove_copy(u, v);
                edges.swap_remove(place);
            }
        }

        // Children will go before their parents, so that no search covers what is about to fall off.
        edges[start..].sort_unstable_by_key(|&[u, v]| self.node(u).rank.max(self.node(v).rank));
    }

    /// Loads what a lookup of these edges reads first.
    pub fn preload_lookups(&self, chunk: &[Multiedge]) {
        if self.outgrows_cache() {
            for edge in chunk {
                self.adjacency.neighbors.prefetch(edge.ends[0]);
            }
        }
    }

    fn outgrows_cache(&self) -> bool {
        self.vertex_count() >= PRELOAD_FROM_VERTICES
    }

    fn preload_sets(&self, chunk: &[[u32; 2]]) {
        let sets = &self.adjacency.neighbors;
        self.preload(chunk.as_flattened(), |v| u32::from(sets.is_empty(v)));
    }

    #[inline(always)]
    fn preload(&self, vertices: &[u32], load: impl Fn(u32) -> u32) {
        if self.outgrows_cache() {
            black_box(vertices.iter().fold(0, |all, &v| all ^ load(v)));
        }
    }
}
