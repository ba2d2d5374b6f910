//! Linking and cutting.

use super::node::Node;
use super::paths::{Meeting, Paths};
use crate::sides::{NIL, TOP, inner_side};
use dynamic_forest::{Action, Monoid};

impl<A: Monoid, U: Action<A>> Paths<A, U> {
    /// Does all of a link but its last step, unless the ends are connected. Returns the top of the
    /// path that starts at `u`, which is now a root. The caller hangs that top below `v`.
    #[inline]
    pub fn prepare_link(&mut self, u: u32, v: u32) -> Option<u32> {
        let Meeting::Apart { first_top } = self.gather_both(u, v) else {
            return None;
        };

        // For the bound: no node but `v` may gain weight.
        self.splay(v);

        // Reversing the path to `u` makes it the root of its tree.
        self.node_mut(first_top).flip ^= 1;
        Some(first_top)
    }

    /// Hangs the tree of `u` from `v`, unless they are connected.
    #[inline]
    pub fn link(&mut self, u: u32, v: u32) -> bool {
        let Some(top) = self.prepare_link(u, v) else {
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
