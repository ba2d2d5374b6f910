//! Many updates at once. The caller has checked that none of them can be refused.

use super::RankedForest;
use super::ranks::Rank;
use crate::multiedge::Action;
use std::cmp::Reverse;
use std::hint::black_box;

/// The edges whose memory is loaded together. It must all stay in the cache until they are done.
const CHUNK: usize = 64;

/// A smaller graph lies in the cache, so that loading ahead would only cost time.
const PRELOAD_FROM_VERTICES: usize = 1 << 17;

struct TreeEdge {
    child_rank: Rank,
    /// The child, and then the parent.
    ends: [u32; 2],
}

impl RankedForest {
    /// Makes single updates until they have taken more than so many steps. Returns the edges left.
    pub fn apply_each(&mut self, action: Action, edges: &[[u32; 2]], budget: u64) -> Vec<[u32; 2]> {
        match action {
            Action::Insert => self.apply_in_order(action, edges, budget),
            Action::Remove => {
                let tree_edges = self.remove_non_tree_edges(edges);
                self.apply_in_order(action, &tree_edges, budget)
            }
        }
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

    /// Non-tree edges go first, so that none is taken as a replacement only to be removed. Returns
    /// the tree edges, children before parents, so that no search covers what is about to fall off.
    fn remove_non_tree_edges(&mut self, edges: &[[u32; 2]]) -> Vec<[u32; 2]> {
        let mut tree_edges = Vec::new();
        for chunk in edges.chunks(CHUNK) {
            self.preload_sets(chunk);
            self.preload(chunk, |v| self.node(v).parent);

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
        }

        tree_edges.sort_unstable_by_key(|edge| Reverse(edge.child_rank));
        tree_edges.into_iter().map(|edge| edge.ends).collect()
    }

    fn apply_in_order(&mut self, action: Action, edges: &[[u32; 2]], budget: u64) -> Vec<[u32; 2]> {
        let last_step = self.steps + budget;

        for (done, &[u, v]) in edges.iter().enumerate() {
            if self.steps > last_step {
                return edges[done..].to_vec();
            }
            if done % CHUNK == 0 {
                self.preload_updates(action, &edges[done..edges.len().min(done + CHUNK)]);
            }

            match action {
                Action::Insert => _ = self.insert(u, v).expect("the edge fits"),
                Action::Remove => _ = self.remove(u, v).expect("the edge is present"),
            }
        }
        Vec::new()
    }

    /// Loads what the first steps of each update read. Each pass needs what those before it loaded.
    fn preload_updates(&self, action: Action, chunk: &[[u32; 2]]) {
        self.preload_sets(chunk);
        self.preload(chunk, |v| {
            self.label(v) ^ self.node(v).parent ^ self.members.next(v)
        });
        self.preload(chunk, |v| self.component_size(v) as u32);

        if action == Action::Remove {
            for &[child, _] in chunk {
                let neighbors = self.adjacency.neighbors.inline_slots(child);
                self.preload(&[neighbors], |v| self.node(v).parent);
            }
        }
    }

    fn preload_sets(&self, chunk: &[[u32; 2]]) {
        let sets = &self.adjacency.neighbors;
        if self.vertex_count() >= PRELOAD_FROM_VERTICES {
            for &v in chunk.as_flattened() {
                sets.prefetch(v);
            }
            for &[u, v] in chunk {
                sets.prefetch_home(u, v);
                sets.prefetch_home(v, u);
            }
        }
    }

    /// Safe Rust has no prefetch. In a loop with no other work, plain loads overlap as well.
    #[inline(always)]
    fn preload<E: AsRef<[u32]>>(&self, chunk: &[E], load: impl Fn(u32) -> u32) {
        if self.vertex_count() >= PRELOAD_FROM_VERTICES {
            let vertices = chunk.iter().flat_map(E::as_ref);
            black_box(vertices.fold(0, |all, &v| all ^ load(v)));
        }
    }
}
