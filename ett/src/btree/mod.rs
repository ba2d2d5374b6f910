//! Cyclic sequences in B-trees.
//!
//! Every level of a tree is read as a cycle of nodes, so nothing is ever rotated: joining and
//! parting cycles are the same exchange of tails at each level. Start with the diagrams in `rewire`.
//!
//! An *element* is a vertex or an arc of a tour. An *item* is what a node holds: an element in a
//! leaf, and a child elsewhere.

mod arena;
#[cfg(feature = "invariants")]
mod check;
mod deferred;
mod gap;
mod head;
mod load;
mod read;
mod repair;
mod rewire;
mod run;
mod store;
mod stretch;

pub use arena::Arena;
pub use deferred::Deferred;

use crate::tours::{Direction, Element, Stretch, Tours};
use alloc::vec::Vec;
use dynamic_forest::support::{prefetch, push_lean};
use dynamic_forest::{Commutative, Mark};
use head::{Head, is_lone};

/// Whether two elements with these roots are in one cycle. Lone vertices share their "root".
///
/// The answer to a query is hard to predict, so this has no branch.
#[inline(always)]
fn are_in_one_cycle([root_x, root_y]: [u32; 2], are_one_element: bool) -> bool {
    ((root_x == root_y) & !is_lone(root_x)) | are_one_element
}

impl<A: Commutative, const W: usize> Tours<A> for Arena<A, W> {
    fn new(vertex_count: usize) -> Self {
        Self::with_vertices(vertex_count)
    }

    #[inline]
    fn vertex_count(&self) -> usize {
        self.values.len()
    }

    fn add_vertex(&mut self, value: A) {
        self.make_room_for_vertex();
        push_lean(&mut self.values, value);
    }

    fn build(&mut self, cycle: &[Element]) {
        self.load(cycle);
    }

    #[inline]
    fn splice(&mut self, x: Element, y: Element, arcs: [Element; 2]) {
        self.join_cycles(x, y, arcs, |_, _| {});
    }

    #[inline]
    fn excise(&mut self, arcs: [Element; 2]) {
        self.part_cycle(arcs, |_, _| {});
    }

    #[inline]
    fn prefetch(&self, vertex: Element) {
        let leaf = self.leaf(vertex);
        let items = &self.items[leaf as usize];

        prefetch(items, 0);
        prefetch(items, W as u32 - 1);
        prefetch(&self.heads, leaf);
        prefetch(&self.parents, leaf);
    }

    #[inline]
    fn prefetch_entry(&self, vertex: Element) {
        prefetch(&self.leaf_of, vertex.0.wrapping_add(self.arc_room));
    }

    #[inline]
    fn same_cycle(&self, x: Element, y: Element) -> bool {
        self.lengths_if_apart(x, y).is_none()
    }

    fn same_cycles(&self, pairs: &[(usize, usize)], answers: &mut Vec<bool>) {
        // One level at a time for a whole batch, so that its cache misses overlap.
        const BATCH: usize = 256;

        let mut nodes = [[0; 2]; BATCH];
        let leaf_of_vertex = &self.leaf_of[self.arc_room as usize..];
        for batch in pairs.chunks(BATCH) {
            let nodes = &mut nodes[..batch.len()];
            for (nodes, &(x, y)) in nodes.iter_mut().zip(batch) {
                *nodes = [leaf_of_vertex[x], leaf_of_vertex[y]];
            }

            for _ in 0..self.tallest {
                for node in nodes.as_flattened_mut() {
                    *node = self.parent(*node);
                }
            }

            let with_roots = batch.iter().zip(nodes.iter());
            answers.extend(with_roots.map(|((x, y), &roots)| are_in_one_cycle(roots, x == y)));
        }
    }

    #[inline]
    fn lengths_if_apart(&self, x: Element, y: Element) -> Option<[u32; 2]> {
        let roots = self.roots([x, y]);
        let lengths = roots.map(|root| self.head(root).count);
        (!are_in_one_cycle(roots, x == y)).then_some(lengths)
    }

    #[inline]
    fn length(&self, x: Element) -> u32 {
        self.head(self.root(x)).count
    }

    #[inline]
    fn id(&self, x: Element) -> usize {
        let root = self.root(x);

        // Even ids are for lone vertices, and odd ones for roots.
        if is_lone(root) {
            2 * x.0 as usize
        } else {
            2 * root as usize + 1
        }
    }

    fn first(&self, x: Element) -> Element {
        let root = self.root(x);
        if is_lone(root) {
            x
        } else {
            const FIRST_ITEM: u32 = 1;
            self.descend(root, FIRST_ITEM, Direction::Forward, |_| FIRST_ITEM)
        }
    }

    #[inline]
    fn next(&self, x: Element) -> Element {
        self.seek(x, Direction::Forward, Head::all_items)
            .unwrap_or(x)
    }

    #[inline]
    fn next_marked(&self, x: Element, mark: Mark, direction: Direction) -> Option<Element> {
        if is_lone(self.leaf(x)) {
            return self.is_marked(x, mark).then_some(x);
        }
        self.seek(x, direction, |head| head.marks[mark as usize])
    }

    #[inline]
    fn is_marked(&self, x: Element, mark: Mark) -> bool {
        let leaf = self.leaf(x);
        let marks = self.head(leaf).marks[mark as usize];

        // Most leaves have no mark, which saves looking for the position.
        marks != 0 && (is_lone(leaf) || marks >> self.position(leaf, x.0) & 1 == 1)
    }

    #[inline]
    fn set_mark(&mut self, x: Element, mark: Mark, on: bool) {
        let leaf = self.leaf(x);
        let mark = mark as usize;
        for run in &mut self.runs {
            run.keeps_marks = true;
        }

        if is_lone(leaf) {
            let other_mark = leaf & !(1 << mark);
            self.set_leaf(x.0, other_mark | u32::from(on) << mark);
        } else {
            self.flag(leaf, x.0, mark, on);
        }
    }

    fn value(&self, vertex: usize) -> A {
        self.values[vertex].clone()
    }

    fn set_value(&mut self, vertex: usize, value: A) {
        self.values[vertex] = value;

        let leaf = self.leaf(Element(vertex as u32));
        if !is_lone(leaf) {
            self.retotal(leaf);
            self.update_ancestors(leaf, 0);
        }
    }

    fn total(&self, x: Element) -> A {
        let root = self.root(x);
        if is_lone(root) {
            // Every other total passes through `combine`, which may drop a value such as NaN.
            A::identity().combine(&self.values[x.0 as usize])
        } else {
            self.totals[root as usize].clone()
        }
    }

    fn between(&self, from: Element, to: Element) -> Stretch<A> {
        self.stretch(from, to)
    }

    #[cfg(feature = "invariants")]
    fn check(&self)
    where
        A: PartialEq,
    {
        self.check_nodes(|_, below| below);
    }
}
