//! The forest with values on its vertices.

use super::node::{node_of, vertex_of};
use super::paths::Paths;
use super::shared::Shared;
use crate::bulk::branches;
use alloc::vec::Vec;
use core::fmt;
use dynamic_forest::support::{check_vertex, debug_forest, expect_room, expect_vertex};
use dynamic_forest::{Action, DynamicForest, Error, Monoid};

/// Link-cut trees with a value of `A` on each vertex. The monoid need not commute.
///
/// Every tree has a root. `link(u, v)` hangs the tree of `u` from `v`, and so keeps the root of
/// `v`. After a cut, the part without the root is rooted at its end of the edge. Queries never move
/// a root, and panic on an unknown vertex. All costs are amortised.
///
/// `U` is the type of an update to a whole path: see [`with_updates`](Self::with_updates). If the
/// monoid panics, a forest without updates stays correct. One with updates is poisoned by a panic in
/// either, and later calls panic.
///
/// ```
/// use link_cut::{DynamicForest, Monoid, PathForest};
///
/// /// The map from x to ax + b.
/// #[derive(Clone, Debug, PartialEq)]
/// struct Affine(i64, i64);
///
/// impl Monoid for Affine {
///     fn identity() -> Self { Affine(1, 0) }
///     fn combine(&self, next: &Self) -> Self { Affine(next.0 * self.0, next.0 * self.1 + next.1) }
/// }
///
/// let mut forest = PathForest::new(2);
/// forest.link(0, 1)?;
/// forest.set_value(0, Affine(2, 0))?;
/// forest.set_value(1, Affine(1, 5))?;
/// assert_eq!(forest.path_aggregate(0, 1), Some(Affine(2, 5)));
/// assert_eq!(forest.path_aggregate(1, 0), Some(Affine(2, 10)));
/// # Ok::<(), link_cut::Error>(())
/// ```
#[derive(Clone)]
pub struct PathForest<A, U = ()> {
    shared: Shared<A, U>,
    vertex_count: usize,
}

impl<A: Monoid> PathForest<A> {
    /// A forest of isolated vertices with identity values, in O(n).
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    #[track_caller]
    pub fn new(vertex_count: usize) -> Self {
        expect_room(vertex_count);
        Self {
            shared: Shared::new(Paths::new(vec![A::identity(); vertex_count])),
            vertex_count,
        }
    }

    /// A forest of these edges with identity values, in O(n α(n)), which is linear in practice.
    ///
    /// The roots are those that linking the edges in order would give, so a list of (child, parent)
    /// keeps its meaning. In the amortised bounds, this call counts as those links.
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
        let branches = branches(vertex_count, edges)?;

        // Each vertex starts as a path of its own.
        let mut forest = Self::new(vertex_count);
        let paths = forest.shared.paths.get_mut();
        for branch in branches {
            paths.set_above(node_of(branch.child), node_of(branch.parent));
        }
        Ok(forest)
    }

    /// The same forest, able to [update a whole path](Self::update_path) by a `U`, in O(1).
    ///
    /// ```
    /// use link_cut::{PathForest, Sum, Update};
    ///
    /// let roads = PathForest::<Sum<u32>>::from_edges(4, [(0, 1), (2, 1), (3, 1)])?;
    /// let mut visits = roads.with_updates::<Update<u32>>();
    /// visits.update_path(0, 2, Update::add(1))?;
    /// visits.update_path(3, 2, Update::add(10))?;
    /// assert_eq!(visits.value(1), Sum(11));
    /// assert_eq!(visits.path_aggregate(0, 3), Some(Sum(22)));
    /// # Ok::<(), link_cut::Error>(())
    /// ```
    #[must_use]
    pub fn with_updates<U: Action<A>>(self) -> PathForest<A, U> {
        let Paths {
            nodes,
            parents,
            values,
            ways,
        } = self.shared.paths.into_inner();
        let values = values.with_updates();

        PathForest {
            shared: Shared::new(Paths {
                nodes,
                parents,
                values,
                ways,
            }),
            vertex_count: self.vertex_count,
        }
    }
}

