//! The invariants of the ranked forest.

use super::{Exit, NO_PARENT, RankedForest};
use alloc::vec::Vec;
use dynamic_forest::CheckInvariants;
use hashbrown::HashSet;

impl CheckInvariants for RankedForest {
    /// Ranks fall towards a root, so parents form no cycle and each id has a tree.
    fn check_invariants(&self) {
        self.adjacency.check_invariants();
        self.members.check_invariants();

        let mut ids = HashSet::new();
        let mut in_rings = 0;
        let mut seams = Vec::new();
        for v in 0..self.vertex_count() as u32 {
            let node = self.node(v);
            let id = self.id(v);
            assert!(
                node.rank.unsigned_abs() <= self.shape.rank_limit as u32,
                "a rank is within the limit"
            );

            for outer in self.neighbors(v).filter(|&outer| self.id(outer) != id) {
                assert!(self.connected(v, outer), "a seam lies in one component");
                assert!(self.is_large(id), "only a large patch has seams");
                seams.push((Exit { inner: v, outer }, [id, self.id(outer)]));
            }

            if node.parent == NO_PARENT {
                assert!(ids.insert(id), "an id belongs to one tree");
                in_rings += self.check_patch(v);
            } else {
                assert!(
                    self.adjacency.neighbors.contains(v, node.parent),
                    "a parent is a neighbour"
                );
                assert_eq!(self.id(node.parent), id, "a tree lies in one patch");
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

        self.components.seams().check_against(&seams);

        let with_seams = seams.iter().map(|(seam, _)| self.component(seam.inner));
        for id in HashSet::<u32>::from_iter(with_seams) {
            assert!(ids.insert(id), "a component of patches has its own id");
        }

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

impl RankedForest {
    /// Checks the members of a patch and of its component, and returns the size of the patch.
    fn check_patch(&self, root: u32) -> usize {
        let id = self.id(root);
        let size = self.components.size(id) as usize;
        let ring = || self.members.ring(root);
        assert!(ring().all(|v| self.id(v) == id), "a ring holds one id");
        assert_eq!(ring().count(), size, "a patch's size is its ring's");

        assert!(self.members(root).all(|v| self.connected(root, v)));
        assert_eq!(
            self.members(root).count() as u32,
            self.component_size(root),
            "a component's size is that of its patches"
        );
        size
    }
}
