//! What calls return.

use crate::KeyError;
use core::fmt;

/// What an update of the edge `u`-`v` did to the components.
///
/// After a split, listing the component of the end with the smaller size gives the piece that broke
/// off, at the cost of that piece:
///
/// ```
/// use hdt::{Change, DynamicGraph};
///
/// let mut graph = DynamicGraph::from_iter([(0, 1), (1, 2)]);
/// let (u, v) = (1, 2);
/// let Change::Split { u_size, v_size } = graph.remove_edge(u, v)? else { unreachable!() };
/// assert!(graph.component(if u_size <= v_size { u } else { v }).eq([2]));
/// # Ok::<(), hdt::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
pub enum Change {
    /// The components are as they were.
    Unchanged,
    /// Two components became one.
    Merged {
        /// The size that the component of `u` had.
        u_size: usize,
        /// The size that the component of `v` had.
        v_size: usize,
    },
    /// One component became two.
    Split {
        /// The size that the component of `u` has now.
        u_size: usize,
        /// The size that the component of `v` has now.
        v_size: usize,
    },
}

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

impl<E: core::error::Error> core::error::Error for BatchError<E> {}

/// The cause, so that `?` takes a batch where it takes a single update.
impl From<BatchError> for crate::Error {
    fn from(error: BatchError) -> Self {
        error.cause
    }
}

/// The cause, so that `?` takes a batch where it takes a single update.
impl From<BatchError<KeyError>> for KeyError {
    fn from(error: BatchError<KeyError>) -> Self {
        error.cause
    }
}

/// Names a component until the graph's next update. The same calls give the same ids on every run.
/// For a name that lasts, see [`Hdt::keep_labels`](crate::Hdt::keep_labels).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ComponentId(pub(crate) usize);
