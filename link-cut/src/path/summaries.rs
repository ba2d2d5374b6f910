//! Lengths and aggregates of splay subtrees, computed when a query asks.
//!
//! A rotation only marks its nodes as stale, so each renewal is paid for by a rotation. Updates
//! never run the user's monoid, and a panic in it leaves nothing worse than a stale node.

use super::node::vertex_of;
use super::paths::{Paths, Stretch};
use crate::sides::{NIL, opposite};
use dynamic_forest::Monoid;

#[derive(Clone)]
pub(super) struct Summary<A> {
    /// The vertices in the subtree.
    pub len: u32,
    /// The values from side 0 to side 1, and from side 1 to side 0.
    totals: [A; 2],
}

/// Empty until the first query.
#[derive(Clone)]
pub(super) struct Summaries<A>(Vec<Summary<A>>);

impl<A: Monoid> Summaries<A> {
    pub fn new() -> Self {
        Self(Vec::new())
    }

    pub fn len(&self, x: u32) -> usize {
        self.0[x as usize].len as usize
    }

    pub fn total(&self, paths: &Paths, stretch: Stretch) -> &A {
        let orientation = stretch.reverse ^ paths.node(stretch.top).flip;
        &self.0[stretch.top as usize].totals[usize::from(orientation)]
    }

    /// Computes the stale summaries in a subtree, children first.
    pub fn renew(&mut self, paths: &mut Paths, values: &[A], top: u32) {
        self.0.resize_with(paths.nodes.len(), || Summary {
            len: 0,
            totals: [A::identity(), A::identity()],
        });

        // A splay tree may be deep, so this follows parent links in place of a stack.
        let is_stale = |paths: &Paths, x: u32| x != NIL && !paths.node(x).fresh;
        let mut at = top;

        while is_stale(paths, top) {
            let children = paths.node(at).children;
            if let Some(child) = children.into_iter().find(|&child| is_stale(paths, child)) {
                at = child;
            } else {
                self.0[at as usize] = self.compute(paths, values, at);
                paths.nodes[at as usize].fresh = true;
                at = paths.node(at).parent;
            }
        }
    }

    fn compute(&self, paths: &Paths, values: &[A], x: u32) -> Summary<A> {
        let node = paths.node(x);
        let total_from = |first_side: u8| {
            let of_child = |side| {
                let top = node.child(side);
                self.total(
                    paths,
                    Stretch {
                        top,
                        reverse: first_side,
                    },
                )
            };
            let before = of_child(first_side);
            let after = of_child(opposite(first_side));
            before.combine(&values[vertex_of(x)]).combine(after)
        };

        Summary {
            len: (self.len(node.child(0)) + 1 + self.len(node.child(1))) as u32,
            totals: [total_from(0), total_from(1)],
        }
    }

    #[cfg(feature = "invariants")]
    pub fn is_right(&self, paths: &Paths, values: &[A], x: u32) -> bool
    where
        A: PartialEq,
    {
        let stored = &self.0[x as usize];
        let computed = self.compute(paths, values, x);
        stored.len == computed.len && stored.totals == computed.totals
    }
}
