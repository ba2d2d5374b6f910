//! The forest by handles, as HDT uses it.

use crate::tours::{Direction, Element, Tours, vertices_in};
use crate::{Representation, TourForest};
use dynamic_forest::{Commutative, Handle, LevelForest, Mark};

impl<R: Representation, A: Commutative> LevelForest for TourForest<R, A> {
    type Value = A;
    type Plain = TourForest<R>;

    fn with_vertices(vertex_count: usize) -> Self {
        Self::new(vertex_count)
    }

    fn with_edges(vertex_count: usize, edges: &[(usize, usize)]) -> (Self, Vec<Handle>) {
        let mut forest = Self::new(vertex_count);
        assert!(edges.len() < vertex_count.max(1), "the edges hold a cycle");
        // Splice the tours as linked lists, in O(1) an edge, then load each one whole.
        let mut next: Vec<_> = (0..vertex_count as u32).flat_map(|v| [Element(v); 3]).collect();
        let mut handles = Vec::with_capacity(edges.len());
        for &(u, v) in edges {
            let (u, v) = (forest.element(u), forest.element(v));
            let edge = forest.edges.allocate([u.0, v.0]);
            let [out, back] = Element::arcs(edge);
            next[back.index()] = std::mem::replace(&mut next[u.index()], out);
            next[out.index()] = std::mem::replace(&mut next[v.index()], back);
            handles.push(Handle(edge));
        }
        let (mut cycle, mut loaded_arcs) = (Vec::new(), 0);
        for start in (0..vertex_count as u32).map(Element) {
            cycle.clear();
            let mut at = start;
            // A visited element is left pointing at itself, as an isolated vertex does.
            while next[at.index()] != at {
                cycle.push(at);
                at = std::mem::replace(&mut next[at.index()], at);
            }
            if !cycle.is_empty() {
                let vertices = cycle.iter().filter_map(|element| element.as_vertex()).count();
                assert!(cycle.len() == 3 * vertices - 2, "the edges hold a cycle");
                loaded_arcs += cycle.len() - vertices;
                forest.tours.build(&cycle);
            }
        }
        assert!(loaded_arcs == 2 * edges.len(), "the edges hold a cycle");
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
        assert!(self.edges.joins(handle.0, [x.0, y.0]), "{handle:?} is not the edge {u}-{v}");
        self.part(x, y, handle.0);
        self.poison.guard(|| self.tours.lengths_if_apart(x, y)).expect("a cut parts its ends").map(vertices_in)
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
            self.poison.guard(|| self.tours.same_cycles(batch, &mut answers));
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
    fn find_marked(&mut self, v: usize, mark: Mark, mut accept: impl FnMut(&Self, usize) -> bool) -> Option<usize> {
        let start = self.element(v);
        if self.tours.is_marked(start, mark) && accept(self, v) {
            return Some(v);
        }
        // Walk both ways by turns, until the walks meet: a neighbour in the tree may be on either side.
        let (mut walk, mut other) = ((start, Direction::Forward), (start, Direction::Backward));
        loop {
            walk.0 = self.poison.guard(|| self.tours.next_marked(walk.0, mark, walk.1))?;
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
        self.set_value(v, value).unwrap_or_else(|error| panic!("{error}"));
    }

    fn tree_aggregate(&self, v: usize) -> A {
        self.aggregate(v)
    }
}
