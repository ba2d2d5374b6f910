//! Everything that reads a keyed graph.

use super::KeyedGraph;
#[cfg(doc)]
use crate::Hdt;
use crate::{ComponentId, Label, LabelChange, LevelForest};
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::Hash;

impl<K: Hash + Eq, F: LevelForest> KeyedGraph<K, F> {
    pub(super) fn pair<Q: Hash + Eq + ?Sized>(&self, u: &Q, v: &Q) -> Option<(usize, usize)>
    where
        K: Borrow<Q>,
    {
        self.keys()
            .ends(u, v)
            .map(|[u, v]| (u as usize, v as usize))
    }

    /// Whether the key is a vertex.
    #[doc(alias("contains_node", "has_node"))]
    pub fn contains_vertex<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.keys().vertex(key).is_some()
    }

    /// Whether a path joins `u` and `v`. Every key is connected to itself, even an unknown one.
    #[doc(alias("has_path", "has_path_connecting", "same_component"))]
    pub fn connected<Q: Hash + Eq + ?Sized>(&self, u: &Q, v: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.pair(u, v)
            .map_or_else(|| u == v, |(u, v)| self.graph.connected(u, v))
    }

    /// [`connected`](Self::connected) for each pair, as [`Hdt::connected_many`] answers it.
    pub fn connected_many<'a, Q: Hash + Eq + ?Sized + 'a>(
        &self,
        pairs: impl IntoIterator<Item = (&'a Q, &'a Q)>,
    ) -> Vec<bool>
    where
        K: Borrow<Q>,
    {
        // A pair with an unknown key is answered at once, and the others together afterwards.
        let mut answers = Vec::new();
        let mut known_pairs = Vec::new();
        let mut their_places = Vec::new();
        for (u, v) in pairs {
            let pair = self.pair(u, v);
            if let Some(pair) = pair {
                known_pairs.push(pair);
                their_places.push(answers.len());
            }
            answers.push(pair.is_none() && u == v);
        }

        let known_answers = self.graph.connected_many(&known_pairs);
        for (place, answer) in their_places.into_iter().zip(known_answers) {
            answers[place] = answer;
        }
        answers
    }

    /// The vertices of some path from `u` to `v`, or `None` if either is unknown or they are not
    /// connected. See [`Hdt::path`].
    pub fn path<Q: Hash + Eq + ?Sized>(&self, u: &Q, v: &Q) -> Option<Vec<&K>>
    where
        K: Borrow<Q>,
    {
        let (u, v) = self.pair(u, v)?;
        Some(self.keys.of_all(self.graph.path(u, v)?))
    }

    /// Whether an edge joins `u` and `v`.
    #[doc(alias("contains_edge", "find_edge"))]
    pub fn has_edge<Q: Hash + Eq + ?Sized>(&self, u: &Q, v: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.multiplicity(u, v) > 0
    }

    /// The number of copies of the edge `u`-`v`.
    pub fn multiplicity<Q: Hash + Eq + ?Sized>(&self, u: &Q, v: &Q) -> usize
    where
        K: Borrow<Q>,
    {
        self.pair(u, v)
            .map_or(0, |(u, v)| self.graph.multiplicity(u, v))
    }

    /// The distinct neighbours of a vertex; none for an unknown key.
    #[doc(alias = "neighbours")]
    pub fn neighbors<'a, Q: Hash + Eq + ?Sized>(
        &'a self,
        key: &Q,
    ) -> impl Iterator<Item = &'a K> + use<'a, K, F, Q>
    where
        K: Borrow<Q>,
    {
        self.keys()
            .vertex(key)
            .into_iter()
            .flat_map(|v| self.graph.neighbors(v))
            .map(|v| self.keys.key(v))
    }

    /// The number of edge ends at a vertex; 0 for an unknown key. See [`Hdt::degree`].
    pub fn degree<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> usize
    where
        K: Borrow<Q>,
    {
        self.keys().vertex(key).map_or(0, |v| self.graph.degree(v))
    }

    /// Every copy of every edge in a key's component; none for an unknown key.
    pub fn component_edges<'a, Q: Hash + Eq + ?Sized>(
        &'a self,
        key: &Q,
    ) -> impl Iterator<Item = (&'a K, &'a K)> + use<'a, K, F, Q>
    where
        K: Borrow<Q>,
    {
        let v = self.keys().vertex(key).into_iter();
        v.flat_map(|v| self.graph.component_edges(v))
            .map(|edge| self.keys.of_ends(edge))
    }

    /// The vertices in a key's component; none for an unknown key.
    #[doc(alias = "node_connected_component")]
    pub fn component<'a, Q: Hash + Eq + ?Sized>(
        &'a self,
        key: &Q,
    ) -> impl Iterator<Item = &'a K> + use<'a, K, F, Q>
    where
        K: Borrow<Q>,
    {
        self.keys()
            .vertex(key)
            .into_iter()
            .flat_map(|v| self.graph.component(v))
            .map(|v| self.keys.key(v))
    }

    /// The number of vertices in a key's component; 0 for an unknown key.
    pub fn component_size<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> usize
    where
        K: Borrow<Q>,
    {
        self.keys()
            .vertex(key)
            .map_or(0, |v| self.graph.component_size(v))
    }

    /// An id that two vertices share exactly if they are connected; `None` for an unknown key.
    #[doc(alias = "find")]
    pub fn component_id<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<ComponentId>
    where
        K: Borrow<Q>,
    {
        self.keys().vertex(key).map(|v| self.graph.component_id(v))
    }

    /// The label of a key's component; `None` for an unknown key.
    ///
    /// # Panics
    /// On a known key, before [`keep_labels`](Self::keep_labels).
    #[track_caller]
    pub fn label<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<Label>
    where
        K: Borrow<Q>,
    {
        Some(self.graph.label(self.keys().vertex(key)?))
    }

    /// The value of a vertex; `None` for an unknown key.
    pub fn value<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<F::Value>
    where
        K: Borrow<Q>,
    {
        self.keys().vertex(key).map(|v| self.graph.value(v))
    }

    /// The combined values in a key's component; `None` for an unknown key.
    pub fn component_aggregate<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<F::Value>
    where
        K: Borrow<Q>,
    {
        self.keys()
            .vertex(key)
            .map(|v| self.graph.component_aggregate(v))
    }
}

