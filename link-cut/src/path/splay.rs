//! The splay trees of the plain forest. Vertex v is node v + 1.

use crate::{NIL, TOP};
use dynamic_forest::support::{push_lean, share_root_nearby};

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub children: [u32; 2],
    /// For the top of a splay tree, the vertex that its path hangs from.
    pub parent: u32,
    pub side: u8,
    /// 1 if this node's sides are the reverse of its parent's. A top's child `flip` is the one
    /// towards the root. Being relative, the bit needs no pass down the tree before a splay.
    pub flip: u8,
    /// Whether the cached summary is current. A fresh node has only fresh nodes below it.
    pub fresh: bool,
}

const ALONE: Node = Node {
    children: [NIL; 2],
    parent: NIL,
    side: TOP,
    flip: 0,
    fresh: false,
};

impl Node {
    #[inline]
    pub fn child(&self, side: u8) -> u32 {
        self.children[usize::from(side & 1)]
    }

    #[inline]
    fn set_child(&mut self, side: u8, child: u32) {
        self.children[usize::from(side & 1)] = child;
        self.fresh = false;
    }
}

#[derive(Clone)]
pub(super) struct Paths {
    pub nodes: Vec<Node>,
}

/// Lifts `x`, whose node is held in `node`, over its parent. The grandparent's link is left stale:
/// the splay's next step overwrites it.
#[inline(always)]
fn rotate(nodes: &mut [Node], x: u32, node: &mut Node) {
    let (parent, side, flip) = (node.parent, node.side, node.flip);
    let inner_side = side ^ flip ^ 1;
    let inner = node.child(inner_side);
    let above = &mut nodes[parent as usize];
    (node.parent, node.side, node.flip) = (above.parent, above.side, above.flip ^ flip);
    (above.parent, above.side, above.flip) = (x, inner_side, flip);
    above.set_child(side, inner);
    node.set_child(inner_side, parent);
    let below = &mut nodes[inner as usize];
    (below.parent, below.side, below.flip) = (parent, side, below.flip ^ flip);
}

#[inline(always)]
fn splay(nodes: &mut [Node], x: u32) {
    let mut node = nodes[x as usize];
    if node.side == TOP {
        return;
    }
    while node.side != TOP {
        let mut above = nodes[node.parent as usize];
        if above.side != TOP {
            if node.side ^ above.flip == above.side {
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

impl Paths {
    pub fn new(vertex_count: usize) -> Self {
        Self {
            nodes: vec![ALONE; vertex_count + 1],
        }
    }

    pub fn add_vertex(&mut self) {
        push_lean(&mut self.nodes, ALONE);
    }

    #[inline]
    pub fn node(&self, x: u32) -> &Node {
        &self.nodes[x as usize]
    }

    #[inline]
    fn node_mut(&mut self, x: u32) -> &mut Node {
        &mut self.nodes[x as usize]
    }

    pub fn splay(&mut self, x: u32) {
        splay(&mut self.nodes, x);
    }

    /// Makes one splay tree of the path from the root to `x`. Returns its top, which is where the
    /// climb from `x` met the path that held the root before.
    pub fn gather(&mut self, x: u32) -> u32 {
        let nodes = self.nodes.as_mut_slice();
        let (mut below, mut at) = (NIL, x);
        while at != NIL {
            splay(nodes, at);
            let node = &mut nodes[at as usize];
            let (flip, above) = (node.flip, node.parent);
            let former = node.child(flip ^ 1);
            node.set_child(flip ^ 1, below);
            for (child, side) in [(former, TOP), (below, flip ^ 1)] {
                let child = &mut nodes[child as usize];
                (child.side, child.flip) = (side, child.flip ^ flip);
            }
            (below, at) = (at, above);
        }
        below
    }

    /// Gathers the paths to `u`, then to `v`. Returns the two tops, or else the ends' common ancestor.
    #[inline]
    fn gather_both(&mut self, u: u32, v: u32) -> Result<[u32; 2], u32> {
        let [top_u, top_v] = [self.gather(u), self.gather(v)];
        if top_u == top_v || self.node(top_u).parent != NIL {
            Err(top_v)
        } else {
            Ok([top_u, top_v])
        }
    }

    pub fn common_ancestor(&mut self, u: u32, v: u32) -> Option<u32> {
        self.gather_both(u, v).err()
    }

    #[inline]
    pub fn connected(&mut self, u: u32, v: u32) -> bool {
        share_root_nearby(u, v, |x| self.node(x).parent)
            .unwrap_or_else(|| self.common_ancestor(u, v).is_some())
    }

    pub fn reroot(&mut self, x: u32) {
        let top = self.gather(x);
        self.node_mut(top).flip ^= 1;
    }

    pub fn root(&mut self, x: u32) -> u32 {
        let (mut root, mut next, mut flip) = (NIL, self.gather(x), 0);
        while next != NIL {
            flip ^= self.node(next).flip;
            (root, next) = (next, self.node(next).child(flip));
        }
        // Pays for the walk down.
        self.splay(root);
        root
    }

    /// Hangs the tree of `u` from `v`, unless they are connected.
    #[inline]
    pub fn link(&mut self, u: u32, v: u32) -> bool {
        let Ok([top, _]) = self.gather_both(u, v) else {
            return false;
        };
        // For the bound: no node but `v` may gain weight.
        self.splay(v);
        let top = self.node_mut(top);
        (top.parent, top.flip) = (v, top.flip ^ 1);
        true
    }

    /// Splays both ends, and returns the one that is further from the root if they are adjacent.
    #[inline]
    pub fn lower_end(&mut self, u: u32, v: u32) -> Option<u32> {
        self.splay(u);
        self.splay(v);
        let (a, b) = (*self.node(u), *self.node(v));
        if a.side == TOP {
            // Two paths: one must start at its end, and hang from the other end.
            let hangs = |node: Node, from| node.parent == from && node.child(node.flip) == NIL;
            if hangs(a, v) {
                Some(u)
            } else {
                hangs(b, u).then_some(v)
            }
        } else {
            // One path: nothing may lie between the ends.
            (a.parent == v && a.child(a.side ^ a.flip ^ 1) == NIL).then_some(if a.side == b.flip {
                v
            } else {
                u
            })
        }
    }

    #[inline]
    pub fn cut(&mut self, u: u32, v: u32) -> bool {
        let Some(lower) = self.lower_end(u, v) else {
            return false;
        };
        let (side, top) = (self.node(u).side, *self.node(v));
        if side != TOP {
            self.node_mut(v).set_child(side, NIL);
            let node = self.node_mut(u);
            (node.parent, node.side, node.flip) = (top.parent, TOP, node.flip ^ top.flip);
        }
        self.node_mut(lower).parent = NIL;
        true
    }

    /// Lists a subtree's vertices in the order of its parent's sides, or in the reverse of that.
    pub fn list(&self, top: u32, reverse: u8, out: &mut Vec<usize>) {
        let (mut pending, mut at, mut flip) = (Vec::new(), top, reverse);
        loop {
            while at != NIL {
                flip ^= self.node(at).flip;
                pending.push((at, flip));
                at = self.node(at).child(flip);
            }
            let Some((next, next_flip)) = pending.pop() else {
                return;
            };
            out.push(next as usize - 1);
            (at, flip) = (self.node(next).child(next_flip ^ 1), next_flip);
        }
    }
}
