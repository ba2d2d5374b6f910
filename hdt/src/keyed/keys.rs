//! The map between keys and vertex numbers.

use super::index::Index;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::{BuildHasher, Hash};
use hashbrown::DefaultHashBuilder;

#[derive(Clone)]
pub struct Entry<K> {
    pub key: K,
    pub hash: u64,
}

/// Keys and their vertices. Hashes are stored, so the user's `Hash` and `Eq` run only in lookups,
/// and a panic in either finds nothing half-changed.
#[derive(Clone)]
pub struct Keys<K> {
    /// By vertex. A free one has none.
    entries: Vec<Option<Entry<K>>>,
    by_key: Index,
    hasher: DefaultHashBuilder,
}

impl<K> Keys<K> {
    pub fn new() -> Self {
        Self {
            entries: Vec::new(),
            by_key: Index::new(),
            hasher: DefaultHashBuilder::default(),
        }
    }

    /// An empty table in which keys have the same hashes.
    pub fn empty_twin(&self) -> Self {
        Self {
            hasher: self.hasher.clone(),
            ..Self::new()
        }
    }

    /// In the order of their vertices.
    pub fn into_entries(self) -> impl Iterator<Item = Entry<K>> {
        self.entries.into_iter().flatten()
    }

    pub fn len(&self) -> usize {
        self.by_key.len()
    }

    pub fn key(&self, vertex: usize) -> &K {
        let entry = self.entries[vertex].as_ref();
        &entry.expect("a vertex in use has a key").key
    }

    pub fn of_ends(&self, (u, v): (usize, usize)) -> (&K, &K) {
        (self.key(u), self.key(v))
    }

    pub fn of_all(&self, vertices: Vec<usize>) -> Vec<&K> {
        vertices.into_iter().map(|v| self.key(v)).collect()
    }

    #[inline]
    pub fn vertex<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        self.find(self.hasher.hash_one(key), key)
    }

    pub fn ends<Q: Hash + Eq + ?Sized>(&self, u: &Q, v: &Q) -> Option<[u32; 2]>
    where
        K: Borrow<Q>,
    {
        Some([self.vertex(u)? as u32, self.vertex(v)? as u32])
    }

    #[inline]
    pub fn find<Q: Eq + ?Sized>(&self, hash: u64, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        let has_key = |vertex| self.key(vertex as usize).borrow() == key;
        Some(self.by_key.find(hash, has_key)? as usize)
    }

    #[inline]
    pub fn entry(&self, key: K) -> Entry<K>
    where
        K: Hash,
    {
        let hash = self.hasher.hash_one(&key);
        Entry { key, hash }
    }

    /// A vertex whose key most likely has this hash. It reads no key.
    #[inline]
    pub fn guess(&self, hash: u64) -> Option<u32> {
        self.by_key.find(hash, |_| true)
    }

    /// The vertex must have no key.
    #[inline]
    pub fn insert(&mut self, vertex: usize, entry: Entry<K>) {
        if vertex == self.entries.len() {
            self.entries.push(None);
        }
        debug_assert!(self.entries[vertex].is_none());

        let rehash = |other| stored_hash(&self.entries, other);
        self.by_key.insert(entry.hash, vertex as u32, &rehash);
        self.entries[vertex] = Some(entry);
    }

    /// Gives the key the vertex after all that have had one, and returns that.
    #[inline]
    pub fn push(&mut self, entry: Entry<K>) -> usize {
        let vertex = self.entries.len();
        self.insert(vertex, entry);
        vertex
    }

    pub fn remove(&mut self, vertex: u32) -> Entry<K> {
        let entry = self.entries[vertex as usize].take();
        let entry = entry.expect("a vertex in use has a key");
        self.by_key.remove(entry.hash, vertex);
        entry
    }

    pub fn reserve(&mut self, more: usize) {
        let vacant = self.entries.len() - self.len();
        self.entries.reserve(more.saturating_sub(vacant));
        self.by_key
            .reserve(more, &|vertex| stored_hash(&self.entries, vertex));
    }

    /// Moves the keys of these vertices to those from 0, and frees all other room.
    pub fn renumber(&mut self, vertices: &[u32]) {
        let mut former = core::mem::replace(self, self.empty_twin());
        self.reserve(vertices.len());
        for &vertex in vertices {
            let entry = former.entries[vertex as usize].take();
            self.push(entry.expect("a vertex in use has a key"));
        }
    }

    /// These keys on the vertices from 0, unless two are equal.
    pub fn of_distinct(given: impl Iterator<Item = K>) -> Option<Self>
    where
        K: Hash + Eq,
    {
        let mut keys = Self::new();
        keys.entries.reserve(given.size_hint().0);
        for key in given {
            keys.entries.push(Some(keys.entry(key)));
        }

        let hash_of = |vertex| stored_hash(&keys.entries, vertex);
        let are_equal = |a: u32, b: u32| keys.key(a as usize) == keys.key(b as usize);
        keys.by_key = Index::of(keys.entries.len() as u32, hash_of, are_equal)?;
        Some(keys)
    }

    #[inline]
    pub fn find_or_insert(&mut self, key: K) -> usize
    where
        K: Hash + Eq,
    {
        let entry = self.entry(key);
        self.find(entry.hash, &entry.key)
            .unwrap_or_else(|| self.push(entry))
    }
}

fn stored_hash<K>(entries: &[Option<Entry<K>>], vertex: u32) -> u64 {
    entries[vertex as usize]
        .as_ref()
        .map_or(0, |entry| entry.hash)
}
