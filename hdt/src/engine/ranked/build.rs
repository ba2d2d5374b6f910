//! Making a ranked forest from many edges at once.

use super::{Node, RankedForest, Shape, Visit};
use crate::multiedge::Multiedge;
use alloc::vec::Vec;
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

        // No update has moved these neighbours.
        forest.adjacency.neighbors.forget_moves();
        forest.grow_all_trees();
        Ok(forest)
    }

    /// Replaces the spanning forest by one that fits the edges as they are now, in O(n + m).
    pub(super) fn regrow(&mut self) {
        self.nodes.fill(Node::ALONE);
        self.components.reset();
        self.members.reset();
        self.grow_all_trees();
    }

    /// Each vertex starts as a tree of its own, with its own number as its id.
    fn grow_all_trees(&mut self) {
        let vertex_count = self.vertex_count() as u32;
        let steps = self.steps;

        for root in 0..vertex_count {
            // A vertex has lost its id if an earlier tree took it in.
            if self.id(root) != root || self.adjacency.neighbors.is_empty(root) {
                continue;
            }

            self.grow_tree_from_root(root, vertex_count, root, |id| id != root);
            for &Visit { vertex, from } in &self.visits {
                self.components.merge(root, vertex);
                self.members.join(from, vertex);
            }
        }

        // The caller has paid for these steps, and no update needs so long a queue.
        self.steps = steps;
        self.visits = Vec::new();
    }
}
