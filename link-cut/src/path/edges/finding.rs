//! The calls that pick one edge out of a path.

use super::EdgeForest;
use super::nodes::{EdgePaths, number_of};
use crate::path::search::Found;
use dynamic_forest::{Action, Greatest, Least, Max, Min, Monoid};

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
    /// it has no edge. For other ordered types, see [`HeaviestEdge`], and for other aggregates
    /// [`search_path`](Self::search_path).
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
    /// it has no edge. For other ordered types, see [`LightestEdge`].
    #[track_caller]
    pub fn lightest_edge(&self, u: usize, v: usize) -> Option<PathEdge<Min<T>>> {
        self.found_edge(u, v, |paths, u, v| paths.first_best(u, v, PartialOrd::lt))
    }
}

/// [`EdgeForest::heaviest_edge`] for any ordered type, such as a weight with an id.
///
/// ```
/// use link_cut::{EdgeForest, Greatest, HeaviestEdge};
///
/// let edges = [(0, 1, Greatest(Some((2.5, "ash")))), (1, 2, Greatest(Some((2.5, "oak"))))];
/// let forest = EdgeForest::<_>::from_edges(3, edges)?;
/// assert_eq!(forest.heaviest_edge(0, 2).map(|edge| edge.value), Some(edges[1].2));
/// # Ok::<(), link_cut::Error>(())
/// ```
// A trait, because programs rely on the inherent method to infer that the values are `Max`.
pub trait HeaviestEdge<T> {
    /// The first of the heaviest edges from `u` to `v`, in O(log n), or `None` if there is no path or
    /// it has no edge. An edge without a value is lighter than any other.
    #[track_caller]
    fn heaviest_edge(&self, u: usize, v: usize) -> Option<PathEdge<Greatest<T>>>;
}

impl<T: PartialOrd + Clone, U: Action<Greatest<T>>> HeaviestEdge<T> for EdgeForest<Greatest<T>, U> {
    fn heaviest_edge(&self, u: usize, v: usize) -> Option<PathEdge<Greatest<T>>> {
        let beats = |next: &Greatest<T>, best: &Greatest<T>| displaces(&next.0, &best.0, T::gt);
        self.found_edge(u, v, |paths, u, v| paths.first_best(u, v, beats))
    }
}

/// [`EdgeForest::lightest_edge`] for any ordered type, as [`HeaviestEdge`] shows.
pub trait LightestEdge<T> {
    /// The first of the lightest edges from `u` to `v`, in O(log n), or `None` if there is no path or
    /// it has no edge. An edge without a value is heavier than any other.
    #[track_caller]
    fn lightest_edge(&self, u: usize, v: usize) -> Option<PathEdge<Least<T>>>;
}

impl<T: PartialOrd + Clone, U: Action<Least<T>>> LightestEdge<T> for EdgeForest<Least<T>, U> {
    fn lightest_edge(&self, u: usize, v: usize) -> Option<PathEdge<Least<T>>> {
        let beats = |next: &Least<T>, best: &Least<T>| displaces(&next.0, &best.0, T::lt);
        self.found_edge(u, v, |paths, u, v| paths.first_best(u, v, beats))
    }
}

/// Whether a value beats the best so far. One that is missing or has no order beats nothing.
fn displaces<T: PartialOrd>(next: &Option<T>, best: &Option<T>, beats: fn(&T, &T) -> bool) -> bool {
    match (next, best) {
        (Some(next), Some(best)) => beats(next, best),
        (Some(next), None) => next.partial_cmp(next).is_some(),
        (None, _) => false,
    }
}
