//! The invariants of the plain forest.

use super::PathForest;
use crate::sides::{NIL, TOP};
use dynamic_forest::{CheckInvariants, Monoid};

impl<A: Monoid + PartialEq> CheckInvariants for PathForest<A> {
    fn check_invariants(&self) {
        let paths = self.paths.borrow();
        assert_eq!(paths.node(NIL).children, [NIL; 2], "nil stays empty");

        for x in 1..paths.nodes.len() as u32 {
            let node = paths.node(x);
            assert!(
                node.side == TOP || paths.node(node.parent).child(node.side) == x,
                "a parent holds its child"
            );

            for side in (0..2).filter(|&side| node.child(side) != NIL) {
                let child = paths.node(node.child(side));
                assert_eq!(
                    (child.parent, child.side),
                    (x, side),
                    "a child knows its parent and side"
                );
                assert!(
                    child.fresh || !node.fresh,
                    "a fresh node has fresh children"
                );
            }

            assert!(
                !node.fresh || self.summaries.borrow().is_right(&paths, &self.values, x),
                "a fresh summary is right"
            );

            let mut ancestors = std::iter::successors(Some(x), |&at| {
                Some(paths.node(at).parent).filter(|&up| up != NIL)
            });
            assert!(
                ancestors.nth(paths.nodes.len()).is_none(),
                "parents form no cycle"
            );
        }
    }
}