impl<A: Monoid, U: Action<A>> PathForest<A, U> {
    /// [`new`](PathForest::new), and then [`with_updates`](PathForest::with_updates). It has its own
    /// name because `new` must tell the compiler that a forest has no updates.
    ///
    /// ```
    /// use link_cut::{PathForest, Sum, Update};
    ///
    /// let mut forest = PathForest::<Sum<u32>, Update<u32>>::new_with_updates(1);
    /// forest.update_path(0, 0, Update::add(3))?;
    /// assert_eq!(forest.value(0), Sum(3));
    /// # Ok::<(), link_cut::Error>(())
    /// ```
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    #[track_caller]
    pub fn new_with_updates(vertex_count: usize) -> Self {
        PathForest::new(vertex_count).with_updates()
    }

    /// The root of the tree of `v`, in O(log n).
    #[track_caller]
    pub fn root(&self, v: usize) -> usize {
        let v = self.node(v);
        vertex_of(self.shared.query(|paths| paths.root(v)))
    }

    /// Makes `v` the root of its tree, in O(log n). A later `link(v, w)` moves the root to that of
    /// `w`. The `ett` crate [differs](crate#roots).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn reroot(&mut self, v: usize) -> Result<(), Error> {
        let v = self.checked(v)?;
        self.shared.change(|paths| paths.reroot(v));
        Ok(())
    }

    /// The neighbour of `v` towards the root, in O(log n), or `None` if `v` is the root.
    #[track_caller]
    pub fn parent(&self, v: usize) -> Option<usize> {
        let v = self.node(v);
        self.shared.query(|paths| paths.parent(v)).map(vertex_of)
    }

    /// The lowest common ancestor of `u` and `v` under the present root, in O(log n), or `None` if
    /// they are not connected.
    #[track_caller]
    pub fn common_ancestor(&self, u: usize, v: usize) -> Option<usize> {
        self.between(u, v, Paths::common_ancestor).map(vertex_of)
    }

    /// The lowest common ancestor that `u` and `v` would have if their tree were rooted at `root`,
    /// in O(log n), or `None` unless all three are connected.
    #[track_caller]
    pub fn lowest_common_ancestor(&self, root: usize, u: usize, v: usize) -> Option<usize> {
        let root = self.node(root);
        self.between(u, v, |paths, u, v| paths.meeting(u, v, root))
            .map(vertex_of)
    }

    /// Every edge as (child, parent), in the order of the children, in O(n).
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.shared.query(|paths| paths.edges()).into_iter()
    }

    /// The paths that the forest is divided into now, each from its highest vertex down, in O(n).
    /// They are for studying the structure: any other call may change them, and no answer depends on them.
    ///
    /// ```
    /// let forest = link_cut::LinkCutForest::from_edges(3, [(1, 0), (2, 0)])?;
    /// forest.common_ancestor(1, 2);
    /// assert!(forest.preferred_paths().contains(&vec![0, 2]));
    /// # Ok::<(), link_cut::Error>(())
    /// ```
    pub fn preferred_paths(&self) -> Vec<Vec<usize>> {
        self.shared.query(|paths| paths.paths())
    }

    /// The k vertices from `u` to `v`, both included, in O(k + log n), or `None` if there is no path.
    #[track_caller]
    pub fn path(&self, u: usize, v: usize) -> Option<Vec<usize>> {
        self.between(u, v, Paths::path)
    }

    /// The vertex that lies `steps` edges from `u` on the way to `v`, in O(log n), or `None` if there
    /// is no path or it is shorter.
    #[track_caller]
    pub fn path_vertex(&self, u: usize, v: usize, steps: usize) -> Option<usize> {
        self.between(u, v, |paths, u, v| paths.node_after(u, v, steps))
            .map(vertex_of)
    }

    /// The number of edges between `u` and `v`, in O(log n), or `None` if there is no path.
    #[track_caller]
    pub fn path_len(&self, u: usize, v: usize) -> Option<usize> {
        self.between(u, v, Paths::path_len)
    }

    /// The values from `u` to `v`, both included, combined in that order, in O(log n), or `None` if
    /// there is no path.
    #[track_caller]
    pub fn path_aggregate(&self, u: usize, v: usize) -> Option<A> {
        self.between(u, v, Paths::path_total)
    }

    /// Changes every value from `u` to `v`, both included, in O(log n).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::NoPath`].
    pub fn update_path(&mut self, u: usize, v: usize, update: U) -> Result<(), Error> {
        let x = self.checked(u)?;
        let y = self.checked(v)?;
        self.shared
            .change(|paths| paths.update_path(x, y, &update))
            .ok_or(Error::NoPath { u, v })
    }

    /// The value of `v`, in O(1), or in O(log n) in a forest with updates.
    #[track_caller]
    pub fn value(&self, v: usize) -> A {
        let v = self.node(v);
        self.shared.query(|paths| paths.value(v))
    }

    /// Replaces the value of `v`, in O(log n).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn set_value(&mut self, v: usize, value: A) -> Result<(), Error> {
        let v = self.checked(v)?;
        self.shared.change(|paths| paths.set_value(v, value));
        Ok(())
    }

    /// Runs a query on the nodes of two vertices.
    #[inline(always)]
    #[track_caller]
    fn between<T>(
        &self,
        u: usize,
        v: usize,
        work: impl FnOnce(&mut Paths<A, U>, u32, u32) -> T,
    ) -> T {
        let u = self.node(u);
        let v = self.node(v);
        self.shared.query(|paths| work(paths, u, v))
    }

    #[inline]
    #[track_caller]
    fn node(&self, v: usize) -> u32 {
        node_of(expect_vertex(v, self.vertex_count))
    }

    #[inline]
    fn checked(&self, v: usize) -> Result<u32, Error> {
        check_vertex(v, self.vertex_count).map(node_of)
    }
}

