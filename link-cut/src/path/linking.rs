//! Linking and cutting.
//!
//! Where each node is a path of its own, the parents are those of the forest itself. Near a root,
//! both calls then change only parents, and leave every node alone for the next time.

use super::node::Node;
use super::paths::{Meeting, Paths};
use crate::sides::{NIL, TOP, inner_side};
use core::hint::select_unpredictable;
use dynamic_forest::support::share_root_within;
use dynamic_forest::{Action, Monoid};

/// A link splays if an end lies more edges deep than this. With fewer steps, random trees are splayed for
/// nothing. With more, chains grow so long that every climb is slow.
pub const MOST_CLIMB: usize = 48;

impl<A: Monoid, U: Action<A>> Paths<A, U> {
    /// Does all of a link but its last step, unless the ends are connected. Returns the top of the
    /// path that starts at `u`, which is now a root. The caller hangs that top below `v`. It splays
    /// only if an end has more than `most_climb` nodes above it.
    #[inline]
    pub fn prepare_link(&mut self, u: u32, v: u32, most_climb: usize) -> Option<u32> {
        if let Some(are_connected) = share_root_within(most_climb, u, v, |x| self.above(x)) {
            return (!are_connected).then(|| self.reroot_nearby(u));
        }

        let Meeting::Apart { first_top } = self.expose_both(u, v) else {
            return None;
        };

        // For the bound: no node but `v` may gain weight.
        self.splay(v);

        // Reversing the path to `u` makes it the root of its tree.
        self.node_mut(first_top).flip ^= 1;
        Some(first_top)
    }

    /// Makes a root of a node that is near one, and returns the top of its path.
    #[inline]
    fn reroot_nearby(&mut self, x: u32) -> u32 {
        let mut below = NIL;
        let mut at = x;
        while at != NIL && self.node(at).is_alone() {
            let above = self.above(at);
            self.set_above(at, below);
            below = at;
            at = above;
        }
        if at == NIL {
            return x;
        }

        // The rest of the way has splay trees. It is reversed as one path, and hung from the others.
        let top = self.reroot(at);
        self.set_above(top, below);
        if at == x { top } else { x }
    }

    /// Hangs the tree of `u` from `v`, unless they are connected.
    #[inline]
    pub fn link(&mut self, u: u32, v: u32) -> bool {
        let Some(top) = self.prepare_link(u, v, MOST_CLIMB) else {
            return false;
        };

        self.set_above(top, v);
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
            let starts_path = |node: Node| node.child(node.flip) == NIL;
            if self.above(u) == v && starts_path(node_u) {
                return Some(u);
            }
            return (self.above(v) == u && starts_path(node_v)).then_some(v);
        }

        // On one path, nothing may lie between the ends.
        let are_adjacent =
            self.above(u) == v && node_u.child(inner_side(node_u.side, node_u.flip)) == NIL;
        let is_u_higher = node_u.side == node_v.flip;
        are_adjacent.then_some(if is_u_higher { v } else { u })
    }

    #[inline]
    pub fn cut(&mut self, u: u32, v: u32) -> bool {
        let (child, parent) = select_unpredictable(self.above(u) == v, (u, v), (v, u));
        if (self.above(child) == parent) & self.node(child).is_alone() {
            self.set_above(child, NIL);
            return true;
        }

        let Some(lower) = self.lower_end(u, v) else {
            return false;
        };

        // On one path, `u` is a child of `v`. Part them, and let both hang where that path did.
        let side = self.node(u).side;
        let top = *self.node(v);
        if side != TOP {
            self.node_mut(v).set_child(side, NIL);
            self.set_above(u, self.above(v));

            let node = self.node_mut(u);
            node.side = TOP;
            node.flip ^= top.flip;
        }

        self.set_above(lower, NIL);
        true
    }
}
