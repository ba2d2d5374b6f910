//! The engine's part in the checks and the hidden module `testing`.

pub use super::ranked::{Case, Shape};
pub use super::schedule::Terms;

use super::ranked::RankedForest;
use super::schedule::Schedule;
use super::{Engine, Kind};
use dynamic_forest::{CheckInvariants, LevelForest};

impl<F: LevelForest> Engine<F> {
    /// Starts again with other constants than the standard ones. The graph must have no edges or values.
    pub fn tune(&mut self, terms: Terms, shape: Shape) {
        self.kind = Kind::Ranked(RankedForest::new(self.vertex_count(), shape));
        self.schedule = Schedule::new(terms);
        self.shape = shape;
    }

    /// They take effect at the next rebuild.
    pub fn copy_constants(&mut self, from: &Self) {
        self.schedule = from.schedule.clone();
        self.schedule.begin_ranked();
        self.shape = from.shape;
    }

    pub fn force_switch(&mut self) {
        if Self::adapts(self.policy) {
            self.switch();
        }
    }

    pub fn has_met(&self, case: Case) -> bool {
        matches!(&self.kind, Kind::Ranked(forest) if forest.has_met(case))
    }
}

/// The bucket that holds this neighbour in a table with so many, for choosing ids that collide.
pub fn bucket_of(neighbor: usize, buckets: u32) -> usize {
    super::ranked::bucket_of(neighbor as u32, buckets)
}

impl<F: LevelForest<Plain: CheckInvariants> + CheckInvariants> CheckInvariants for Engine<F> {
    fn check_invariants(&self) {
        match &self.kind {
            Kind::Ranked(forest) => forest.check_invariants(),
            Kind::Levels(levels) => levels.check_invariants(),
        }

        let copies: usize = self.edges().map(|edge| edge.copies as usize).sum();
        assert_eq!(copies, self.edge_count, "copies are counted");

        let trees = self.vertex_count() - self.spanning_forest().count();
        assert_eq!(self.component_count(), trees, "components are counted");
    }
}
