//! Cyclic sequences in binary search trees, by the textbook's splits and joins.

mod nodes;
mod red_black;
mod splay;

pub use red_black::RedBlackTrees;
pub use splay::SplayTrees;

use crate::tours::{Direction, Element, Tours};
use dynamic_forest::{Commutative, Mark};
use nodes::{LEFT, NIL, Nodes, RIGHT, element, node};
use std::ops::Deref;

/// A way to keep binary trees shallow. Trees are named by their roots, and `NIL` is the empty one.
pub trait Balance: Clone {
    type Value: Commutative;

    fn from_nodes(nodes: Nodes<Self::Value>) -> Self;

    fn nodes(&self) -> impl Deref<Target = Nodes<Self::Value>>;

    fn nodes_mut(&mut self) -> &mut Nodes<Self::Value>;

    /// Pays for a walk between `x` and its root.
    fn touch(&self, x: u32);

    fn root(&self, x: u32) -> u32;

    fn same_tree(&self, x: u32, y: u32) -> bool;

    /// Takes `x` out, and returns the trees before and after it.
    fn split(&mut self, x: u32) -> [u32; 2];

    /// `middle` is in no tree, or alone.
    fn join(&mut self, left: u32, middle: u32, right: u32) -> u32;

    #[cfg(feature = "invariants")]
    fn check_balance(&self) {}
}

#[derive(Clone)]
pub struct BinaryTours<B>(B);

impl<B: Balance> BinaryTours<B> {
    fn concatenate(&mut self, left: u32, right: u32) -> u32 {
        if left == NIL || right == NIL {
            return left.max(right);
        }
        let last = self.0.nodes().extreme(left, RIGHT);
        let [rest, _] = self.0.split(last);
        self.0.join(rest, last, right)
    }

    /// The nearest wanted node around the cycle. `holds` says whether a subtree has any.
    fn seek(
        &self,
        x: Element,
        side: usize,
        wanted: impl Fn(&nodes::Node) -> bool,
        holds: impl Fn(&nodes::Node) -> bool,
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
        // A binary counter: each entry is a perfect tree, and the node that follows it.
        let mut pending = Vec::new();
        for (index, &x) in cycle.iter().enumerate() {
            let finished = pending.drain(pending.len() - index.trailing_ones() as usize..);
            let tree = finished.rfold(NIL, |right, (left, middle)| {
                self.0.join(left, middle, right)
            });
            pending.push((tree, node(x)));
        }
        pending.into_iter().rfold(NIL, |right, (left, middle)| {
            self.0.join(left, middle, right)
        });
    }

    fn splice(&mut self, x: Element, y: Element, [out, back]: [Element; 2]) {
        let (x, y) = (node(x), node(y));
        let [before_x, after_x] = self.0.split(x);
        let [before_y, after_y] = self.0.split(y);
        let rotated = self.concatenate(after_y, before_y);
        let left = self.0.join(NIL, node(out), rotated);
        let left = self.0.join(before_x, x, left);
        let right = self.0.join(NIL, node(back), after_x);
        self.0.join(left, y, right);
    }

    fn excise(&mut self, arcs: [Element; 2]) {
        let [a, b] = arcs.map(node);
        let [before_a, after_a] = self.0.split(a);
        // The split that follows pays for this climb.
        let b_comes_first = self.0.nodes().root(b) == before_a;
        let [before_b, after_b] = self.0.split(b);
        if b_comes_first {
            self.concatenate(before_b, after_a);
        } else {
            self.concatenate(before_a, after_b);
        }
    }

    #[inline]
    fn prefetch(&self, vertex: Element) {
        std::hint::black_box(self.0.nodes()[node(vertex)].parent);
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
        let (side, bit) = (
            if direction == Direction::Forward {
                RIGHT
            } else {
                LEFT
            },
            1 << mark as u8,
        );
        self.seek(
            x,
            side,
            |node| node.own_marks & bit != 0,
            |subtree| subtree.marks & bit != 0,
        )
    }

    fn is_marked(&self, x: Element, mark: Mark) -> bool {
        self.0.nodes()[node(x)].own_marks >> mark as u8 & 1 == 1
    }

    fn set_mark(&mut self, x: Element, mark: Mark, on: bool) {
        self.0.touch(node(x));
        let nodes = self.0.nodes_mut();
        let marks = &mut nodes[node(x)].own_marks;
        *marks = *marks & !(1 << mark as u8) | u8::from(on) << mark as u8;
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

    fn between(&self, from: Element, to: Element) -> (u32, B::Value) {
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
