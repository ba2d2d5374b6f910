//! What a batch returns.

use std::fmt;

/// A component that a batch touched, as it is after the whole batch.
///
/// ```
/// let mut graph = hdt::DynamicGraph::from_iter([(0, 1), (1, 2), (2, 3), (3, 0)]);
/// let pieces = graph.remove_edges([(0, 1), (3, 0)])?;
/// let sizes = pieces.iter().map(|piece| (piece.vertex, piece.size));
/// assert!(sizes.eq([(0, 1), (1, 3)]));
/// # Ok::<(), hdt::BatchError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Piece<V = usize> {
    /// Of its vertices that the batch touched, the first in the graph's order of vertices.
    pub vertex: V,
    /// Its number of vertices.
    pub size: usize,
}

/// Why a batch was refused. The graph is as it was before the call.
///
/// ```
/// let mut graph = hdt::DynamicGraph::from_iter([(0, 1)]);
/// let error = graph.remove_edges([(0, 1), (1, 0)]).unwrap_err();
/// assert_eq!(error.to_string(), "item 1 of the batch: there is no edge 1-0");
/// assert!(graph.has_edge(0, 1));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct BatchError<E = crate::Error> {
    /// The place of an item that was refused, counted from 0.
    pub index: usize,
    /// What is wrong with that item, given those before it.
    pub cause: E,
}

impl<E: fmt::Display> fmt::Display for BatchError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "item {} of the batch: {}", self.index, self.cause)
    }
}

impl<E: std::error::Error> std::error::Error for BatchError<E> {}