impl<A: Monoid, U: Action<A>> DynamicForest for PathForest<A, U> {
    #[inline]
    fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    fn add_vertex(&mut self) -> usize {
        expect_room(self.vertex_count + 1);
        let node = self.shared.change(|paths| paths.add_vertex(A::identity()));
        self.vertex_count += 1;
        vertex_of(node)
    }

    #[inline]
    fn link(&mut self, u: usize, v: usize) -> Result<(), Error> {
        let x = self.checked(u)?;
        let y = self.checked(v)?;
        if self.shared.change(|paths| paths.link(x, y)) {
            Ok(())
        } else {
            Err(Error::Cycle { u, v })
        }
    }

    #[inline]
    fn cut(&mut self, u: usize, v: usize) -> Result<(), Error> {
        let x = self.checked(u)?;
        let y = self.checked(v)?;
        if self.shared.change(|paths| paths.cut(x, y)) {
            Ok(())
        } else {
            Err(Error::NoSuchEdge { u, v })
        }
    }

    #[inline]
    fn connected(&self, u: usize, v: usize) -> bool {
        self.between(u, v, Paths::connected)
    }

    fn has_edge(&self, u: usize, v: usize) -> bool {
        self.between(u, v, Paths::lower_end).is_some()
    }
}

impl<A: Monoid> Default for PathForest<A> {
    fn default() -> Self {
        Self::new(0)
    }
}

impl<A, U> fmt::Debug for PathForest<A, U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        debug_forest(
            f,
            "PathForest",
            self.vertex_count,
            self.shared.paths.borrow().edges(),
        )
    }
}

#[cfg(feature = "invariants")]
impl<A: Monoid + PartialEq, U: Action<A>> dynamic_forest::CheckInvariants for PathForest<A, U> {
    fn check_invariants(&self) {
        self.shared.paths.borrow().check();
    }
}
