//! Finding the edges that isolating some vertices would remove.

use super::Engine;
use crate::multiedge::{Multiedge, distinct_ends};
use alloc::vec::Vec;
use dynamic_forest::LevelForest;

/// The vertices are many if the graph's vertices and edges are fewer than this for each. Going
/// through all edges is then faster than listing the neighbours of each vertex.
const SIZE_PER_MANY: usize = 24;

/// The edges at the vertices that leave.
pub struct Severed {
    pub edges: Vec<Multiedge>,
    /// Their ends that do not leave.
    pub staying_ends: Vec<u32>,
    /// If the vertices are many, all other edges.
    pub kept: Option<Vec<Multiedge>>,
}

impl<F: LevelForest> Engine<F> {
    /// The vertices are distinct, and in rising order.
    pub fn edges_at(&self, vertices: &[u32]) -> Severed {
        debug_assert!(vertices.is_sorted_by(|a, b| a < b));
        if vertices.len() > 1 + self.size() / SIZE_PER_MANY {
            return self.sort_out_edges(vertices);
        }
        self.list_edges_at(vertices)
    }

    fn list_edges_at(&self, vertices: &[u32]) -> Severed {
        /// Most vertices have no more neighbours.
        const USUAL_DEGREE: usize = 8;

        let mut severed = Severed {
            edges: Vec::with_capacity(USUAL_DEGREE),
            staying_ends: Vec::with_capacity(USUAL_DEGREE),
            kept: None,
        };
        for &v in vertices {
            self.for_each_edge(v, |far, copies| {
                let stays = vertices.binary_search(&far).is_err();
                if stays {
                    severed.staying_ends.push(far);
                }

                // An edge between two that leave is listed only once.
                if stays || far >= v {
                    severed.edges.push(Multiedge::new(v, far, copies));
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

        let mut kept = self.edge_list();
        let is_severed = |edge: &mut Multiedge| edge.ends.iter().any(|&end| leaves[end as usize]);
        let edges = Vec::from_iter(kept.extract_if(.., is_severed));

        // Listing the ends by vertex spares the work on their repeats.
        let mut staying_ends = distinct_ends(&edges, self.vertex_count());
        staying_ends.retain(|&v| !leaves[v as usize]);

        Severed {
            edges,
            staying_ends,
            kept: Some(kept),
        }
    }
}
