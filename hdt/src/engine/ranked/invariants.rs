//! The invariants of the ranked forest.

use super::{NO_PARENT, RankedForest};
use dynamic_forest::CheckInvariants;
use hashbrown::HashSet;

impl CheckInvariants for RankedForest {
    /// Ranks fall towards a root, so parents form no cycle and each id has a tree.
    fn check_invariants(&self) {
        self.adjacency.check_invariants();
        self.members.check_invariants();

        let mut ids = HashSet::new();
        let mut in_rings = 0;
        for v in 0..self.vertex_count() as u32 {
            let node = self.node(v);
            let id = self.id(v);
            assert!(
                node.rank.unsigned_abs() <= self.shape.rank_limit as u32,
                "a rank is within the limit"
            );
            assert!(
                self.neighbors(v).all(|u| self.id(u) == id),
                "the ends of an edge share an id"
            );

            if node.parent == NO_PARENT {
                assert!(ids.insert(id), "an id belongs to one tree");
                assert!(
                    self.members(v).all(|member| self.id(member) == id),
                    "a ring holds one id"
                );
                assert_eq!(
                    self.members(v).count() as u32,
                    self.component_size(v),
                    "a component's size is its ring's"
                );
                in_rings += self.component_size(v) as usize;
            } else {
                assert!(
                    self.adjacency.neighbors.contains(v, node.parent),
                    "a parent is a neighbour"
                );
                assert!(
                    self.node(node.parent).rank < node.rank,
                    "a parent ranks below its child"
                );
            }
        }

        assert_eq!(
            in_rings,
            self.vertex_count(),
            "every vertex is in its root's ring"
        );

        assert!(
            self.components.spare_ids().all(|id| ids.insert(id)),
            "a spare id is not in use"
        );
        assert!(ids.len() >= self.vertex_count(), "there are enough ids");
        assert!(
            ids.iter().all(|&id| (id as usize) < ids.len()),
            "no id is lost"
        );
    }
}
