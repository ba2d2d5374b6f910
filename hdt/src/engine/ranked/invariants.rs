//! The invariants of the ranked forest.

use super::RankedForest;
use super::cases::Case;
use super::components::Exit;
use alloc::vec::Vec;
use dynamic_forest::CheckInvariants;

impl CheckInvariants for RankedForest {
    /// Ranks fall towards a root, so parents form no cycle and each id has a tree.
    fn check_invariants(&self) {
        self.adjacency.check_invariants();
        let patch = |v| self.components.patch(v);

        let mut roots = Vec::new();
        let mut seams = Vec::new();
        for v in 0..self.components.vertex_count() as u32 {
            let rank = self.trees.rank(v);
            let is_in_range = rank.unsigned_abs() <= self.shape.rank_limit as u32;
            assert!(is_in_range, "a rank is within the limit");

            for outer in self
                .adjacency
                .neighbors(v)
                .filter(|&outer| patch(outer) != patch(v))
            {
                let is_large = self.components.patch_size(v) >= self.shape.large_patch;
                assert!(is_large, "only a large patch has seams");
                assert!(
                    self.components.connected(v, outer),
                    "a seam lies in one component"
                );
                seams.push(Exit { inner: v, outer });
            }

            let Some(parent) = self.trees.parent(v) else {
                roots.push(v);
                continue;
            };
            assert!(
                self.adjacency.multiplicity(v, parent) > 0,
                "a parent is a neighbour"
            );
            assert_eq!(patch(parent), patch(v), "a tree lies in one patch");
            assert!(self.trees.rank(parent) < rank, "a parent ranks lower");
        }
        self.components.check_against(&roots, &seams);
    }
}

impl RankedForest {
    pub fn has_met(&self, case: Case) -> bool {
        self.work.has_met(case)
    }
}
