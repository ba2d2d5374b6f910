//! The map between keys and vertex numbers.

use hashbrown::{DefaultHashBuilder, HashTable};
use std::borrow::Borrow;
use std::hash::{BuildHasher, Hash};

#[derive(Clone)]
struct Entry<K> {
    key: K,
    hash: u64,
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
}

impl<K> Keys<K> {
    pub fn new() -> Self {
        Self {
            entries: Vec::new(),
            free: Vec::new(),
            by_key: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
        }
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
        let has_key = |&vertex: &u32| self.key(vertex as usize).borrow() == key;

        match self.by_key.find(hash, has_key) {
            Some(&vertex) => Lookup::Found {
                vertex: vertex as usize,
            },
            None => Lookup::Missing { hash },
        }
    }

    /// The vertex that the next new key gets.
    pub fn next_vertex(&self) -> usize {
        self.free
            .last()
            .map_or(self.entries.len(), |&vertex| vertex as usize)
    }

    pub fn insert(&mut self, key: K, hash: u64) -> usize {
        let vertex = self.next_vertex();
        if self.free.pop().is_none() {
            self.entries.push(None);
        }

        self.entries[vertex] = Some(Entry { key, hash });

        let stored_hash = |&vertex: &u32| {
            self.entries[vertex as usize]
                .as_ref()
                .map_or(0, |entry| entry.hash)
        };
        self.by_key.insert_unique(hash, vertex as u32, stored_hash);
        vertex
    }

    pub fn remove(&mut self, vertex: usize) -> K {
        let Entry { key, hash } = self.entries[vertex]
            .take()
            .expect("a vertex in use has a key");
        self.by_key
            .find_entry(hash, |&other| other as usize == vertex)
            .expect("a key is indexed")
            .remove();
        self.free.push(vertex as u32);
        key
    }
}
