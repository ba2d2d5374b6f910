//! Many updates at once. The caller has checked that none of them can be refused.
//!
//! Safe Rust has no prefetch, but plain loads overlap too in a loop with no other work. A load
//! still costs a good part of a miss, so these loops read only what the updates are sure to need.

use super::RankedForest;
use super::ranks::Rank;
use crate::multiedge::Action;
use std::cmp::Reverse;
use std::hint::black_box;

/// The edges whose memory is loaded together. It must all stay in the cache until they are done.
const CHUNK: usize = 256;

/// A smaller graph lies in the cache, so that loading ahead would only cost time.
const PRELOAD_FROM_VERTICES: usize = 1 << 17;

impl RankedForest {
    /// Makes single updates until they have taken more than so many steps. Returns the edges left.
    pub fn apply_each(&mut self, action: Action, edges: &[[u32; 2]], budget: u64) -> Vec<[u32; 2]> {
        let last_step = self.steps + budget;
        let chunk_len = if self.is_large() { CHUNK } else { usize::MAX };

        let mut chunks = edges.chunks(chunk_len);
        while let Some(chunk) = chunks.next() {
            self.preload_sets(chunk);

            // The updates that leave the trees alone come first, as they need no search.
            let tree_edges = match action {
                Action::Insert => self.insert_inner_edges(chunk),
                Action::Remove => self.remove_non_tree_edges(chunk),
            };

            for (done, &[u, v]) in tree_edges.iter().enumerate() {
                if self.steps > last_step {
                    let left = tree_edges[done..].iter().chain(chunks.flatten());
                    return left.copied().collect();
                }

                match action {
                    Action::Insert => _ = self.insert(u, v).expect("the edge fits"),
                    Action::Remove => _ = self.remove(u, v).expect("the edge is present"),
                }
            }
        }
        Vec::new()
    }

    /// Changes only the sets of neighbours, and then grows every tree afresh, in O(n + m).
    pub fn apply_and_rebuild(&mut self, action: Action, edges: &[[u32; 2]]) {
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

    /// Returns the other edges.
    fn insert_inner_edges(&mut self, chunk: &[[u32; 2]]) -> Vec<[u32; 2]> {
        self.preload(chunk.as_flattened(), |v| self.id(v));

        let mut joining = Vec::new();
        for &[u, v] in chunk {
            if self.id(u) == self.id(v) {
                self.adjacency.add_inner_edge(u, v).expect("the edge fits");
            } else {
                joining.push([u, v]);
            }
        }

        self.preload(joining.as_flattened(), |v| {
            self.component_size(v) as u32 ^ self.node(v).parent ^ self.members.next(v)
        });
        joining
    }

    /// None of them can then be taken as a replacement only to be removed. Returns the tree edges,
    /// children before parents, so that no search covers what is about to fall off.
    fn remove_non_tree_edges(&mut self, chunk: &[[u32; 2]]) -> Vec<[u32; 2]> {
        struct TreeEdge {
            child_rank: Rank,
            /// The child, and then the parent.
            ends: [u32; 2],
        }

        self.preload(chunk.as_flattened(), |v| self.node(v).parent);

        let mut tree_edges = Vec::new();
        for &[u, v] in chunk {
            let ends = if self.node(u).parent == v {
                [u, v]
            } else {
                [v, u]
            };
            let child = *self.node(ends[0]);
            if child.parent == ends[1] {
                let child_rank = child.rank;
                tree_edges.push(TreeEdge { child_rank, ends });
            } else {
                self.adjacency.remove_copy(u, v);
            }
        }
        tree_edges.sort_unstable_by_key(|edge| Reverse(edge.child_rank));

        tree_edges.into_iter().map(|edge| edge.ends).collect()
    }

    /// Loads what a lookup of these edges reads first.
    pub fn preload_lookups(&self, chunk: &[[u32; 2]]) {
        if self.is_large() {
            for &[u, _] in chunk {
                self.adjacency.neighbors.prefetch(u);
            }
        }
    }

    fn is_large(&self) -> bool {
        self.vertex_count() >= PRELOAD_FROM_VERTICES
    }

    fn preload_sets(&self, chunk: &[[u32; 2]]) {
        let sets = &self.adjacency.neighbors;
        self.preload(chunk.as_flattened(), |v| u32::from(sets.is_empty(v)));
    }

    #[inline(always)]
    fn preload(&self, vertices: &[u32], load: impl Fn(u32) -> u32) {
        if self.is_large() {
            black_box(vertices.iter().fold(0, |all, &v| all ^ load(v)));
        }
    }
}
