//! Some of a graph's vertices, for work that must cost nothing for the others.

use crate::multiedge::Multiedge;
use alloc::vec::Vec;
use hashbrown::HashMap;

/// A table by vertex is worth its filling if one vertex in so many is in the subset.
const SPARSEST_TABLE: usize = 8;

/// Distinct vertices, each with its *place* in their list.
pub struct Subset {
    vertices: Vec<u32>,
    places: Places,
}

enum Places {
    ByVertex(Vec<u32>),
    Hashed(HashMap<u32, u32>),
}

impl Subset {
    pub fn new(vertices: Vec<u32>, vertex_count: usize) -> Self {
        let placed = vertices.iter().copied().zip(0..);
        let places = if vertices.len() < vertex_count / SPARSEST_TABLE {
            Places::Hashed(placed.collect())
        } else {
            let mut places = vec![0; vertex_count];
            placed.for_each(|(v, place)| places[v as usize] = place);
            Places::ByVertex(places)
        };
        Self { vertices, places }
    }

    pub fn vertices(&self) -> &[u32] {
        &self.vertices
    }

    /// The vertex must be in the subset.
    #[inline]
    pub fn place(&self, v: u32) -> u32 {
        match &self.places {
            Places::ByVertex(places) => places[v as usize],
            Places::Hashed(places) => places[&v],
        }
    }

    /// Replaces each end by its place.
    pub fn renumber(&self, mut edges: Vec<Multiedge>) -> Vec<Multiedge> {
        for edge in &mut edges {
            let [u, v] = edge.ends.map(|end| self.place(end));
            *edge = Multiedge::new(u, v, edge.copies);
        }
        edges
    }
}
