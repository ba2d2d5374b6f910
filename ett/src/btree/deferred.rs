//! Updates that wait at a node, on their way to the values below it.
//!
//! A node's own total includes the update that waits there, and the totals and values below it do
//! not. Updates need not commute, so their order must be kept: before one is left at a node, or
//! the node is rewritten, all those above it are pushed down. A higher update is thus a later one,
//! and a query applies them as it climbs, without writing.

use super::arena::Arena;
use super::head::is_lone;
use super::read::vertices_among;
use super::stretch::{Climb, Part};
use crate::tours::{Element, Tours};
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Range;
use dynamic_forest::support::{Counted, defer, push_lean};
use dynamic_forest::{Action, Commutative, Monoid};

/// Arcs hold no value, so each total counts its vertices.
type Trees<A, const W: usize> = Arena<Counted<A>, W>;

/// The updates that wait in an arena's nodes. Every change to that arena must go through here.
#[derive(Clone)]
pub struct Deferred<A, U, const W: usize> {
    /// By node. Nodes past the end have none, and nor has a free node.
    waiting: Vec<Option<U>>,
    /// Scratch space.
    parts: Vec<Part>,
    value: PhantomData<A>,
}

impl<A: Commutative, U: Action<A>, const W: usize> Deferred<A, U, W> {
    pub fn new() -> Self {
        Self {
            waiting: Vec::new(),
            parts: Vec::new(),
            value: PhantomData,
        }
    }

    pub fn splice(&mut self, trees: &mut Trees<A, W>, x: Element, y: Element, arcs: [Element; 2]) {
        self.push_down_to(trees, trees.leaf(x));
        self.push_down_to(trees, trees.leaf(y));
        trees.join_cycles(x, y, arcs, |trees, sibling| self.push(trees, sibling));
    }

    pub fn excise(&mut self, trees: &mut Trees<A, W>, arcs: [Element; 2]) {
        for arc in arcs {
            self.push_down_to(trees, trees.leaf(arc));
        }
        trees.part_cycle(arcs, |trees, sibling| self.push(trees, sibling));
    }

    pub fn set_value(&mut self, trees: &mut Trees<A, W>, vertex: Element, value: A) {
        self.push_down_to(trees, trees.leaf(vertex));
        trees.set_value(vertex.0 as usize, Counted::one(value));
    }

    pub fn update_cycle(&mut self, trees: &mut Trees<A, W>, vertex: Element, update: &U) {
        let root = trees.root(vertex);
        if is_lone(root) {
            let value = &mut trees.values[vertex.0 as usize];
            *value = value.after(update);
        } else {
            self.update_node(trees, root, update);
        }
    }

    /// Updates the stretch after `from` and before `to`.
    pub fn update_between(
        &mut self,
        trees: &mut Trees<A, W>,
        from: Element,
        to: Element,
        update: &U,
    ) {
        self.push_down_to(trees, trees.leaf(from));
        self.push_down_to(trees, trees.leaf(to));

        let mut parts = core::mem::take(&mut self.parts);
        trees.fold_parts(from, to, (), |(), part| parts.push(part));

        // The parts come lowest first, so each total is renewed after those below it.
        let mut highest = trees.leaf(from);
        for Part { node, items, .. } in parts.drain(..) {
            self.update_items(trees, node, items, update);
            trees.retotal(node);
            highest = node;
        }

        trees.update_ancestors(highest, 0);
        self.parts = parts;
    }

    pub fn value(&self, trees: &Trees<A, W>, vertex: Element) -> A {
        let stored = trees.value(vertex.0 as usize);
        self.carry_to_root(trees, trees.leaf(vertex), stored).total
    }

    /// The combined values after `from` and before `to`.
    pub fn total_between(&self, trees: &Trees<A, W>, from: Element, to: Element) -> A {
        // Until they meet, the two climbs pass different updates, so each has its own total.
        let none = [Counted::identity(), Counted::identity()];
        let [first, second] = trees.fold_parts(from, to, none, |[first, second], part| {
            let Part { node, items, climb } = part;
            let with_part = |total| trees.fold(node, items, total);

            match climb {
                Climb::FromStart => [self.carry_past(node, with_part(first)), second],
                Climb::FromEnd => [first, self.carry_past(node, with_part(second))],
                Climb::Both => {
                    let whole = with_part(first.combine(&second));
                    [self.carry_to_root(trees, node, whole), Counted::identity()]
                }
            }
        });
        first.combine(&second).total
    }

    fn at(&self, node: u32) -> Option<&U> {
        self.waiting.get(node as usize)?.as_ref()
    }

    /// A total from below a node, with the update that waits there.
    #[inline]
    fn carry_past(&self, node: u32, total: Counted<A>) -> Counted<A> {
        match self.at(node) {
            Some(update) => total.after(update),
            None => total,
        }
    }

    /// A total from below a node, with all the updates that wait there and above.
    fn carry_to_root(
        &self,
        trees: &Trees<A, W>,
        mut node: u32,
        mut total: Counted<A>,
    ) -> Counted<A> {
        loop {
            total = self.carry_past(node, total);
            if trees.is_root(node) {
                return total;
            }
            node = trees.parent(node);
        }
    }

    /// Leaves no update at a node or above it. It recurses as deep as the tree is tall.
    fn push_down_to(&mut self, trees: &mut Trees<A, W>, node: u32) {
        if !trees.is_root(node) {
            self.push_down_to(trees, trees.parent(node));
        }
        self.push(trees, node);
    }

    /// Passes a node's update on to its items.
    #[inline]
    fn push(&mut self, trees: &mut Trees<A, W>, node: u32) {
        if let Some(update) = self.waiting.get_mut(node as usize).and_then(Option::take) {
            self.update_items(trees, node, 0..trees.len(node), &update);
        }
    }

    fn update_items(&mut self, trees: &mut Trees<A, W>, node: u32, part: Range<usize>, update: &U) {
        let items = trees.items[node as usize];

        if trees.head(node).is_leaf() {
            for vertex in vertices_among(&items, part) {
                trees.values[vertex] = trees.values[vertex].after(update);
            }
        } else {
            for &child in &items[part] {
                self.update_node(trees, child, update);
            }
        }
    }

    #[inline]
    fn update_node(&mut self, trees: &mut Trees<A, W>, node: u32, update: &U) {
        let node = node as usize;
        while self.waiting.len() <= node {
            push_lean(&mut self.waiting, None);
        }

        trees.totals[node] = trees.totals[node].after(update);
        defer(&mut self.waiting[node], update);
    }

    #[cfg(feature = "invariants")]
    pub fn check(&self, trees: &Trees<A, W>)
    where
        A: PartialEq,
    {
        for node in 0..self.waiting.len() as u32 {
            assert!(
                self.at(node).is_none() || (!is_lone(node) && trees.len(node) > 0),
                "updates wait only at live nodes"
            );
        }

        assert!(
            trees.values.iter().all(|value| value.count == 1),
            "a vertex holds one value"
        );
        trees.check_nodes(|node, below| self.carry_past(node, below));
    }
}
