//! The forest whose trees and sides can be updated at once.

use crate::btree::Deferred;
use crate::tours::Tours;
use crate::{BTree, TourForest};
use core::fmt;
use dynamic_forest::support::{Counted, collect_acyclic, debug_forest, expect_room};
use dynamic_forest::{Action, Commutative, DynamicForest, Error};

/// Tours in B-trees, in which an update of type `U` changes the values of a whole tree, or of one
/// side of an edge, in O(log n).
///
/// Links and cuts come from [`DynamicForest`], and take O(log n). All bounds are worst-case. Queries
/// write nothing, and panic on an unknown vertex. `WIDTH` is as in [`BTree`].
///
/// The forest has no roots: the subtree of a vertex is its side of the edge to its parent. If the
/// aggregate or an update panics, the forest is poisoned and later calls panic.
///
/// ```
/// use ett::{LazyTourForest, Sum, Update};
///
/// let edges = [(0, 1), (1, 2), (1, 3)];
/// let mut staff = LazyTourForest::<Sum<i64>, Update<i64>>::from_edges(4, edges)?;
/// staff.update_tree(0, Update::assign(100))?;
/// staff.update_side(1, 0, Update::add(5))?;
/// assert_eq!(staff.value(3), Sum(105));
/// assert_eq!(staff.side_aggregate(1, 0), Some(Sum(315)));
/// assert_eq!(staff.aggregate(0), Sum(415));
/// # Ok::<(), ett::Error>(())
/// ```
#[derive(Clone)]
pub struct LazyTourForest<A: Commutative, U, const WIDTH: usize = 32> {
    forest: TourForest<BTree<WIDTH>, Counted<A>>,
    deferred: Deferred<A, U, WIDTH>,
}

impl<A: Commutative, U: Action<A>, const WIDTH: usize> LazyTourForest<A, U, WIDTH> {
    /// A forest of isolated vertices with identity values, in O(n).
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    #[track_caller]
    pub fn new(vertex_count: usize) -> Self {
        let mut forest = TourForest::<BTree<WIDTH>, _>::new(vertex_count);
        for v in 0..vertex_count {
            forest.tours.set_value(v, Counted::one(A::identity()));
        }

        Self {
            forest,
            deferred: Deferred::new(),
        }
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
        let mut lazy = Self::new(vertex_count);
        lazy.forest.load(&edges);
        Ok(lazy)
    }

    /// Changes every value in the tree of `v`, in O(log n).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn update_tree(&mut self, v: usize, update: U) -> Result<(), Error> {
        let v = self.forest.checked(v)?;

        let TourForest { tours, poison, .. } = &mut self.forest;
        poison.guard(|| self.deferred.update_cycle(tours, v, &update));
        Ok(())
    }

    /// Changes every value on `u`'s side of the edge `u`-`v`, in O(log n).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::NoSuchEdge`].
    pub fn update_side(&mut self, u: usize, v: usize, update: U) -> Result<(), Error> {
        let x = self.forest.checked(u)?;
        let y = self.forest.checked(v)?;
        let leave = self
            .forest
            .find_arc(x, y)
            .ok_or(Error::NoSuchEdge { u, v })?;

        let TourForest { tours, poison, .. } = &mut self.forest;
        poison.guard(|| {
            self.deferred
                .update_between(tours, leave.reversed(), leave, &update)
        });
        Ok(())
    }

    /// Replaces the value of `v`, in O(log n).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn set_value(&mut self, v: usize, value: A) -> Result<(), Error> {
        let v = self.forest.checked(v)?;

        let TourForest { tours, poison, .. } = &mut self.forest;
        poison.guard(|| self.deferred.set_value(tours, v, value));
        Ok(())
    }

    /// The value of `v`, in O(log n).
    #[track_caller]
    pub fn value(&self, v: usize) -> A {
        let v = self.forest.element(v);

        let TourForest { tours, poison, .. } = &self.forest;
        poison.guard(|| self.deferred.value(tours, v))
    }

    /// The combined values in the tree of `v`, in O(log n).
    #[track_caller]
    pub fn aggregate(&self, v: usize) -> A {
        self.forest.aggregate(v).total
    }

    /// The combined values on `u`'s side of the edge `u`-`v`, in O(log n), or `None` if there is no
    /// such edge.
    #[track_caller]
    pub fn side_aggregate(&self, u: usize, v: usize) -> Option<A> {
        let leave = self
            .forest
            .find_arc(self.forest.element(u), self.forest.element(v))?;

        let TourForest { tours, poison, .. } = &self.forest;
        Some(poison.guard(|| self.deferred.total_between(tours, leave.reversed(), leave)))
    }

    /// The number of vertices in the tree of `v`, in O(log n).
    #[track_caller]
    pub fn tree_size(&self, v: usize) -> usize {
        self.forest.tree_size(v)
    }

    /// The number of vertices on `u`'s side of the edge `u`-`v`, in O(log n), or `None` if there is
    /// no such edge.
    #[track_caller]
    pub fn side_size(&self, u: usize, v: usize) -> Option<usize> {
        self.forest.side_size(u, v)
    }

    /// The k vertices in the tree of `v`, starting with `v`, in O(k).
    #[track_caller]
    pub fn vertices(&self, v: usize) -> impl Iterator<Item = usize> {
        self.forest.vertices(v)
    }

    /// Every edge once, with its ends as they were given, in O(n). The order is arbitrary.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.forest.edges()
    }

    /// The d neighbours of `v`, in O((d + 1) log n). The order is arbitrary.
    #[track_caller]
    pub fn neighbors(&self, v: usize) -> impl Iterator<Item = usize> {
        self.forest.neighbors(v)
    }
}

impl<A: Commutative, U: Action<A>, const WIDTH: usize> DynamicForest
    for LazyTourForest<A, U, WIDTH>
{
    fn vertex_count(&self) -> usize {
        self.forest.vertex_count()
    }

    fn add_vertex(&mut self) -> usize {
        let v = self.vertex_count();
        expect_room(v + 1);

        let TourForest { tours, poison, .. } = &mut self.forest;
        poison.guard(|| tours.add_vertex(Counted::one(A::identity())));
        v
    }

    fn link(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.forest.link_by(u, v, |tours, x, y, arcs| {
            self.deferred.splice(tours, x, y, arcs)
        })
    }

    fn cut(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.forest
            .cut_by(u, v, |tours, arcs| self.deferred.excise(tours, arcs))
    }

    fn connected(&self, u: usize, v: usize) -> bool {
        self.forest.connected(u, v)
    }

    fn has_edge(&self, u: usize, v: usize) -> bool {
        self.forest.has_edge(u, v)
    }
}

impl<A: Commutative, U: Action<A>, const WIDTH: usize> Default for LazyTourForest<A, U, WIDTH> {
    fn default() -> Self {
        Self::new(0)
    }
}

impl<A: Commutative, U, const WIDTH: usize> fmt::Debug for LazyTourForest<A, U, WIDTH> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_forest(
            f,
            "LazyTourForest",
            self.forest.vertex_count(),
            self.forest.edges.pairs(),
        )
    }
}

#[cfg(feature = "invariants")]
impl<A: Commutative + PartialEq, U: Action<A>, const WIDTH: usize> dynamic_forest::CheckInvariants
    for LazyTourForest<A, U, WIDTH>
{
    fn check_invariants(&self) {
        self.deferred.check(&self.forest.tours);
        self.forest.check_tours();
    }
}
