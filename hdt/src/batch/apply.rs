//! Applying a batch that has been checked.

use super::outcome::Piece;
use crate::Hdt;
use crate::engine::Engine;
use crate::labels::{Label, Part};
use crate::multiedge::{Action, Multiedge};
use crate::undo::Entry;
use dynamic_forest::LevelForest;
use hashbrown::HashSet;

/// A batch is large if the graph's vertices and edges are fewer than this for each of its edges.
/// A rebuild is then faster than single updates.
const SIZE_PER_LARGE_BATCH: usize = 8;

/// What becomes of a vertex once it is isolated.
#[derive(Clone, Copy)]
pub enum Fate {
    Stays,
    /// It loses its key, and so must keep no label.
    Goes,
}

/// The components that a removal left.
struct Remains {
    pieces: Vec<Piece>,
    /// The same with their former labels. It is empty if the graph keeps none.
    parts: Vec<Part>,
}

impl<F: LevelForest> Hdt<F> {
    /// The edges are known to fit.
    pub(crate) fn insert_all(&mut self, edges: &[[u32; 2]]) -> Vec<Piece> {
        let mut parts = Vec::new();
        if self.labels.is_some() {
            let ends = edges.as_flattened();
            for place in self.lowest_ends(ends) {
                parts.push(self.part(ends[place], self.label(ends[place] as usize)));
            }
        }

        self.apply_all(Action::Insert, edges);
        self.record_batch(Action::Insert, edges, &parts);
        self.label_merges(&parts);

        // The two ends of an edge are now in one piece.
        let ends = Vec::from_iter(edges.iter().map(|&[u, v]| u.min(v)));
        let places = self.lowest_ends(&ends).into_iter();
        places.map(|place| self.piece(ends[place])).collect()
    }

    /// The edges are known to be present.
    pub(super) fn remove_all(&mut self, edges: &[[u32; 2]]) -> Vec<Piece> {
        let remains = self.remove_and_survey(edges, edges.as_flattened());
        self.label_splits(&remains.parts);
        remains.pieces
    }

    /// The vertices are known and distinct, and in rising order.
    pub(crate) fn isolate_all(&mut self, vertices: &[u32], fate: Fate) -> Vec<Piece> {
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
            let copies = self.engine.remove_extra_copies(u, v);
            if copies > 0 {
                self.edge_count -= copies as usize;
                self.record(Entry::ExtraCopies(Multiedge::new(u, v, copies)));
            }
        }

        let own_labels = self.labels_of(vertices);
        let with_labels = vertices.iter().zip(&own_labels);
        self.record_all(with_labels.map(|(&v, &label)| Entry::HadLabel(v, label)));

        let mut remains = self.remove_and_survey(&edges, &staying_ends);

        // They come last, and so lose every tie.
        let size = match fate {
            Fate::Stays => 1,
            Fate::Goes => 0,
        };
        for (&vertex, label) in vertices.iter().zip(own_labels) {
            remains.parts.push(Part {
                vertex,
                size,
                label,
            });
        }

        self.label_splits(&remains.parts);
        remains.pieces
    }

    /// Removes the edges, and finds the components that then hold `ends`.
    fn remove_and_survey(&mut self, edges: &[[u32; 2]], ends: &[u32]) -> Remains {
        let former_labels = self.labels_of(ends);
        self.apply_all(Action::Remove, edges);

        let mut pieces = Vec::new();
        let mut parts = Vec::new();
        for place in self.lowest_ends(ends) {
            pieces.push(self.piece(ends[place]));
            if let Some(&label) = former_labels.get(place) {
                parts.push(self.part(ends[place], label));
            }
        }

        self.record_batch(Action::Remove, edges, &parts);
        Remains { pieces, parts }
    }

    fn record_batch(&mut self, action: Action, edges: &[[u32; 2]], parts: &[Part]) {
        self.record_all(
            parts
                .iter()
                .map(|part| Entry::HadLabel(part.vertex, part.label)),
        );
        self.record_all(edges.iter().map(|&ends| Entry::Edge(action, ends)));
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
