//! The nodes of the plain forest, and splaying them. Vertex v is node v + 1.

use crate::sides::{NIL, TOP, inner_side, is_straight};

#[inline]
pub(super) fn node_of(vertex: u32) -> u32 {
    vertex + 1
}

#[inline]
pub(super) fn vertex_of(node: u32) -> usize {
    node as usize - 1
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub children: [u32; 2],
    /// For the top of a splay tree, the vertex that its path hangs from.
    pub parent: u32,
    /// Which child of its parent this is, or `TOP`.
    pub side: u8,
    /// 1 if this node's sides are the reverse of its parent's. See [`sides`](crate::sides).
    pub flip: u8,
    /// Whether the cached summary is current. A fresh node has only fresh nodes below it.
    pub fresh: bool,
}

pub(super) const ALONE: Node = Node {
    children: [NIL; 2],
    parent: NIL,
    side: TOP,
    flip: 0,
    fresh: false,
};

impl Node {
    /// The mask spares a bounds check.
    #[inline]
    pub fn child(&self, side: u8) -> u32 {
        self.children[usize::from(side & 1)]
    }

    #[inline]
    pub fn set_child(&mut self, side: u8, child: u32) {
        self.children[usize::from(side & 1)] = child;
        self.fresh = false;
    }
}

/// A subtree, to be read in one direction.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub top: u32,
    /// 0 to read it in the order of its parent's sides, and 1 for the reverse.
    pub reverse: u8,
}

/// Lifts `x`, whose node is held in `node`, over its parent. The grandparent's link is left stale:
/// the splay's next step overwrites it.
#[inline(always)]
fn rotate(nodes: &mut [Node], x: u32, node: &mut Node) {
    let Node {
        parent, side, flip, ..
    } = *node;
    let inner_side = inner_side(side, flip);
    let inner = node.child(inner_side);

    // The node takes its parent's place.
    let above = &mut nodes[parent as usize];
    node.parent = above.parent;
    node.side = above.side;
    node.flip = above.flip ^ flip;

    // The parent takes the inner child's.
    above.parent = x;
    above.side = inner_side;
    above.flip = flip;
    node.set_child(inner_side, parent);

    // The inner child takes the node's.
    above.set_child(side, inner);
    let below = &mut nodes[inner as usize];
    below.parent = parent;
    below.side = side;
    below.flip ^= flip;
}

/// Makes `x` the top of its splay tree.
#[inline(always)]
pub(super) fn splay(nodes: &mut [Node], x: u32) {
    // The rising node stays in registers, and is written back once.
    let mut node = nodes[x as usize];
    if node.side == TOP {
        return;
    }

    while node.side != TOP {
        let mut above = nodes[node.parent as usize];
        if above.side != TOP {
            if is_straight(node.side, above.side, above.flip) {
                rotate(nodes, node.parent, &mut above);
                nodes[node.parent as usize] = above;
            } else {
                rotate(nodes, x, &mut node);
            }
        }
        rotate(nodes, x, &mut node);
    }

    nodes[x as usize] = node;
}