impl<K, F: LevelForest> KeyedGraph<K, F> {
    /// The number of vertices.
    #[doc(alias("node_count", "number_of_nodes"))]
    pub fn vertex_count(&self) -> usize {
        self.graph.vertex_count()
    }

    /// The number of edges, with loops and every parallel copy.
    #[doc(alias = "number_of_edges")]
    pub fn edge_count(&self) -> usize {
        self.graph.edge_count()
    }

    /// The number of components, isolated vertices included.
    #[doc(alias("connected_components", "number_connected_components"))]
    pub fn component_count(&self) -> usize {
        self.graph.component_count()
    }

    /// The number of vertices that have no edge, not even a loop.
    pub fn isolated_count(&self) -> usize {
        self.graph.isolated_count()
    }

    /// The number of vertices in the largest component. See [`Hdt::largest_component_size`].
    pub fn largest_component_size(&self) -> usize {
        self.graph.largest_component_size()
    }

    /// Each size that a component has, with their number. See [`Hdt::size_counts`].
    pub fn size_counts(&self) -> Vec<(usize, usize)> {
        self.graph.size_counts()
    }

    /// Every vertex, in the order in which the keys came, in O(1) each.
    #[doc(alias = "nodes")]
    pub fn vertices(&self) -> impl Iterator<Item = &K> {
        let keys = &self.keys;
        self.graph.vertices().iter().map(|v| keys.key(v as usize))
    }

    /// Every copy of every edge.
    pub fn edges(&self) -> impl Iterator<Item = (&K, &K)> {
        self.graph.edges().map(|edge| self.keys.of_ends(edge))
    }

    /// The edges of a spanning forest.
    pub fn spanning_forest(&self) -> impl Iterator<Item = (&K, &K)> {
        self.graph
            .spanning_forest()
            .map(|edge| self.keys.of_ends(edge))
    }

    /// Some vertex of the component that has this label. See [`Hdt::member_of`].
    pub fn member_of(&self, label: Label) -> Option<&K> {
        let v = self.graph.member_of(label)?;
        Some(self.keys.key(v))
    }

    /// Each vertex with the place of its component in [`components`](Self::components). See
    /// [`Hdt::component_numbers`].
    pub fn component_numbers(&self) -> Vec<(&K, usize)> {
        let numbers = self.graph.component_numbers();
        self.vertices().zip(numbers).collect()
    }

    /// The labels that began or ended in the latest call that can change the graph. See
    /// [`Hdt::label_changes`].
    pub fn label_changes(&self) -> &[LabelChange] {
        self.graph.label_changes()
    }

    /// The vertices of every component.
    #[doc(alias = "connected_components")]
    pub fn components(&self) -> impl Iterator<Item = Vec<&K>> {
        let components = self.graph.components();
        components.map(|members| self.keys.of_all(members))
    }
}
