//! The small public records.

use core::fmt;

/// The name of an edge in a [`SpanningForest`](crate::SpanningForest).
///
/// Edges are numbered from 0 in the order that they come, and no number is given twice. So the ids
/// of a forest that was built at once are the rows of its list. They outlast cloning and saving.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(transparent)
)]
pub struct EdgeId(u64);

impl From<u64> for EdgeId {
    #[inline]
    fn from(number: u64) -> Self {
        Self(number)
    }
}

impl From<EdgeId> for u64 {
    #[inline]
    fn from(id: EdgeId) -> Self {
        id.0
    }
}

impl fmt::Display for EdgeId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// What one update did to the tree edges.
///
/// With only `entered`, two components merged. With only `left`, one split. With both, one edge
/// took the place of another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Change {
    /// The edge that became a tree edge.
    pub entered: Option<EdgeId>,
    /// The edge that stopped being one. It may have been removed.
    pub left: Option<EdgeId>,
}

/// One row of a [`linkage`](crate::SpanningForest::linkage): two clusters that become one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Merge<W> {
    /// The lower first. Of n vertices, cluster v is the vertex v alone, and n + i is that of row i.
    pub clusters: [usize; 2],
    /// The least limit that joins them, or `None` if no path does.
    pub weight: Option<W>,
    /// The vertices in the two.
    pub size: usize,
}

/// The work that a [`SpanningForest`](crate::SpanningForest) has done. The values may differ between
/// releases.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// Whether the fall-back is in use now.
    pub is_on_fallback: bool,
    /// The times that it took up the fall-back or gave it up.
    pub switches: u64,
    /// The work of finding replacements. A step is a look at one edge in a search, and the
    /// fall-back's calls count as so many steps as take about as long.
    pub steps: u64,
}
