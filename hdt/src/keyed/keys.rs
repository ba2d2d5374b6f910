//! The map between keys and vertex numbers.

use super::index::Index;
use super::queue::{Position, Queue};
use crate::subset::Listing;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::{BuildHasher, Hash};
use hashbrown::DefaultHashBuilder;

#[derive(Clone)]
pub struct Entry<K> {
    pub key: K,
    pub hash: u64,
}

/// A key that was removed, and where it stood in the order.
#[derive(Clone)]
pub struct Taken<K> {
    entry: Entry<K>,
    previous: Position,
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
    in_use: Queue,
    /// Whether no key was ever removed, so that the vertices in use are all, in rising order.
    is_plain: bool,
    /// Vertices whose keys were removed. The last is the next to be taken.
    free: Vec<u32>,
    by_key: Index,
    hasher: DefaultHashBuilder,
}

impl<K> Keys<K> {
    pub fn new() -> Self {
        Self {
            entries: Vec::new(),
            in_use: Queue::new(),
            is_plain: true,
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

    /// In the order in which they came.
    pub fn into_entries(mut self) -> impl Iterator<Item = Entry<K>> {
        let vertices = Vec::from_iter(self.vertices()).into_iter();
        vertices.filter_map(move |vertex| self.entries[vertex as usize].take())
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

    /// Those that have a key, in the order in which the keys came.
    pub fn vertices(&self) -> impl Iterator<Item = u32> {
        self.in_use.iter()
    }

    pub fn listing(&self) -> Listing {
        if self.is_plain {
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
        let previous = self.in_use.last();
        self.put_back(Taken { entry, previous })
    }

    /// Undoes the latest `remove`.
    #[inline]
    pub fn put_back(&mut self, Taken { entry, previous }: Taken<K>) -> usize {
        let vertex = self.free.pop().unwrap_or_else(|| {
            self.entries.push(None);
            self.entries.len() as u32 - 1
        });

        let rehash = |other| stored_hash(&self.entries, other);
        self.by_key.insert(entry.hash, vertex, &rehash);
        self.entries[vertex as usize] = Some(entry);
        self.in_use.insert_after(previous, vertex);
        vertex as usize
    }

    /// These keys on the vertices from 0, unless two are equal.
    pub fn of_distinct(given: impl Iterator<Item = K>) -> Option<Self>
    where
        K: Hash + Eq,
    {
        let mut keys = Self::new();
        keys.entries.reserve(given.size_hint().0);
        for (vertex, key) in given.enumerate() {
            keys.entries.push(Some(keys.entry(key)));
            keys.in_use.insert_after(keys.in_use.last(), vertex as u32);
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
        match self.lookup(&key) {
            Lookup::Found { vertex } => vertex,
            Lookup::Missing { hash } => self.insert(Entry { key, hash }),
        }
    }

    pub fn remove(&mut self, vertex: u32) -> Taken<K> {
        let entry = self.entries[vertex as usize].take();
        let entry = entry.expect("a vertex in use has a key");
        self.by_key.remove(entry.hash, vertex);

        let previous = self.in_use.remove(vertex);
        self.is_plain = false;
        self.free.push(vertex);
        Taken { entry, previous }
    }

    /// Removes the last vertex with its key, so that it is not even free.
    pub fn pop(&mut self) -> Taken<K> {
        let taken = self.remove(self.entries.len() as u32 - 1);
        self.entries.pop();
        self.free.pop();
        taken
    }

    pub fn reserve(&mut self, more: usize) {
        let more_vertices = more.saturating_sub(self.free.len());
        self.entries.reserve(more_vertices);
        self.in_use.reserve(more_vertices);
        self.by_key
            .reserve(more, &|vertex| stored_hash(&self.entries, vertex));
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
