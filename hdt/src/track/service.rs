//! Taking vertices out of service and bringing them back, by moving their edges.

use super::Tracker;
use super::batch::Isolated;
use super::journal::Entry;
use crate::Piece;
use crate::multiedge::{Action, MAX_EDGES, Multiedge};
use alloc::vec::Vec;
use dynamic_forest::LevelForest;

/// The vertices of each call are distinct, and in rising order.
impl<F: LevelForest> Tracker<F> {
    /// Returns the pieces of their neighbours.
    pub fn disable(&mut self, mut vertices: Vec<u32>) -> Vec<Piece> {
        vertices.retain(|&v| !self.disabled.contains(v));

        let severed = self.engine.edges_at(&vertices);
        let edges = severed.edges.clone();
        let pieces = self.sever(&vertices, severed, Isolated::Stay);

        self.toggle(&vertices);
        self.update_all_held(Action::Insert, &edges);
        pieces
    }

    /// Returns the pieces that gained an edge, or `None` if the edges are too many.
    pub fn enable(&mut self, mut vertices: Vec<u32>) -> Option<Vec<Piece>> {
        vertices.retain(|&v| self.disabled.contains(v));

        let stays_out = |v| self.disabled.contains(v) && vertices.binary_search(&v).is_err();
        let mut edges = self.disabled.edges_at(&vertices);
        edges.retain(|edge| !edge.ends.into_iter().any(stays_out));
        if self.engine.distinct_edges() + edges.len() > MAX_EDGES {
            return None;
        }

        self.update_all_held(Action::Remove, &edges);
        self.toggle(&vertices);
        Some(self.update_all(Action::Insert, &edges))
    }

    pub(super) fn toggle(&mut self, vertices: &[u32]) {
        for &v in vertices {
            self.disabled.toggle(v);
            self.journal.push(Entry::Toggled(v));
        }
        self.choose_what_to_follow();
    }

    /// `None` if the copies are too many, or are absent.
    pub(super) fn update_held(&mut self, action: Action, edge: Multiedge) -> Option<()> {
        debug_assert!(self.disabled.holds(edge.ends));
        self.disabled.update(action, edge)?;
        self.journal.push(Entry::Edge(action, edge));
        Some(())
    }

    pub(super) fn update_all_held(&mut self, action: Action, edges: &[Multiedge]) {
        for &edge in edges {
            self.update_held(action, edge).expect("it was checked");
        }
    }
}
