//! Cyclic sequences in binary search trees, by the textbook's splits and joins.

mod balance;
mod nodes;
mod red_black;
mod splay;

pub use red_black::RedBlackTrees;
pub use splay::SplayTrees;

use crate::tours::{Direction, Element, Stretch, Tours};
use alloc::vec::Vec;
use balance::Balance;
use dynamic_forest::Mark;
use dynamic_forest::support::{mark_bit, prefetch};
use nodes::{LEFT, NIL, Node, Nodes, RIGHT, element, node};

#[derive(Clone)]
pub struct BinaryTours<B>(B);

/// While a tree is built: a perfect tree, and the node that follows it.
struct Pending {
    tree: u32,
    next: u32,
}

impl<B: Balance> BinaryTours<B> {
    /// Joins the pending trees from `start` on into one, and takes them off the list.
    fn join_pending(&mut self, pending: &mut Vec<Pending>, start: usize) -> u32 {
        let mut joined = NIL;
        for Pending { tree, next } in pending.drain(start..).rev() {
            joined = self.0.join(tree, next, joined);
        }
        joined
    }

    fn concatenate(&mut self, left: u32, right: u32) -> u32 {
        if left == NIL {
            return right;
        }
        if right == NIL {
            return left;
        }

        // A join needs a middle node, so borrow one.
        let last = self.0.nodes().extreme(left, RIGHT);
        let [rest, _] = self.0.split(last);
        self.0.join(rest, last, right)
    }

    /// The nearest wanted node around the cycle. `holds` says whether a subtree has any.
    fn seek(
        &self,
        x: Element,
        side: usize,
        wanted: impl Fn(&Node) -> bool,
        holds: impl Fn(&Node) -> bool,
    ) -> Option<Element> {
        self.0.touch(node(x));
        let found = self.0.nodes().seek(node(x), side, wanted, holds)?;
        self.0.touch(found);
        Some(element(found))
    }
}

impl<B: Balance> Tours<B::Value> for BinaryTours<B> {
    fn new(vertex_count: usize) -> Self {
        Self(B::from_nodes(Nodes::new(vertex_count)))
    }

    #[inline]
    fn vertex_count(&self) -> usize {
        self.0.nodes().values.len()
    }

    fn add_vertex(&mut self, value: B::Value) {
        self.0.nodes_mut().add_vertex(value);
    }

    fn build(&mut self, cycle: &[Element]) {
        // The list works as a binary counter, in which each carry joins two trees of one size.
        let mut pending = Vec::new();
        for (index, &x) in cycle.iter().enumerate() {
            let start = pending.len() - index.trailing_ones() as usize;
            let tree = self.join_pending(&mut pending, start);
            pending.push(Pending {
                tree,
                next: node(x),
            });
        }

        self.join_pending(&mut pending, 0);
    }

    fn splice(&mut self, x: Element, y: Element, [out, back]: [Element; 2]) {
        let x = node(x);
        let y = node(y);
        let [before_x, after_x] = self.0.split(x);
        let [before_y, after_y] = self.0.split(y);

        // The cycle of y is turned so that it ends with y.
        let turned = self.concatenate(after_y, before_y);

        let from_out = self.0.join(NIL, node(out), turned);
        let left = self.0.join(before_x, x, from_out);
        let right = self.0.join(NIL, node(back), after_x);
        self.0.join(left, y, right);
    }

    fn excise(&mut self, arcs: [Element; 2]) {
        let [a, b] = arcs.map(node);
        let [before_a, after_a] = self.0.split(a);

        // The split that follows pays for this climb.
        let b_comes_first = self.0.nodes().root(b) == before_a;
        let [before_b, after_b] = self.0.split(b);

        // The part between the arcs is a tree already. The two outer parts form the other.
        if b_comes_first {
            self.concatenate(before_b, after_a);
        } else {
            self.concatenate(before_a, after_b);
        }
    }

    #[inline]
    fn prefetch(&self, vertex: Element) {
        prefetch(core::slice::from_ref(&self.0.nodes()[node(vertex)]), 0);
    }

    #[inline]
    fn same_cycle(&self, x: Element, y: Element) -> bool {
        self.0.same_tree(node(x), node(y))
    }

    fn length(&self, x: Element) -> u32 {
        let root = self.0.root(node(x));
        self.0.nodes()[root].size
    }

    fn id(&self, x: Element) -> usize {
        self.first(x).index()
    }

    fn first(&self, x: Element) -> Element {
        let root = self.0.root(node(x));
        let first = self.0.nodes().extreme(root, LEFT);
        self.0.touch(first);
        element(first)
    }

    fn next(&self, x: Element) -> Element {
        self.seek(x, RIGHT, |_| true, |subtree| subtree.size > 0)
            .unwrap_or(x)
    }

    fn next_marked(&self, x: Element, mark: Mark, direction: Direction) -> Option<Element> {
        let side = match direction {
            Direction::Forward => RIGHT,
            Direction::Backward => LEFT,
        };
        let bit = mark_bit(mark);

        self.seek(
            x,
            side,
            |node| node.own_marks & bit != 0,
            |subtree| subtree.marks & bit != 0,
        )
    }

    fn is_marked(&self, x: Element, mark: Mark) -> bool {
        self.0.nodes()[node(x)].own_marks & mark_bit(mark) != 0
    }

    fn set_mark(&mut self, x: Element, mark: Mark, on: bool) {
        self.0.touch(node(x));

        let nodes = self.0.nodes_mut();
        let marks = &mut nodes[node(x)].own_marks;
        if on {
            *marks |= mark_bit(mark);
        } else {
            *marks &= !mark_bit(mark);
        }
        nodes.refresh_upward(node(x));
    }

    fn value(&self, vertex: usize) -> B::Value {
        self.0.nodes().values[vertex].clone()
    }

    fn set_value(&mut self, vertex: usize, value: B::Value) {
        let x = node(Element(vertex as u32));
        self.0.touch(x);

        let nodes = self.0.nodes_mut();
        nodes.values[vertex] = value;
        nodes.refresh_upward(x);
    }

    fn total(&self, x: Element) -> B::Value {
        let root = self.0.root(node(x));
        self.0.nodes().totals[root as usize].clone()
    }

    fn between(&self, from: Element, to: Element) -> Stretch<B::Value> {
        self.0.touch(node(from));
        self.0.touch(node(to));
        self.0.nodes().between(node(from), node(to))
    }

    #[cfg(feature = "invariants")]
    fn check(&self)
    where
        B::Value: PartialEq,
    {
        self.0.nodes().check();
        self.0.check_balance();
    }
}
