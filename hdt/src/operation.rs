//! What a replay takes, and what it gives.

use crate::Change;
use crate::multiedge::Action;

/// One step of a [`replay`](crate::Hdt::replay), on two vertices.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// [`insert_edge`](crate::Hdt::insert_edge).
    Insert(usize, usize),
    /// [`remove_edge`](crate::Hdt::remove_edge).
    Remove(usize, usize),
    /// [`connected`](crate::Hdt::connected).
    Connected(usize, usize),
}

impl Operation {
    #[inline]
    pub(crate) fn update(action: Action, [u, v]: [u32; 2]) -> Self {
        match action {
            Action::Insert => Self::Insert(u as usize, v as usize),
            Action::Remove => Self::Remove(u as usize, v as usize),
        }
    }

    #[inline]
    pub(crate) fn ends(self) -> [usize; 2] {
        let (Self::Insert(u, v) | Self::Remove(u, v) | Self::Connected(u, v)) = self;
        [u, v]
    }
}

/// What an [`Operation`] returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Answer {
    /// What an insertion or a removal did to the components.
    Changed(Change),
    /// Whether a path joins the two vertices.
    Connected(bool),
}
