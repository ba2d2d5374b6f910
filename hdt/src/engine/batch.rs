//! Many updates of distinct edges. The caller has checked that none of them can be refused.

use super::{Engine, Kind};
use crate::multiedge::{Action, Multiedge};
use alloc::vec::Vec;
use dynamic_forest::LevelForest;

/// A batch is large if the graph's vertices and edges are fewer than this for each of its edges.
/// A rebuild is then faster than single updates.
const SIZE_PER_LARGE_BATCH: usize = 8;

impl<F: LevelForest> Engine<F> {
    /// Whether the graph has so many copies of each edge.
    pub fn has_all(&self, edges: &[Multiedge]) -> bool {
        let has = |edge: &Multiedge| self.multiplicity(edge.ends[0], edge.ends[1]) >= edge.copies;
        edges.iter().all(has)
    }

    /// Makes single updates for as long as that is faster than a rebuild. Returns the edges that
    /// are left for [`Self::update_by_rebuilding`].
    pub fn update_singly(&mut self, action: Action, edges: &[Multiedge]) -> Vec<Multiedge> {
        if edges.len() * SIZE_PER_LARGE_BATCH > self.size() {
            return edges.to_vec();
        }
        let last_step = self.steps() + self.size() as u64;

        // With the non-tree edges first, none is taken as a replacement only to be removed.
        let mut left = Vec::new();
        for &edge in edges {
            if self.is_quiet(action, edge.ends) {
                self.update_copies(action, edge);
            } else {
                left.push(edge);
            }
        }

        // Children go before their parents, so that no search covers what is about to fall off.
        if let (Kind::Ranked(forest), Action::Remove) = (&self.kind, action) {
            left.sort_by_cached_key(|edge| forest.higher_rank(edge.ends));
        }

        while self.steps() <= last_step
            && let Some(edge) = left.pop()
        {
            self.update_copies(action, edge);
        }
        left
    }

    /// Changes only the table of edges, and then finds the components afresh. Every id may change.
    pub fn update_by_rebuilding(&mut self, action: Action, edges: &[Multiedge]) {
        for &edge in edges {
            if action == Action::Remove {
                self.update_further_copies(action, edge);
                self.count_edges(action, 1);
            } else {
                self.count_edges(action, edge.copies as usize);
            }
        }

        match &mut self.kind {
            Kind::Ranked(forest) => forest.update_and_regrow(action, edges),
            Kind::Levels(levels) => {
                let edges = levels.take_edges_after(action, edges);
                self.rebuild(self.values(), edges);
            }
        }
    }
}
