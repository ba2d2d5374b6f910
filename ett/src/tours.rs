//! The cyclic sequences that the tour logic is written over.

use dynamic_forest::Mark;

/// A vertex or an arc. Vertices count up from 0 and arcs down from `u32::MAX`, so both can grow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Element(pub u32);

impl Element {
    /// The arc that leaves an edge's first end, and the arc that returns to it.
    #[inline]
    pub fn arcs(edge: u32) -> [Self; 2] {
        [Self(!(2 * edge)), Self(!(2 * edge + 1))]
    }

    #[inline]
    pub fn as_vertex(self) -> Option<usize> {
        (self.0.cast_signed() >= 0).then_some(self.0 as usize)
    }

    /// An arc's edge, and which of that edge's ends it leaves.
    #[inline]
    pub fn as_arc(self) -> (usize, usize) {
        (!self.0 as usize / 2, !self.0 as usize % 2)
    }

    /// A dense numbering: each vertex brings room for one edge.
    #[inline]
    pub fn index(self) -> usize {
        let (edge, end) = self.as_arc();
        self.as_vertex()
            .map_or_else(|| 3 * edge + 1 + end, |v| 3 * v)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Backward,
    Forward,
}

/// A tour of k vertices has k vertex elements and 2(k - 1) arcs.
#[inline]
pub fn vertices_in(elements: u32) -> usize {
    (elements as usize).div_ceil(3)
}

/// Disjoint cyclic sequences. A vertex starts as a cycle of its own, and an arc in none.
pub trait Tours<A>: Clone {
    fn new(vertex_count: usize) -> Self;

    fn vertex_count(&self) -> usize;

    fn add_vertex(&mut self, value: A);

    /// Makes one cycle of two or more elements that are unmarked, and alone or unused.
    fn build(&mut self, cycle: &[Element]);

    /// Joins two cycles into `x, arcs[0], (after y) .. y, arcs[1], (after x) ..`.
    fn splice(&mut self, x: Element, y: Element, arcs: [Element; 2]);

    /// Removes two elements of one cycle, and closes the two stretches between them.
    fn excise(&mut self, arcs: [Element; 2]);

    /// Starts to load what a splice or excision near this vertex will read.
    fn prefetch(&self, vertex: Element);

    fn same_cycle(&self, x: Element, y: Element) -> bool;

    /// `same_cycle` for pairs of known vertices.
    fn same_cycles(&self, pairs: &[(usize, usize)], answers: &mut Vec<bool>) {
        answers.extend(
            pairs
                .iter()
                .map(|&(x, y)| self.same_cycle(Element(x as u32), Element(y as u32))),
        );
    }

    /// The lengths of two cycles, or `None` if they are one.
    #[inline]
    fn lengths_if_apart(&self, x: Element, y: Element) -> Option<[u32; 2]> {
        (!self.same_cycle(x, y)).then(|| [self.length(x), self.length(y)])
    }

    fn length(&self, x: Element) -> u32;

    /// Differs between cycles, and holds until this cycle changes.
    fn id(&self, x: Element) -> usize;

    /// The same element from anywhere in the cycle, until the cycle changes.
    fn first(&self, x: Element) -> Element;

    fn next(&self, x: Element) -> Element;

    /// The nearest marked element in a direction: `x` itself after a whole turn.
    fn next_marked(&self, x: Element, mark: Mark, direction: Direction) -> Option<Element>;

    fn is_marked(&self, x: Element, mark: Mark) -> bool;

    fn set_mark(&mut self, x: Element, mark: Mark, on: bool);

    fn value(&self, vertex: usize) -> A;

    fn set_value(&mut self, vertex: usize, value: A);

    fn total(&self, x: Element) -> A;

    /// The length and total of the stretch after `from` and before `to`.
    fn between(&self, from: Element, to: Element) -> (u32, A);

    #[cfg(feature = "invariants")]
    fn check(&self)
    where
        A: PartialEq;
}
