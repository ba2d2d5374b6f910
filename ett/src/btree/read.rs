//! Queries. None of them writes.

use super::arena::Arena;
use super::head::{Head, is_lone, low_bits};
use crate::tours::{Direction, Element};
use core::ops::Range;
use dynamic_forest::Commutative;

/// The vertices among some of a leaf's items, in order.
///
/// Whether an item is a vertex is hard to predict, and a wrong guess holds up the loads of the
/// values that follow. So all slots are tested at once, which compiles to vector code.
#[inline]
pub(super) fn vertices_among<const W: usize>(
    items: &[u32; W],
    part: Range<usize>,
) -> impl Iterator<Item = usize> {
    let is_vertex = |item| u32::from(Element(item).as_vertex().is_some());
    let slots = items.iter().enumerate();
    let vertices = slots.fold(0, |mask, (i, &item)| mask | is_vertex(item) << i);

    let mut left = vertices & (low_bits(part.end) - low_bits(part.start)) as u32;
    core::iter::from_fn(move || {
        if left == 0 {
            return None;
        }

        let position = left.trailing_zeros() as usize;
        left &= left - 1;
        Some(items[position] as usize)
    })
}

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
        let mut node = self.leaf(x);
        let mut item = x.0;
        if is_lone(node) {
            return None;
        }

        // Climb until a wanted item lies beyond the one that we came from.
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

            // Past the root's last item, the cycle goes on at its first.
            if self.is_root(node) {
                return (all != 0).then(|| self.descend(node, all, direction, wanted));
            }

            item = node;
            node = self.parent(node);
        }
    }

    /// The first wanted element in a direction, below the items of `node` in the mask `among`.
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
            if self.head(node).is_leaf() {
                return Element(item);
            }
            node = item;
            among = wanted(self.head(item));
        }
    }

    /// Combines `start` with the values below some of a node's items.
    pub(super) fn fold(&self, node: u32, part: Range<usize>, start: A) -> A {
        let items = &self.items[node as usize];
        if self.head(node).is_leaf() {
            vertices_among(items, part).fold(start, |total, v| total.combine(&self.values[v]))
        } else {
            items[part].iter().fold(start, |total, &child| {
                total.combine(&self.totals[child as usize])
            })
        }
    }

    /// The elements below some of a node's items.
    pub(super) fn count(&self, node: u32, part: Range<usize>) -> u32 {
        let items = &self.items[node as usize][part];
        if self.head(node).is_leaf() {
            items.len() as u32
        } else {
            items.iter().map(|&child| self.head(child).count).sum()
        }
    }
}
