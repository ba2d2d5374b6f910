//! The map between keys and vertex numbers.

use super::index::Index;
use crate::listing::Listing;
use crate::vertex_set::VertexSet;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::{BuildHasher, Hash};
use hashbrown::DefaultHashBuilder;

#[derive(Clone)]
pub struct Entry<K> {
    pub key: K,
    pub hash: u64,
}

#[derive(Clone, Copy)]
pub enum Lookup {
    Found {
        vertex: usize,
    },
    /// The hash is kept for inserting the key.
    Missing {
        hash: u64,
    },
}

/// Keys and their vertices. Hashes are stored, so the user's `Hash` and `Eq` run only in lookups,
/// and a panic in either finds nothing half-changed.
#[derive(Clone)]
pub struct Keys<K> {
    /// By vertex.
    entries: Vec<Option<Entry<K>>>,
    /// The vertices that have a key, so that listing them need not pass the others.
    in_use: VertexSet,
    /// Vertices whose keys were removed. The last is the next to be taken.
    free: Vec<u32>,
    by_key: Index,
    hasher: DefaultHashBuilder,
}

impl<K> Keys<K> {
    pub fn new() -> Self {
        Self {
            entries: Vec::new(),
            in_use: VertexSet::default(),
            free: Vec::new(),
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
        self.entries.len() - self.free.len()
    }

    #[cfg(feature = "invariants")]
    pub fn indexed_count(&self) -> usize {
        self.by_key.len()
    }

    pub fn free_count(&self) -> usize {
        self.free.len()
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

    /// Those that have a key, in rising order.
    pub fn vertices(&self) -> impl Iterator<Item = u32> {
        self.in_use.iter()
    }

    pub fn listing(&self) -> Listing {
        if self.free.is_empty() {
            return Listing::all(self.len());
        }
        Listing::of(self.vertices().collect(), self.entries.len())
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

    pub fn lookup(&self, key: &K) -> Lookup
    where
        K: Hash + Eq,
    {
        let hash = self.hasher.hash_one(key);
        match self.find(hash, key) {
            Some(vertex) => Lookup::Found { vertex },
            None => Lookup::Missing { hash },
        }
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

    /// The vertex that a new key gets if so many others are inserted first.
    pub fn vertex_after(&self, others: usize) -> usize {
        match self.free.iter().rev().nth(others) {
            Some(&vertex) => vertex as usize,
            None => self.entries.len() + others - self.free.len(),
        }
    }

    #[inline]
    pub fn insert(&mut self, entry: Entry<K>) -> usize {
        let vertex = self.free.pop().unwrap_or_else(|| {
            self.entries.push(None);
            self.in_use.grow_to(self.entries.len());
            self.entries.len() as u32 - 1
        });

        let rehash = |other| stored_hash(&self.entries, other);
        self.by_key.insert(entry.hash, vertex, &rehash);
        self.entries[vertex as usize] = Some(entry);
        self.in_use.insert(vertex);
        vertex as usize
    }

    #[inline]
    pub fn find_or_insert(&mut self, key: K) -> usize
    where
        K: Hash + Eq,
    {
        match self.lookup(&key) {
            Lookup::Found { vertex } => vertex,
            Lookup::Missing { hash } => self.insert(Entry { key, hash }),
        }
    }

    pub fn remove(&mut self, vertex: u32) -> Entry<K> {
        let entry = self.entries[vertex as usize].take();
        let entry = entry.expect("a vertex in use has a key");
        self.by_key.remove(entry.hash, vertex);

        self.in_use.remove(vertex);
        self.free.push(vertex);
        entry
    }

    /// Removes the last vertex with its key, so that it is not even free.
    pub fn pop(&mut self) -> Entry<K> {
        let entry = self.remove(self.entries.len() as u32 - 1);
        self.entries.pop();
        self.free.pop();
        entry
    }

    pub fn reserve(&mut self, more: usize) {
        let more_vertices = more.saturating_sub(self.free.len());
        self.entries.reserve(more_vertices);
        self.in_use.grow_to(self.entries.len() + more_vertices);
        self.by_key
            .reserve(more, &|vertex| stored_hash(&self.entries, vertex));
    }

    #[cfg(feature = "serde")]
    pub fn free(&self) -> &[u32] {
        &self.free
    }

    /// Undoes `compact`. The keys stay in their order, and leave these distinct vertices free.
    #[cfg(feature = "serde")]
    pub fn spread(&mut self, free: Vec<u32>) {
        if free.is_empty() {
            return;
        }

        let former = core::mem::replace(self, self.empty_twin());
        let count = former.len() + free.len();
        self.entries.resize_with(count, || None);
        self.in_use.grow_to(count);

        let mut is_free = vec![false; count];
        for &vertex in &free {
            is_free[vertex as usize] = true;
        }

        // The keys take the other vertices off the end of the list, lowest first.
        self.free = free;
        self.free
            .extend((0..count as u32).rev().filter(|&v| !is_free[v as usize]));
        for entry in former.into_entries() {
            self.insert(entry);
        }
    }

    /// Closes the gaps between the vertices, and frees all spare room.
    pub fn compact(&mut self) {
        let former = core::mem::replace(self, self.empty_twin());
        self.reserve(former.len());
        for entry in former.into_entries() {
            self.insert(entry);
        }
    }
}

fn stored_hash<K>(entries: &[Option<Entry<K>>], vertex: u32) -> u64 {
    entries[vertex as usize]
        .as_ref()
        .map_or(0, |entry| entry.hash)
}
