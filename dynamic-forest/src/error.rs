//! The errors of forests and graphs.

use core::fmt;

/// Why an update was refused. The structure is as it was before the call.
///
/// ```
/// use dynamic_forest::{DynamicForest, Error};
///
/// let mut forest = ett::EulerTourForest::new(2);
/// assert_eq!(forest.cut(0, 1), Err(Error::NoSuchEdge { u: 0, v: 1 }));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// A vertex is not below the vertex count.
    UnknownVertex {
        /// The vertex that was named.
        vertex: usize,
        /// How many vertices there are.
        vertex_count: usize,
    },
    /// The ends are connected or equal, so a forest cannot take the edge.
    Cycle {
        /// The first end, as given.
        u: usize,
        /// The second end, as given.
        v: usize,
    },
    /// No edge joins the ends.
    NoSuchEdge {
        /// The first end, as given.
        u: usize,
        /// The second end, as given.
        v: usize,
    },
    /// A graph holds its largest number of distinct edges, or of copies of this edge.
    TooManyEdges,
    /// A checkpoint was rolled back or committed already, or belongs to another graph.
    ClosedCheckpoint,
    /// The ends of a path are not connected.
    NoPath {
        /// The first end, as given.
        u: usize,
        /// The second end, as given.
        v: usize,
    },
    /// No edge of a weighted graph has this id: it was removed, or never given.
    UnknownEdge {
        /// The id's number.
        id: u64,
    },
    /// An edge was given a weight that has no place in the order, as NaN has none.
    UnorderedWeight {
        /// The edge's first end.
        u: usize,
        /// The edge's second end.
        v: usize,
    },
    /// An edge came to a window with a time that is before an earlier edge's, or is NaN. Or its
    /// interval in a timeline ends before it starts.
    OutOfOrder {
        /// The first end, as given.
        u: usize,
        /// The second end, as given.
        v: usize,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::UnknownVertex {
                vertex,
                vertex_count,
            } => {
                write!(
                    f,
                    "unknown vertex {vertex}: the vertex count is {vertex_count}"
                )
            }
            Self::Cycle { u, v } if u == v => write!(f, "a forest cannot hold the loop {u}-{v}"),
            Self::Cycle { u, v } => write!(f, "the edge {u}-{v} would close a cycle"),
            Self::NoSuchEdge { u, v } => write!(f, "there is no edge {u}-{v}"),
            Self::NoPath { u, v } => write!(f, "there is no path from {u} to {v}"),
            Self::UnknownEdge { id } => write!(f, "there is no edge with the id {id}"),
            Self::UnorderedWeight { u, v } => {
                write!(f, "the weight of the edge {u}-{v} is NaN, or has no order")
            }
            Self::OutOfOrder { u, v } => write!(f, "the time of the edge {u}-{v} is out of order"),
            Self::TooManyEdges => f.write_str("the graph cannot hold more edges"),
            Self::ClosedCheckpoint => f.write_str("the checkpoint is not open in this graph"),
        }
    }
}

impl core::error::Error for Error {}
