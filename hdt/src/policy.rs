/// How a removal looks for an edge to replace a spanning-forest edge. Every policy gives the same
/// answers, within the same O(log² n) amortised bound.
///
/// ```
/// use hdt::{DynamicGraph, Policy};
///
/// let mut graph = DynamicGraph::with_policy(3, Policy::Textbook);
/// graph.extend([(0, 1), (1, 2), (2, 0)]);
/// graph.remove_edge(0, 1)?;
/// assert_eq!(graph.counters().probes, 0);
/// # Ok::<(), hdt::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Policy {
    /// A search first promotes the smaller tree, then each edge that is no replacement. Only a tree
    /// with no edge to try is left as it is. This is `Probing` with no credit.
    Textbook,
    /// A search looks at edges without promoting any, for a token each, and takes the textbook step
    /// only when the tokens run out. It adds O(`credit` · log n) amortised to an update.
    Probing {
        /// The tokens that each update deposits. The default is 32.
        credit: u32,
    },
}

impl Policy {
    /// The tokens that an update deposits for HDT's searches.
    pub(crate) fn probing_credit(self) -> u32 {
        match self {
            Self::Textbook => 0,
            Self::Probing { credit } => credit,
        }
    }
}

impl Default for Policy {
    fn default() -> Self {
        Self::Probing { credit: 32 }
    }
}

/// The work that a graph has done, from [`Hdt::counters`](crate::Hdt::counters).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// The levels in use now, level 0 included.
    pub levels: usize,
    /// The most levels that were ever in use. It is at most 1 + log₂ n.
    pub peak_levels: usize,
    /// The non-tree edges looked at on credit.
    pub probes: u64,
    /// The times that an edge rose by one level.
    pub promotions: u64,
}
