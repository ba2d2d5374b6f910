//! The public forest, over any representation of its tours.

use crate::Representation;
use crate::bulk::for_each_tour;
use crate::edges::Edges;
use crate::tours::{Element, Stretch, Tours, vertices_in};
use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::fmt;
use dynamic_forest::support::{
    Poison, check_vertex, collect_acyclic, debug_forest, expect_room, expect_vertex,
};
use dynamic_forest::{Commutative, DynamicForest, Error};

/// A forest of Euler tours in the representation `R`, with a value of `A` on each vertex.
///
/// Updates come from [`DynamicForest`]. The [crate's page](crate#costs) has each call's cost.
/// Every query panics on an unknown vertex.
///
/// ```
/// use ett::{AggregateForest, Sum};
///
/// let mut feeder = AggregateForest::<Sum<u32>>::from_edges(3, [(0, 1), (1, 2)])?;
/// feeder.set_value(0, Sum(5))?;
/// feeder.set_value(2, Sum(40))?;
/// assert_eq!(feeder.aggregate(1), Sum(45));
/// assert_eq!(feeder.side_aggregate(1, 0), Some(Sum(40)));
/// # Ok::<(), ett::Error>(())
/// ```
pub struct TourForest<R: Representation, A: Commutative = ()> {
    pub(crate) tours: R::Tours<A>,
    pub(crate) edges: Edges,
    /// Whether any edge was ever linked by handle. Those edges are not indexed.
    pub(crate) has_handles: bool,
    /// The roots that `reroot` chose, by tour id. Tours are cyclic, so no other tree needs one.
    /// Links and cuts refile them, so a hash map would now and then stall one to rehash.
    pub(crate) roots: BTreeMap<usize, Element>,
    /// See [`LevelForest::lent_lists`](dynamic_forest::LevelForest::lent_lists).
    pub(crate) lent_lists: Vec<Vec<A>>,
    pub(crate) poison: Poison<A>,
}

impl<R: Representation, A: Commutative> TourForest<R, A> {
    /// A forest of isolated vertices with identity values, in O(n).
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    #[track_caller]
    pub fn new(vertex_count: usize) -> Self {
        // A forest has fewer edges than vertices, so this index never has to grow.
        Self::with_index_room(vertex_count, vertex_count)
    }

    /// A forest of these edges with identity values, in O(n α(n)), which is linear in practice.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::Cycle`], for the first edge that `link` would refuse.
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    #[track_caller]
    pub fn from_edges(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, Error> {
        let edges = collect_acyclic(vertex_count, edges)?;
        let mut forest = Self::new(vertex_count);
        forest.load(&edges);
        Ok(forest)
    }

    /// The same with a value for each vertex, which is faster than setting them afterwards. It serves
    /// `spanning-forest`, and is no public API. The edges must be a forest on these vertices.
    #[doc(hidden)]
    pub fn from_values_and_edges(values: Vec<A>, edges: &[(usize, usize)]) -> Self {
        let mut forest = Self::new(values.len());
        for (v, value) in values.into_iter().enumerate() {
            forest.tours.set_value(v, value);
        }

        forest.load(edges);
        forest
    }

    /// Links checked edges in a forest that has none.
    pub(crate) fn load(&mut self, edges: &[(usize, usize)]) {
        for &(u, v) in edges {
            let edge = self.edges.allocate([u as u32, v as u32]);
            self.edges.index(edge);
        }

        for_each_tour(self.vertex_count(), edges, |tour| self.tours.build(tour));
    }

    #[track_caller]
    pub(crate) fn with_index_room(vertex_count: usize, index_room: usize) -> Self {
        expect_room(vertex_count);
        Self {
            tours: Tours::new(vertex_count),
            edges: Edges::new(index_room),
            has_handles: false,
            roots: BTreeMap::new(),
            lent_lists: Vec::new(),
            poison: Poison::default(),
        }
    }

    /// The number of vertices in the tree of `v`, in O(log n).
    #[inline]
    #[track_caller]
    pub fn tree_size(&self, v: usize) -> usize {
        let v = self.element(v);
        vertices_in(self.poison.guard(|| self.tours.length(v)))
    }

    /// The k vertices in the tree of `v`, starting with `v`, in O(k).
    #[track_caller]
    pub fn vertices(&self, v: usize) -> impl Iterator<Item = usize> {
        self.cycle(self.element(v)).filter_map(Element::as_vertex)
    }

    /// The value of `v`, in O(1).
    #[track_caller]
    pub fn value(&self, v: usize) -> A {
        self.tours.value(self.element(v).0 as usize)
    }

    /// Replaces the value of `v`, in O(log n).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn set_value(&mut self, v: usize, value: A) -> Result<(), Error> {
        self.checked(v)?;
        self.poison.guard(|| self.tours.set_value(v, value));
        Ok(())
    }

    /// The combined values in the tree of `v`, in O(log n).
    #[track_caller]
    pub fn aggregate(&self, v: usize) -> A {
        let v = self.element(v);
        self.poison.guard(|| self.tours.total(v))
    }

    /// The number of vertices on `u`'s side of the edge `u`-`v`, in O(log n), or `None` if there is
    /// no such edge.
    #[track_caller]
    pub fn side_size(&self, u: usize, v: usize) -> Option<usize> {
        self.side(u, v).map(|side| vertices_in(side.length))
    }

