//! The forest by handles, as HDT uses it.

use crate::bulk::for_each_tour;
use crate::tours::{Direction, Element, Tours, vertices_in};
use crate::{Representation, TourForest};
use alloc::vec::Vec;
use dynamic_forest::{Commutative, Handle, LevelForest, Mark};

/// A search along a tour, from one marked vertex to the next.
struct Walk {
    at: Element,
    direction: Direction,
}

/// Edges with handles are kept out of the hash table. Once a forest has had one, a call that names
/// a pair which is not in the table lists the d neighbours of its lesser end, in O(d log n). To
/// build a forest for use by pairs, call [`from_edges`](TourForest::from_edges).
impl<R: Representation, A: Commutative> LevelForest for TourForest<R, A> {
    type Value = A;
    type Plain = TourForest<R>;

    const HAS_LOCAL_IDS: bool = true;
    const IS_DEFAULT: bool = R::IS_DEFAULT;

    #[inline]
    fn lent_lists(&self) -> &Vec<Vec<A>> {
        &self.lent_lists
    }

    #[inline]
    fn lent_lists_mut(&mut self) -> &mut Vec<Vec<A>> {
        &mut self.lent_lists
    }

    #[inline]
    fn prefetch_vertex(&self, v: usize, is_second_hint: bool) {
        match is_second_hint {
            false => self.tours.prefetch_entry(self.element(v)),
            true => self.tours.prefetch(self.element(v)),
        }
    }

    fn with_vertices(vertex_count: usize) -> Self {
        // Edges with handles are not indexed.
        Self::with_index_room(vertex_count, 0)
    }

    fn with_edges(vertex_count: usize, edges: &[(usize, usize)]) -> (Self, Vec<Handle>) {
        let mut forest = Self::with_vertices(vertex_count);
        forest.has_handles = true;

        let mut handles = Vec::with_capacity(edges.len());
        for &(u, v) in edges {
            let ends = [forest.element(u).0, forest.element(v).0];
            handles.push(Handle(forest.edges.allocate(ends)));
        }

        for_each_tour(vertex_count, edges, |tour| forest.tours.build(tour));
        (forest, handles)
    }

    #[inline]
    fn link_edge(&mut self, u: usize, v: usize) -> Option<(Handle, [usize; 2])> {
        let u = self.element(u);
        let v = self.element(v);
        let lengths = self.poison.guard(|| self.tours.lengths_if_apart(u, v))?;

        self.has_handles = true;
        let handle = Handle(self.join(u, v, Tours::splice));
        Some((handle, lengths.map(vertices_in)))
    }

    #[inline]
    fn cut_edge(&mut self, u: usize, v: usize, handle: Handle) -> [usize; 2] {
        let x = self.element(u);
        let y = self.element(v);
        assert!(
            self.edges.joins(handle.0, [x.0, y.0]),
            "{handle:?} is not the edge {u}-{v}"
        );

        self.part(x, y, handle.0, Tours::excise);

        let lengths = self.poison.guard(|| self.tours.lengths_if_apart(x, y));
        lengths.expect("a cut parts its ends").map(vertices_in)
    }

    #[inline]
    fn tree_size(&self, v: usize) -> usize {
        Self::tree_size(self, v)
    }

    #[inline]
    fn tree_id(&self, v: usize) -> usize {
        let v = self.element(v);
        self.poison.guard(|| self.tours.id(v))
    }

    fn tree_vertices(&self, v: usize) -> impl Iterator<Item = usize> {
        self.vertices(v)
    }

    fn connected_many(&self, pairs: &[(usize, usize)]) -> Vec<bool> {
        /// A batch is still in the cache once its vertices are checked.
        const BATCH: usize = 1024;

        let mut answers = Vec::with_capacity(pairs.len());
        for batch in pairs.chunks(BATCH) {
            // This panics on an unknown vertex.
            for &(u, v) in batch {
                self.element(u.max(v));
            }
            self.poison
                .guard(|| self.tours.same_cycles(batch, &mut answers));
        }
        answers
    }

    #[inline]
    fn set_mark(&mut self, v: usize, mark: Mark, on: bool) {
        let v = self.element(v);
        self.poison.guard(|| self.tours.set_mark(v, mark, on));
    }

    fn is_marked(&self, v: usize, mark: Mark) -> bool {
        self.tours.is_marked(self.element(v), mark)
    }

    #[inline]
    fn find_marked(
        &mut self,
        v: usize,
        mark: Mark,
        mut accept: impl FnMut(&Self, usize) -> bool,
    ) -> Option<usize> {
        let start = self.element(v);
        if self.tours.is_marked(start, mark) && accept(self, v) {
            return Some(v);
        }

        // Walk both ways by turns, until the walks meet: a neighbour in the tree may be on either
        // side.
        let from_start = |direction| Walk {
            at: start,
            direction,
        };
        let mut walk = from_start(Direction::Forward);
        let mut other = from_start(Direction::Backward);

        loop {
            walk.at = self
                .poison
                .guard(|| self.tours.next_marked(walk.at, mark, walk.direction))?;
            if walk.at == other.at {
                return None;
            }

            let found = walk.at.0 as usize;
            if accept(self, found) {
                return Some(found);
            }
            core::mem::swap(&mut walk, &mut other);
        }
    }

    fn vertex_value(&self, v: usize) -> A {
        self.value(v)
    }

    fn set_vertex_value(&mut self, v: usize, value: A) {
        if let Err(error) = self.set_value(v, value) {
            panic!("{error}");
        }
    }

    fn tree_aggregate(&self, v: usize) -> A {
        self.aggregate(v)
    }
}
