//! A forest as paths, each in a splay tree that hangs from a vertex of another.

use super::node::{ALONE, Node, splay, vertex_of};
use crate::sides::{NIL, TOP, inner_side, opposite};
use dynamic_forest::support::{push_lean, share_root_nearby};

#[derive(Clone)]
pub(super) struct Paths {
    pub nodes: Vec<Node>,
}

/// A subtree, to be read in one direction.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub top: u32,
    /// 0 to read it in the order of its parent's sides, and 1 for the reverse.
    pub reverse: u8,
}

/// What gathering the paths to two vertices shows.
enum Meeting {
    Connected { common_ancestor: u32 },
    Apart { first_top: u32 },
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
    /// climb from `x` met the path that held the root before. The literature calls this
    /// `access`, and goes on to splay `x`.
    pub fn gather(&mut self, x: u32) -> u32 {
        let nodes = self.nodes.as_mut_slice();
        let mut below = NIL;
        let mut at = x;

        while at != NIL {
            splay(nodes, at);

            // The path now goes on to `below`, and what followed before hangs from here.
            let node = &mut nodes[at as usize];
            let Node { flip, parent, .. } = *node;
            let downward = opposite(flip);
            let former = node.child(downward);
            node.set_child(downward, below);

            // Each keeps its orientation as it leaves or joins this tree.
            let former = &mut nodes[former as usize];
            former.side = TOP;
            former.flip ^= flip;
            let joined = &mut nodes[below as usize];
            joined.side = downward;
            joined.flip ^= flip;

            below = at;
            at = parent;
        }
        below
    }

    /// Gathers the paths to `u`, then to `v`.
    #[inline]
    fn gather_both(&mut self, u: u32, v: u32) -> Meeting {
        let first_top = self.gather(u);
        let second_top = self.gather(v);

        // In one tree, the second climb ends at the first top or puts a node above it.
        if first_top == second_top || self.node(first_top).parent != NIL {
            Meeting::Connected {
                common_ancestor: second_top,
            }
        } else {
            Meeting::Apart { first_top }
        }
    }

    pub fn common_ancestor(&mut self, u: u32, v: u32) -> Option<u32> {
        match self.gather_both(u, v) {
            Meeting::Connected { common_ancestor } => Some(common_ancestor),
            Meeting::Apart { .. } => None,
        }
    }

    #[inline]
    pub fn connected(&mut self, u: u32, v: u32) -> bool {
        match share_root_nearby(u, v, |x| self.node(x).parent) {
            Some(answer) => answer,
            None => self.common_ancestor(u, v).is_some(),
        }
    }

    pub fn reroot(&mut self, x: u32) {
        let top = self.gather(x);
        self.node_mut(top).flip ^= 1;
    }

    pub fn root(&mut self, x: u32) -> u32 {
        let mut root = NIL;
        let mut next = self.gather(x);
        let mut orientation = 0;
        while next != NIL {
            root = next;
            orientation ^= self.node(root).flip;
            next = self.node(root).child(orientation);
        }

        // Pays for the walk down.
        self.splay(root);
        root
    }

    /// Hangs the tree of `u` from `v`, unless they are connected.
    #[inline]
    pub fn link(&mut self, u: u32, v: u32) -> bool {
        let Meeting::Apart { first_top } = self.gather_both(u, v) else {
            return false;
        };

        // For the bound: no node but `v` may gain weight.
        self.splay(v);

        // Reversing the path to `u` makes it the root of its tree.
        let top = self.node_mut(first_top);
        top.flip ^= 1;
        top.parent = v;
        true
    }

    /// Splays both ends, and returns the one that is further from the root if they are adjacent.
    #[inline]
    pub fn lower_end(&mut self, u: u32, v: u32) -> Option<u32> {
        self.splay(u);
        self.splay(v);
        let node_u = *self.node(u);
        let node_v = *self.node(v);

        // On two paths, one must start at its end, and hang from the other end.
        if node_u.side == TOP {
            let hangs = |node: Node, from| node.parent == from && node.child(node.flip) == NIL;
            if hangs(node_u, v) {
                return Some(u);
            }
            return hangs(node_v, u).then_some(v);
        }

        // On one path, nothing may lie between the ends.
        let are_adjacent =
            node_u.parent == v && node_u.child(inner_side(node_u.side, node_u.flip)) == NIL;
        let is_u_higher = node_u.side == node_v.flip;
        are_adjacent.then_some(if is_u_higher { v } else { u })
    }

    #[inline]
    pub fn cut(&mut self, u: u32, v: u32) -> bool {
        let Some(lower) = self.lower_end(u, v) else {
            return false;
        };

        // On one path, `u` is a child of `v`. Part them, and let both hang where that path did.
        let side = self.node(u).side;
        let top = *self.node(v);
        if side != TOP {
            self.node_mut(v).set_child(side, NIL);

            let node = self.node_mut(u);
            node.parent = top.parent;
            node.side = TOP;
            node.flip ^= top.flip;
        }

        self.node_mut(lower).parent = NIL;
        true
    }

    /// Appends a stretch's vertices, in order.
    pub fn list(&self, stretch: Stretch, out: &mut Vec<usize>) {
        /// A node that waits for its earlier child to be listed.
        struct Pending {
            node: u32,
            orientation: u8,
        }

        let mut pending = Vec::new();
        let mut at = stretch.top;
        let mut orientation = stretch.reverse;
        loop {
            while at != NIL {
                orientation ^= self.node(at).flip;
                pending.push(Pending {
                    node: at,
                    orientation,
                });
                at = self.node(at).child(orientation);
            }

            let Some(next) = pending.pop() else {
                return;
            };
            out.push(vertex_of(next.node));
            orientation = next.orientation;
            at = self.node(next.node).child(opposite(orientation));
        }
    }
}
