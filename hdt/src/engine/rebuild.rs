//! Building the engine afresh: to switch, to free memory, or for a long batch. Every id may change.

use super::levels::Levels;
use super::ranked::RankedForest;
use super::{Engine, Kind, Mode};
use crate::multiedge::Multiedge;
use alloc::vec::Vec;
use dynamic_forest::LevelForest;

impl<F: LevelForest> Engine<F> {
    /// Must follow any updates of edges, before a total is read. Says whether the caller must
    /// `switch`. Those of a batch are finished together, so that it causes one switch at most.
    #[inline(always)]
    #[must_use]
    pub fn finish_updates(&mut self, count: u64) -> bool {
        self.renew_totals();
        let (true, Kind::Ranked(forest)) = (F::IS_DEFAULT, &mut self.kind) else {
            return Self::adapts(self.policy) && self.schedule.count_hdt_updates(count);
        };

        let steps = forest.work().unsettled_steps();
        self.schedule.count_ranked_updates(count, steps) && self.settle()
    }

    #[inline(never)]
    fn settle(&mut self) -> bool {
        let size = self.size() as u64;
        let Kind::Ranked(forest) = &mut self.kind else {
            return false;
        };

        let work = forest.work();
        let is_overdrawn = self.schedule.settle(work.unsettled_steps(), size);
        work.settle(work.unsettled_steps());
        work.is_in_debt = self.schedule.is_in_debt(size);
        is_overdrawn
    }

    pub fn switch(&mut self) {
        debug_assert!(Self::adapts(self.policy));
        self.work.switches += 1;

        let mode = if self.counters().mode == Mode::Hdt {
            self.schedule.begin_ranked();
            Mode::RankedForest
        } else {
            self.schedule.begin_hdt(self.size() as u64);
            Mode::Hdt
        };
        self.rebuild_as(mode, self.values(), self.edge_list());

        // Long searches are what the ranked forest failed on, so the first one here promotes at once.
        if let Kind::Levels(levels) = &mut self.kind {
            levels.forfeit_savings();
        }
    }

    /// Replaces the graph by one with these values and distinct edges, in O(n + m α(n)).
    pub fn rebuild(&mut self, values: Vec<F::Value>, edges: Vec<Multiedge>) {
        self.rebuild_as(self.counters().mode, values, edges);
    }

    fn rebuild_as(&mut self, mode: Mode, values: Vec<F::Value>, edges: Vec<Multiedge>) {
        self.work = self.counters();
        self.edge_count = edges.iter().map(|edge| edge.copies as usize).sum();

        // The old engine goes before the new one is built, so that the two never share the memory.
        self.values = None;
        self.kind = Kind::Ranked(RankedForest::new(0, self.shape));
        self.kind = match mode {
            Mode::RankedForest => {
                let edges = edges.into_iter().map(Ok);
                let forest = RankedForest::from_edges(values.len(), edges, self.shape);
                Kind::Ranked(forest.expect("both engines have the same limits"))
            }
            Mode::Hdt => {
                let credit = self.policy.probing_credit();
                Kind::Levels(Levels::from_distinct(values.len(), edges, credit))
            }
        };

        self.set_values((0..).zip(values), |_, _| {});
    }
}
