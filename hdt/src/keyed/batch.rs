//! Many updates of a keyed graph in one call.

use super::keys::{Entry, Keys};
use super::{KeyError, KeyedGraph};
use crate::graph::{check_each, distinct};
use crate::multiedge::Action;
use crate::{BatchError, Hdt, LevelForest, Piece};
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::Hash;
use dynamic_forest::MAX_VERTICES;

/// A batch returns one [`Piece`] for each component that it touched. The pieces hold clones of
/// their keys, so the graph is free while you go through them. If a batch is refused, nothing
/// changes. It costs what [that of a numbered graph](Hdt::insert_edges) does.
impl<K: Hash + Eq + Clone, F: LevelForest> KeyedGraph<K, F> {
    /// Adds one copy of each edge, and the vertices that are new.
    ///
    /// # Errors
    /// [`KeyError::TooManyEdges`].
    #[doc(alias("add_edges_from", "extend_with_edges"))]
    pub fn insert_edges(
        &mut self,
        edges: impl IntoIterator<Item = (K, K)>,
    ) -> Result<Vec<Piece<K>>, BatchError<KeyError>> {
        let pieces = self.insert_edges_where(edges, |_, _| true)?;
        Ok(self.keyed_pieces(pieces))
    }

    /// For the Python package. Before anything changes, `is_wanted` is shown the graph and each
    /// edge's ends in turn. A new key has the number that it will get, and is added in any case.
    #[doc(hidden)]
    pub fn insert_edges_where(
        &mut self,
        edges: impl IntoIterator<Item = (K, K)>,
        mut is_wanted: impl FnMut(&Hdt<F>, (usize, usize)) -> bool,
    ) -> Result<Vec<Piece>, BatchError<KeyError>> {
        self.clear_label_changes();
        let mut newcomers = self.keys.empty_twin();
        let mut stage = |key| self.stage(key, &mut newcomers);
        let mut edges = Vec::from_iter(edges.into_iter().map(|(u, v)| [stage(u), stage(v)]));
        edges.retain(|&[u, v]| is_wanted(&self.graph, (u as usize, v as usize)));

        let checked = self.graph.check_batch(Action::Insert, &edges);
        let edges = checked.map_err(|error| refusal(error, KeyError::TooManyEdges))?;

        self.add_all(newcomers);
        Ok(self
            .graph
            .change(|tracker| tracker.update_all(Action::Insert, &edges)))
    }

    /// Removes one copy of each edge. To remove two, list it twice. The ends stay. For a
    /// `&Vec<(K, K)>`, call [`remove_pairs`](Self::remove_pairs).
    ///
    /// # Errors
    /// [`KeyError::NoSuchEdge`].
    pub fn remove_edges<'a, Q: Hash + Eq + ?Sized + 'a>(
        &mut self,
        edges: impl IntoIterator<Item = (&'a Q, &'a Q)>,
    ) -> Result<Vec<Piece<K>>, BatchError<KeyError>>
    where
        K: Borrow<Q>,
    {
        self.clear_label_changes();
        let edges = check_each(edges, |(u, v)| {
            self.keys.ends(u, v).ok_or(KeyError::NoSuchEdge)
        })?;
        let checked = self.graph.check_batch(Action::Remove, &edges);
        let edges = checked.map_err(|error| refusal(error, KeyError::NoSuchEdge))?;

        let pieces = self
            .graph
            .change(|tracker| tracker.update_all(Action::Remove, &edges));
        Ok(self.keyed_pieces(pieces))
    }

    /// [`remove_edges`](Self::remove_edges) for a list of pairs of keys.
    ///
    /// ```
    /// let edges = vec![(1, 2), (2, 3)];
    /// let mut graph = hdt::KeyedGraph::from_edges(edges.clone());
    /// assert_eq!(graph.remove_pairs(&edges)?.len(), 3);
    /// # Ok::<(), hdt::BatchError<hdt::KeyError>>(())
    /// ```
    ///
    /// # Errors
    /// [`KeyError::NoSuchEdge`].
    pub fn remove_pairs(
        &mut self,
        edges: &[(K, K)],
    ) -> Result<Vec<Piece<K>>, BatchError<KeyError>> {
        self.remove_edges(edges.iter().map(|(u, v)| (u, v)))
    }

    /// Removes every edge at these vertices, which may repeat. The pieces are those of their
    /// neighbours, without the vertices themselves.
    ///
    /// # Errors
    /// [`KeyError::UnknownKey`].
    pub fn isolate_vertices<'a, Q: Hash + Eq + ?Sized + 'a>(
        &mut self,
        keys: impl IntoIterator<Item = &'a Q>,
    ) -> Result<Vec<Piece<K>>, BatchError<KeyError>>
    where
        K: Borrow<Q>,
    {
        self.clear_label_changes();
        let vertices = distinct_vertices(&self.keys, keys)?;
        let pieces = self.graph.change(|tracker| tracker.isolate(&vertices));
        Ok(self.keyed_pieces(pieces))
    }

