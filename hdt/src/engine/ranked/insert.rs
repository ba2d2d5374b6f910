//! Inserting an edge. If it joins a small patch to another, the smaller is hung under the larger.

use super::ranks::Rank;
use super::{Case, Exit, LOOKAHEAD, Node, RankedForest, Visit};
use crate::engine::Sides;
use core::hint::select_unpredictable;
use dynamic_forest::Error;

/// With more edges than this, an orphan finds a parent at once, and shortcuts only cost time.
const SPARSE_EDGES_PER_VERTEX: usize = 2;

impl RankedForest {
    #[inline(always)]
    pub fn insert(&mut self, u: u32, v: u32) -> Result<Sides, Error> {
        // These cache misses start before the branch below can be mispredicted.
        self.adjacency.neighbors.prefetch(u);
        self.adjacency.neighbors.prefetch(v);

        if self.id(u) == self.id(v) {
            self.adjacency.add_inner_edge(u, v)?;
            if self.distinct_edges() < SPARSE_EDGES_PER_VERTEX * self.vertex_count() {
                self.take_shortcut(u, v);
            }
            return Ok(Sides::UNCHANGED);
        }

        let patches = [self.id(u), self.id(v)];
        let [u_size, v_size] = patches.map(|patch| self.components.component_size(patch));
        let sides = Sides { u_size, v_size };

        let [u_patch_size, v_patch_size] = patches.map(|patch| self.components.size(patch));
        let is_u_host = u_patch_size >= v_patch_size;
        let (host, guest) = select_unpredictable(is_u_host, (u, v), (v, u));

        if u_patch_size.min(v_patch_size) >= self.shape.large_patch {
            let joins = !self.connected(u, v);
            self.insert_seam(Exit {
                inner: guest,
                outer: host,
            })?;
            return Ok(if joins { sides } else { Sides::UNCHANGED });
        }

        // A small patch is a whole component, so the edge is new.
        self.adjacency.add_new_edge(u, v)?;
        self.merge(host, guest);
        Ok(sides)
    }

    /// Hangs the higher end of a new edge under the lower, if that brings it nearer to the root.
    /// Shallower trees have smaller subtrees to search.
    #[inline(always)]
    fn take_shortcut(&mut self, u: u32, v: u32) {
        let is_u_lower = self.node(u).rank < self.node(v).rank;
        let (lower, higher) = select_unpredictable(is_u_lower, (u, v), (v, u));

        let former = *self.node(higher);
        let rank = self.node(lower).rank.saturating_add(self.shape.widest_gap);
        let shortcut = Node {
            parent: lower,
            rank,
        };
        *self.node_mut(higher) = select_unpredictable(rank < former.rank, shortcut, former);
    }

    /// Hangs the patch of `guest`, which has no seams, under its neighbour `host`.
    pub(super) fn merge(&mut self, host: u32, guest: u32) {
        let guest_id = self.id(guest);
        let guest_size = self.components.size(guest_id);
        let id = self.id(host);
        self.components.merge(id, guest_id);
        self.members.join(host, guest);

        let host_rank = self.node(host).rank;
        let gap = self.gap_above(host_rank, self.components.size(id));
        if guest_size == 1 {
            // The commonest merge needs no walk.
            self.components.ids[guest as usize] = id;
            *self.node_mut(guest) = Node {
                parent: host,
                rank: host_rank + gap,
            };
        } else {
            self.grow_tree(
                Visit {
                    vertex: guest,
                    from: host,
                },
                host_rank + gap,
                gap,
                id,
                guest_id,
            );
        }

        if !self.is_tiny(id) {
            // A single vertex has left `visits` as it was.
            let others = self.visits.iter().take(guest_size as usize - 1);
            let moved = others.map(|visit| visit.vertex).chain([guest]);
            self.components.moves.note_merge(guest_id, moved);
        }

        if gap == 0 {
            self.cases.note(Case::RanksTooHigh);
            self.rerank_patch(host);
        }
    }

    /// Gives the id to all that `top` reaches through vertices with the former id, and makes that
    /// a tree. Going breadth first keeps the tree shallow. `visits` then lists all but `top`.
    ///
    /// `top` gets `top_rank`, and each level ranks `gap` above the one before.
    pub(super) fn grow_tree(
        &mut self,
        top: Visit,
        top_rank: Rank,
        gap: Rank,
        id: u32,
        former_id: u32,
    ) {
        let ids = self.components.ids.as_mut_slice();
        let nodes = self.nodes.as_mut_slice();
        let sets = &self.adjacency.neighbors;

        self.visits.clear();
        ids[top.vertex as usize] = id;
        nodes[top.vertex as usize] = Node {
            parent: top.from,
            rank: top_rank,
        };

        let mut v = top.vertex;
        let mut done = 0;
        let mut steps = 0;

        loop {
            let neighbors = sets.as_slice(v, &mut self.buffer);
            steps += neighbors.len();

            for &neighbor in neighbors {
                if ids[neighbor as usize] == former_id {
                    ids[neighbor as usize] = id;
                    sets.prefetch(neighbor);
                    self.visits.push(Visit {
                        vertex: neighbor,
                        from: v,
                    });
                }
            }

            if let Some(ahead) = self.visits.get(done + LOOKAHEAD) {
                sets.prefetch_table(ahead.vertex);
            }

            let Some(&Visit { vertex, from }) = self.visits.get(done) else {
                break;
            };
            done += 1;
            nodes[vertex as usize] = Node {
                parent: from,
                rank: nodes[from as usize].rank + gap,
            };
            v = vertex;
        }
        self.steps += steps as u64;
    }
}
