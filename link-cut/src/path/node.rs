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

/// All of a node but its parent, which is in an array of its own.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub children: [u32; 2],
    /// Which child of its parent this is, or `TOP`.
    pub side: u8,
    /// 1 if this node's sides are the reverse of its parent's. See [`sides`](crate::sides).
    pub flip: u8,
    /// Whether the cached summary is current. A fresh node has only fresh nodes below it.
    pub fresh: bool,
}

pub(super) const ALONE: Node = Node {
    children: [NIL; 2],
    side: TOP,
    flip: 0,
    fresh: false,
};

impl Node {
    /// Whether it is a whole path.
    #[inline]
    pub fn is_alone(&self) -> bool {
        (self.children == [NIL; 2]) & (self.side == TOP)
    }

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

/// A copy of a node that is on its way up. It stays in registers, and is written back once.
struct Rising {
    id: u32,
    node: Node,
    parent: u32,
}

impl Rising {
    #[inline(always)]
    fn read(nodes: &[Node], parents: &[u32], id: u32) -> Self {
        Self {
            id,
            node: nodes[id as usize],
            parent: parents[id as usize],
        }
    }

    #[inline(always)]
    fn write(self, nodes: &mut [Node], parents: &mut [u32]) {
        nodes[self.id as usize] = self.node;
        parents[self.id as usize] = self.parent;
    }

    /// Lifts it over its parent. The grandparent's link is left stale: the splay's next step
    /// overwrites it.
    #[inline(always)]
    fn rotate(&mut self, nodes: &mut [Node], parents: &mut [u32]) {
        let parent = self.parent;
        let Node { side, flip, .. } = self.node;
        let inner_side = inner_side(side, flip);
        let inner = self.node.child(inner_side);

        // The node takes its parent's place.
        let above = &mut nodes[parent as usize];
        self.parent = parents[parent as usize];
        self.node.side = above.side;
        self.node.flip = above.flip ^ flip;

        // The parent takes the inner child's.
        parents[parent as usize] = self.id;
        above.side = inner_side;
        above.flip = flip;
        self.node.set_child(inner_side, parent);

        // The inner child takes the node's.
        above.set_child(side, inner);
        let below = &mut nodes[inner as usize];
        parents[inner as usize] = parent;
        below.side = side;
        below.flip ^= flip;
    }
}

/// Makes `x` the top of its splay tree.
#[inline(always)]
pub(super) fn splay(nodes: &mut [Node], parents: &mut [u32], x: u32) {
    // Slices of one length need only one bounds check.
    let parents = &mut parents[..nodes.len()];
    if nodes[x as usize].side == TOP {
        return;
    }

    let mut rising = Rising::read(nodes, parents, x);
    while rising.node.side != TOP {
        let mut above = Rising::read(nodes, parents, rising.parent);
        if above.node.side != TOP {
            if is_straight(rising.node.side, above.node.side, above.node.flip) {
                above.rotate(nodes, parents);
                above.write(nodes, parents);
            } else {
                rising.rotate(nodes, parents);
            }
        }
        rising.rotate(nodes, parents);
    }

    rising.write(nodes, parents);
}
