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

    /// All numbers that are in use or free lie below this.
    #[inline]
    pub fn vertex_limit(&self) -> usize {
        self.vertices().limit()
    }
}
