//! Applying a batch that has been checked.

use super::outcome::Piece;
use crate::Hdt;
use crate::engine::Engine;
use crate::label::Label;
use crate::labels::Part;
use crate::multiedge::{Action, sorted_edges};
use crate::undo::Entry;
use dynamic_forest::LevelForest;

/// A batch is large if the graph's vertices and edges are fewer than this for each of its edges.
/// A rebuild is then faster than single updates.
const SIZE_PER_LARGE_BATCH: usize = 8;

/// The components that a batch left.
pub struct Remains {
    pub pieces: Vec<Piece>,
    /// The same with their former labels. It is empty if the graph keeps none.
    pub parts: Vec<Part>,
}

impl<F: LevelForest> Hdt<F> {
    /// The edges are known to fit.
    pub(crate) fn insert_all(&mut self, edges: &[[u32; 2]]) -> Vec<Piece> {
        let edges = &sorted_edges(edges);
        let mut parts = Vec::new();
        if self.labels.is_some() {
            let ends = edges.as_flattened();
            for place in self.lowest_ends(ends) {
                parts.push(self.part(ends[place], self.label(ends[place] as usize)));
            }
        }

        self.apply_all(Action::Insert, edges);
        self.record_labels(&parts);
        self.record_all(edges.iter().map(|&ends| Entry::Edge(Action::Insert, ends)));
        self.label_merges(&parts);

        // The two ends of an edge are now in one piece, and sorting put the lower one first.
        let lower_ends = Vec::from_iter(edges.iter().map(|&[lower, _]| lower));
        self.survey(&lower_ends, &[]).pieces
    }

    /// The edges are known to be present.
    pub(super) fn remove_all(&mut self, edges: &[[u32; 2]]) -> Vec<Piece> {
        let ends = edges.as_flattened();
        let former_labels = self.labels_of(ends);
        self.apply_all(Action::Remove, edges);

        let remains = self.survey(ends, &former_labels);
        self.record_labels(&remains.parts);
        self.record_all(edges.iter().map(|&ends| Entry::Edge(Action::Remove, ends)));
        self.label_splits(&remains.parts);
        remains.pieces
    }

    /// Finds the components that hold `ends`. Without former labels, it lists no parts.
    pub(super) fn survey(&self, ends: &[u32], former_labels: &[Label]) -> Remains {
        let mut pieces = Vec::new();
        let mut parts = Vec::new();
        for place in self.lowest_ends(ends) {
            pieces.push(self.piece(ends[place]));
            if let Some(&label) = former_labels.get(place) {
                parts.push(self.part(ends[place], label));
            }
        }
        Remains { pieces, parts }
    }

    pub(super) fn record_labels(&mut self, parts: &[Part]) {
        self.record_all(
            parts
                .iter()
                .map(|part| Entry::HadLabel(part.vertex, part.label)),
        );
    }

    fn part(&self, vertex: u32, label: Label) -> Part {
        let size = self.component_size(vertex as usize);
        Part {
            vertex,
            size,
            label,
        }
    }

    /// Leaves the labels of the components that it touches for the caller to settle.
    pub(super) fn apply_all(&mut self, action: Action, edges: &[[u32; 2]]) {
        let size = self.engine.size();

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
            self.carrying_labels(|graph| match &mut graph.engine {
                Engine::Ranked(forest) => forest.apply_and_rebuild(action, &undone),
                Engine::Levels(levels) => {
                    graph
                        .poison
                        .guard(|| levels.apply_and_rebuild(action, &undone));
                }
            });
        }

        match action {
            Action::Insert => self.edge_count += edges.len(),
            Action::Remove => self.edge_count -= edges.len(),
        }
        self.count_updates(edges.len());
    }
}
