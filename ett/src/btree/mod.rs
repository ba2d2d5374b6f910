//! Cyclic sequences in B-trees.
//!
//! Every level of a tree is read as a cycle of nodes, so nothing is ever rotated: joining and
//! parting cycles are the same exchange of tails at each level. See `rewire`.

mod arena;
#[cfg(feature = "invariants")]
mod check;
mod read;
mod rewire;
mod run;
mod store;

pub use arena::Arena;

use crate::tours::{Direction, Element, Tours};
use arena::LONE;
use dynamic_forest::support::push_lean;
use dynamic_forest::{Commutative, Mark};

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
        self.join_cycles(x, y, arcs);
    }

    #[inline]
    fn excise(&mut self, arcs: [Element; 2]) {
        self.part_cycle(arcs);
    }

    #[inline]
    fn prefetch(&self, vertex: Element) {
        let leaf = self.leaf(vertex);
        let items = &self.items[leaf as usize];
        std::hint::black_box(items[0] ^ items[W - 1] ^ self.head(leaf).count);
    }

    #[inline]
    fn same_cycle(&self, x: Element, y: Element) -> bool {
        self.lengths_if_apart(x, y).is_none()
    }

    fn same_cycles(&self, pairs: &[(usize, usize)], answers: &mut Vec<bool>) {
        // One level at a time for a whole batch, so that its cache misses overlap.
        const BATCH: usize = 256;
        let mut nodes = [[0; 2]; BATCH];
        let leaf_of = &self.leaf_of[self.arc_room as usize..];
        for batch in pairs.chunks(BATCH) {
            let nodes = &mut nodes[..batch.len()];
            for (nodes, &(x, y)) in nodes.iter_mut().zip(batch) {
                *nodes = [leaf_of[x], leaf_of[y]];
            }
            for _ in 0..self.tallest {
                nodes
                    .as_flattened_mut()
                    .iter_mut()
                    .for_each(|node| *node = self.parent(*node));
            }
            answers.extend(
                nodes
                    .iter()
                    .zip(batch)
                    .map(|(&[a, b], (x, y))| (a == b) & (a >= LONE) | (x == y)),
            );
        }
    }

    #[inline]
    fn lengths_if_apart(&self, x: Element, y: Element) -> Option<[u32; 2]> {
        let [a, b] = self.roots([x, y]);
        let same = (a == b) & (a >= LONE) | (x == y);
        (!same).then_some([self.head(a).count, self.head(b).count])
    }

    #[inline]
    fn length(&self, x: Element) -> u32 {
        self.head(self.root(x)).count
    }

    #[inline]
    fn id(&self, x: Element) -> usize {
        let root = self.root(x);
        if root < LONE {
            2 * x.0 as usize
        } else {
            2 * root as usize + 1
        }
    }

    fn first(&self, x: Element) -> Element {
        let root = self.root(x);
        if root < LONE {
            x
        } else {
            self.descend(root, 1, Direction::Forward, |_| 1)
        }
    }

    #[inline]
    fn next(&self, x: Element) -> Element {
        self.seek(x, Direction::Forward, |head| {
            run::low_bits(head.len.into()) as u32
        })
        .unwrap_or(x)
    }

    #[inline]
    fn next_marked(&self, x: Element, mark: Mark, direction: Direction) -> Option<Element> {
        if self.leaf(x) < LONE {
            return self.is_marked(x, mark).then_some(x);
        }
        self.seek(x, direction, |head| head.marks[mark as usize])
    }

    #[inline]
    fn is_marked(&self, x: Element, mark: Mark) -> bool {
        let leaf = self.leaf(x);
        let marks = self.head(leaf).marks[mark as usize];
        marks != 0 && (leaf < LONE || marks >> self.position(leaf, x.0) & 1 == 1)
    }

    #[inline]
    fn set_mark(&mut self, x: Element, mark: Mark, on: bool) {
        let (leaf, mark) = (self.leaf(x), mark as usize);
        self.runs.iter_mut().for_each(|run| run.keeps_marks = true);
        if leaf < LONE {
            self.set_leaf(x.0, leaf & !(1 << mark) | u32::from(on) << mark);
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
        if leaf >= LONE {
            self.retotal(leaf);
            self.update_ancestors(leaf, 0);
        }
    }

    fn total(&self, x: Element) -> A {
        let root = self.root(x);
        if root < LONE {
            self.value(x.0 as usize)
        } else {
            self.totals[root as usize].clone()
        }
    }

    fn between(&self, from: Element, to: Element) -> (u32, A) {
        self.stretch(from, to)
    }

    #[cfg(feature = "invariants")]
    fn check(&self)
    where
        A: PartialEq,
    {
        self.check_nodes();
    }
}
