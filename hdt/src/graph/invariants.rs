//! The invariants of a whole graph.

use super::Hdt;
use dynamic_forest::{CheckInvariants, LevelForest};
use hashbrown::HashSet;

impl<F: LevelForest<Plain: CheckInvariants> + CheckInvariants> CheckInvariants for Hdt<F> {
    fn check_invariants(&self) {
        self.engine().check_invariants();

        if let Some(labels) = self.labels() {
            let mut seen = HashSet::new();
            for members in self.components() {
                let label = self.label(members[0]);
                assert!(
                    label.0 < labels.issued() && seen.insert(label),
                    "each component has an issued label of its own"
                );
            }
        }
    }
}
