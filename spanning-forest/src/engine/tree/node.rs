//! The splay trees of the paths, with the edges in their gaps.
//!
//! A binary tree of k nodes has k + 1 empty children, one in each gap of its order, and rotations
//! keep them in their gaps. So each edge of a path stands in the gap between its ends, and needs no
//! node. The upper gap has the edge by which the path hangs, and the lower gap has none.
//!
//! ```text
//!                                        b
//!   ..—e0— a —e1— b —e2— c            ╱     ╲
//!                                    a       c
//!                                   ╱ ╲     ╱ ╲
//!                                  e0  e1  e2  none
//! ```

use crate::engine::edges::{Edges, Slot};
use core::hint::select_unpredictable;

/// Node 0 is no vertex. What is written to it is never read.
pub const NIL: u32 = 0;

pub const NO_EDGE: Slot = Slot::MAX;

/// All that lies on one side of a node.
#[derive(Clone, Copy)]
pub struct Branch {
    pub child: u32,
    /// The heaviest edge in the child's gaps. With no child, the edge in this gap.
    pub heaviest: Slot,
}

impl Branch {
    pub const EMPTY: Self = Self {
        child: NIL,
        heaviest: NO_EDGE,
    };
}

#[derive(Clone, Copy)]
pub struct Node {
    pub branches: [Branch; 2],
    /// For the top of a splay tree, the node that its path hangs from.
    pub parent: u32,
    pub is_top: bool,
    /// Which branch of its parent holds it.
    pub side: bool,
    /// Whether its branches are in the reverse of its parent's order. For a top, this is therefore
    /// the side that leads towards the root.
    pub is_reversed: bool,
}

impl Node {
    pub const ALONE: Self = Self {
        branches: [Branch::EMPTY; 2],
        parent: NIL,
        is_top: true,
        side: false,
        is_reversed: false,
    };

    #[inline]
    pub fn branch(&mut self, side: bool) -> &mut Branch {
        &mut self.branches[usize::from(side)]
    }

    /// The side that faces its parent in the order.
    #[inline]
    pub fn inner_side(&self) -> bool {
        !self.side ^ self.is_reversed
    }

    /// This node, numbered `x`, as a branch of another.
    #[inline]
    pub fn as_branch<W: PartialOrd>(&self, x: u32, edges: &Edges<W>) -> Branch {
        let [first, second] = self.branches;
        Branch {
            child: x,
            heaviest: heavier(first.heaviest, second.heaviest, edges),
        }
    }
}

#[inline]
pub fn heavier<W: PartialOrd>(a: Slot, b: Slot, edges: &Edges<W>) -> Slot {
    if a == NO_EDGE || b == NO_EDGE {
        return a.min(b);
    }
    select_unpredictable(edges.is_lighter(a, b), b, a)
}

/// Lifts `x` over its parent. The grandparent's child is left stale, as a splay overwrites it next.
#[inline(always)]
fn rotate<W: PartialOrd>(nodes: &mut [Node], x: u32, edges: &Edges<W>) {
    let rising = nodes[x as usize];
    let inner_side = rising.inner_side();
    let crossing = rising.branches[usize::from(inner_side)];

    // What lies between the two passes to the parent.
    let crossed = &mut nodes[crossing.child as usize];
    crossed.parent = rising.parent;
    crossed.side = rising.side;
    crossed.is_reversed ^= rising.is_reversed;

    let sinking = &mut nodes[rising.parent as usize];
    let former = *sinking;
    *sinking.branch(rising.side) = crossing;
    sinking.parent = x;
    sinking.is_top = false;
    sinking.side = inner_side;
    sinking.is_reversed = rising.is_reversed;
    let sunk = sinking.as_branch(rising.parent, edges);

    let risen = &mut nodes[x as usize];
    *risen.branch(inner_side) = sunk;
    risen.parent = former.parent;
    risen.is_top = former.is_top;
    risen.side = former.side;
    risen.is_reversed ^= former.is_reversed;
}

/// Makes `x` the top of its splay tree.
#[inline]
pub fn splay<W: PartialOrd>(nodes: &mut [Node], x: u32, edges: &Edges<W>) {
    while !nodes[x as usize].is_top {
        let Node { parent, side, .. } = nodes[x as usize];
        let above = &nodes[parent as usize];

        if !above.is_top {
            let is_zigzag = side == above.inner_side();
            rotate(nodes, select_unpredictable(is_zigzag, x, parent), edges);
        }
        rotate(nodes, x, edges);
    }
}
