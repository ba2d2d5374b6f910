//! The forest with values on its edges.

mod ends;
mod finding;
#[cfg(feature = "invariants")]
mod invariants;
mod nodes;

pub use finding::{HeaviestEdge, LightestEdge, PathEdge};

use super::linking::MOST_CLIMB;
use super::node::node_of;
use super::paths::Paths;
use super::shared::Shared;
use crate::bulk::branches;
use crate::sides::NIL;
use alloc::vec::Vec;
use core::fmt;
use dynamic_forest::support::{Counted, check_vertex, debug_forest, expect_room, expect_vertex};
use dynamic_forest::{Action, DynamicForest, Error, Monoid};
use ends::Ends;
use nodes::{EdgePaths, OnEdges, number_of, vertex_node};

/// Link-cut trees with a value of `A` on each edge, and updates of type `U` to a whole path.
///
/// An edge has one value for both directions, and the monoid need not commute. Roots, costs and
/// panics are as in [`PathForest`](crate::PathForest). `link` gives an edge the identity.
///
/// ```
/// use link_cut::{EdgeForest, Max, PathEdge, Update};
///
/// let edges = [(0, 1, Max(4)), (1, 2, Max(9)), (1, 3, Max(6))];
/// let mut loads = EdgeForest::<Max<u32>, Update<u32>>::from_edges(4, edges)?;
/// assert_eq!(loads.path_aggregate(0, 2), Some(Max(9)));
///
/// loads.update_path(0, 3, Update::add(5))?;
/// loads.reroot(3)?;
/// assert_eq!(loads.heaviest_edge(2, 3), Some(PathEdge { from: 1, to: 3, value: Max(11) }));
/// # Ok::<(), link_cut::Error>(())
/// ```
#[derive(Clone)]
pub struct EdgeForest<A, U = ()> {
    /// A vertex's node holds no value, and an edge's node holds one.
    shared: Shared<Counted<A>, OnEdges<U>>,
    ends: Ends,
}

impl<A: Monoid, U: Action<A>> EdgeForest<A, U> {
    /// A forest of isolated vertices, in O(n).
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    #[track_caller]
    pub fn new(vertex_count: usize) -> Self {
        expect_room(vertex_count);
        Self {
            shared: Shared::new(Paths::new(vec![Counted::identity(); 2 * vertex_count])),
            ends: Ends::new(vertex_count),
        }
    }

