//! Many updates in one call. A batch is checked whole, then applied, and then its pieces are found.

mod checks;
mod outcome;
mod pieces;

pub use outcome::{BatchError, Piece};

use crate::Hdt;
use crate::engine::Engine;
use crate::multiedge::Action;
use dynamic_forest::LevelForest;
use dynamic_forest::support::expect_room;
use hashbrown::HashSet;
use std::ops::Range;

/// A batch is large if the graph's vertices and edges are at most this many for each of its edges.
/// A rebuild is then faster than single updates.
const SIZE_PER_LARGE_BATCH: usize = 8;

/// A batch returns one [`Piece`] for each component that it touched, in the order of their
/// vertices. If it is refused, nothing changes.
///
/// A batch of k edges takes O(k log² n) amortised. It overlaps the cache misses of its updates, and
/// rebuilds the graph where that is faster.
impl<F: LevelForest> Hdt<F> {
    /// Adds one copy of each edge.
    ///
    /// # Errors
    /// [`UnknownVertex`](crate::Error::UnknownVertex) or [`TooManyEdges`](crate::Error::TooManyEdges).
    pub fn insert_edges(
        &mut self,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Vec<Piece>, BatchError> {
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
        let edges = self.checked_edges(edges)?;
        let edges = self.check_present(&edges)?;
        Ok(self.remove_all(&edges, edges.as_flattened()))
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
        let mut checked = Vec::new();
        for (index, v) in vertices.into_iter().enumerate() {
            checked.push(self.checked_item(index, v)?);
        }

        checked.sort_unstable();
        checked.dedup();
        Ok(self.isolate_all(&checked))
    }

    /// Adds so many isolated vertices and returns them, in O(1) amortised each.
    ///
    /// # Panics
    /// If that would make more than [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    pub fn add_vertices(&mut self, count: usize) -> Range<usize> {
        let added = self.vertex_count()..self.vertex_count().saturating_add(count);
        expect_room(added.end);

        for _ in added.clone() {
            self.add_vertex();
        }
        added
    }

    /// The edges are known to fit.
    pub(crate) fn insert_all(&mut self, edges: &[[u32; 2]]) -> Vec<Piece> {
        self.apply_all(Action::Insert, edges);

        // The two ends of an edge are now in one piece.
        self.pieces(&Vec::from_iter(edges.iter().map(|&[u, v]| u.min(v))))
    }

    /// The edges are known to be present. Returns the pieces that hold `ends`.
    pub(crate) fn remove_all(&mut self, edges: &[[u32; 2]], ends: &[u32]) -> Vec<Piece> {
        self.apply_all(Action::Remove, edges);
        self.pieces(ends)
    }

    /// The vertices are known and distinct.
    pub(crate) fn isolate_all(&mut self, vertices: &[u32]) -> Vec<Piece> {
        let leaving = HashSet::<u32>::from_iter(vertices.iter().copied());

        let mut edges = Vec::new();
        let mut staying_ends = Vec::new();
        for &v in vertices {
            self.engine().for_each_neighbor(v, |far| {
                let stays = !leaving.contains(&far);
                if stays {
                    staying_ends.push(far);
                }

                // An edge between two that leave is listed only once.
                if stays || far >= v {
                    edges.push([v, far]);
                }
            });
        }

        for &[u, v] in &edges {
            self.edge_count -= self.engine.remove_extra_copies(u, v) as usize;
        }
        self.remove_all(&edges, &staying_ends)
    }

    fn apply_all(&mut self, action: Action, edges: &[[u32; 2]]) {
        let size = self.vertex_count() + self.engine.distinct_edge_count();

        let undone = match &mut self.engine {
            _ if edges.len() * SIZE_PER_LARGE_BATCH > size => edges.to_vec(),
            // Once the updates have taken as many steps as a rebuild would, the rest take one.
            Engine::Ranked(forest) => forest.apply_each(action, edges, size as u64),
            Engine::Levels(levels) => {
                self.poison.guard(|| levels.apply_each(action, edges));
                Vec::new()
            }
        };

        if !undone.is_empty() {
            match &mut self.engine {
                Engine::Ranked(forest) => forest.apply_and_rebuild(action, &undone),
                Engine::Levels(levels) => {
                    self.poison
                        .guard(|| levels.apply_and_rebuild(action, &undone));
                }
            }
        }

        match action {
            Action::Insert => self.edge_count += edges.len(),
            Action::Remove => self.edge_count -= edges.len(),
        }
        self.count_updates(edges.len());
    }
}
