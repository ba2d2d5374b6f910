//! The calls that change one edge or one vertex of a keyed graph.

use super::keys::Lookup;
use super::{KeyError, KeyedGraph};
use crate::multiedge::Action;
use crate::{Change, LevelForest, Piece};
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::Hash;

impl<K, F: LevelForest> KeyedGraph<K, F> {
    /// Empties [`label_changes`](Self::label_changes). See
    /// [`Hdt::clear_label_changes`](crate::Hdt::clear_label_changes).
    pub fn clear_label_changes(&mut self) {
        self.graph.clear_label_changes();
    }

    fn keys_of(&self, pieces: Vec<Piece>) -> Vec<&K> {
        pieces
            .into_iter()
            .map(|piece| self.keys.key(piece.vertex))
            .collect()
    }
}

impl<K: Hash + Eq, F: LevelForest> KeyedGraph<K, F> {
    /// Adds an isolated vertex, and says whether the key is new.
    pub fn add_vertex(&mut self, key: K) -> bool {
        let mut edit = self.edit();
        let lookup = edit.keys.lookup(&key);
        edit.find_or_add(key, lookup);
        matches!(lookup, Lookup::Missing { .. })
    }

    /// Adds one copy of the edge `u`-`v`, and either vertex if it is new.
    ///
    /// # Errors
    /// [`KeyError::TooManyEdges`].
    pub fn insert_edge(&mut self, u: K, v: K) -> Result<Change, KeyError> {
        self.edit().insert_edge(u, v)
    }

    /// Replaces the value of a vertex, which is added if it is new.
    pub fn set_value(&mut self, key: K, value: F::Value) {
        let mut edit = self.edit();
        let lookup = edit.keys.lookup(&key);
        let v = edit.find_or_add(key, lookup);
        edit.graph.set_values([(v, value)]);
    }

    /// Removes one copy of the edge `u`-`v`. Its ends stay.
    ///
    /// # Errors
    /// [`KeyError::NoSuchEdge`].
    pub fn remove_edge<Q: Hash + Eq + ?Sized>(&mut self, u: &Q, v: &Q) -> Result<Change, KeyError>
    where
        K: Borrow<Q>,
    {
        let mut edit = self.edit();
        let ends = edit.keys.ends(u, v).ok_or(KeyError::NoSuchEdge)?;
        edit.graph
            .update(Action::Remove, ends)
            .ok_or(KeyError::NoSuchEdge)
    }

    /// Whether removing one copy of the edge `u`-`v` would disconnect its ends.
    ///
    /// # Errors
    /// [`KeyError::NoSuchEdge`].
    pub fn is_bridge<Q: Hash + Eq + ?Sized>(&mut self, u: &Q, v: &Q) -> Result<bool, KeyError>
    where
        K: Borrow<Q>,
    {
        let mut edit = self.edit();
        let ends = edit.keys.ends(u, v).ok_or(KeyError::NoSuchEdge)?;
        edit.graph.is_bridge(ends).ok_or(KeyError::NoSuchEdge)
    }

    /// Removes every edge at a vertex. Returns one vertex of each piece that the rest of its
    /// component fell into.
    ///
    /// # Errors
    /// [`KeyError::UnknownKey`].
    pub fn isolate<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Result<Vec<&K>, KeyError>
    where
        K: Borrow<Q>,
    {
        let mut edit = self.edit();
        let v = edit.keys.vertex(key).ok_or(KeyError::UnknownKey)?;
        let pieces = edit.graph.isolate(&[v as u32]);
        Ok(self.keys_of(pieces))
    }

    /// As [`isolate`](Self::isolate), and drops the key and its value. The next new key takes over
    /// the vertex's space.
    ///
    /// The pieces borrow the graph. To query it while you go through them, call
    /// [`remove_vertices`](Self::remove_vertices) with the one key.
    ///
    /// # Errors
    /// [`KeyError::UnknownKey`].
    pub fn remove_vertex<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Result<Vec<&K>, KeyError>
    where
        K: Borrow<Q>,
    {
        let mut edit = self.edit();
        let v = edit.keys.vertex(key).ok_or(KeyError::UnknownKey)?;
        let pieces = edit.remove(&[v as u32]);
        Ok(self.keys_of(pieces))
    }
}
