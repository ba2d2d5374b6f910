//! Queries. None of them writes.

use super::arena::{Arena, Head, LONE};
use super::run::low_bits;
use crate::tours::{Direction, Element};
use dynamic_forest::Commutative;
use std::ops::Range;

impl<A: Commutative, const W: usize> Arena<A, W> {
    /// Always takes as many steps as the tallest tree needs. A root is its own parent, so extra
    /// steps are harmless, and no branch depends on the data.
    #[inline]
    pub(super) fn roots<const N: usize>(&self, elements: [Element; N]) -> [u32; N] {
        let mut nodes = elements.map(|element| self.leaf(element));
        for _ in 0..self.tallest {
            nodes = nodes.map(|node| self.parent(node));
        }
        nodes
    }

    #[inline]
    pub(super) fn root(&self, x: Element) -> u32 {
        self.roots([x])[0]
    }

    /// The nearest element around the cycle that `wanted` selects. It gives a node's items as bits.
    #[inline]
    pub(super) fn seek(
        &self,
        x: Element,
        direction: Direction,
        wanted: impl Fn(&Head) -> u32,
    ) -> Option<Element> {
        let (mut node, mut item) = (self.leaf(x), x.0);
        if node < LONE {
            return None;
        }
        loop {
            let all = wanted(self.head(node));
            if all != 0 {
                let position = self.position(node, item);
                let beyond = match direction {
                    Direction::Forward => all & !low_bits(position + 1) as u32,
                    Direction::Backward => all & low_bits(position) as u32,
                };
                if beyond != 0 {
                    return Some(self.descend(node, beyond, direction, wanted));
                }
            }
            if self.is_root(node) {
                return (all != 0).then(|| self.descend(node, all, direction, wanted));
            }
            (node, item) = (self.parent(node), node);
        }
    }

    #[inline]
    pub(super) fn descend(
        &self,
        mut node: u32,
        mut among: u32,
        direction: Direction,
        wanted: impl Fn(&Head) -> u32,
    ) -> Element {
        loop {
            let position = match direction {
                Direction::Forward => among.trailing_zeros(),
                Direction::Backward => among.ilog2(),
            };
            let item = self.items[node as usize][position as usize];
            if self.head(node).height == 0 {
                return Element(item);
            }
            (node, among) = (item, wanted(self.head(item)));
        }
    }

    pub(super) fn fold(&self, node: u32, part: Range<usize>, start: A) -> A {
        let items = self.items[node as usize][part].iter();
        if self.head(node).height == 0 {
            items
                .filter_map(|&item| Element(item).as_vertex())
                .fold(start, |total, v| total.combine(&self.values[v]))
        } else {
            items.fold(start, |total, &child| {
                total.combine(&self.totals[child as usize])
            })
        }
    }

    pub(super) fn count(&self, node: u32, part: Range<usize>) -> u32 {
        let items = &self.items[node as usize][part];
        if self.head(node).height == 0 {
            items.len() as u32
        } else {
            items.iter().map(|&child| self.head(child).count).sum()
        }
    }

    /// Climbs from both ends, taking what follows one and what precedes the other.
    pub(super) fn stretch(&self, from: Element, to: Element) -> (u32, A) {
        let add = |(count, total): (u32, A), node, part: Range<usize>| {
            (
                count + self.count(node, part.clone()),
                self.fold(node, part, total),
            )
        };
        let mut sum = (0, A::identity());
        let ((mut a, mut from), (mut b, mut to)) =
            ((self.leaf(from), from.0), (self.leaf(to), to.0));
        loop {
            let (start, end) = (self.position(a, from) + 1, self.position(b, to));
            if a == b && start <= end {
                return add(sum, a, start..end);
            }
            sum = add(add(sum, a, start..self.len(a)), b, 0..end);
            if self.is_root(a) {
                return sum;
            }
            ((a, from), (b, to)) = ((self.parent(a), a), (self.parent(b), b));
        }
    }
}
