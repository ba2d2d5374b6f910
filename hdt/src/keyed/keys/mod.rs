//! The map between keys and vertex numbers.

mod history;

use hashbrown::{DefaultHashBuilder, HashTable};
use history::{History, Step};
use std::borrow::Borrow;
use std::hash::{BuildHasher, Hash};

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
    /// Vertices whose keys were removed.
    pub free: Vec<u32>,
    by_key: HashTable<u32>,
    hasher: DefaultHashBuilder,
    history: History<K>,
}

impl<K> Keys<K> {
    pub fn new() -> Self {
        Self {
            entries: Vec::new(),
            free: Vec::new(),
            by_key: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
            history: History::new(),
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

    pub fn get(&self, vertex: usize) -> Option<&K> {
        self.entries[vertex].as_ref().map(|entry| &entry.key)
    }

    pub fn key(&self, vertex: usize) -> &K {
        self.get(vertex).expect("a vertex in use has a key")
    }

    pub fn of_all(&self, vertices: Vec<usize>) -> Vec<&K> {
        vertices.into_iter().map(|v| self.key(v)).collect()
    }

    pub fn iter(&self) -> impl Iterator<Item = &K> {
        self.entries.iter().flatten().map(|entry| &entry.key)
    }

    pub fn lookup<Q: Hash + Eq + ?Sized>(&self, key: &Q) -> Lookup
    where
        K: Borrow<Q>,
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
        let has_key = |&vertex: &u32| self.key(vertex as usize).borrow() == key;
        self.by_key
            .find(hash, has_key)
            .map(|&vertex| vertex as usize)
    }

    /// The vertex that a new key gets if so many others are inserted first.
    pub fn vertex_after(&self, others: usize) -> usize {
        match self.free.iter().rev().nth(others) {
            Some(&vertex) => vertex as usize,
            None => self.entries.len() + others - self.free.len(),
        }
    }

    #[inline]
    pub fn insert(&mut self, key: K, hash: u64) -> usize {
        let reused = self.free.pop();
        let vertex = reused.map_or(self.entries.len(), |vertex| vertex as usize);
        if reused.is_none() {
            self.entries.push(None);
        }
        if self.history.is_open() {
            self.history
                .steps
                .push(reused.map_or(Step::Appended, Step::Reused));
        }

        self.entries[vertex] = Some(Entry { key, hash });

        self.by_key.insert_unique(hash, vertex as u32, |&other| {
            stored_hash(&self.entries, other)
        });
        vertex
    }

    /// Returns the key for the caller to drop, unless a rollback may need it.
    pub fn remove(&mut self, vertex: usize) -> Option<K> {
        let entry = self.vacate(vertex);
        self.free.push(vertex as u32);

        if !self.history.is_open() {
            return Some(entry.key);
        }
        self.history.steps.push(Step::Removed(entry));
        None
    }

    pub fn reserve(&mut self, more: usize) {
        self.entries.reserve(more.saturating_sub(self.free.len()));
        self.by_key
            .reserve(more, |&vertex| stored_hash(&self.entries, vertex));
    }

    /// The vertices that have a key, in rising order.
    pub fn vertices(&self) -> Vec<u32> {
        let vertices = 0..self.entries.len() as u32;
        vertices
            .filter(|&v| self.entries[v as usize].is_some())
            .collect()
    }

    /// Whether a checkpoint relies on the vertices' numbers.
    pub fn has_history(&self) -> bool {
        self.history.is_open()
    }

    /// Closes the gaps between the vertices, and frees all spare room. There must be no history.
    pub fn compact(&mut self) {
        let former = std::mem::replace(self, self.empty_twin());
        self.reserve(former.len());
        for Entry { key, hash } in former.into_entries() {
            self.insert(key, hash);
        }
    }

    pub fn clear(&mut self) {
        let mut former = std::mem::replace(self, Self::new());
        std::mem::swap(&mut self.history, &mut former.history);
        if self.history.is_open() {
            self.history.steps.push(Step::Cleared(Box::new(former)));
        }
    }

    fn vacate(&mut self, vertex: usize) -> Entry<K> {
        let entry = self.entries[vertex]
            .take()
            .expect("a vertex in use has a key");
        self.by_key
            .find_entry(entry.hash, |&other| other as usize == vertex)
            .expect("a key is indexed")
            .remove();
        entry
    }
}

fn stored_hash<K>(entries: &[Option<Entry<K>>], vertex: u32) -> u64 {
    entries[vertex as usize]
        .as_ref()
        .map_or(0, |entry| entry.hash)
}
