//! The calls that change one edge or one vertex of a keyed graph.

use super::keys::Lookup;
use super::{KeyError, KeyedGraph};
use crate::batch::Fate;
use crate::multiedge::{Action, MAX_EDGES};
use crate::{Change, LevelForest, Monoid};
use std::borrow::Borrow;
use std::hash::Hash;

impl<K, F: LevelForest> KeyedGraph<K, F> {
    /// Removes all edges and all vertices, as [`Hdt::clear`](crate::Hdt::clear) does.
    pub fn clear(&mut self) {
        self.graph.clear();
        self.keys.clear();
    }

    #[inline]
    pub(super) fn add_key(&mut self, key: K, hash: u64) -> usize {
        let v = self.keys.vertex_after(0);
        if v == self.graph.vertex_count() {
            self.graph.push_vertex();
        } else {
            self.graph.put_to_use(v);
        }
        self.keys.insert(key, hash)
    }

    /// Frees an isolated vertex for a new key. Returns the old one, for the caller to drop.
    pub(super) fn drop_key(&mut self, v: usize, identity: F::Value) -> Option<K> {
        self.graph.replace_value(v, identity);
        self.keys.remove(v)
    }

    /// The vertex of a key that was looked up, which is added if it was missing.
    #[inline]
    fn find_or_add(&mut self, key: K, lookup: Lookup) -> usize {
        match lookup {
            Lookup::Found { vertex } => vertex,
            Lookup::Missing { hash } => self.add_key(key, hash),
        }
    }
}

impl<K: Hash + Eq, F: LevelForest> KeyedGraph<K, F> {
    /// Adds an isolated vertex, and says whether the key is new.
    pub fn add_vertex(&mut self, key: K) -> bool {
        self.graph.forget_label_changes();
        match self.keys.lookup(&key) {
            Lookup::Found { .. } => false,
            Lookup::Missing { hash } => {
                self.add_key(key, hash);
                true
            }
        }
    }

    /// Adds one copy of the edge `u`-`v`, and either vertex if it is new.
    ///
    /// # Errors
    /// [`KeyError::TooManyEdges`].
    pub fn insert_edge(&mut self, u: K, v: K) -> Result<Change, KeyError> {
        // All calls of the user's `Hash` and `Eq` come before any change.
        let lookup_u = self.keys.lookup(&u);
        let lookup_v = self.keys.lookup(&v);
        if let (Lookup::Found { vertex: x }, Lookup::Found { vertex: y }) = (lookup_u, lookup_v) {
            let change = self
                .graph
                .update_known(Action::Insert, [x as u32, y as u32]);
            return change.ok_or(KeyError::TooManyEdges);
        }
        self.insert_new_edge([u, v], [lookup_u, lookup_v])
    }

    /// One of the keys is new, and so the edge is too.
    #[inline]
    fn insert_new_edge(
        &mut self,
        [u, v]: [K; 2],
        [lookup_u, lookup_v]: [Lookup; 2],
    ) -> Result<Change, KeyError> {
        let is_loop = u == v;

        // If the edge is refused, no key may stay behind.
        self.graph.forget_label_changes();
        if self.graph.engine.distinct_edge_count() == MAX_EDGES {
            return Err(KeyError::TooManyEdges);
        }

        let x = self.find_or_add(u, lookup_u);
        let y = if is_loop {
            x
        } else {
            self.find_or_add(v, lookup_v)
        };
        let change = self.graph.insert_step([x as u32, y as u32]);
        Ok(change.expect("the edge fits"))
    }

    /// Replaces the value of a vertex, which is added if it is new.
    pub fn set_value(&mut self, key: K, value: F::Value) {
        self.graph.forget_label_changes();
        let lookup = self.keys.lookup(&key);
        let v = self.find_or_add(key, lookup);
        self.graph.replace_value(v, value);
    }

    /// Removes one copy of the edge `u`-`v`. Its ends stay.
    ///
    /// # Errors
    /// [`KeyError::NoSuchEdge`].
    pub fn remove_edge<Q: Hash + Eq + ?Sized>(&mut self, u: &Q, v: &Q) -> Result<Change, KeyError>
    where
        K: Borrow<Q>,
    {
        let Some((u, v)) = self.pair(u, v) else {
            self.graph.forget_label_changes();
            return Err(KeyError::NoSuchEdge);
        };
        let ends = [u as u32, v as u32];
        self.graph
            .update_known(Action::Remove, ends)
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
        self.graph.forget_label_changes();
        let (u, v) = self.pair(u, v).ok_or(KeyError::NoSuchEdge)?;
        self.graph.is_bridge(u, v).or(Err(KeyError::NoSuchEdge))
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
        self.graph.forget_label_changes();
        let v = self.vertex(key).ok_or(KeyError::UnknownKey)?;
        let pieces = self.graph.isolate(v).expect("a key has a vertex");
        Ok(self.keys.of_all(pieces))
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
        self.graph.forget_label_changes();
        let v = self.vertex(key).ok_or(KeyError::UnknownKey)?;

        // The user's `identity` may panic, so it runs before any change.
        let identity = F::Value::identity();
        let pieces = self.graph.isolate_one(v as u32, Fate::Goes);
        self.drop_key(v, identity);
        Ok(self.keys.of_all(pieces))
    }
}
