//! The trait that every forest implements.

use crate::Error;

/// An undirected forest whose edges come and go.
///
/// Every forest in this workspace takes O(log n) or less for each call. Its own page says whether
/// that is amortised or worst-case.
///
/// ```
/// use dynamic_forest::{DynamicForest, Error};
///
/// fn move_leaf(forest: &mut impl DynamicForest, leaf: usize, from: usize, to: usize) -> Result<(), Error> {
///     forest.cut(leaf, from)?;
///     forest.link(leaf, to)
/// }
///
/// let mut forest = ett::EulerTourForest::new(3);
/// forest.link(0, 1)?;
/// move_leaf(&mut forest, 0, 1, 2)?;
/// assert!(forest.connected(0, 2) && !forest.connected(0, 1));
/// # Ok::<(), Error>(())
/// ```
pub trait DynamicForest {
    /// The number of vertices, in O(1).
    fn vertex_count(&self) -> usize;

    /// Adds an isolated vertex and returns it, in O(1) amortised.
    ///
    /// # Panics
    /// If there are [`MAX_VERTICES`](crate::MAX_VERTICES) already.
    fn add_vertex(&mut self) -> usize;

    /// Joins two trees by the edge `u`-`v`.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], or [`Error::Cycle`] if the ends are connected or equal.
    fn link(&mut self, u: usize, v: usize) -> Result<(), Error>;

    /// Removes the edge `u`-`v`, named in either order.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::NoSuchEdge`].
    fn cut(&mut self, u: usize, v: usize) -> Result<(), Error>;

    /// Whether `u` and `v` are in one tree. A vertex is connected to itself.
    ///
    /// # Panics
    /// On an unknown vertex.
    #[track_caller]
    fn connected(&self, u: usize, v: usize) -> bool;

    /// Whether the edge `u`-`v` is present, named in either order.
    ///
    /// # Panics
    /// On an unknown vertex.
    #[track_caller]
    fn has_edge(&self, u: usize, v: usize) -> bool;
}
