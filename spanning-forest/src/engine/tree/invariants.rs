//! The audit of the link-cut forest.

use super::Tree;
use super::node::NIL;
use crate::engine::edges::Edges;
use alloc::vec::Vec;

impl Tree {
    pub fn check<W: PartialOrd>(&self, edges: &Edges<W>) {
        for (x, node) in (0..).zip(&self.nodes).skip(1) {
            for (side, branch) in [false, true].into_iter().zip(node.branches) {
                if branch.child == NIL {
                    continue;
                }

                let child = &self.nodes[branch.child as usize];
                assert!(
                    child.parent == x && child.side == side && !child.is_top,
                    "a child knows its place"
                );
                assert_eq!(
                    branch.heaviest,
                    child.as_branch(branch.child, edges).heaviest,
                    "a branch knows its heaviest edge"
                );
            }
        }

        let mut held = Vec::from_iter(self.slots());
        let mut flagged = Vec::from_iter(edges.slots().filter(|&slot| edges.is_in_tree(slot)));
        held.sort_unstable();
        flagged.sort_unstable();
        assert_eq!(held, flagged, "the gaps hold the tree edges");
    }
}
