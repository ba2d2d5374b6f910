//! A forest as paths, each in a splay tree that hangs from a vertex of another.

use super::climb::Ways;
use super::node::{ALONE, Node, Stretch, splay};
use super::values::Values;
use crate::sides::{NIL, TOP, opposite};
use alloc::boxed::Box;
use alloc::vec::Vec;
use dynamic_forest::support::{is_tracked, push_lean, share_root_nearby};
use dynamic_forest::{Action, Monoid};

#[derive(Clone)]
pub(super) struct Paths<A, U> {
    pub nodes: Vec<Node>,
    /// Each node's parent in its splay tree. For a top, it is the node that its path hangs from.
    /// `connected` seldom reads anything else, and these alone take a quarter of the cache.
    pub parents: Vec<u32>,
    pub values: Values<A, U>,
    /// Room for a climb, from the first on. Clearing it each time would take as long as a short one.
    pub ways: Option<Box<Ways>>,
}

/// What exposing the paths to two vertices shows.
pub(super) enum Meeting {
    Connected { common_ancestor: u32 },
    Apart { first_top: u32 },
}

impl<A, U> Paths<A, U> {
    #[inline]
    pub fn node(&self, x: u32) -> &Node {
        &self.nodes[x as usize]
    }

    #[inline]
    pub fn node_mut(&mut self, x: u32) -> &mut Node {
        &mut self.nodes[x as usize]
    }

    /// See [`parents`](Self::parents).
    #[inline]
    pub fn above(&self, x: u32) -> u32 {
        self.parents[x as usize]
    }

    #[inline]
    pub fn set_above(&mut self, x: u32, parent: u32) {
        self.parents[x as usize] = parent;
    }
}

impl<A: Monoid, U: Action<A>> Paths<A, U> {
    /// Isolated vertices with these values.
    pub fn new(values: Vec<A>) -> Self {
        Self {
            nodes: vec![ALONE; values.len() + 1],
            parents: vec![NIL; values.len() + 1],
            values: Values::new(values),
            ways: None,
        }
    }

    /// Returns its node.
    pub fn add_vertex(&mut self, value: A) -> u32 {
        self.values.add_vertex(value);
        push_lean(&mut self.nodes, ALONE);
        push_lean(&mut self.parents, NIL);
        self.nodes.len() as u32 - 1
    }

    /// Often `x` is at the top already, so that test is inlined and the rest is not.
    #[inline(always)]
    pub fn splay(&mut self, x: u32) {
        if self.node(x).side == TOP {
            self.values.push_down_to(&self.nodes, &self.parents, x);
        } else {
            self.lift(x);
        }
    }

    #[inline(never)]
    fn lift(&mut self, x: u32) {
        self.values.push_down_to(&self.nodes, &self.parents, x);
        splay(&mut self.nodes, &mut self.parents, x);
    }

    pub fn value(&mut self, x: u32) -> A {
        // At the top, no update is still on its way.
        if is_tracked::<U>() {
            self.splay(x);
        }
        self.values.own(x).clone()
    }

    pub fn set_value(&mut self, x: u32, value: A) {
        // At the top, no other summary depends on it.
        self.splay(x);
        self.node_mut(x).fresh = false;
        *self.values.own_mut(x) = value;
    }

    /// Makes one splay tree of the path from the root to `x`. Returns its top, which is where the
    /// climb from `x` met the path that held the root before. Unlike the textbook's, it
    /// does not go on to splay `x`.
    ///
    /// In a small tree, a call would cost about as much as the work.
    #[inline(always)]
    pub fn expose(&mut self, x: u32) -> u32 {
        let nodes = self.nodes.as_mut_slice();
        let parents = &mut self.parents[..nodes.len()];
        let mut below = NIL;
        let mut at = x;

        while at != NIL {
            self.values.push_down_to(nodes, parents, at);
            splay(nodes, parents, at);

            // The path now goes on to `below`, and what followed before hangs from here.
            let node = &mut nodes[at as usize];
            let flip = node.flip;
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
            at = parents[at as usize];
        }
        below
    }

    /// Exposes the paths to `u`, then to `v`.
    #[inline]
    pub fn expose_both(&mut self, u: u32, v: u32) -> Meeting {
        let first_top = self.expose(u);
        let second_top = self.expose(v);

        // In one tree, the second climb ends at the first top or puts a node above it.
        if first_top == second_top || self.above(first_top) != NIL {
            Meeting::Connected {
                common_ancestor: second_top,
            }
        } else {
            Meeting::Apart { first_top }
        }
    }

    pub fn common_ancestor(&mut self, u: u32, v: u32) -> Option<u32> {
        match self.expose_both(u, v) {
            Meeting::Connected { common_ancestor } => Some(common_ancestor),
            Meeting::Apart { .. } => None,
        }
    }

    #[inline]
    pub fn connected(&mut self, u: u32, v: u32) -> bool {
        match share_root_nearby(u, v, |x| self.above(x)) {
            Some(answer) => answer,
            None => self.common_ancestor(u, v).is_some(),
        }
    }

    /// Returns the top of the path that now starts at `x`.
    #[inline]
    pub fn reroot(&mut self, x: u32) -> u32 {
        let top = self.expose(x);
        self.node_mut(top).flip ^= 1;
        top
    }

    pub fn root(&mut self, x: u32) -> u32 {
        let top = self.expose(x);
        self.splay_first(Stretch { top, reverse: 0 })
    }

    /// The node before `x` on the way from the root.
    pub fn parent(&mut self, x: u32) -> Option<u32> {
        self.splay(x);
        let node = *self.node(x);

        // The highest node of a path is a child of the node that the path hangs from.
        let higher = node.child(node.flip);
        if higher == NIL {
            return Some(self.above(x)).filter(|&above| above != NIL);
        }

        let upward = Stretch {
            top: higher,
            reverse: opposite(node.flip),
        };
        Some(self.splay_first(upward))
    }

    /// Finds the first node of a stretch that is not empty.
    fn splay_first(&mut self, stretch: Stretch) -> u32 {
        let mut first = NIL;
        let mut next = stretch.top;
        let mut orientation = stretch.reverse;
        while next != NIL {
            first = next;
            orientation ^= self.node(first).flip;
            next = self.node(first).child(orientation);
        }

        // Pays for the walk down.
        self.splay(first);
        first
    }
}
