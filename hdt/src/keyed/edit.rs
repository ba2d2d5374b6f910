//! One public call that updates a keyed graph. It keeps the keys and the vertices in step.

use super::keys::{Entry, Keys, Lookup};
use super::undo::Removed;
use super::{KeyError, KeyedGraph};
use crate::graph::Edit;
use crate::multiedge::Action;
use crate::{Change, LevelForest, Piece};
use alloc::vec::Vec;
use core::hash::Hash;

pub struct KeyedEdit<'a, K, F: LevelForest> {
    pub graph: Edit<'a, F>,
    pub keys: &'a mut Keys<K>,
    removed: &'a mut Removed<K>,
}

impl<K, F: LevelForest> KeyedGraph<K, F> {
    #[inline(always)]
    pub(super) fn edit(&mut self) -> KeyedEdit<'_, K, F> {
        KeyedEdit {
            graph: self.graph.edit(),
            keys: &mut self.keys,
            removed: &mut self.removed,
        }
    }
}

impl<K: Hash + Eq, F: LevelForest> KeyedEdit<'_, K, F> {
    #[inline]
    pub fn insert_edge(&mut self, u: K, v: K) -> Result<Change, KeyError> {
        // All calls of the user's `Hash` and `Eq` come before any change.
        let ends = match [self.keys.lookup(&u), self.keys.lookup(&v)] {
            [Lookup::Found { vertex: x }, Lookup::Found { vertex: y }] => [x as u32, y as u32],
            // If the edge is refused, no new key may stay behind.
            _ if self.graph.is_full() => return Err(KeyError::TooManyEdges),
            [lookup, _] if u == v => [self.find_or_add(u, lookup); 2],
            [of_u, of_v] => [self.find_or_add(u, of_u), self.find_or_add(v, of_v)],
        };
        self.graph
            .update(Action::Insert, ends)
            .ok_or(KeyError::TooManyEdges)
    }

    /// The vertex of a key that was looked up, which is added if it was missing.
    #[inline]
    pub fn find_or_add(&mut self, key: K, lookup: Lookup) -> u32 {
        match lookup {
            Lookup::Found { vertex } => vertex as u32,
            Lookup::Missing { hash } => self.add(Entry { key, hash }),
        }
    }

    pub fn add(&mut self, entry: Entry<K>) -> u32 {
        let vertex = self.graph.add_vertex();
        self.keys.insert(vertex, entry);
        vertex as u32
    }

    pub fn add_all(&mut self, newcomers: Keys<K>) {
        for entry in newcomers.into_entries() {
            self.add(entry);
        }
    }

    /// Frees distinct vertices for new keys, and returns the pieces of their neighbours.
    pub fn remove(&mut self, vertices: &[u32]) -> Vec<Piece> {
        let pieces = self.graph.remove_vertices(vertices);
        for &v in vertices {
            self.removed.push(self.keys.remove(v));
        }

        self.removed.drop_unless_needed(&self.graph);
        pieces
    }
}
