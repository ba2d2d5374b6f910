//! The calls that take vertices out of service and bring them back.

use super::{Hdt, check_each, distinct};
use crate::{BatchError, Piece};
use alloc::vec::Vec;
use dynamic_forest::{Error, LevelForest};

impl<F: LevelForest> Hdt<F> {
    /// Takes a vertex out of service, unless it is out already, at the cost of one removal for each
    /// neighbour. Returns one vertex of each piece that the rest of its component fell into.
    ///
    /// It keeps its value and its edges, and counts as isolated. An edge is absent for every query
    /// until both of its ends are enabled. Updates of such an edge are accepted, take O(log m), and
    /// change what will come back. The state is saved, and a rollback undoes it.
    ///
    /// ```
    /// let mut grid = hdt::DynamicGraph::from_iter([(0, 1), (1, 2), (2, 3)]);
    /// grid.disable_vertex(1)?;
    /// grid.disable_vertex(2)?;
    /// grid.insert_edge(1, 3)?;
    /// assert_eq!(grid.edge_count(), 0);
    ///
    /// grid.enable_vertex(1)?;
    /// assert!(grid.connected(0, 3) && !grid.connected(0, 2));
    /// # Ok::<(), hdt::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn disable_vertex(&mut self, v: usize) -> Result<Vec<usize>, Error> {
        let pieces = self.disable_vertices([v]).map_err(|error| error.cause)?;
        Ok(pieces.into_iter().map(|piece| piece.vertex).collect())
    }

    /// Brings a [disabled](Self::disable_vertex) vertex back, with its edges to enabled ones, at the
    /// cost of one insertion for each neighbour. Any other vertex stays as it is.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::TooManyEdges`].
    pub fn enable_vertex(&mut self, v: usize) -> Result<(), Error> {
        let pieces = self.enable_vertices([v]);
        pieces.map(drop).map_err(|error| error.cause)
    }

    /// [`disable_vertex`](Self::disable_vertex) for many, as one batch. The pieces are those of their
    /// neighbours, without the vertices themselves.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn disable_vertices(
        &mut self,
        vertices: impl IntoIterator<Item = usize>,
    ) -> Result<Vec<Piece>, BatchError> {
        self.clear_label_changes();
        let vertices = check_each(vertices, |v| self.checked(v))?;
        Ok(self.change(|tracker| tracker.disable(distinct(vertices))))
    }

    /// [`enable_vertex`](Self::enable_vertex) for many, as one batch. The pieces are the components
    /// that gained an edge.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], or [`Error::TooManyEdges`] with the index 0.
    pub fn enable_vertices(
        &mut self,
        vertices: impl IntoIterator<Item = usize>,
    ) -> Result<Vec<Piece>, BatchError> {
        self.clear_label_changes();
        let vertices = check_each(vertices, |v| self.checked(v))?;

        let pieces = self.change(|tracker| tracker.enable(distinct(vertices)));
        pieces.ok_or(BatchError {
            index: 0,
            cause: Error::TooManyEdges,
        })
    }

    /// Whether `v` is [out of service](Self::disable_vertex), in O(1).
    ///
    /// # Panics
    /// On an unknown vertex.
    #[track_caller]
    pub fn is_disabled(&self, v: usize) -> bool {
        self.disabled().contains(self.known(v))
    }
}
