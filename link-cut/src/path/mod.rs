//! Link-cut trees for queries about paths.

#[cfg(feature = "invariants")]
mod invariants;
mod node;
mod paths;
mod summaries;

use crate::sides::{NIL, opposite};
use dynamic_forest::support::{check_vertex, expect_room, expect_vertex, push_lean};
use dynamic_forest::{DynamicForest, Error, Monoid};
use node::vertex_of;
use paths::{Paths, Stretch};
use std::cell::RefCell;
use std::fmt;
use summaries::Summaries;

/// Link-cut trees with a value of `A` on each vertex. The monoid need not commute.
///
/// Every tree has a root. `link(u, v)` hangs the tree of `u` from `v`, and so keeps the root of
/// `v`. After a cut, the part without the root is rooted at its end of the edge. Queries never move
/// a root, and panic on an unknown vertex. All costs are amortised.
///
/// If the monoid panics, the forest stays correct.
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
pub struct PathForest<A> {
    paths: RefCell<Paths>,
    summaries: RefCell<Summaries<A>>,
    values: Vec<A>,
}

/// A path in three parts: up from its start, the highest vertex, and down to its end.
struct Route {
    /// A whole splay tree, which the path reads in reverse.
    up: Stretch,
    apex: u32,
    /// A child of the apex.
    down: Stretch,
}

impl<A: Monoid> PathForest<A> {
    /// A forest of isolated vertices with identity values, in O(n).
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    #[track_caller]
    pub fn new(vertex_count: usize) -> Self {
        expect_room(vertex_count);
        let values = vec![A::identity(); vertex_count];
        Self {
            paths: RefCell::new(Paths::new(vertex_count)),
            summaries: RefCell::new(Summaries::new()),
            values,
        }
    }

    /// The root of the tree of `v`, in O(log n).
    #[track_caller]
    pub fn root(&self, v: usize) -> usize {
        vertex_of(self.paths.borrow_mut().root(self.node(v)))
    }

