//! Many updates of distinct edges. The caller has checked that none of them can be refused.

use super::lookahead::LARGE_SIZE;
use super::{Engine, Kind};
use crate::Operation;
use crate::multiedge::{Action, Multiedge};
use alloc::borrow::Cow;
use alloc::vec::Vec;
use dynamic_forest::LevelForest;

/// A batch is large if the graph's vertices and edges are fewer than this for each of its edges.
/// A rebuild is then faster than single updates.
const SIZE_PER_LARGE_BATCH: usize = 8;

/// A large graph takes a batch in runs of so many edges, whose memory stays in the cache.
const RUN: usize = 128;

impl<F: LevelForest> Engine<F> {
    /// Whether the graph has so many copies of each edge.
    pub fn has_all(&self, edges: &[Multiedge]) -> bool {
        edges.iter().enumerate().all(|(at, edge)| {
            if let Kind::Ranked(forest) = &self.kind {
                forest
                    .adjacency()
                    .look_ahead(at, |at| Some([edges.get(at)?.ends]));
            }
            self.multiplicity(edge.ends[0], edge.ends[1]) >= edge.copies
        })
    }

    /// Has `update` make single updates for as long as that is faster than a rebuild. Returns the
    /// edges that are left for [`Self::update_by_rebuilding`].
    pub fn update_singly<'a>(
        &mut self,
        action: Action,
        edges: &'a [Multiedge],
        mut update: impl FnMut(&mut Self, Multiedge),
    ) -> Cow<'a, [Multiedge]> {
        if edges.len() * SIZE_PER_LARGE_BATCH > self.size() {
            return edges.into();
        }
        let last_step = self.steps() + self.size() as u64;

        let operation_at = |at: usize| Some(Operation::update(action, edges.get(at)?.ends));
        let run_len = if self.is_large() { RUN } else { LARGE_SIZE };

        let mut left = Vec::new();
        for start in (0..edges.len()).step_by(run_len) {
            // With the non-tree edges first, none is taken as a replacement only to be removed.
            let end = edges.len().min(start + run_len);
            for (at, &edge) in (start..).zip(&edges[start..end]) {
                self.look_ahead(at, operation_at);
                if self.is_quiet(action, edge.ends) {
                    update(self, edge);
                } else {
                    left.push(edge);
                }
            }

            // Children go before their parents, so that no search covers what is about to fall off.
            if let (Kind::Ranked(forest), Action::Remove) = (&self.kind, action) {
                left.sort_by_cached_key(|edge| forest.higher_rank(edge.ends));
            }
            while let Some(&edge) = left.last() {
                if self.steps() > last_step {
                    return [&left, &edges[end..]].concat().into();
                }
                update(self, edge);
                left.pop();
            }
        }
        left.into()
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
