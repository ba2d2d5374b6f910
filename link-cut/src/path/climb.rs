//! Reading a path by climbing from its ends, with no splay.
//!
//! The parents of all splay trees make one tree. A path's ends meet there at some node, and the path
//! leads from that node outward to each end. Every node on the way down to an end lies on the path,
//! after all below its *inner* side, which faces the meeting. The exception is a node whose inner
//! child comes next: it lies beyond the end.
//!
//! ```text
//!          m            The path a b c m has the ends a and m. On the way down from m,
//!         /             z lies beyond a, as b is its inner child. Next come c, which
//!        z              is below the inner side of b, then b, and last a.
//!         \
//!          b
//!         / \
//!        a   c
//! ```

use super::node::Stretch;
use super::paths::Paths;
use crate::sides::{NIL, TOP, inner_side};
use alloc::boxed::Box;
use core::hint::select_unpredictable;
use dynamic_forest::support::prefetch;
use dynamic_forest::{Action, Monoid};

/// A query splays if an end has this times log₂ n nodes above it. That shortens the next climb.
const CLIMB_PER_LOG: usize = 4;

const LONGEST_WAY: usize = CLIMB_PER_LOG * u32::BITS as usize;

/// The two ends of a path, each with the nodes above it in order.
pub(super) type Ways = [[u32; LONGEST_WAY]; 2];

/// Which way the values between the meeting and an end are read.
#[derive(Clone, Copy, PartialEq)]
enum Reading {
    Inward,
    Outward,
}

impl<A: Monoid, U: Action<A>> Paths<A, U> {
    /// The values from `u` to `v`, or `None` if there is no path.
    #[inline]
    pub fn path_total(&mut self, u: u32, v: u32) -> Option<A> {
        let mut ways = self
            .ways
            .take()
            .unwrap_or_else(|| Box::new([[NIL; LONGEST_WAY]; 2]));
        let total = match self.climb([u, v], &mut ways) {
            Some([u_len, v_len]) => self.total_along(&ways[0][..u_len], &ways[1][..v_len]),
            None => self.path_total_by_splaying(u, v),
        };
        self.ways = Some(ways);
        total
    }

    /// Returns the lengths of the ways, if they meet or both reach the top. They go in step, so
    /// that their cache misses overlap.
    #[inline]
    fn climb(&self, mut at: [u32; 2], ways: &mut Ways) -> Option<[usize; 2]> {
        let most_steps = CLIMB_PER_LOG * self.nodes.len().ilog2() as usize;
        let [from_u, from_v] = ways;

        let mut lengths = [0; 2];
        for (above_u, above_v) in from_u.iter_mut().zip(from_v).take(most_steps) {
            [*above_u, *above_v] = at;

            // Above their meeting, only updates matter.
            let have_met = at[0] == at[1] && !self.values.may_have_updates();

            for end in 0..2 {
                let x = at[end];
                lengths[end] += usize::from(x != NIL);
                at[end] = select_unpredictable(x == NIL, NIL, self.above(x));

                prefetch(&self.nodes, x);
                self.values.prefetch(x);
            }
            if have_met || at[0] | at[1] == NIL {
                return Some(lengths);
            }
        }
        None
    }

    /// `None` if the ways end at different tops.
    #[inline]
    fn total_along(&mut self, from_u: &[u32], from_v: &[u32]) -> Option<A> {
        let pairs = from_u.iter().rev().zip(from_v.iter().rev());
        let shared = pairs.take_while(|(a, b)| a == b).count();
        let below_u = &from_u[..from_u.len() - shared];
        let below_v = &from_v[..from_v.len() - shared];
        let &meeting = from_u.get(below_u.len())?;

        if self.values.may_have_updates() {
            for &x in from_u.iter().rev().chain(below_v.iter().rev()) {
                self.values.push(&self.nodes, x);
            }
        }

        let at_meeting = self.values.own(meeting).clone();
        let from_start = self.extend(at_meeting, below_u, Reading::Inward);
        Some(self.extend(from_start, below_v, Reading::Outward))
    }

    /// Adds the values between the meeting and an end, given the nodes from that end up.
    #[inline(always)]
    fn extend(&mut self, mut total: A, way: &[u32], reading: Reading) -> A {
        let joined = |total: &A, next: &A| match reading {
            Reading::Inward => next.combine(total),
            Reading::Outward => total.combine(next),
        };

        let mut inner = None;
        for (place, &x) in way.iter().enumerate().rev() {
            let node = *self.node(x);
            let side = match inner {
                _ if node.side == TOP => node.flip,
                Some(inner_of_parent) => inner_of_parent ^ node.flip,
                None => inner_side(node.side, node.flip),
            };
            inner = Some(side);

            let child = node.child(side);
            if child != NIL {
                if place > 0 && way[place - 1] == child {
                    continue;
                }
                if !self.node(child).fresh {
                    self.values.renew(&mut self.nodes, &self.parents, child);
                }

                let reverse = side ^ u8::from(reading == Reading::Inward);
                let inside = Stretch {
                    top: child,
                    reverse,
                };
                total = joined(&total, self.total(inside));
            }
            total = joined(&total, self.values.own(x));
        }
        total
    }
}
