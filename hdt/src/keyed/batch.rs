//! Many updates of a keyed graph in one call.

use super::keys::{Keys, Lookup};
use super::{KeyError, KeyedGraph};
use crate::batch::Fate;
use crate::{BatchError, LevelForest, Monoid, Piece};
use dynamic_forest::support::expect_room;
use std::borrow::Borrow;
use std::hash::Hash;

/// A batch returns one [`Piece`] for each component that it touched. The pieces hold clones of
/// their keys, so the graph is free while you go through them. If a batch is refused, nothing
/// changes. It costs what [that of a numbered graph](crate::Hdt::insert_edges) does.
impl<K: Hash + Eq + Clone, F: LevelForest> KeyedGraph<K, F> {
    /// Adds one copy of each edge, and the vertices that are new.
    ///
    /// # Errors
    /// [`KeyError::TooManyEdges`].
    pub fn insert_edges(
        &mut self,
        edges: impl IntoIterator<Item = (K, K)>,
    ) -> Result<Vec<Piece<K>>, BatchError<KeyError>> {
        self.graph.forget_label_changes();
        let mut newcomers = self.keys.empty_twin();
        let mut pairs = Vec::new();
        for (u, v) in edges {
            pairs.push([self.stage(u, &mut newcomers), self.stage(v, &mut newcomers)]);
        }

        let room = self.graph.check_room(&pairs);
        room.map_err(|error| refusal(error.index, KeyError::TooManyEdges))?;

        self.add_staged(newcomers);
        let pieces = self.graph.insert_all(&pairs);
        Ok(self.with_keys(pieces))
    }

    /// Removes one copy of each edge. To remove two, list it twice. The ends stay.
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
        self.graph.forget_label_changes();
        let mut pairs = Vec::new();
        for (index, (u, v)) in edges.into_iter().enumerate() {
            pairs.push(
                self.pair(u, v)
                    .ok_or(refusal(index, KeyError::NoSuchEdge))?,
            );
        }

        match self.graph.remove_edges(pairs) {
            Ok(pieces) => Ok(self.with_keys(pieces)),
            Err(error) => Err(refusal(error.index, KeyError::NoSuchEdge)),
        }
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
        self.graph.forget_label_changes();
        let vertices = self.distinct_vertices(keys)?;
        let pieces = self.graph.isolate_all(&vertices, Fate::Stays);
        Ok(self.with_keys(pieces))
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
        self.graph.forget_label_changes();
        let vertices = self.distinct_vertices(keys)?;

        // The user's code may panic, so this runs before any change.
        let identities = vec![F::Value::identity(); vertices.len()];
        let pieces = self.graph.isolate_all(&vertices, Fate::Goes);

        // A key's `Drop` may panic too, so it waits until the graph is whole again.
        let mut dropped = Vec::new();
        for (v, identity) in vertices.into_iter().zip(identities) {
            dropped.push(self.drop_key(v as usize, identity));
        }
        Ok(self.with_keys(pieces))
    }

    fn with_keys(&self, pieces: Vec<Piece>) -> Vec<Piece<K>> {
        let with_key = |Piece { vertex, size }| Piece {
            vertex: self.keys.key(vertex).clone(),
            size,
        };
        pieces.into_iter().map(with_key).collect()
    }
}

impl<K: Hash + Eq, F: LevelForest> KeyedGraph<K, F> {
    /// Adds an isolated vertex for each key that is new, and returns how many were.
    pub fn add_vertices(&mut self, keys: impl IntoIterator<Item = K>) -> usize {
        self.graph.forget_label_changes();
        let mut newcomers = self.keys.empty_twin();
        for key in keys {
            self.stage(key, &mut newcomers);
        }

        let count = newcomers.len();
        self.add_staged(newcomers);
        count
    }

    /// The vertex that a key has, or will have once the newcomers are added in their order. They
    /// wait in a table of their own, so that all of the user's code runs before any change.
    fn stage(&self, key: K, newcomers: &mut Keys<K>) -> u32 {
        let hash = match self.keys.lookup(&key) {
            Lookup::Found { vertex } => return vertex as u32,
            Lookup::Missing { hash } => hash,
        };

        let turn = match newcomers.find(hash, &key) {
            Some(turn) => turn,
            None => newcomers.insert(key, hash),
        };
        expect_room(self.keys.len() + newcomers.len());
        self.keys.vertex_after(turn) as u32
    }

    fn add_staged(&mut self, newcomers: Keys<K>) {
        for entry in newcomers.into_entries() {
            self.add_key(entry.key, entry.hash);
        }
    }

    fn distinct_vertices<'a, Q: Hash + Eq + ?Sized + 'a>(
        &self,
        keys: impl IntoIterator<Item = &'a Q>,
    ) -> Result<Vec<u32>, BatchError<KeyError>>
    where
        K: Borrow<Q>,
    {
        let mut vertices = Vec::new();
        for (index, key) in keys.into_iter().enumerate() {
            let v = self
                .vertex(key)
                .ok_or(refusal(index, KeyError::UnknownKey))?;
            vertices.push(v as u32);
        }

        vertices.sort_unstable();
        vertices.dedup();
        Ok(vertices)
    }
}

fn refusal(index: usize, cause: KeyError) -> BatchError<KeyError> {
    BatchError { index, cause }
}
