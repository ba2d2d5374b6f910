//! Many updates in one call. A batch is checked whole, then applied, and then its pieces are found.

mod apply;
mod checks;
mod isolate;
mod outcome;
mod pieces;

pub use isolate::Fate;
pub use outcome::{BatchError, Piece};

use crate::Hdt;
use dynamic_forest::LevelForest;
use dynamic_forest::support::expect_room;
use std::ops::Range;

/// A batch returns one [`Piece`] for each component that it touched, in the order of their
/// vertices. If it is refused, nothing changes.
///
/// A batch that names or removes k edges and vertices takes O(k log² n) amortised. A short one
/// costs about as much as a loop does, and a long one rebuilds the graph, which is faster.
impl<F: LevelForest> Hdt<F> {
    /// Adds one copy of each edge.
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::Error::UnknownVertex) or [`TooManyEdges`](crate::Error::TooManyEdges).
    pub fn insert_edges(
        &mut self,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Vec<Piece>, BatchError> {
        self.forget_label_changes();
        let edges = self.checked_edges(edges)?;
        self.check_room(&edges)?;
        Ok(self.insert_all(&edges))
    }

    /// Removes one copy of each edge. To remove two, list it twice.
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::Error::UnknownVertex) or [`NoSuchEdge`](crate::Error::NoSuchEdge).
    pub fn remove_edges(
        &mut self,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Vec<Piece>, BatchError> {
        self.forget_label_changes();
        let edges = self.checked_edges(edges)?;
        let edges = self.check_present(&edges)?;
        Ok(self.remove_all(&edges))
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
        self.forget_label_changes();
        let mut checked = Vec::new();
        for (index, v) in vertices.into_iter().enumerate() {
            checked.push(self.checked_item(index, v)?);
        }

        checked.sort_unstable();
        checked.dedup();
        Ok(self.isolate_all(&checked, Fate::Stays))
    }

    /// Adds so many isolated vertices and returns them, in O(1) amortised each.
    ///
    /// # Panics
    /// If that would make more than [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    pub fn add_vertices(&mut self, count: usize) -> Range<usize> {
        let added = self.vertex_count()..self.vertex_count().saturating_add(count);
        expect_room(added.end);

        self.forget_label_changes();
        for _ in added.clone() {
            self.push_vertex();
        }
        added
    }
}
