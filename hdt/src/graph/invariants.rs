//! The invariants of a whole graph.

use super::Hdt;
use dynamic_forest::{CheckInvariants, LevelForest};
use hashbrown::HashSet;

impl<F: LevelForest<Plain: CheckInvariants> + CheckInvariants> CheckInvariants for Hdt<F> {
    fn check_invariants(&self) {
        self.engine().check_invariants();

        let disabled = self.disabled();
        assert!(
            disabled.edges().all(|edge| disabled.holds(edge.ends))
                && !self.engine().edges().any(|edge| disabled.holds(edge.ends)),
            "an edge is held exactly if it has a disabled end"
        );

        if let Some(kept) = self.tracker.known_bridges() {
            assert!(
                *kept == self.find_bridge_set(),
                "the kept bridges are right"
            );
        }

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