    /// As [`isolate_vertices`](Self::isolate_vertices), and drops the keys and their values.
    ///
    /// ```
    /// let mut roads = hdt::KeyedGraph::<&str>::from_iter([("Leeds", "York"), ("York", "Hull")]);
    /// for piece in roads.remove_vertices(["York"])? {
    ///     assert_eq!(roads.component_size(piece.vertex), 1);
    /// }
    /// # Ok::<(), hdt::BatchError<hdt::KeyError>>(())
    /// ```
    ///
    /// # Errors
    /// [`KeyError::UnknownKey`].
    pub fn remove_vertices<'a, Q: Hash + Eq + ?Sized + 'a>(
        &mut self,
        keys: impl IntoIterator<Item = &'a Q>,
    ) -> Result<Vec<Piece<K>>, BatchError<KeyError>>
    where
        K: Borrow<Q>,
    {
        self.clear_label_changes();
        let vertices = distinct_vertices(&self.keys, keys)?;
        let pieces = self.remove(&vertices);
        Ok(self.keyed_pieces(pieces))
    }

    pub(super) fn keyed_pieces(&self, pieces: Vec<Piece>) -> Vec<Piece<K>> {
        let with_key = |Piece { vertex, size }| Piece {
            vertex: self.keys.key(vertex).clone(),
            size,
        };
        pieces.into_iter().map(with_key).collect()
    }
}

impl<K: Hash + Eq, F: LevelForest> KeyedGraph<K, F> {
    /// Adds an isolated vertex for each key that is new, and returns how many were.
    #[doc(alias = "add_nodes_from")]
    pub fn add_vertices(&mut self, keys: impl IntoIterator<Item = K>) -> usize {
        self.clear_label_changes();
        let mut newcomers = self.keys.empty_twin();
        for key in keys {
            self.stage(key, &mut newcomers);
        }

        let count = newcomers.len();
        self.add_all(newcomers);
        count
    }

    /// Replaces the values of many vertices, and adds those that are new. See
    /// [`Hdt::set_values`](crate::Hdt::set_values).
    ///
    /// # Errors
    /// [`KeyError::TooManyVertices`].
    pub fn set_values(
        &mut self,
        values: impl IntoIterator<Item = (K, F::Value)>,
    ) -> Result<(), BatchError<KeyError>> {
        self.clear_label_changes();
        let mut newcomers = self.keys.empty_twin();

        // Each of these passes has few steps for a key, so the cache misses of many keys overlap.
        let hashed = |(key, value)| (self.keys.entry(key), value);
        let values = Vec::from_iter(values.into_iter().map(hashed));
        let guesses = Vec::from_iter(values.iter().map(|(entry, _)| self.keys.guess(entry.hash)));

        let guessed = values.into_iter().zip(guesses);
        let values = check_each(guessed, |((entry, value), guess)| {
            let confirmed = guess.filter(|&v| *self.keys.key(v as usize) == entry.key);
            let v = confirmed.or_else(|| self.try_stage(entry, &mut newcomers));
            Ok((v.ok_or(KeyError::TooManyVertices)?, value))
        })?;

        self.add_all(newcomers);
        self.graph.change(|tracker| tracker.set_values(values));
        Ok(())
    }

    fn add_all(&mut self, newcomers: Keys<K>) {
        for entry in newcomers.into_entries() {
            self.add(entry);
        }
    }

    /// The vertex that a key has, or will have once the newcomers are added in their order. They
    /// wait in a table of their own, so that all of the user's code runs before any change.
    ///
    /// `None` if it is one too many.
    fn try_stage(&self, entry: Entry<K>, newcomers: &mut Keys<K>) -> Option<u32> {
        if let Some(vertex) = self.keys.find(entry.hash, &entry.key) {
            return Some(vertex as u32);
        }

        let earlier = newcomers.find(entry.hash, &entry.key);
        let others = earlier.unwrap_or_else(|| newcomers.push(entry));
        let fits = self.graph.vertex_count() + others < MAX_VERTICES;
        fits.then(|| self.graph.vertices().upcoming(others))
    }

    fn stage(&self, key: K, newcomers: &mut Keys<K>) -> u32 {
        let vertex = self.try_stage(self.keys.entry(key), newcomers);
        vertex.unwrap_or_else(|| panic!("{}", KeyError::TooManyVertices))
    }
}

pub(super) fn distinct_vertices<'a, K: Borrow<Q>, Q: Hash + Eq + ?Sized + 'a>(
    keys: &Keys<K>,
    given: impl IntoIterator<Item = &'a Q>,
) -> Result<Vec<u32>, BatchError<KeyError>> {
    let vertex_of = |key| {
        keys.vertex(key)
            .map(|v| v as u32)
            .ok_or(KeyError::UnknownKey)
    };
    check_each(given, vertex_of).map(distinct)
}

pub(super) fn refusal(
    BatchError { index, .. }: BatchError,
    cause: KeyError,
) -> BatchError<KeyError> {
    BatchError { index, cause }
}
