//! The invariants of the paths.

use super::paths::Paths;
use crate::sides::{NIL, TOP};
use dynamic_forest::{Action, Monoid};

impl<A: Monoid + PartialEq, U: Action<A>> Paths<A, U> {
    pub fn check(&self) {
        assert_eq!(self.node(NIL).children, [NIL; 2], "nil stays empty");

        for x in 1..self.nodes.len() as u32 {
            let node = self.node(x);
            assert!(
                node.side == TOP || self.node(self.above(x)).child(node.side) == x,
                "a parent holds its child"
            );

            for side in (0..2).filter(|&side| node.child(side) != NIL) {
                let child = self.node(node.child(side));
                assert_eq!(
                    (self.above(node.child(side)), child.side),
                    (x, side),
                    "a child knows its parent and side"
                );
                assert!(
                    child.fresh || !node.fresh,
                    "a fresh node has fresh children"
                );
            }

            self.values.check(&self.nodes, x);

            let mut ancestors =
                core::iter::successors(Some(x), |&at| Some(self.above(at)).filter(|&up| up != NIL));
            assert!(
                ancestors.nth(self.nodes.len()).is_none(),
                "parents form no cycle"
            );
        }
    }
}
