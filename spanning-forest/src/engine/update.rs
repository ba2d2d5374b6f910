//! What an insertion, a removal or a change of weight does to the forest.

use super::{Edge, Engine, Slot};
use crate::Change;
use alloc::vec::Vec;

/// Making the forest afresh is faster than an insertion for so many vertices and edges.
const SIZE_PER_INSERTION: usize = 16;

impl<W: PartialOrd + Clone> Engine<W> {
    /// The edge gets the next id.
    pub fn insert(&mut self, ends: [u32; 2], weight: W) -> Change {
        let slot = self.store(ends, weight);
        let change = self.offer(slot);

        self.settle();
        change
    }

    pub fn insert_all(&mut self, edges: Vec<Edge<W>>) {
        if edges.len() * SIZE_PER_INSERTION <= self.edges.size() {
            for Edge { ends, weight } in edges {
                self.insert(ends, weight);
            }
            return;
        }

        let slots = edges
            .into_iter()
            .map(|edge| self.store(edge.ends, edge.weight));
        let slots = slots.collect();
        self.span_afresh(slots);
    }

    pub fn isolate(&mut self, v: u32) {
        // With the non-tree edges first, none is taken as a replacement only to be removed.
        let mut slots = self.edges.at(v).to_vec();
        slots.sort_unstable_by_key(|&slot| (self.edges.is_in_tree(slot), slot));
        slots.dedup();

        for slot in slots {
            self.remove(slot);
        }
    }

    pub fn remove(&mut self, slot: Slot) -> Change {
        let mut change = Change::default();
        if self.edges.is_in_tree(slot) {
            change.left = Some(self.edges.id(slot));
            let ends = self.edges.ends(slot);

            self.leave_tree(slot);
            self.discard(slot);
            change.entered = self.mend(ends).map(|slot| self.edges.id(slot));
        } else {
            self.forget_non_tree(slot);
            self.discard(slot);
        }

        self.settle();
        change
    }

    pub fn set_weight(&mut self, slot: Slot, weight: W) -> Change {
        let goal = self.edges.goal();
        let is_rising = goal.is_lighter(self.edges.weight(slot), &weight);

        let change = match (self.edges.is_in_tree(slot), is_rising) {
            (true, true) => self.raise_tree_edge(slot, weight),
            (true, false) => self.lower_tree_edge(slot, weight),
            (false, _) => self.reweigh_non_tree(slot, weight, is_rising),
        };

        self.settle();
        change
    }

    /// It competes with the other non-tree edges to mend the cut that it leaves.
    fn raise_tree_edge(&mut self, slot: Slot, weight: W) -> Change {
        self.leave_tree(slot);
        self.edges.set_weight(slot, weight);
        self.keep_non_tree(slot);

        match self.mend(self.edges.ends(slot)) {
            Some(other) if other != slot => Change {
                entered: Some(self.edges.id(other)),
                left: Some(self.edges.id(slot)),
            },
            _ => Change::default(),
        }
    }

    /// It stays where it is. The fall-back never reads the weight of a tree edge.
    fn lower_tree_edge(&mut self, slot: Slot, weight: W) -> Change {
        if let Some(total) = self.total.get_mut() {
            total.subtract(self.edges.weight(slot));
            total.add(&weight);
        }

        self.edges.set_weight(slot, weight);
        self.tree.get_mut().reweigh(slot, &self.edges);
        Change::default()
    }

    fn reweigh_non_tree(&mut self, slot: Slot, weight: W, is_rising: bool) -> Change {
        self.forget_non_tree(slot);
        self.edges.set_weight(slot, weight);

        if is_rising {
            self.keep_non_tree(slot);
            return Change::default();
        }
        self.offer(slot)
    }

    /// Finds the place of an edge that is in neither the tree nor the fall-back.
    fn offer(&mut self, slot: Slot) -> Change {
        let ends = self.edges.ends(slot);
        let heaviest = self.tree.get_mut().heaviest(ends, &self.edges);

        let is_non_tree = match heaviest {
            Some(heaviest) => self.edges.is_lighter(heaviest, slot),
            None => self.edges.is_loop(slot),
        };
        if is_non_tree {
            self.keep_non_tree(slot);
            return Change::default();
        }

        if let Some(heaviest) = heaviest {
            self.leave_tree(heaviest);
            self.keep_non_tree(heaviest);
        }
        self.enter_tree(slot);

        Change {
            entered: Some(self.edges.id(slot)),
            left: heaviest.map(|heaviest| self.edges.id(heaviest)),
        }
    }

    /// Joins the trees that an edge with these ends has left, by the lightest edge that can.
    fn mend(&mut self, ends: [u32; 2]) -> Option<Slot> {
        let replacement = match &mut self.fallback {
            Some(fallback) => fallback.take_replacement(self.tree.get_mut(), &self.edges),
            None => {
                let outcome = self.search.run(ends, &self.edges);
                self.new_steps += outcome.steps;
                outcome.replacement
            }
        }?;

        self.enter_tree(replacement);
        Some(replacement)
    }

    /// Adds an edge that is in neither the tree nor the fall-back.
    fn store(&mut self, ends: [u32; 2], weight: W) -> Slot {
        let slot = self.edges.insert(ends, weight);
        self.search.cuts().add_edge(slot, &self.edges);
        self.pairs.add_edge(slot, ends);
        slot
    }

    /// Removes such an edge.
    fn discard(&mut self, slot: Slot) {
        let ends = self.edges.ends(slot);
        self.search.cuts().remove_edge(slot, ends);
        self.pairs.remove_edge(slot, ends);
        self.edges.remove(slot);
    }

    fn enter_tree(&mut self, slot: Slot) {
        self.edges.set_in_tree(slot, true);
        self.tree.get_mut().link(slot, &self.edges);
        self.tree_edge_count += 1;

        if let Some(total) = self.total.get_mut() {
            total.add(self.edges.weight(slot));
        }
        if let Some(fallback) = &mut self.fallback {
            fallback.add_tree_edge(self.edges.ends(slot));
        }
    }

    fn leave_tree(&mut self, slot: Slot) {
        self.edges.set_in_tree(slot, false);
        self.tree.get_mut().cut(slot, &self.edges);
        self.tree_edge_count -= 1;

        if let Some(total) = self.total.get_mut() {
            total.subtract(self.edges.weight(slot));
        }
        if let Some(fallback) = &mut self.fallback {
            fallback.remove_tree_edge(slot, self.edges.ends(slot));
        }
    }

    fn keep_non_tree(&mut self, slot: Slot) {
        if let Some(fallback) = &mut self.fallback
            && !self.edges.is_loop(slot)
        {
            fallback.add_non_tree(slot);
        }
    }

    fn forget_non_tree(&mut self, slot: Slot) {
        if let Some(fallback) = &mut self.fallback {
            fallback.remove_non_tree(slot);
        }
    }
}
