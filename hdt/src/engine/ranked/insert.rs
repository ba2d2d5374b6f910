//! Inserting an edge. If it joins two components, the smaller is hung under the larger.

use super::ranks::Rank;
use super::{Case, LOOKAHEAD, Node, RankedForest, Visit};
use crate::engine::Sides;
use core::hint::select_unpredictable;
use dynamic_forest::Error;

impl RankedForest {
    #[inline(always)]
    pub fn insert(&mut self, u: u32, v: u32) -> Result<Sides, Error> {
        // These cache misses start before the branch below can be mispredicted.
        self.adjacency.neighbors.prefetch(u);
        self.adjacency.neighbors.prefetch(v);

        if self.id(u) == self.id(v) {
            self.adjacency.add_inner_edge(u, v)?;
            return Ok(Sides::UNCHANGED);
        }

        let u_size = self.component_size(u);
        let v_size = self.component_size(v);
        self.adjacency.add_new_edge(u, v)?;

        let (host, guest) = select_unpredictable(u_size >= v_size, (u, v), (v, u));
        self.merge(host, guest);
        Ok(Sides { u_size, v_size })
    }

    /// Hangs the component of `guest` under its neighbour `host`.
    pub(super) fn merge(&mut self, host: u32, guest: u32) {
        let guest_size = self.component_size(guest);
        let id = self.id(host);
        self.components.merge(id, self.id(guest));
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
            );
        }

        if gap == 0 {
            self.cases.note(Case::RanksTooHigh);
            self.rerank_component(host);
        }
    }

    /// Gives the id to all that `top` reaches without passing a vertex that has it, and makes
    /// that a tree. Going breadth first keeps the tree shallow. `visits` then lists all but `top`.
    ///
    /// `top` gets `top_rank`, and each level ranks `gap` above the one before.
    pub(super) fn grow_tree(&mut self, top: Visit, top_rank: Rank, gap: Rank, id: u32) {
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
                if ids[neighbor as usize] != id {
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
