//! The passing name of a component.

/// Names a component until the graph's next update. The same calls give the same ids on every run.
/// For a name that lasts, see [`Hdt::keep_labels`](crate::Hdt::keep_labels).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ComponentId(pub(crate) usize);
