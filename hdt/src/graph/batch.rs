//! Many updates in one call.

use super::{Hdt, check_each, distinct};
use crate::multiedge::Action;
use crate::{BatchError, Piece};
use alloc::vec::Vec;
use core::ops::Range;
use dynamic_forest::LevelForest;
use dynamic_forest::support::expect_room;

/// A batch returns one [`Piece`] for each component that it touched, in the order of their
/// vertices. If it is refused, nothing changes.
///
/// A batch that names or removes k edges and vertices takes O(k log² n) amortised. A short one
/// looks ahead, as [`replay`](Self::replay) does. A long one rebuilds the graph, which is faster.
impl<F: LevelForest> Hdt<F> {
    /// Adds one copy of each edge.
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::Error::UnknownVertex) or [`TooManyEdges`](crate::Error::TooManyEdges).
    #[doc(alias("add_edges_from", "extend_with_edges"))]
    pub fn insert_edges(
        &mut self,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Vec<Piece>, BatchError> {
        self.update_all(Action::Insert, edges)
    }

    /// Removes one copy of each edge. To remove two, list it twice.
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::Error::UnknownVertex) or [`NoSuchEdge`](crate::Error::NoSuchEdge).
    pub fn remove_edges(
        &mut self,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Vec<Piece>, BatchError> {
        self.update_all(Action::Remove, edges)
    }

    fn update_all(
        &mut self,
        action: Action,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Vec<Piece>, BatchError> {
        self.clear_label_changes();
        let edges = check_each(edges, |ends| self.checked_ends(ends))?;
        let edges = self.check_batch(action, &edges)?;
        Ok(self.change(|tracker| tracker.update_all(action, &edges)))
    }

    /// Removes every edge at these vertices, which may repeat. The pieces are those of their
    /// neighbours, without the vertices themselves.
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::Error::UnknownVertex).
    pub fn isolate_vertices(
        &mut self,
        vertices: impl IntoIterator<Item = usize>,
    ) -> Result<Vec<Piece>, BatchError> {
        self.clear_label_changes();
        let vertices = check_each(vertices, |v| self.checked(v))?;
        Ok(self.change(|tracker| tracker.isolate(&distinct(vertices))))
    }

    /// Replaces many values, in O(log n) each. That is several times as fast as a loop if many lie
    /// in the same components. A vertex that repeats keeps its last value.
    ///
    /// ```
    /// use hdt::{AggregateGraph, Sum};
    ///
    /// let mut grid = AggregateGraph::from_iter([(0, 1), (2, 3)]);
    /// grid.set_values([(0, Sum(5)), (1, Sum(-2)), (3, Sum(9))])?;
    /// assert_eq!(grid.component_aggregate(0), Sum(3));
    /// # Ok::<(), hdt::BatchError>(())
    /// ```
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::Error::UnknownVertex).
    pub fn set_values(
        &mut self,
        values: impl IntoIterator<Item = (usize, F::Value)>,
    ) -> Result<(), BatchError> {
        self.clear_label_changes();
        let values = check_each(values, |(v, value)| Ok((self.checked(v)?, value)))?;
        self.change(|tracker| tracker.set_values(values));
        Ok(())
    }

    /// Adds so many isolated vertices and returns them, in O(1) amortised each.
    ///
    /// # Panics
    /// If that would make more than [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    #[doc(alias = "add_nodes_from")]
    pub fn add_vertices(&mut self, count: usize) -> Range<usize> {
        let added = self.vertex_count()..self.vertex_count().saturating_add(count);
        expect_room(added.end);

        self.clear_label_changes();
        for _ in added.clone() {
            self.push_vertex();
        }
        added
    }
}
