//! Isolating many vertices at once.

use super::outcome::Piece;
use crate::Hdt;
use crate::contents::Contents;
use crate::labels::Part;
use crate::multiedge::{Action, Multiedge};
use dynamic_forest::LevelForest;
use hashbrown::HashSet;

/// A batch is large if the graph's vertices and edges are fewer than this for each of its vertices.
/// Going through all edges is then faster than listing the neighbours of each vertex.
const SIZE_PER_LARGE_BATCH: usize = 24;

/// What becomes of a vertex once it is isolated.
#[derive(Clone, Copy)]
pub enum Fate {
    Stays,
    /// It loses its key, and so must keep no label.
    Goes,
}

/// The edges at the vertices that leave.
#[derive(Default)]
struct Severed {
    edges: Vec<Multiedge>,
    /// Their ends that do not leave.
    staying_ends: Vec<u32>,
    /// For a large batch, all other edges.
    kept: Option<Vec<Multiedge>>,
}

impl<F: LevelForest> Hdt<F> {
    /// The vertices are known and distinct, and in rising order.
    pub(crate) fn isolate_all(&mut self, vertices: &[u32], fate: Fate) -> Vec<Piece> {
        let severed = if vertices.len() * SIZE_PER_LARGE_BATCH > self.engine.size() {
            self.sort_out_edges(vertices)
        } else {
            self.list_edges_at(vertices)
        };

        let own_labels = self.labels_of(vertices);
        let former_labels = self.labels_of(&severed.staying_ends);
        match severed.kept {
            Some(kept) => self.rebuild_from(kept, severed.edges.len()),
            None => self.remove_all_copies(&severed.edges),
        }
        let mut remains = self.survey(&severed.staying_ends, &former_labels);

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

        self.record_labels(&remains.parts);
        self.record_removal(&severed.edges);
        self.label_splits(&remains.parts);
        remains.pieces
    }

    fn list_edges_at(&self, vertices: &[u32]) -> Severed {
        let engine = self.engine();
        let leaving = HashSet::<u32>::from_iter(vertices.iter().copied());

        let mut severed = Severed::default();
        for &v in vertices {
            engine.for_each_neighbor(v, |far| {
                let stays = !leaving.contains(&far);
                if stays {
                    severed.staying_ends.push(far);
                }

                // An edge between two that leave is listed only once.
                if stays || far >= v {
                    severed
                        .edges
                        .push(Multiedge::new(v, far, engine.multiplicity(v, far)));
                }
            });
        }
        severed
    }

    fn sort_out_edges(&self, vertices: &[u32]) -> Severed {
        let mut leaves = vec![false; self.vertex_count()];
        for &v in vertices {
            leaves[v as usize] = true;
        }

        let mut severed = Severed::default();
        let mut is_staying_end = vec![false; self.vertex_count()];
        let mut kept = self.engine().distinct_edges();
        for edge in kept.extract_if(.., |edge| edge.ends.iter().any(|&end| leaves[end as usize])) {
            for end in edge.ends {
                is_staying_end[end as usize] = !leaves[end as usize];
            }
            severed.edges.push(edge);
        }

        let all_vertices = 0..self.vertex_count() as u32;
        severed.staying_ends = all_vertices
            .filter(|&v| is_staying_end[v as usize])
            .collect();
        severed.kept = Some(kept);
        severed
    }

    fn remove_all_copies(&mut self, edges: &[Multiedge]) {
        for &Multiedge {
            ends: [u, v],
            copies,
        } in edges
        {
            if copies > 1 {
                self.edge_count -= self.engine.remove_extra_copies(u, v) as usize;
            }
        }

        let last_copies = Vec::from_iter(edges.iter().map(|edge| edge.ends));
        self.apply_all(Action::Remove, &last_copies);
    }

    /// That counts as so many updates.
    fn rebuild_from(&mut self, edges: Vec<Multiedge>, updates: usize) {
        let values = (0..self.vertex_count()).map(|v| self.value(v)).collect();
        self.carrying_labels(|graph| {
            let rebuilt = graph.set_contents(Contents { values, edges });
            rebuilt.expect("the edges have fitted");
        });
        self.count_updates(updates);
    }
}
