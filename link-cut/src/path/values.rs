//! The values on a forest's nodes, and the lengths and aggregates of splay subtrees.
//!
//! Summaries are computed when a query asks. A rotation only marks its nodes as stale, so each
//! renewal is paid for by a rotation. Without updates, a link or a cut never runs the user's code,
//! and a panic in the monoid leaves nothing worse than a stale node.
//!
//! An update of a subtree changes the value and summary of its top, and waits there for the nodes
//! below. It is pushed down before a splay passes. So only a fresh node has a waiting update, and a
//! higher update is a later one.

use super::node::{Node, Stretch, vertex_of};
use crate::sides::{NIL, TOP, opposite};
use alloc::vec::Vec;
use dynamic_forest::support::{defer, is_tracked, prefetch, push_lean, trim};
use dynamic_forest::{Action, Monoid};

#[derive(Clone)]
struct Summary<A> {
    /// The vertices in the subtree.
    len: u32,
    /// The values from side 0 to side 1, and from side 1 to side 0.
    totals: [A; 2],
}

#[derive(Clone)]
pub(super) struct Values<A, U> {
    /// By vertex.
    own: Vec<A>,
    /// By node. Empty until the first query.
    summaries: Vec<Summary<A>>,
    /// By node. Empty until the first update.
    waiting: Vec<Option<U>>,
    /// Scratch space for the nodes above a splay.
    to_push: Vec<u32>,
}

impl<A: Monoid> Values<A, ()> {
    pub fn with_updates<U>(self) -> Values<A, U> {
        Values {
            own: self.own,
            summaries: self.summaries,
            waiting: Vec::new(),
            to_push: Vec::new(),
        }
    }
}

impl<A: Monoid, U: Action<A>> Values<A, U> {
    pub fn new(own: Vec<A>) -> Self {
        Self {
            own,
            summaries: Vec::new(),
            waiting: Vec::new(),
            to_push: Vec::new(),
        }
    }

    pub fn add_vertex(&mut self, value: A) {
        push_lean(&mut self.own, value);
    }

    /// Without the updates that wait above the node.
    #[inline]
    pub fn own(&self, x: u32) -> &A {
        &self.own[vertex_of(x)]
    }

    #[inline]
    pub fn own_mut(&mut self, x: u32) -> &mut A {
        &mut self.own[vertex_of(x)]
    }

    #[inline]
    pub fn prefetch(&self, x: u32) {
        prefetch(&self.own, x.saturating_sub(1));
    }

    pub fn len(&self, x: u32) -> usize {
        self.summaries[x as usize].len as usize
    }

    pub fn total(&self, nodes: &[Node], stretch: Stretch) -> &A {
        let orientation = stretch.reverse ^ nodes[stretch.top as usize].flip;
        &self.summaries[stretch.top as usize].totals[usize::from(orientation)]
    }

    /// Computes the stale summaries in a subtree, children first.
    pub fn renew(&mut self, nodes: &mut [Node], parents: &[u32], top: u32) {
        self.summaries.resize_with(nodes.len(), || Summary {
            len: 0,
            totals: [A::identity(), A::identity()],
        });

        // A splay tree may be deep, so this follows parent links in place of a stack.
        let is_stale = |nodes: &[Node], x: u32| x != NIL && !nodes[x as usize].fresh;
        let mut at = top;

        while is_stale(nodes, top) {
            let children = nodes[at as usize].children;
            if let Some(child) = children.into_iter().find(|&child| is_stale(nodes, child)) {
                at = child;
            } else {
                self.summaries[at as usize] = self.compute(nodes, at);
                nodes[at as usize].fresh = true;
                at = parents[at as usize];
            }
        }
    }

    #[inline]
    fn compute(&self, nodes: &[Node], x: u32) -> Summary<A> {
        let node = &nodes[x as usize];
        let total_from = |first_side: u8| {
            let of_child = |side| {
                let top = node.child(side);
                self.total(
                    nodes,
                    Stretch {
                        top,
                        reverse: first_side,
                    },
                )
            };
            let before = of_child(first_side);
            let after = of_child(opposite(first_side));
            before.combine(self.own(x)).combine(after)
        };

        Summary {
            len: (self.len(node.child(0)) + 1 + self.len(node.child(1))) as u32,
            totals: [total_from(0), total_from(1)],
        }
    }

    /// Updates a subtree that is fresh or empty, and has no update waiting above it.
    pub fn update_subtree(&mut self, top: u32, update: &U) {
        if top == NIL {
            return;
        }
        *self.own_mut(top) = update.apply(self.own(top), 1);

        let Summary { len, totals } = &mut self.summaries[top as usize];
        for total in totals {
            *total = update.apply(total, *len as usize);
        }

        self.waiting.resize_with(self.summaries.len(), || None);
        defer(&mut self.waiting[top as usize], update);
    }

    #[inline]
    pub fn may_have_updates(&self) -> bool {
        is_tracked::<U>() && !self.waiting.is_empty()
    }

    /// Passes a node's update on to its children.
    #[inline]
    pub fn push(&mut self, nodes: &[Node], x: u32) {
        if let Some(update) = self.waiting.get_mut(x as usize).and_then(Option::take) {
            for child in nodes[x as usize].children {
                self.update_subtree(child, &update);
            }
        }
    }

    /// Leaves no update at a node or above it in its splay tree.
    #[inline(always)]
    pub fn push_down_to(&mut self, nodes: &[Node], parents: &[u32], x: u32) {
        if !is_tracked::<U>() {
            return;
        }

        // Above a stale node all are stale, and none of those has an update.
        let mut at = x;
        while nodes[at as usize].fresh {
            self.to_push.push(at);
            if nodes[at as usize].side == TOP {
                break;
            }
            at = parents[at as usize];
        }

        while let Some(at) = self.to_push.pop() {
            self.push(nodes, at);
        }
        trim!(self.to_push);
    }

    #[cfg(feature = "invariants")]
    pub fn check(&self, nodes: &[Node], x: u32)
    where
        A: PartialEq,
    {
        let node = &nodes[x as usize];
        let waiting = self.waiting.get(x as usize).and_then(Option::as_ref);
        if !node.fresh {
            return assert!(waiting.is_none(), "updates wait only at fresh nodes");
        }

        let stored = &self.summaries[x as usize];
        assert_eq!(
            stored.len,
            self.compute(nodes, x).len,
            "a fresh length is right"
        );

        for reverse in 0..2 {
            let of_child = |side| {
                let top = node.child(side);
                let total = self.total(nodes, Stretch { top, reverse });
                match waiting {
                    Some(update) if top != NIL => update.apply(total, self.len(top)),
                    _ => total.clone(),
                }
            };

            let total = of_child(reverse)
                .combine(self.own(x))
                .combine(&of_child(opposite(reverse)));
            assert!(
                stored.totals[usize::from(reverse)] == total,
                "a fresh total is right"
            );
        }
    }
}
