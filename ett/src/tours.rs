//! The cyclic sequences that the tour logic is written over.
//!
//! A tree's tour has one element for each vertex, and an arc for each direction of each edge. The
//! path 0 - 1 - 2 is the cycle `0, 0>1, 1, 1>2, 2, 2>1, 1>0`. Whatever stands between the two arcs of
//! an edge is one side of that edge, so a link or a cut only splices cycles.

use alloc::vec::Vec;
use dynamic_forest::{Mark, Monoid};

/// A vertex or an arc. Vertices count up from 0 and arcs down from `u32::MAX`, so both can grow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Element(pub u32);

/// Which arc an element is.
#[derive(Clone, Copy)]
pub struct ArcId {
    pub edge: usize,
    /// The end of that edge which the arc leaves: 0 or 1.
    pub end: usize,
}

/// Each vertex brings room for one edge, and so for two arcs.
pub const ELEMENTS_PER_VERTEX: usize = 3;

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

    /// It means nothing for a vertex.
    #[inline]
    pub fn as_arc(self) -> ArcId {
        let number = !self.0 as usize;
        ArcId {
            edge: number / 2,
            end: number % 2,
        }
    }

    /// The other arc of the same edge.
    #[inline]
    pub fn reversed(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// A dense numbering: vertex 0, the arcs of edge 0, vertex 1, and so on.
    #[inline]
    pub fn index(self) -> usize {
        let arc = self.as_arc();
        match self.as_vertex() {
            Some(v) => ELEMENTS_PER_VERTEX * v,
            None => ELEMENTS_PER_VERTEX * arc.edge + 1 + arc.end,
        }
    }

    /// The inverse of [`index`](Self::index).
    #[inline]
    pub fn from_index(index: u32) -> Self {
        let number = index / ELEMENTS_PER_VERTEX as u32;
        match index % ELEMENTS_PER_VERTEX as u32 {
            0 => Self(number),
            place => Self::arcs(number)[place as usize - 1],
        }
    }
}

/// A part of a cycle.
pub struct Stretch<A> {
    /// In elements.
    pub length: u32,
    /// The combined values of its vertices.
    pub total: A,
}

impl<A: Monoid> Stretch<A> {
    pub fn empty() -> Self {
        Self {
            length: 0,
            total: A::identity(),
        }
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
    (elements as usize).div_ceil(ELEMENTS_PER_VERTEX)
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

    /// The same for the entry that `prefetch` reads, if there is one.
    fn prefetch_entry(&self, _vertex: Element) {}

    fn same_cycle(&self, x: Element, y: Element) -> bool;

    /// `same_cycle` for pairs of known vertices.
    fn same_cycles(&self, pairs: &[(usize, usize)], answers: &mut Vec<bool>) {
        let answer =
            |&(x, y): &(usize, usize)| self.same_cycle(Element(x as u32), Element(y as u32));
        answers.extend(pairs.iter().map(answer));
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

    /// The stretch after `from` and before `to`.
    fn between(&self, from: Element, to: Element) -> Stretch<A>;

    #[cfg(feature = "invariants")]
    fn check(&self)
    where
        A: PartialEq;
}
