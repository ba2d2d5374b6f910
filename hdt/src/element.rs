//! What an outage can take away.

/// A vertex or an edge, as part of an outage. See
/// [`separated_by_elements`](crate::Hdt::separated_by_elements).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Element<V = usize> {
    /// A vertex, with all of its edges.
    Vertex(V),
    /// One copy of the edge between two vertices.
    Edge(V, V),
}

impl<V> From<(V, V)> for Element<V> {
    fn from((u, v): (V, V)) -> Self {
        Self::Edge(u, v)
    }
}
