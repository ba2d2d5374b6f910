//! Removing an edge. If it led to a parent, the child is an orphan and needs another way to the root.

use super::ranks::Rank;
use super::search::Outcome;
use super::{Case, Exit, NO_PARENT, Node, RankedForest};
use crate::engine::Sides;
use core::hint::select_unpredictable;

/// An orphan that has seen so many neighbours takes any that will do, in place of the lowest.
const PICKY_LOOKS: u64 = 16;

impl RankedForest {
    /// Removes one copy. `None` if there is no such edge.
    #[inline(always)]
    pub fn remove(&mut self, u: u32, v: u32) -> Option<Sides> {
        // These cache misses start before any branch on the set of `u` can be mispredicted.
        self.adjacency.neighbors.prefetch(v);
        let u_is_child = self.node(u).parent == v;
        let v_is_child = self.node(v).parent == u;

        if self.adjacency.remove_extra_copy(u, v) {
            return Some(Sides::UNCHANGED);
        }
        if !self.adjacency.remove_last_copy(u, v) {
            return None;
        }

        let are_connected = if u_is_child | v_is_child {
            self.reconnect(select_unpredictable(u_is_child, u, v))
        } else {
            !self.is_seam(u, v) || self.remove_seam(u, v)
        };
        if are_connected {
            return Some(Sides::UNCHANGED);
        }

        self.adjacency.forget_if_isolated(u);
        self.adjacency.forget_if_isolated(v);
        Some(Sides {
            u_size: self.component_size(u),
            v_size: self.component_size(v),
        })
    }

    /// Joins the orphan's subtree to the rest of its tree, or else makes two patches of them.
    /// Says whether they are still connected.
    #[inline(never)]
    fn reconnect(&mut self, orphan: u32) -> bool {
        let id = self.id(orphan);
        let former_parent = self.node(orphan).parent;
        if self.adjacency.neighbors.is_empty(orphan) {
            // The commonest split needs no search.
            *self.node_mut(orphan) = Node::ALONE;
            self.components.ids[orphan as usize] = self.components.next_id();
            self.components.split(id, &[orphan]);
            self.members.split(&[orphan]);
            self.absorb_if_small(former_parent);
            return false;
        }

        if self.adopt_by_neighbor(orphan) {
            return true;
        }

        self.node_mut(orphan).parent = NO_PARENT;
        let steps_before = self.steps;
        let outcome = self.search_subtree(orphan, former_parent);

        let stayer = match outcome {
            Outcome::NoExit => former_parent,
            Outcome::RootSideIsSmall => {
                self.take_visited_as_found(id);
                orphan
            }
            Outcome::Exit(_)
                if self.is_strained && self.found.len() as u32 >= self.shape.large_patch =>
            {
                self.cases.note(Case::SearchFinished);
                let stayer = self.list_smaller_tree([orphan, former_parent]);
                self.take_visited_as_found(id);
                stayer
            }
            Outcome::Exit(exit) => {
                self.cases.note(Case::SubtreeRejoined);
                self.renumber_found(id);
                self.reverse_path(exit);
                self.make_room_above(orphan);
                return true;
            }
        };

        let are_connected = self.split_off_found(stayer, self.steps - steps_before);
        self.cases.note(match (stayer == orphan, are_connected) {
            (false, false) => Case::SubtreeSplit,
            (false, true) => Case::SubtreeHeldBySeams,
            (true, false) => Case::RootSideSplit,
            (true, true) => Case::RootSideRejoined,
        });
        are_connected
    }

    /// Makes the orphan's lowest neighbour its parent, if ranks prove that to be no descendant.
    #[inline(always)]
    fn adopt_by_neighbor(&mut self, orphan: u32) -> bool {
        let rank = self.node(orphan).rank;

        // The lowest neighbour that is neither a child nor the orphan itself.
        let mut best = NO_PARENT;
        let mut best_rank = Rank::MAX;
        let mut lowest_child = self.shape.rank_limit;

        let mut looks = 0;
        'search: for slice in self.adjacency.neighbors.slices(orphan) {
            // Passing over an empty bucket is work too.
            looks += u64::from(slice.is_empty());

            for &neighbor in slice {
                let node = self.nodes[neighbor as usize];
                let is_child = node.parent == orphan;
                lowest_child =
                    lowest_child.min(select_unpredictable(is_child, node.rank, Rank::MAX));

                let is_better = !is_child & (neighbor != orphan) & (node.rank < best_rank);
                best = select_unpredictable(is_better, neighbor, best);
                best_rank = select_unpredictable(is_better, node.rank, best_rank);

                looks += 1;
                if looks >= PICKY_LOOKS && best_rank < rank {
                    break 'search;
                }
            }
        }
        self.steps += looks;

        // The loop is faster for not knowing of patches. A search will pass over the seam.
        if best == NO_PARENT || self.is_seam(orphan, best) {
            return false;
        }

        if best_rank < rank {
            self.cases.note(Case::LowerNeighbor);
            self.node_mut(orphan).parent = best;
            return true;
        }

        // No descendant ranks below the lowest child. The orphan also needs a free rank in between.
        if best_rank < lowest_child - 1 {
            self.cases.note(Case::RankBetween);
            let rank = best_rank
                .midpoint(lowest_child)
                .min(best_rank.saturating_add(self.shape.widest_gap));
            *self.node_mut(orphan) = Node { parent: best, rank };
            return true;
        }
        false
    }

    /// Hangs the exit's inner end under its outer end, and turns the path from there up to the
    /// orphan upside down.
    fn reverse_path(&mut self, exit: Exit) {
        let mut new_parent = exit.outer;
        let mut v = exit.inner;
        while v != NO_PARENT {
            let former_parent = core::mem::replace(&mut self.node_mut(v).parent, new_parent);
            new_parent = v;
            v = former_parent;
        }
    }

    /// Gives up the search of the subtree, and leaves `found` and `exits` as if it had searched
    /// the side of the tree that `visits` lists.
    #[inline(never)]
    fn take_visited_as_found(&mut self, patch: u32) {
        self.renumber_found(patch);

        let id = self.components.next_id();
        self.found.clear();
        self.found
            .extend(self.visits.iter().map(|visit| visit.vertex));
        self.renumber_found(id);

        self.exits.clear();
        for &inner in &self.found {
            let neighbors = self.adjacency.neighbors.iter(inner);
            let outside = neighbors.filter(|&outer| self.components.id(outer) != id);
            self.exits
                .extend(outside.map(|outer| Exit { inner, outer }));
        }
    }

    fn renumber_found(&mut self, id: u32) {
        for &v in &self.found {
            self.components.ids[v as usize] = id;
        }
    }
}
