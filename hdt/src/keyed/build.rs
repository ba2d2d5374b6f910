//! Making a keyed graph from many edges.

use super::keys::Keys;
use super::{KeyError, KeyedGraph};
use crate::{BatchError, Hdt, LevelForest, Policy};
use alloc::vec::Vec;
use core::hash::Hash;

impl<K: Hash + Eq, F: LevelForest> KeyedGraph<K, F> {
    /// A graph of these edges with a chosen policy, built as [`Hdt::from_edges`] does. For the
    /// default policy, collect the edges.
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

    /// Gives keys to the vertices of a numbered graph, in their order, in O(n). Its values, labels
    /// and sizes carry on, and its checkpoints are committed.
    ///
    /// ```
    /// let numbered = hdt::DynamicGraph::from_edges(3, [(0, 2)]).unwrap();
    /// let graph = hdt::KeyedGraph::from_numbered(numbered, ['a', 'b', 'c'])?;
    /// assert!(graph.connected(&'a', &'c'));
    /// # Ok::<(), hdt::BatchError<hdt::KeyError>>(())
    /// ```
    ///
    /// # Errors
    /// [`KeyError::RepeatedKey`], or [`KeyError::WrongKeyCount`] at the first key too many or too few.
    pub fn from_numbered(
        mut graph: Hdt<F>,
        keys: impl IntoIterator<Item = K>,
    ) -> Result<Self, BatchError<KeyError>> {
        let mut given = keys.into_iter();
        let mut keys = Keys::new();
        keys.reserve(graph.vertex_count());

        let refusal = |index, cause| BatchError { index, cause };
        for v in 0..graph.vertex_count() {
            let key = given.next().ok_or(refusal(v, KeyError::WrongKeyCount))?;
            if keys.find_or_insert(key) != v {
                return Err(refusal(v, KeyError::RepeatedKey));
            }
        }
        if given.next().is_some() {
            return Err(refusal(keys.len(), KeyError::WrongKeyCount));
        }

        graph.commit_all();
        Ok(Self::around(graph, keys))
    }
}

/// Inserts each edge. Panics past the limits on vertices and edges.
impl<K: Hash + Eq, F: LevelForest> Extend<(K, K)> for KeyedGraph<K, F> {
    fn extend<I: IntoIterator<Item = (K, K)>>(&mut self, edges: I) {
        let mut edit = self.edit();
        for (u, v) in edges {
            if let Err(error) = edit.insert_edge(u, v) {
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
