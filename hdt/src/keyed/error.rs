//! The errors of a keyed graph.

use core::fmt;
use dynamic_forest::{Error, MAX_VERTICES};

/// Why an update of a [`KeyedGraph`](crate::KeyedGraph) was refused. The graph is as it was before the call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum KeyError {
    /// The key is not a vertex.
    UnknownKey,
    /// No edge joins the keys, or one of them is not a vertex.
    NoSuchEdge,
    /// The graph holds its largest number of distinct edges, or of copies of this edge.
    TooManyEdges,
    /// A checkpoint was rolled back or committed already, or belongs to another graph.
    ClosedCheckpoint,
    /// The key would be one more than [`MAX_VERTICES`].
    TooManyVertices,
}

impl fmt::Display for KeyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownKey => f.write_str("the key is not a vertex"),
            Self::NoSuchEdge => f.write_str("no edge joins the keys"),
            Self::TooManyEdges => Error::TooManyEdges.fmt(f),
            Self::ClosedCheckpoint => Error::ClosedCheckpoint.fmt(f),
            Self::TooManyVertices => {
                write!(f, "there are more keys than the limit of {MAX_VERTICES}")
            }
        }
    }
}

impl core::error::Error for KeyError {}
