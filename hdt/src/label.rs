//! The public names of components, and the news of them.

use core::fmt;

/// The lasting name of a component. See [`Hdt::keep_labels`](crate::Hdt::keep_labels).
///
/// Labels are numbered from 0 in the order in which they begin, and none is used twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(transparent)
)]
pub struct Label(pub(crate) u64);

impl From<Label> for u64 {
    fn from(label: Label) -> Self {
        label.0
    }
}

/// For a number that came from a label. Any other is the label of no component.
impl From<u64> for Label {
    fn from(number: u64) -> Self {
        Self(number)
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A label that began or ended in an update.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
pub enum LabelChange {
    /// A component broke off, or a vertex was added.
    Began {
        /// Its label.
        label: Label,
        /// The component that it broke off from; `None` for a new vertex.
        from: Option<Label>,
    },
    /// A component was merged into another, or its last vertex was removed.
    Ended {
        /// The label that it had.
        label: Label,
        /// The component that took it in; `None` if its vertices are gone.
        into: Option<Label>,
    },
}
