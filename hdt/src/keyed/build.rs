//! Making a keyed graph from many edges.

use super::KeyedGraph;
use super::keys::{Keys, Lookup};
use crate::{Hdt, LevelForest};
use std::hash::Hash;

/// Inserts each edge. Panics past the limits on vertices and edges.
impl<K: Hash + Eq, F: LevelForest> Extend<(K, K)> for KeyedGraph<K, F> {
    fn extend<I: IntoIterator<Item = (K, K)>>(&mut self, edges: I) {
        for (u, v) in edges {
            if let Err(error) = self.insert_edge(u, v) {
                panic!("{error}");
            }
        }
    }
}

/// Builds as [`Hdt::from_edges`] does. Panics past the limits on vertices and edges.
impl<K: Hash + Eq, F: LevelForest> FromIterator<(K, K)> for KeyedGraph<K, F> {
    fn from_iter<I: IntoIterator<Item = (K, K)>>(edges: I) -> Self {
        let mut keys = Keys::new();
        let mut vertex_of = |key| match keys.lookup(&key) {
            Lookup::Found { vertex } => vertex,
            Lookup::Missing { hash } => keys.insert(key, hash),
        };

        let edges = edges.into_iter();
        let mut pairs = Vec::with_capacity(edges.size_hint().0);
        for (u, v) in edges {
            pairs.push((vertex_of(u), vertex_of(v)));
        }

        Self {
            graph: Hdt::from_iter(pairs),
            keys,
        }
    }
}
