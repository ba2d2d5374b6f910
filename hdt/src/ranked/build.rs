//! Making a ranked forest from many edges at once.

use super::{RankedForest, Shape, Visit};
use crate::multiedge::Multiedge;
use dynamic_forest::Error;

impl RankedForest {
    /// Records the edges, then grows one tree after another, in O(n + m).
    pub fn from_edges(
        vertex_count: usize,
        edges: impl Iterator<Item = Result<Multiedge, Error>>,
        shape: Shape,
    ) -> Result<Self, Error> {
        let mut forest = Self::new(vertex_count, shape);
        for edge in edges {
            let Multiedge {
                ends: [u, v],
                copies,
            } = edge?;
            forest.adjacency.add_copies(u, v, copies)?;
        }

        for root in 0..vertex_count as u32 {
            // A vertex starts with its own number as its label, and loses it if an earlier tree took it in.
            if forest.label(root) != root {
                continue;
            }

            forest.grow_tree_from_root(root, vertex_count as u32, root);
            for &Visit { vertex, from } in &forest.visits {
                forest.components.merge(root, vertex);
                forest.members.join(from, vertex);
            }
        }

        // No update has taken these steps, or needs so long a queue.
        forest.steps = 0;
        forest.adjacency.neighbors.forget_moves();
        forest.visits = Vec::new();
        Ok(forest)
    }
}