    /// A forest of these edges and their values, in O(n α(n)), which is linear in practice.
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
        edges: impl IntoIterator<Item = (usize, usize, A)>,
    ) -> Result<Self, Error> {
        let mut values = Vec::new();
        let pairs = edges.into_iter().map(|(u, v, value)| {
            values.push(value);
            (u, v)
        });
        let branches = branches(vertex_count, pairs)?;

        let mut forest = Self::new(vertex_count);
        let paths = forest.shared.paths.get_mut();

        // Each node starts as a path of its own.
        let mut nodes = vec![NIL; values.len()];
        for branch in branches {
            let child = vertex_node(branch.child);
            let parent = vertex_node(branch.parent);
            let edge = forest.ends.take([child, parent]);

            paths.set_above(child, edge);
            paths.set_above(edge, parent);
            nodes[branch.number as usize] = edge;
        }

        for (edge, value) in nodes.into_iter().zip(values) {
            paths.set_value(edge, Counted::one(value));
        }
        Ok(forest)
    }

    /// Hangs the tree of `u` from `v`, by an edge with this value, in O(log n).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], or [`Error::Cycle`] if the ends are connected or equal.
    pub fn link_with(&mut self, u: usize, v: usize, value: A) -> Result<(), Error> {
        let x = self.checked(u)?;
        let y = self.checked(v)?;

        self.shared.change(|paths| {
            // Each edge is a node too, so a way has twice as many.
            let top = paths
                .prepare_link(x, y, 2 * MOST_CLIMB)
                .ok_or(Error::Cycle { u, v })?;

            // A free edge's node is alone, so it can hang between the ends as a path of its own.
            let edge = self.ends.take([x, y]);
            paths.set_above(top, edge);
            paths.set_above(edge, y);
            paths.set_value(edge, Counted::one(value));
            Ok(())
        })
    }

    /// The value of the edge `u`-`v`, in O(log n), or `None` if there is no such edge.
    #[track_caller]
    pub fn edge_value(&self, u: usize, v: usize) -> Option<A> {
        let edge = self.find_edge(self.node(u), self.node(v))?;
        Some(self.value(edge))
    }

    /// Replaces the value of the edge `u`-`v`, in O(log n).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::NoSuchEdge`].
    pub fn set_edge_value(&mut self, u: usize, v: usize, value: A) -> Result<(), Error> {
        let edge = self.checked_edge(u, v)?;
        self.shared
            .change(|paths| paths.set_value(edge, Counted::one(value)));
        Ok(())
    }

    /// The values of the edges from `u` to `v`, combined in that order, in O(log n), or `None` if
    /// there is no path. From a vertex to itself, it is the identity.
    #[track_caller]
    pub fn path_aggregate(&self, u: usize, v: usize) -> Option<A> {
        Some(self.between(u, v, Paths::path_total)?.total)
    }

    /// Changes the value of every edge from `u` to `v`, in O(log n).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::NoPath`].
    pub fn update_path(&mut self, u: usize, v: usize, update: U) -> Result<(), Error> {
        let x = self.checked(u)?;
        let y = self.checked(v)?;
        self.shared
            .change(|paths| paths.update_path(x, y, &OnEdges(update)))
            .ok_or(Error::NoPath { u, v })
    }

    /// The k vertices from `u` to `v`, both included, in O(k + log n), or `None` if there is no path.
    #[track_caller]
    pub fn path(&self, u: usize, v: usize) -> Option<Vec<usize>> {
        let with_edges = self.between(u, v, Paths::path)?;
        let vertices = with_edges.into_iter().step_by(2);
        Some(vertices.map(|place| place / 2).collect())
    }

    /// The vertex that lies `steps` edges from `u` on the way to `v`, in O(log n), or `None` if there
    /// is no path or it is shorter.
    #[track_caller]
    pub fn path_vertex(&self, u: usize, v: usize, steps: usize) -> Option<usize> {
        self.between(u, v, |paths, u, v| {
            paths.node_after(u, v, steps.checked_mul(2)?)
        })
        .map(number_of)
    }

    /// The number of edges between `u` and `v`, in O(log n), or `None` if there is no path.
    #[track_caller]
    pub fn path_len(&self, u: usize, v: usize) -> Option<usize> {
        Some(self.between(u, v, Paths::path_len)? / 2)
    }

    /// The root of the tree of `v`, in O(log n).
    #[track_caller]
    pub fn root(&self, v: usize) -> usize {
        let v = self.node(v);
        number_of(self.shared.query(|paths| paths.root(v)))
    }

    /// Makes `v` the root of its tree, in O(log n). Each edge keeps its value.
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
        let edge = self.node_above(v)?;
        Some(number_of(self.other_end(edge, v)))
    }

    /// The lowest common ancestor of `u` and `v` under the present root, in O(log n), or `None` if
    /// they are not connected.
    #[track_caller]
    pub fn common_ancestor(&self, u: usize, v: usize) -> Option<usize> {
        // Paths never part at an edge, which has only one child.
        self.between(u, v, Paths::common_ancestor).map(number_of)
    }

    /// Every edge as (child, parent), in the order of the children, in O(n).
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.shared
            .query(|paths| self.whole_edges(paths.edges()))
            .into_iter()
    }

    fn value(&self, edge: u32) -> A {
        self.shared.query(|paths| paths.value(edge)).total
    }

    fn node_above(&self, node: u32) -> Option<u32> {
        self.shared.query(|paths| paths.parent(node))
    }

    /// An edge is above one of its ends, so no table is needed.
    fn find_edge(&self, u: u32, v: u32) -> Option<u32> {
        let rising = |from, to| {
            self.node_above(from)
                .filter(|&edge| self.other_end(edge, from) == to)
        };
        let nearby = self.ends.find_nearby(u, v);
        nearby.or_else(|| rising(u, v)).or_else(|| rising(v, u))
    }

    fn checked_edge(&self, u: usize, v: usize) -> Result<u32, Error> {
        self.find_edge(self.checked(u)?, self.checked(v)?)
            .ok_or(Error::NoSuchEdge { u, v })
    }

    /// Runs a query on the nodes of two vertices.
    #[track_caller]
    fn between<T>(
        &self,
        u: usize,
        v: usize,
        work: impl FnOnce(&mut EdgePaths<A, U>, u32, u32) -> T,
    ) -> T {
        let u = self.node(u);
        let v = self.node(v);
        self.shared.query(|paths| work(paths, u, v))
    }

    #[track_caller]
    fn node(&self, v: usize) -> u32 {
        vertex_node(expect_vertex(v, self.ends.vertex_count()))
    }

    fn checked(&self, v: usize) -> Result<u32, Error> {
        check_vertex(v, self.ends.vertex_count()).map(vertex_node)
    }
}

