//! Many updates at once. The caller has checked that none of them can be refused.

use super::RankedForest;
use super::preload::CHUNK;
use crate::multiedge::Action;
use alloc::vec::Vec;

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
            self.preload_sets(ends(&edges[start..]));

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
            self.preload_sets(ends(chunk));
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
        self.preload(ends(&edges[start..]), |v| self.id(v));

        for place in (start..edges.len()).rev() {
            let [u, v] = edges[place];
            if self.id(u) == self.id(v) {
                self.adjacency.add_inner_edge(u, v).expect("the edge fits");
                edges.swap_remove(place);
            }
        }

        self.preload(ends(&edges[start..]), |v| {
            self.components.size(self.id(v)) ^ self.node(v).parent ^ self.members.next(v)
        });
    }

    /// Takes those from `start` on out of the list. None can then be taken as a replacement only
    /// to be removed.
    fn remove_non_tree_edges(&mut self, edges: &mut Vec<[u32; 2]>, start: usize) {
        self.preload(ends(&edges[start..]), |v| self.node(v).parent);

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
}

fn ends(edges: &[[u32; 2]]) -> impl Iterator<Item = u32> {
    edges.as_flattened().iter().copied()
}
