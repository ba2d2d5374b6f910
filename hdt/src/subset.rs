//! The vertices that are in use, numbered afresh from 0.
//!
//! A keyed graph keeps the vertices of removed keys, isolated, for later keys. Work on the whole
//! graph goes through a listing, so that those cost nothing.

use crate::multiedge::Multiedge;
use alloc::vec::Vec;
use hashbrown::HashMap;

/// A table of places is worth its filling if one vertex in so many is listed.
const SPARSEST_TABLE: usize = 8;

pub struct Listing {
    len: usize,
    /// `None` if all are listed, in rising order.
    vertices: Option<Vec<u32>>,
    places: Places,
}

/// The place of each vertex that is listed.
enum Places {
    Same,
    ByVertex(Vec<u32>),
    Hashed(HashMap<u32, u32>),
}

impl Listing {
    pub fn all(vertex_count: usize) -> Self {
        Self {
            len: vertex_count,
            vertices: None,
            places: Places::Same,
        }
    }

    /// Some distinct vertices.
    pub fn of(vertices: Vec<u32>, vertex_count: usize) -> Self {
        let placed = vertices.iter().copied().zip(0..);
        let places = if vertices.len() < vertex_count / SPARSEST_TABLE {
            Places::Hashed(placed.collect())
        } else {
            let mut places = vec![0; vertex_count];
            placed.for_each(|(v, place)| places[v as usize] = place);
            Places::ByVertex(places)
        };

        Self {
            len: vertices.len(),
            vertices: Some(vertices),
            places,
        }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn iter(&self) -> impl Iterator<Item = u32> {
        (0..self.len as u32).map(|place| self.vertex(place))
    }

    #[inline]
    pub fn vertex(&self, place: u32) -> u32 {
        self.vertices
            .as_ref()
            .map_or(place, |vertices| vertices[place as usize])
    }

    /// The vertex must be listed.
    #[inline]
    pub fn place(&self, v: u32) -> u32 {
        match &self.places {
            Places::Same => v,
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
