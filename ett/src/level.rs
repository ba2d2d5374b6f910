//! The forest by handles, as HDT uses it.

use crate::bulk::for_each_tour;
use crate::tours::{Direction, Tours, vertices_in};
use crate::{Representation, TourForest};
use dynamic_forest::{Commutative, Handle, LevelForest, Mark};

impl<R: Representation, A: Commutative> LevelForest for TourForest<R, A> {
    type Value = A;
    type Plain = TourForest<R>;

    fn with_vertices(vertex_count: usize) -> Self {
        // Edges with handles are not indexed.
        Self::with_index_room(vertex_count, 0)
    }

    fn with_edges(vertex_count: usize, edges: &[(usize, usize)]) -> (Self, Vec<Handle>) {
        let mut forest = Self::with_vertices(vertex_count);
        let allocate = |&(u, v)| {
            Handle(
                forest
                    .edges
                    .allocate([forest.element(u).0, forest.element(v).0]),
            )
        };
        let handles = edges.iter().map(allocate).collect();
        for_each_tour(vertex_count, edges, |tour| forest.tours.build(tour));
        (forest, handles)
    }

    #[inline]
    fn link_edge(&mut self, u: usize, v: usize) -> Option<(Handle, [usize; 2])> {
        let (u, v) = (self.element(u), self.element(v));
        let lengths = self.poison.guard(|| self.tours.lengths_if_apart(u, v))?;
        Some((Handle(self.join(u, v)), lengths.map(vertices_in)))
    }

    #[inline]
    fn cut_edge(&mut self, u: usize, v: usize, handle: Handle) -> [usize; 2] {
        let (x, y) = (self.element(u), self.element(v));
        assert!(
            self.edges.joins(handle.0, [x.0, y.0]),
            "{handle:?} is not the edge {u}-{v}"
        );
        self.part(x, y, handle.0);
        self.poison
            .guard(|| self.tours.lengths_if_apart(x, y))
            .expect("a cut parts its ends")
            .map(vertices_in)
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
        let mut answers = Vec::with_capacity(pairs.len());
        // Check a batch while it is in cache.
        for batch in pairs.chunks(1024) {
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
        // Walk both ways by turns, until the walks meet: a neighbour in the tree may be on either side.
        let (mut walk, mut other) = ((start, Direction::Forward), (start, Direction::Backward));
        loop {
            walk.0 = self
                .poison
                .guard(|| self.tours.next_marked(walk.0, mark, walk.1))?;
            if walk.0 == other.0 {
                return None;
            }
            if accept(self, walk.0.0 as usize) {
                return Some(walk.0.0 as usize);
            }
            std::mem::swap(&mut walk, &mut other);
        }
    }

    fn vertex_value(&self, v: usize) -> A {
        self.value(v)
    }

    fn set_vertex_value(&mut self, v: usize, value: A) {
        self.set_value(v, value)
            .unwrap_or_else(|error| panic!("{error}"));
    }

    fn tree_aggregate(&self, v: usize) -> A {
        self.aggregate(v)
    }
}
