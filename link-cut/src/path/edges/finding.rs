//! The calls that pick one edge out of a path.

use super::EdgeForest;
use super::nodes::{EdgePaths, number_of};
use crate::path::search::Found;
use dynamic_forest::{Action, Max, Min, Monoid};

/// An edge with its value, in the direction that a path takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PathEdge<A> {
    /// The end nearer to the path's start.
    pub from: usize,
    /// The other end.
    pub to: usize,
    /// The edge's own value.
    pub value: A,
}

impl<A: Monoid, U: Action<A>> EdgeForest<A, U> {
    /// The first edge from `u` to `v` at which the aggregate so far is enough, in O(log n), or
    /// `None` if there is no such edge or no path.
    ///
    /// Once `is_enough` holds, it must hold for the rest of the path. It must not use this forest,
    /// and a panic in it counts as one in the monoid.
    ///
    /// ```
    /// use link_cut::{EdgeForest, Sum};
    ///
    /// let miles = EdgeForest::<Sum<u32>>::from_edges(3, [(0, 1, Sum(30)), (1, 2, Sum(50))])?;
    /// let runs_dry = miles.search_path(0, 2, |so_far| so_far.0 > 40);
    /// assert_eq!(runs_dry.map(|edge| edge.from), Some(1));
    /// # Ok::<(), link_cut::Error>(())
    /// ```
    #[track_caller]
    pub fn search_path(
        &self,
        u: usize,
        v: usize,
        is_enough: impl FnMut(&A) -> bool,
    ) -> Option<PathEdge<A>> {
        self.found_edge(u, v, |paths, u, v| paths.first_enough(u, v, is_enough))
    }

    /// Runs a search between two vertices.
    #[track_caller]
    fn found_edge(
        &self,
        u: usize,
        v: usize,
        search: impl FnOnce(&mut EdgePaths<A, U>, u32, u32) -> Option<Found>,
    ) -> Option<PathEdge<A>> {
        let Found { node, is_on_way_up } = self.between(u, v, search)?;
        let upper = self.node_above(node).expect("an edge is never a root");
        let lower = self.other_end(node, upper);

        let ends = if is_on_way_up {
            [lower, upper]
        } else {
            [upper, lower]
        };
        let [from, to] = ends.map(number_of);
        Some(PathEdge {
            from,
            to,
            value: self.value(node),
        })
    }
}

impl<T: PartialOrd, U: Action<Max<T>>> EdgeForest<Max<T>, U>
where
    Max<T>: Monoid,
{
    /// The first of the heaviest edges from `u` to `v`, in O(log n), or `None` if there is no path or
    /// it has no edge. For other aggregates, see [`search_path`](Self::search_path).
    #[track_caller]
    pub fn heaviest_edge(&self, u: usize, v: usize) -> Option<PathEdge<Max<T>>> {
        self.found_edge(u, v, |paths, u, v| paths.first_best(u, v, PartialOrd::gt))
    }
}

impl<T: PartialOrd, U: Action<Min<T>>> EdgeForest<Min<T>, U>
where
    Min<T>: Monoid,
{
    /// The first of the lightest edges from `u` to `v`, in O(log n), or `None` if there is no path or
    /// it has no edge.
    #[track_caller]
    pub fn lightest_edge(&self, u: usize, v: usize) -> Option<PathEdge<Min<T>>> {
        self.found_edge(u, v, |paths, u, v| paths.first_best(u, v, PartialOrd::lt))
    }
}
