//! What happens to an edge.

/// What an [`Event`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Adds one copy of the edge.
    Insert,
    /// Takes one copy of the edge away.
    Remove,
    /// Asks whether the two vertices are connected. Only traces have queries.
    Query,
}

/// An action on a pair of vertices. They are numbered from 0, and may be the same vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Event {
    /// What happens.
    pub action: Action,
    /// The first end.
    pub source: u32,
    /// The second end.
    pub target: u32,
}

impl Event {
    /// One number for the two ends in their order.
    pub(crate) fn directed_key(self) -> u64 {
        u64::from(self.source) << u32::BITS | u64::from(self.target)
    }

    /// One number for the two ends in either order.
    pub(crate) fn key(self) -> u64 {
        let ordered = Self {
            source: self.source.min(self.target),
            target: self.source.max(self.target),
            ..self
        };
        ordered.directed_key()
    }

    pub(crate) fn is_loop(self) -> bool {
        self.source == self.target
    }
}
