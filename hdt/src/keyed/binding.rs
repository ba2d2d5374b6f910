//! The numbered graph under a keyed one, so that the Python package writes each call once and looks
//! each key up once. Nothing here is promised to other programs.

use super::KeyedGraph;
use crate::graph::distinct;
use crate::{Hdt, LevelForest, Piece};
use alloc::vec::Vec;
use core::hash::Hash;

#[doc(hidden)]
impl<K, F: LevelForest> KeyedGraph<K, F> {
    /// Its numbers have gaps where keys were removed, and `shrink_to_fit` changes them.
    #[inline]
    pub fn numbered(&self) -> &Hdt<F> {
        &self.graph
    }

    /// Only for edges and values. Vertices and checkpoints must go through the keyed graph.
    #[inline]
    pub fn numbered_mut(&mut self) -> &mut Hdt<F> {
        &mut self.graph
    }

    #[inline]
    pub fn vertex_of(&self, key: &K) -> Option<usize>
    where
        K: Hash + Eq,
    {
        self.keys().vertex(key)
    }

    #[inline]
    pub fn key_of(&self, vertex: usize) -> &K {
        self.keys().key(vertex)
    }

    /// As `remove_vertices`, for vertices that are in use.
    pub fn remove_numbered(&mut self, vertices: &[usize]) -> Vec<Piece>
    where
        K: Hash + Eq,
    {
        self.clear_label_changes();
        self.remove(&distinct(vertices.iter().map(|&v| v as u32).collect()))
    }
}

#[doc(hidden)]
impl<F: LevelForest> Hdt<F> {
    /// The vertices that are in use, in their order.
    pub fn vertices_in_order(&self) -> impl Iterator<Item = usize> {
        self.vertices().iter().map(|v| v as usize)
    }

    /// The copies of an edge, in service or not. An end may be a vertex that is yet to be added.
    #[inline]
    pub fn stored_multiplicity(&self, u: usize, v: usize) -> usize {
        self.stored_copies([u as u32, v as u32]) as usize
    }

    /// The distinct edges at these vertices that are out of service.
    pub fn held_edges_at(&self, vertices: &[usize]) -> impl Iterator<Item = (usize, usize)> {
        let vertices = distinct(vertices.iter().map(|&v| v as u32).collect());
        let edges = self.disabled().edges_at(&vertices).into_iter();
        edges.map(|edge| (edge.ends[0] as usize, edge.ends[1] as usize))
    }

    /// Whether the bridges are kept, and the next question on them needs no pass.
    #[inline]
    pub fn knows_bridges(&self) -> bool {
        self.tracker().known_bridges().is_some()
    }

    /// All numbers that are in use or free lie below this.
    #[inline]
    pub fn vertex_limit(&self) -> usize {
        self.vertices().limit()
    }
}