    /// The combined values on `u`'s side of the edge `u`-`v`, in O(log n), or `None` if there is no
    /// such edge.
    #[track_caller]
    pub fn side_aggregate(&self, u: usize, v: usize) -> Option<A> {
        self.side(u, v).map(|side| side.total)
    }

    #[track_caller]
    fn side(&self, u: usize, v: usize) -> Option<Stretch<A>> {
        let leave = self.find_arc(self.element(u), self.element(v))?;

        // The side of u starts after the arc into u, and ends before the arc out of it.
        Some(
            self.poison
                .guard(|| self.tours.between(leave.reversed(), leave)),
        )
    }

    /// One whole turn of a tour.
    pub(crate) fn cycle(&self, start: Element) -> impl Iterator<Item = Element> {
        let next = move |&at: &Element| {
            let next = self.poison.guard(|| self.tours.next(at));
            (next != start).then_some(next)
        };
        core::iter::successors(Some(start), next)
    }

    #[inline]
    #[track_caller]
    pub(crate) fn element(&self, v: usize) -> Element {
        self.poison.check();
        Element(expect_vertex(v, self.tours.vertex_count()))
    }

    #[inline]
    pub(crate) fn checked(&self, v: usize) -> Result<Element, Error> {
        self.poison.check();
        check_vertex(v, self.tours.vertex_count()).map(Element)
    }

    /// `link`, with the caller's way to splice the tours.
    #[inline(always)]
    pub(crate) fn link_by(
        &mut self,
        u: usize,
        v: usize,
        splice: impl FnOnce(&mut R::Tours<A>, Element, Element, [Element; 2]),
    ) -> Result<(), Error> {
        let x = self.checked(u)?;
        let y = self.checked(v)?;
        self.tours.prefetch(x);
        self.tours.prefetch(y);

        if self.poison.guard(|| self.tours.same_cycle(x, y)) {
            return Err(Error::Cycle { u, v });
        }

        let edge = self.join(x, y, splice);
        self.edges.index(edge);
        Ok(())
    }

    /// `cut`, with the caller's way to excise the arcs.
    #[inline(always)]
    pub(crate) fn cut_by(
        &mut self,
        u: usize,
        v: usize,
        excise: impl FnOnce(&mut R::Tours<A>, [Element; 2]),
    ) -> Result<(), Error> {
        let x = self.checked(u)?;
        let y = self.checked(v)?;
        self.tours.prefetch(x);
        self.tours.prefetch(y);

        let edge = self
            .edges
            .unindex([x.0, y.0])
            .or_else(|| self.find_unindexed(x, y))
            .ok_or(Error::NoSuchEdge { u, v })?;
        self.part(x, y, edge, excise);
        Ok(())
    }

    /// Links two vertices of different trees, and returns the edge's number.
    #[inline]
    pub(crate) fn join(
        &mut self,
        u: Element,
        v: Element,
        splice: impl FnOnce(&mut R::Tours<A>, Element, Element, [Element; 2]),
    ) -> u32 {
        let edge = self.edges.allocate([u.0, v.0]);
        self.keeping_roots(u, v, |tours| splice(tours, u, v, Element::arcs(edge)));
        edge
    }

    #[inline]
    pub(crate) fn part(
        &mut self,
        u: Element,
        v: Element,
        edge: u32,
        excise: impl FnOnce(&mut R::Tours<A>, [Element; 2]),
    ) {
        self.edges.release(edge);
        self.keeping_roots(u, v, |tours| excise(tours, Element::arcs(edge)));
    }
}

impl<R: Representation, A: Commutative> DynamicForest for TourForest<R, A> {
    #[inline]
    fn vertex_count(&self) -> usize {
        self.tours.vertex_count()
    }

    fn add_vertex(&mut self) -> usize {
        let v = self.vertex_count();
        expect_room(v + 1);
        self.poison.guard(|| self.tours.add_vertex(A::identity()));
        v
    }

    #[inline]
    fn link(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.link_by(u, v, Tours::splice)
    }

    #[inline]
    fn cut(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.cut_by(u, v, Tours::excise)
    }

    #[inline]
    fn connected(&self, u: usize, v: usize) -> bool {
        let u = self.element(u);
        let v = self.element(v);
        self.poison.guard(|| self.tours.same_cycle(u, v))
    }

    fn has_edge(&self, u: usize, v: usize) -> bool {
        self.find_edge(self.element(u), self.element(v)).is_some()
    }
}

// Deriving would ask `R` for these traits too.
impl<R: Representation, A: Commutative> Clone for TourForest<R, A> {
    fn clone(&self) -> Self {
        Self {
            tours: self.tours.clone(),
            edges: self.edges.clone(),
            has_handles: self.has_handles,
            roots: self.roots.clone(),
            lent_lists: self.lent_lists.clone(),
            poison: self.poison.clone(),
        }
    }
}

impl<R: Representation, A: Commutative> Default for TourForest<R, A> {
    fn default() -> Self {
        Self::new(0)
    }
}

impl<R: Representation, A: Commutative> fmt::Debug for TourForest<R, A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_forest(f, "TourForest", self.vertex_count(), self.edges.pairs())
    }
}
