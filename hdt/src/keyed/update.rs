//! The calls that change one edge or one vertex of a keyed graph.

use super::keys::Entry;
use super::{KeyError, KeyedGraph};
use crate::multiedge::Action;
use crate::{Change, LevelForest, Piece};
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::Hash;

impl<K: Hash + Eq, F: LevelForest> KeyedGraph<K, F> {
    /// Adds one copy of the edge `u`-`v`, and either vertex if it is new.
    ///
    /// # Errors
    /// [`KeyError::TooManyEdges`].
    #[doc(alias("add_edge", "union"))]
    pub fn insert_edge(&mut self, u: K, v: K) -> Result<Change, KeyError> {
        self.clear_label_changes();
        self.add_edge(u, v)
    }

    /// The same, as one step of an update.
    #[inline]
    pub(super) fn add_edge(&mut self, u: K, v: K) -> Result<Change, KeyError> {
        // All calls of the user's `Hash` and `Eq` come before any change.
        let [u, v] = [self.keys.entry(u), self.keys.entry(v)];
        let ends = match [
            self.keys.find(u.hash, &u.key),
            self.keys.find(v.hash, &v.key),
        ] {
            [Some(x), Some(y)] => [x as u32, y as u32],
            // If the edge is refused, no new key may stay behind.
            _ if self.graph.is_full() => return Err(KeyError::TooManyEdges),
            [Some(x), None] => [x as u32, self.add(v)],
            [None, Some(y)] => [self.add(u), y as u32],
            [None, None] if u.key == v.key => [self.add(u); 2],
            [None, None] => [self.add(u), self.add(v)],
        };
        self.graph
            .update(Action::Insert, ends)
            .ok_or(KeyError::TooManyEdges)
    }

    /// Removes one copy of the edge `u`-`v`. Its ends stay.
    ///
    /// # Errors
    /// [`KeyError::NoSuchEdge`].
    #[doc(alias = "delete_edge")]
    pub fn remove_edge<Q: Hash + Eq + ?Sized>(&mut self, u: &Q, v: &Q) -> Result<Change, KeyError>
    where
        K: Borrow<Q>,
    {
        self.clear_label_changes();
        let ends = self.keys.ends(u, v).ok_or(KeyError::NoSuchEdge)?;
        self.graph
            .update(Action::Remove, ends)
            .ok_or(KeyError::NoSuchEdge)
    }

    /// Adds an isolated vertex, and says whether the key is new.
    #[doc(alias = "add_node")]
    pub fn add_vertex(&mut self, key: K) -> bool {
        self.clear_label_changes();
        let count = self.vertex_count();
        self.find_or_add(key);
        self.vertex_count() > count
    }

    fn find_or_add(&mut self, key: K) -> u32 {
        let entry = self.keys.entry(key);
        match self.keys.find(entry.hash, &entry.key) {
            Some(vertex) => vertex as u32,
            None => self.add(entry),
        }
    }

    pub(super) fn add(&mut self, entry: Entry<K>) -> u32 {
        let vertex = self.graph.push_vertex();
        self.keys.insert(vertex as usize, entry);
        vertex
    }

    /// The vertices are distinct, and in rising order. Returns the pieces of their neighbours.
    pub(super) fn remove(&mut self, vertices: &[u32]) -> Vec<Piece> {
        let pieces = self
            .graph
            .change(|tracker| tracker.remove_vertices(vertices));
        for &v in vertices {
            self.removed.push(self.keys.remove(v));
        }

        self.removed.drop_unless_needed(&self.graph);
        pieces
    }

    /// Replaces the value of a vertex, which is added if it is new.
    pub fn set_value(&mut self, key: K, value: F::Value) {
        self.clear_label_changes();
        let v = self.find_or_add(key);
        self.graph
            .change(|tracker| tracker.set_values([(v, value)]));
    }

    /// Whether removing one copy of the edge `u`-`v` would disconnect its ends.
    ///
    /// # Errors
    /// [`KeyError::NoSuchEdge`].
    pub fn is_bridge<Q: Hash + Eq + ?Sized>(&mut self, u: &Q, v: &Q) -> Result<bool, KeyError>
    where
        K: Borrow<Q>,
    {
        self.clear_label_changes();
        let ends = self.keys.ends(u, v).ok_or(KeyError::NoSuchEdge)?;
        self.graph
            .change(|tracker| tracker.is_bridge(ends))
            .ok_or(KeyError::NoSuchEdge)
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
        self.clear_label_changes();
        let v = self.keys.vertex(key).ok_or(KeyError::UnknownKey)?;
        let pieces = self.graph.change(|tracker| tracker.isolate(&[v as u32]));
        Ok(self.keys_of(pieces))
    }

    /// As [`isolate`](Self::isolate), and drops the key and its value. The next new key takes over
    /// the vertex's space. A graph's first removal also takes O(n), to note the order of the keys.
    ///
    /// The pieces borrow the graph. To query it while you go through them, call
    /// [`remove_vertices`](Self::remove_vertices) with the one key.
    ///
    /// # Errors
    /// [`KeyError::UnknownKey`].
    #[doc(alias = "remove_node")]
    pub fn remove_vertex<Q: Hash + Eq + ?Sized>(&mut self, key: &Q) -> Result<Vec<&K>, KeyError>
    where
        K: Borrow<Q>,
    {
        self.clear_label_changes();
        let v = self.keys.vertex(key).ok_or(KeyError::UnknownKey)?;
        let pieces = self.remove(&[v as u32]);
        Ok(self.keys_of(pieces))
    }
}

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
