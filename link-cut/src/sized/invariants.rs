//! The invariants of the sized forest.

use super::node::{THIRD, vertex_of};
use super::ternary::Ternary;
use crate::sides::NIL;
use alloc::vec::Vec;
use dynamic_forest::Commutative;

impl<A: Commutative> Ternary<A> {
    pub fn check(&self)
    where
        A: PartialEq,
    {
        assert!(
            self[NIL].size == 0 && self[NIL].marks == 0,
            "nil stays empty"
        );

        let free = core::iter::successors(Some(self.free_hook), |&hook| Some(self[hook].parent))
            .take_while(|&hook| hook != NIL);
        let live: Vec<_> = (1..self.nodes.len() as u32)
            .filter(|&x| self[x].size > 0)
            .collect();
        assert_eq!(
            free.take(self.nodes.len()).count() + live.len() + 1,
            self.nodes.len(),
            "no hook leaks"
        );

        for x in live {
            let node = self[x];
            assert!(
                node.parent == NIL || self[node.parent].child(node.side) == x,
                "a parent holds its child"
            );
            assert!(
                vertex_of(x).is_some() || (node.child(THIRD) != NIL && node.flip == 0),
                "a hook holds a path"
            );

            for side in (0..3).filter(|&side| node.child(side) != NIL) {
                let child = node.child(side);
                assert_eq!(
                    (self[child].parent, self[child].side),
                    (x, side),
                    "a child knows its parent and side"
                );
                assert_eq!(
                    child % 2 != x % 2,
                    side == THIRD,
                    "vertices and hooks alternate through third children"
                );
            }

            let below = self.below(x);
            assert_eq!(
                (node.size, node.marks),
                (below.size, below.marks),
                "sizes and marks cover virtual subtrees"
            );
            assert!(
                self.totals[x as usize] == self.total(x),
                "a total combines those below"
            );
        }
    }
}
