//! The nodes of the sized forest: vertices and hooks.

use crate::sides::{NIL, TOP};

/// The side of the third child. That child is the top of a splay tree, so its side reads `TOP`.
pub(super) const THIRD: u8 = TOP;

/// Vertex nodes are odd and hooks are even.
#[inline]
pub(super) fn node_of(vertex: u32) -> u32 {
    2 * vertex + 1
}

#[inline]
pub(super) fn vertex_of(node: u32) -> Option<usize> {
    (node % 2 == 1).then_some(node as usize / 2)
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub children: [u32; 3],
    pub parent: u32,
    /// Vertices below, through all three children.
    pub size: u32,
    /// Which child of its parent this is.
    pub side: u8,
    /// See [`sides`](crate::sides). It is always 0 on a hook.
    pub flip: u8,
    /// Each is a [`mark_bit`](dynamic_forest::support::mark_bit).
    pub own_marks: u8,
    /// The marks below, through all three children.
    pub marks: u8,
}

pub(super) const EMPTY: Node = Node {
    children: [NIL; 3],
    parent: NIL,
    size: 0,
    side: TOP,
    flip: 0,
    own_marks: 0,
    marks: 0,
};

impl Node {
    #[inline]
    pub fn child(&self, side: u8) -> u32 {
        self.children[usize::from(side)]
    }
}
