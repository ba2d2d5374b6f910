//! The few parts of nodes that together hold a stretch of a cycle.

use super::arena::Arena;
use crate::tours::{Element, Stretch};
use core::ops::Range;
use dynamic_forest::Commutative;

/// Which of the two climbs has reached a node.
#[derive(Clone, Copy)]
pub enum Climb {
    FromStart,
    FromEnd,
    /// They have met, and the stretch ends here.
    Both,
}

/// Some of a node's items, which lie wholly inside a stretch. There may be none.
#[derive(Clone)]
pub struct Part {
    pub node: u32,
    pub items: Range<usize>,
    pub climb: Climb,
}

impl<A: Commutative, const W: usize> Arena<A, W> {
    /// Climbs from both ends, taking what follows one and what precedes the other.
    #[inline]
    pub(super) fn fold_parts<T>(
        &self,
        from: Element,
        to: Element,
        mut state: T,
        mut take: impl FnMut(T, Part) -> T,
    ) -> T {
        let part = |node, items, climb| Part { node, items, climb };

        let mut items = [from.0, to.0];
        let mut nodes = [self.leaf(from), self.leaf(to)];
        loop {
            let [from_node, to_node] = nodes;
            let start = self.position(from_node, items[0]) + 1;
            let end = self.position(to_node, items[1]);
            if from_node == to_node && start <= end {
                return take(state, part(from_node, start..end, Climb::Both));
            }

            state = take(
                state,
                part(from_node, start..self.len(from_node), Climb::FromStart),
            );
            state = take(state, part(to_node, 0..end, Climb::FromEnd));

            // The stretch has wrapped around the end of the tree.
            if self.is_root(from_node) {
                return state;
            }
            items = nodes;
            nodes = nodes.map(|node| self.parent(node));
        }
    }

    pub(super) fn stretch(&self, from: Element, to: Element) -> Stretch<A> {
        self.fold_parts(from, to, Stretch::empty(), |stretch, part| Stretch {
            length: stretch.length + self.count(part.node, part.items.clone()),
            total: self.fold(part.node, part.items, stretch.total),
        })
    }
}