    /// Makes `v` the root of its tree, in O(log n).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn reroot(&mut self, v: usize) -> Result<(), Error> {
        let v = self.checked(v)?;
        self.paths.get_mut().reroot(v);
        Ok(())
    }

    /// The lowest common ancestor that `u` and `v` would have if their tree were rooted at `root`,
    /// in O(log n), or `None` unless all three are connected.
    #[track_caller]
    pub fn lowest_common_ancestor(&self, root: usize, u: usize, v: usize) -> Option<usize> {
        let root = self.node(root);
        let u = self.node(u);
        let v = self.node(v);
        let paths = &mut *self.paths.borrow_mut();

        // Under any root, two of these three are equal and the other is where the three paths meet.
        // XOR cancels the two.
        let meeting = paths.common_ancestor(u, v)?
            ^ paths.common_ancestor(v, root)?
            ^ paths.common_ancestor(root, u)?;
        Some(vertex_of(meeting))
    }

    /// The k vertices from `u` to `v`, both included, in O(k + log n), or `None` if there is no path.
    #[track_caller]
    pub fn path(&self, u: usize, v: usize) -> Option<Vec<usize>> {
        let Route { up, apex, down } = self.route(u, v)?;
        let paths = self.paths.borrow();

        let mut vertices = Vec::new();
        paths.list(up, &mut vertices);
        vertices.push(vertex_of(apex));
        paths.list(down, &mut vertices);
        Some(vertices)
    }

    /// The number of edges between `u` and `v`, in O(log n), or `None` if there is no path.
    #[track_caller]
    pub fn path_len(&self, u: usize, v: usize) -> Option<usize> {
        let Route { up, down, .. } = self.summarised_route(u, v)?;
        let summaries = self.summaries.borrow();
        Some(summaries.len(up.top) + summaries.len(down.top))
    }

    /// The values from `u` to `v`, both included, combined in that order, in O(log n), or `None` if
    /// there is no path.
    #[track_caller]
    pub fn path_aggregate(&self, u: usize, v: usize) -> Option<A> {
        let Route { up, apex, down } = self.summarised_route(u, v)?;
        let paths = self.paths.borrow();
        let summaries = self.summaries.borrow();

        let to_apex = summaries
            .total(&paths, up)
            .combine(&self.values[vertex_of(apex)]);
        Some(to_apex.combine(summaries.total(&paths, down)))
    }

    /// The value of `v`, in O(1).
    #[track_caller]
    pub fn value(&self, v: usize) -> A {
        self.values[vertex_of(self.node(v))].clone()
    }

    /// Replaces the value of `v`, in O(log n).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn set_value(&mut self, v: usize, value: A) -> Result<(), Error> {
        let x = self.checked(v)?;

        // At the top, no other summary depends on it.
        let paths = self.paths.get_mut();
        paths.splay(x);
        paths.nodes[x as usize].fresh = false;
        self.values[v] = value;
        Ok(())
    }

    #[track_caller]
    fn route(&self, u: usize, v: usize) -> Option<Route> {
        let u = self.node(u);
        let v = self.node(v);
        let paths = &mut *self.paths.borrow_mut();
        let apex = paths.common_ancestor(u, v)?;

        // Gathering the path to `v` left the stretch below the apex towards `u` as one splay tree.
        paths.splay(u);
        let up = Stretch {
            top: if u == apex { NIL } else { u },
            reverse: 1,
        };

        let top = paths.node(apex);
        let down = Stretch {
            top: top.child(opposite(top.flip)),
            reverse: top.flip,
        };
        Some(Route { up, apex, down })
    }

    #[track_caller]
    fn summarised_route(&self, u: usize, v: usize) -> Option<Route> {
        let route = self.route(u, v)?;

        let mut paths = self.paths.borrow_mut();
        let mut summaries = self.summaries.borrow_mut();
        summaries.renew(&mut paths, &self.values, route.up.top);
        summaries.renew(&mut paths, &self.values, route.down.top);
        Some(route)
    }

    #[inline]
    #[track_caller]
    fn node(&self, v: usize) -> u32 {
        expect_vertex(v, self.values.len()) + 1
    }

    #[inline]
    fn checked(&self, v: usize) -> Result<u32, Error> {
        Ok(check_vertex(v, self.values.len())? + 1)
    }
}

impl<A: Monoid> DynamicForest for PathForest<A> {
    #[inline]
    fn vertex_count(&self) -> usize {
        self.values.len()
    }

    fn add_vertex(&mut self) -> usize {
        expect_room(self.values.len() + 1);
        push_lean(&mut self.values, A::identity());
        self.paths.get_mut().add_vertex();
        self.values.len() - 1
    }

    #[inline]
    fn link(&mut self, u: usize, v: usize) -> Result<(), Error> {
        let x = self.checked(u)?;
        let y = self.checked(v)?;
        if self.paths.get_mut().link(x, y) {
            Ok(())
        } else {
            Err(Error::Cycle { u, v })
        }
    }

    #[inline]
    fn cut(&mut self, u: usize, v: usize) -> Result<(), Error> {
        let x = self.checked(u)?;
        let y = self.checked(v)?;
        if self.paths.get_mut().cut(x, y) {
            Ok(())
        } else {
            Err(Error::NoSuchEdge { u, v })
        }
    }

    #[inline]
    fn connected(&self, u: usize, v: usize) -> bool {
        self.paths
            .borrow_mut()
            .connected(self.node(u), self.node(v))
    }

    fn has_edge(&self, u: usize, v: usize) -> bool {
        self.paths
            .borrow_mut()
            .lower_end(self.node(u), self.node(v))
            .is_some()
    }
}

impl<A: Monoid> Default for PathForest<A> {
    fn default() -> Self {
        Self::new(0)
    }
}

impl<A> fmt::Debug for PathForest<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("PathForest")
            .field("vertex_count", &self.values.len())
            .finish_non_exhaustive()
    }
}
