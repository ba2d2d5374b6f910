//! The invariants that hold in both engines.

use crate::engine::Engine;
use crate::{Hdt, Label};
use dynamic_forest::{CheckInvariants, LevelForest};
use hashbrown::HashSet;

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

        assert_eq!(
            self.is_tracking,
            self.labels.is_some() || self.journal.is_some()
        );
        if let Some(table) = &self.labels {
            let mut seen = HashSet::new();
            for label in self.components().map(|members| self.label(members[0])) {
                assert!(
                    label == Label::NONE || (label.0 < table.issued && seen.insert(label)),
                    "each component has an issued label of its own"
                );
            }
        }
    }
}
