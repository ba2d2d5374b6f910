//! The edges and keys whose loss would split a component.

use super::{KeyError, KeyedGraph};
#[cfg(doc)]
use crate::Hdt;
use crate::LevelForest;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::Hash;

impl<K, F: LevelForest> KeyedGraph<K, F> {
    /// Keeps the bridges up to date from now on. See [`Hdt::keep_bridges`].
    pub fn keep_bridges(&mut self) {
        self.graph.keep_bridges();
    }

    /// The number of bridges. See [`Hdt::bridge_count`].
    pub fn bridge_count(&self) -> usize {
        self.graph.bridge_count()
    }

    /// The edges whose removal would disconnect their ends. See [`Hdt::bridges`].
    #[doc(alias = "cut_edges")]
    pub fn bridges(&self) -> Vec<(&K, &K)> {
        let bridges = self.graph.bridges().into_iter();
        bridges.map(|edge| self.keys.of_ends(edge)).collect()
    }

    /// The vertices whose removal would disconnect two others. See [`Hdt::cut_vertices`].
    #[doc(alias = "articulation_points")]
    pub fn cut_vertices(&self) -> Vec<&K> {
        self.keys.of_all(self.graph.cut_vertices())
    }

    /// The components that would be left without the bridges. See
    /// [`Hdt::two_edge_connected_components`].
    pub fn two_edge_connected_components(&self) -> Vec<Vec<&K>> {
        let components = self.graph.two_edge_connected_components().into_iter();
        components
            .map(|members| self.keys.of_all(members))
            .collect()
    }

    /// The groups of edges of which any two cut the graph. See [`Hdt::two_edge_cuts`].
    pub fn two_edge_cuts(&self) -> Vec<Vec<(&K, &K)>> {
        let with_keys = |group: Vec<_>| group.into_iter().map(|it| self.keys.of_ends(it)).collect();
        let groups = self.graph.two_edge_cuts().into_iter();
        groups.map(with_keys).collect()
    }
}

impl<K: Hash + Eq, F: LevelForest> KeyedGraph<K, F> {
    /// Whether `u` and `v` would stay connected without any one edge. Every key would to itself, even
    /// an unknown one. See [`Hdt::two_edge_connected`].
    pub fn two_edge_connected<Q: Hash + Eq + ?Sized>(&self, u: &Q, v: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.pair(u, v)
            .map_or_else(|| u == v, |(u, v)| self.graph.two_edge_connected(u, v))
    }

    /// Whether removing a vertex would disconnect two others. See [`Hdt::is_cut_vertex`].
    ///
    /// # Errors
    /// [`KeyError::UnknownKey`].
    #[doc(alias = "is_articulation_point")]
    pub fn is_cut_vertex<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Result<bool, KeyError>
    where
        K: Borrow<Q>,
    {
        self.clear_label_changes();
        let v = self.keys.vertex(key).ok_or(KeyError::UnknownKey)?;
        Ok(self.graph.change(|tracker| tracker.is_cut_vertex(v as u32)))
    }

    /// The bridges in a key's component; none for an unknown key. See [`Hdt::component_bridges`].
    pub fn component_bridges<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Vec<(&K, &K)>
    where
        K: Borrow<Q>,
    {
        let v = self.keys().vertex(key).into_iter();
        let bridges = v.flat_map(|v| self.graph.component_bridges(v));
        bridges.map(|edge| self.keys.of_ends(edge)).collect()
    }

    /// The cut vertices in a key's component; none for an unknown key. See
    /// [`Hdt::component_cut_vertices`].
    pub fn component_cut_vertices<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Vec<&K>
    where
        K: Borrow<Q>,
    {
        let v = self.keys().vertex(key);
        let cut_vertices = v.map(|v| self.graph.component_cut_vertices(v));
        self.keys.of_all(cut_vertices.unwrap_or_default())
    }
}
