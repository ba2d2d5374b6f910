//! Making a keyed graph, with no edges or with many at once.

use super::keys::Keys;
use super::{KeyedAggregateGraph, KeyedGraph};
use crate::{Commutative, Hdt, LevelForest, Policy};
use alloc::vec::Vec;
use core::hash::Hash;

impl<K> KeyedGraph<K> {
    /// An empty graph with no values.
    pub fn new() -> Self {
        Self::default()
    }
}

impl<K, A: Commutative> KeyedAggregateGraph<K, A> {
    /// An empty graph with a value of `A` on each vertex. It is not called `new`, which must tell the
    /// compiler that a graph has no values.
    #[doc(alias = "new")]
    pub fn with_values() -> Self {
        Self::default()
    }
}

impl<K, F: LevelForest> KeyedGraph<K, F> {
    /// An empty graph with a chosen policy.
    ///
    /// ```
    /// use hdt::{KeyedGraph, Mode, Policy};
    ///
    /// let graph = KeyedGraph::<String>::with_policy(Policy::Probing { credit: 32 });
    /// assert_eq!(graph.counters().mode, Mode::Hdt);
    /// ```
    pub fn with_policy(policy: Policy) -> Self {
        Self::around(Hdt::with_policy(0, policy), Keys::new())
    }
}

impl<K: Hash + Eq> KeyedGraph<K> {
    /// A graph of these edges with no values, built as [`Hdt::from_edges`] does. For a graph with
    /// values, collect the edges.
    ///
    /// ```
    /// let graph = hdt::KeyedGraph::from_edges([("Leeds", "York"), ("York", "Hull")]);
    /// assert!(graph.connected("Leeds", "Hull"));
    /// ```
    ///
    /// # Panics
    /// Past the limits on vertices and edges.
    pub fn from_edges(edges: impl IntoIterator<Item = (K, K)>) -> Self {
        edges.into_iter().collect()
    }
}

impl<K: Hash + Eq, F: LevelForest> KeyedGraph<K, F> {
    /// Gives the vertices of a numbered graph these keys, in their order, in O(n). Its checkpoints are
    /// committed. It is `None` unless there is one key for each vertex, and all differ.
    ///
    /// ```
    /// let numbered = hdt::DynamicGraph::from_iter([(0, 2)]);
    /// let graph = hdt::KeyedGraph::with_keys(numbered, ['a', 'b', 'c']).unwrap();
    /// assert!(graph.connected(&'a', &'c'));
    /// ```
    pub fn with_keys(mut graph: Hdt<F>, keys: impl IntoIterator<Item = K>) -> Option<Self> {
        // One too many is enough to refuse them.
        let table = Keys::of_distinct(keys.into_iter().take(graph.vertex_count() + 1))?;

        graph.commit_all();
        (table.len() == graph.vertex_count()).then(|| Self::around(graph, table))
    }

    /// A graph of these edges with a chosen policy, built as [`Hdt::from_edges`] does.
    ///
    /// # Panics
    /// Past the limits on vertices and edges.
    pub fn from_edges_with_policy(edges: impl IntoIterator<Item = (K, K)>, policy: Policy) -> Self {
        let mut keys = Keys::new();
        let edges = edges.into_iter();
        let mut pairs = Vec::with_capacity(edges.size_hint().0);
        for (u, v) in edges {
            pairs.push((keys.find_or_insert(u), keys.find_or_insert(v)));
        }

        let graph = Hdt::from_edges_with_policy(keys.len(), pairs, policy);
        let graph = graph.unwrap_or_else(|error| panic!("{error}"));
        Self::around(graph, keys)
    }
}

/// Inserts each edge. Panics past the limits on vertices and edges.
impl<K: Hash + Eq, F: LevelForest> Extend<(K, K)> for KeyedGraph<K, F> {
    fn extend<I: IntoIterator<Item = (K, K)>>(&mut self, edges: I) {
        self.clear_label_changes();
        for (u, v) in edges {
            if let Err(error) = self.add_edge(u, v) {
                panic!("{error}");
            }
        }
    }
}

/// Builds as [`Hdt::from_edges`] does. Panics past the limits on vertices and edges.
impl<K: Hash + Eq, F: LevelForest> FromIterator<(K, K)> for KeyedGraph<K, F> {
    fn from_iter<I: IntoIterator<Item = (K, K)>>(edges: I) -> Self {
        Self::from_edges_with_policy(edges, Policy::default())
    }
}
