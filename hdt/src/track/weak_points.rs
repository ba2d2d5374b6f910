//! The kept bridges, and the questions that take edges out and put them back.
//!
//! Those leave the edges as they were, so the bridges need not hear of them.

use super::{BridgeSet, Tracker};
use crate::Piece;
use crate::engine::Engine;
use crate::multiedge::{Action, Multiedge};
use alloc::vec::Vec;
use dynamic_forest::LevelForest;
use dynamic_forest::support::pair_key;

impl<F: LevelForest> Tracker<F> {
    pub fn keep_bridges(&mut self) {
        self.bridges.get_or_insert_default();
        self.choose_what_to_follow();
        self.kept_bridges();
    }

    /// It counts as a question.
    #[inline]
    pub fn kept_bridges(&self) -> Option<&BridgeSet> {
        Some(self.bridges.as_ref()?.get(|| self.search()))
    }

    /// Those that are kept, unless they would have to be found afresh.
    pub fn known_bridges(&self) -> Option<&BridgeSet> {
        self.bridges.as_ref()?.if_known()
    }

    pub(super) fn forget_bridges(&mut self) {
        if let Some(bridges) = &mut self.bridges {
            bridges.forget();
        }
    }

    /// Takes the edges out, shows the engine to `look`, and puts them back with the same labels.
    pub fn try_without(&mut self, edges: &[Multiedge], look: impl FnOnce(&Engine<F>, &[Piece])) {
        let bridges = self.bridges.take();
        let issued = self.labels.as_ref().map(|labels| labels.issued());

        let intact = self.checkpoint();
        let pieces = self.update_all(Action::Remove, edges);
        look(&self.engine, &pieces);
        self.rollback(intact, |_| {}).expect("it is open");

        if let Some((labels, issued)) = self.labels.as_mut().zip(issued) {
            labels.clear_changes();
            labels.recall_from(issued);
        }
        self.bridges = bridges;
        self.choose_what_to_follow();
    }

    /// `None` if the edge is absent.
    pub fn is_bridge(&mut self, [u, v]: [u32; 2]) -> Option<bool> {
        self.engine.prefetch_ends(u, v);
        if self.engine.multiplicity(u, v) == 0 {
            return None;
        }

        let known = self.known_bridges();
        let answer = known.map(|bridges| bridges.contains(&pair_key(u, v)));
        Some(answer.unwrap_or_else(|| self.splits_without(u, &[Multiedge::new(u, v, 1)])))
    }

    pub fn is_cut_vertex(&mut self, v: u32) -> bool {
        if let Some(answer) = self.engine.is_cut_nearby(v) {
            return answer;
        }

        let mut edges = Vec::new();
        self.engine.for_each_edge(v, |far, copies| {
            edges.extend((far != v).then_some(Multiedge::new(v, far, copies)));
        });

        // With one edge left, `v` is a leaf and joins nothing. The others go as in a batch, those
        // of the tree last.
        edges.sort_by_key(|edge| !self.engine.is_quiet(Action::Remove, edge.ends));
        edges.pop();
        self.splits_without(v, &edges)
    }

    /// Takes edges at `v` out until its component splits, and puts them back. Says whether it did.
    fn splits_without(&mut self, v: u32, edges: &[Multiedge]) -> bool {
        let label = self.labels_at_stake(Action::Remove, [v, v]);

        let splitting = edges
            .iter()
            .position(|&edge| self.try_step(Action::Remove, edge));
        let removed = splitting.map_or(edges.len(), |place| place + 1);
        for &edge in edges[..removed].iter().rev() {
            self.try_step(Action::Insert, edge);
        }

        if let Some([label, _]) = label {
            self.hang_label(label, v);
        }
        splitting.is_some()
    }

    /// An update that nothing follows. Says whether it merged or split.
    fn try_step(&mut self, action: Action, edge: Multiedge) -> bool {
        let sides = self.engine.update_copies(action, edge);
        self.finish_updates(1);
        !sides.expect("the edge was there").is_unchanged()
    }
}