impl<A, U> EdgeForest<A, U> {
    fn other_end(&self, edge: u32, end: u32) -> u32 {
        let [first, second] = self.ends.of(edge).expect("the node is an edge's");
        first ^ second ^ end
    }

    /// Each edge is two links in the paths. This finds it from the lower one.
    fn whole_edges(&self, links: Vec<(usize, usize)>) -> Vec<(usize, usize)> {
        let lower_links = links.into_iter().filter(|(child, _)| child % 2 == 0);
        let whole = |(vertex, edge): (usize, usize)| {
            let child = node_of(vertex as u32);
            let parent = self.other_end(node_of(edge as u32), child);
            (number_of(child), number_of(parent))
        };
        lower_links.map(whole).collect()
    }
}

impl<A: Monoid, U: Action<A>> DynamicForest for EdgeForest<A, U> {
    fn vertex_count(&self) -> usize {
        self.ends.vertex_count()
    }

    fn add_vertex(&mut self) -> usize {
        let v = self.vertex_count();
        expect_room(v + 1);

        // Both values are made first, so that a panic cannot leave one node without the other.
        let [of_vertex, of_edge] = [Counted::identity(), Counted::identity()];
        self.shared.change(|paths| {
            paths.add_vertex(of_vertex);
            paths.add_vertex(of_edge);
        });

        self.ends.add_vertex();
        v
    }

    fn link(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.link_with(u, v, A::identity())
    }

    fn cut(&mut self, u: usize, v: usize) -> Result<(), Error> {
        let edge = self.checked_edge(u, v)?;
        let none = Counted::identity();

        let ends = self.ends.of(edge).expect("it was found");
        self.ends.release(edge);

        self.shared.change(|paths| {
            for end in ends {
                paths.cut(edge, end);
            }
            paths.set_value(edge, none);
        });
        Ok(())
    }

    fn connected(&self, u: usize, v: usize) -> bool {
        self.between(u, v, Paths::connected)
    }

    fn has_edge(&self, u: usize, v: usize) -> bool {
        self.find_edge(self.node(u), self.node(v)).is_some()
    }
}

impl<A: Monoid, U: Action<A>> Default for EdgeForest<A, U> {
    fn default() -> Self {
        Self::new(0)
    }
}

impl<A, U> fmt::Debug for EdgeForest<A, U> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let edges = self.whole_edges(self.shared.paths.borrow().edges());
        debug_forest(f, "EdgeForest", self.ends.vertex_count(), edges)
    }
}
