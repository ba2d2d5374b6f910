//! The vertices that are in use, numbered afresh from 0.
//!
//! A keyed graph keeps the vertices of removed keys, isolated, for later keys. Work on the whole
//! graph goes through a listing, so that those cost nothing.

use crate::multiedge::Multiedge;
use alloc::vec::Vec;

/// A table of places is worth its filling if one vertex in so many is listed.
const SPARSEST_TABLE: usize = 8;

pub struct Listing {
    len: usize,
    /// In rising order. `None` if all are listed.
    vertices: Option<Vec<u32>>,
    /// By vertex. Without it, a place is searched for.
    places: Option<Vec<u32>>,
}

impl Listing {
    pub fn all(vertex_count: usize) -> Self {
        Self {
            len: vertex_count,
            vertices: None,
            places: None,
        }
    }

    /// Some vertices, in rising order.
    pub fn of(vertices: Vec<u32>, vertex_count: usize) -> Self {
        let places = (vertices.len() >= vertex_count / SPARSEST_TABLE).then(|| {
            let mut places = vec![0; vertex_count];
            for (place, &v) in (0..).zip(&vertices) {
                places[v as usize] = place;
            }
            places
        });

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
        match (&self.vertices, &self.places) {
            (None, _) => v,
            (_, Some(places)) => places[v as usize],
            (Some(vertices), None) => vertices.partition_point(|&other| other < v) as u32,
        }
    }

    /// Replaces each end by its place.
    pub fn renumber(&self, mut edges: Vec<Multiedge>) -> Vec<Multiedge> {
        for edge in &mut edges {
            edge.ends = edge.ends.map(|end| self.place(end));
        }
        edges
    }
}
