//! The invariants that hold in both engines.

use crate::Hdt;
use crate::engine::Engine;
use dynamic_forest::{CheckInvariants, LevelForest};

impl<F: LevelForest<Plain: CheckInvariants> + CheckInvariants> CheckInvariants for Hdt<F> {
    fn check_invariants(&self) {
        match &self.engine {
            Engine::Ranked(forest) => forest.check_invariants(),
            Engine::Levels(levels) => levels.check_invariants(),
        }

        assert_eq!(
            self.edges().count(),
            self.edge_count(),
            "copies are counted"
        );
        let trees = self.vertex_count() - self.spanning_forest().count();
        assert_eq!(self.component_count(), trees, "components are counted");
    }
}
