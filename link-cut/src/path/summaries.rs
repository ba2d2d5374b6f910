//! Lengths and aggregates of splay subtrees, computed when a query asks.
//!
//! A rotation only marks its nodes as stale, so each renewal is paid for by a rotation. Updates
//! never run the user's monoid, and a panic in it leaves nothing worse than a stale node.

use super::splay::Paths;
use crate::NIL;
use dynamic_forest::Monoid;

#[derive(Clone)]
pub(super) struct Summary<A> {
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

    /// A subtree's total in the order of its parent's sides, or in the reverse of that.
    pub fn total(&self, paths: &Paths, x: u32, reverse: u8) -> &A {
        &self.0[x as usize].totals[usize::from(reverse ^ paths.node(x).flip)]
    }

    pub fn renew(&mut self, paths: &mut Paths, values: &[A], top: u32) {
        self.0.resize_with(paths.nodes.len(), || Summary {
            len: 0,
            totals: [A::identity(), A::identity()],
        });
        let is_stale = |paths: &Paths, x: u32| x != NIL && !paths.node(x).fresh;
        let mut at = top;
        while is_stale(paths, top) {
            if let Some(child) = paths
                .node(at)
                .children
                .into_iter()
                .find(|&child| is_stale(paths, child))
            {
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
        let total = |first: u8| {
            let [before, after] =
                [first, first ^ 1].map(|side| self.total(paths, node.child(side), first));
            before.combine(&values[x as usize - 1]).combine(after)
        };
        Summary {
            len: (self.len(node.child(0)) + 1 + self.len(node.child(1))) as u32,
            totals: [total(0), total(1)],
        }
    }

    #[cfg(feature = "invariants")]
    pub fn is_right(&self, paths: &Paths, values: &[A], x: u32) -> bool
    where
        A: PartialEq,
    {
        let (stored, computed) = (&self.0[x as usize], self.compute(paths, values, x));
        stored.len == computed.len && stored.totals == computed.totals
    }
}
