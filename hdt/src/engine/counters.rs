//! The work that a graph has done.

/// The engine that holds a graph. See [`Policy::Adaptive`](crate::Policy::Adaptive).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mode {
    /// Component ids and a spanning forest with ranks.
    RankedForest,
    /// The levels of Holm, de Lichtenberg and Thorup.
    Hdt,
}

/// The work that a graph has done, from [`Hdt::counters`](crate::Hdt::counters). Totals and peaks
/// carry on through switches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counters {
    /// The engine that holds the graph now.
    pub mode: Mode,
    /// The times that the graph changed engines, in either direction.
    pub switches: u64,
    /// The vertices, edge ends and seams that the ranked forest's updates have searched, renumbered or moved.
    pub steps: u64,
    /// The levels in use now, level 0 included. A ranked forest counts as one.
    pub levels: usize,
    /// The most levels that were ever in use. It is at most 1 + log₂ n.
    pub peak_levels: usize,
    /// The non-tree edges that HDT has looked at on credit.
    pub probes: u64,
    /// The times that an edge rose by one level.
    pub promotions: u64,
    /// The vertices, edges and seams that were looked at to [keep the bridges](crate::Hdt::keep_bridges).
    pub bridge_steps: u64,
}

impl Counters {
    pub(crate) const NO_WORK: Self = Self {
        mode: Mode::RankedForest,
        switches: 0,
        steps: 0,
        levels: 1,
        peak_levels: 1,
        probes: 0,
        promotions: 0,
        bridge_steps: 0,
    };
}
