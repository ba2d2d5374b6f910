//! Taking memory ahead of need, and giving it back.

use crate::Hdt;
use crate::engine::Engine;
use crate::multiedge::MAX_EDGES;
use dynamic_forest::LevelForest;
use dynamic_forest::support::expect_room;

impl<F: LevelForest> Hdt<F> {
    /// Makes room for so many more vertices and distinct edges, in O(n + m) for those totals.
    ///
    /// Adding that many vertices then copies no array of the present engine. A ranked forest keeps
    /// up to seven neighbours in the vertex itself and has no table of edges, so it ignores
    /// `edges`. HDT's trees still grow as they are linked. A rebuild gives up the room.
    ///
    /// # Panics
    /// If that would make more than [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    pub fn reserve(&mut self, vertices: usize, edges: usize) {
        expect_room(self.vertex_count().saturating_add(vertices));
        let edges = edges.min(MAX_EDGES - self.engine.distinct_edge_count());

        match &mut self.engine {
            Engine::Ranked(forest) => forest.reserve(vertices),
            Engine::Levels(levels) => self.poison.guard(|| levels.reserve(vertices, edges)),
        }
    }

    /// Frees the memory that the graph needed only when it was larger. It builds the graph again,
    /// at the cost of [`from_edges`](Self::from_edges) and of setting each value.
    ///
    /// Labels and open checkpoints stay. Component ids and the spanning forest may change.
    pub fn shrink_to_fit(&mut self) {
        self.rebuild_with(&Vec::from_iter(0..self.vertex_count() as u32));
    }
}
