//! The calls that change one edge or one vertex.

use super::Hdt;
use super::checks::refusal;
use crate::Change;
use crate::multiedge::Action;
use crate::track::Tracker;
use alloc::vec::Vec;
use dynamic_forest::support::expect_room;
use dynamic_forest::{Error, LevelForest};

impl<F: LevelForest> Hdt<F> {
    /// Adds one copy of the edge `u`-`v`, in O(log² n) amortised. Loops are accepted.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::TooManyEdges`].
    #[inline]
    #[doc(alias("add_edge", "union"))]
    pub fn insert_edge(&mut self, u: usize, v: usize) -> Result<Change, Error> {
        self.check_and_update(Action::Insert, u, v)
    }

    /// Removes one copy of the edge `u`-`v`, named in either order, in O(log² n) amortised.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::NoSuchEdge`].
    #[inline]
    #[doc(alias = "delete_edge")]
    pub fn remove_edge(&mut self, u: usize, v: usize) -> Result<Change, Error> {
        self.check_and_update(Action::Remove, u, v)
    }

    #[inline(always)]
    fn check_and_update(&mut self, action: Action, u: usize, v: usize) -> Result<Change, Error> {
        self.clear_label_changes();
        let ends = self.checked_ends((u, v))?;
        self.update(action, ends).ok_or(refusal(action, u, v))
    }

    /// Removes every edge at `v`, at the cost of one removal for each neighbour. Returns one vertex
    /// of each piece that the rest of its component fell into.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn isolate(&mut self, v: usize) -> Result<Vec<usize>, Error> {
        self.clear_label_changes();
        let v = self.checked(v)?;
        let pieces = self.change(|tracker| tracker.isolate(&[v]));
        Ok(pieces.into_iter().map(|piece| piece.vertex).collect())
    }

    /// Replaces the value of `v`, in O(log n). The first time for a vertex, that is amortised.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn set_value(&mut self, v: usize, value: F::Value) -> Result<(), Error> {
        self.clear_label_changes();
        let v = self.checked(v)?;
        self.change(|tracker| tracker.set_values([(v, value)]));
        Ok(())
    }

    /// Adds an isolated vertex and returns it, in O(1) amortised.
    ///
    /// # Panics
    /// If there are [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES) already.
    #[doc(alias = "add_node")]
    pub fn add_vertex(&mut self) -> usize {
        self.clear_label_changes();
        self.push_vertex() as usize
    }

    /// The same, as one step of an update.
    pub(crate) fn push_vertex(&mut self) -> u32 {
        expect_room(self.vertex_count() + 1);
        self.change(Tracker::add_vertex)
    }
}
