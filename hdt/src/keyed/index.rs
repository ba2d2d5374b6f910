//! The table that finds a key's vertex by its hash.
//!
//! A hash table stops to rehash all its entries when it grows, and when removals have worn it out.
//! So a large index is many tables, and no call rehashes more than a small share of the keys.

use alloc::vec::Vec;
use hashbrown::HashTable;

const SHARDS: usize = 64;

/// So many keys are rehashed in well under a millisecond.
const MOST_UNSHARDED: usize = 1 << 14;

#[derive(Clone)]
pub struct Index {
    /// One, or `SHARDS`.
    shards: Vec<HashTable<u32>>,
}

impl Index {
    pub fn new() -> Self {
        Self {
            shards: vec![HashTable::new()],
        }
    }

    /// An index of so many vertices, unless two of them are equal. It fills one shard at a time,
    /// which stays in the cache meanwhile.
    pub fn of(
        count: u32,
        hash_of: impl Fn(u32) -> u64,
        are_equal: impl Fn(u32, u32) -> bool,
    ) -> Option<Self> {
        let mut index = Self::new();
        index.divide_for(count as usize, &hash_of);

        let mut by_shard = vec![Vec::new(); index.shards.len()];
        for vertex in 0..count {
            let hash = hash_of(vertex);
            by_shard[index.shard_of(hash)].push((hash, vertex));
        }

        for (shard, members) in index.shards.iter_mut().zip(by_shard) {
            *shard = HashTable::with_capacity(members.len());
            for (hash, vertex) in members {
                if shard
                    .find(hash, |&other| are_equal(other, vertex))
                    .is_some()
                {
                    return None;
                }
                shard.insert_unique(hash, vertex, |&other| hash_of(other));
            }
        }
        Some(index)
    }

    #[inline]
    pub fn find(&self, hash: u64, is_wanted: impl Fn(u32) -> bool) -> Option<u32> {
        let shard = &self.shards[self.shard_of(hash)];
        shard.find(hash, |&vertex| is_wanted(vertex)).copied()
    }

    /// The vertex must be absent.
    #[inline]
    pub fn insert(&mut self, hash: u64, vertex: u32, hash_of: &impl Fn(u32) -> u64) {
        self.divide_for(1, hash_of);

        let at = self.shard_of(hash);
        self.shards[at].insert_unique(hash, vertex, |&other| hash_of(other));
    }

    /// The vertex must be present.
    #[inline]
    pub fn remove(&mut self, hash: u64, vertex: u32) {
        let at = self.shard_of(hash);
        let entry = self.shards[at].find_entry(hash, |&other| other == vertex);
        entry.expect("a key is indexed").remove();
    }

    /// A shard that gets more than its share still grows.
    pub fn reserve(&mut self, more: usize, hash_of: &impl Fn(u32) -> u64) {
        self.divide_for(more, hash_of);

        let share = more / self.shards.len();
        for shard in &mut self.shards {
            shard.reserve(share, |&vertex| hash_of(vertex));
        }
    }

    /// A table uses the lowest and the highest bits of a hash, so this takes those in the middle.
    #[inline]
    fn shard_of(&self, hash: u64) -> usize {
        (hash >> u32::BITS) as usize & (self.shards.len() - 1)
    }

    /// Divides a single table, if so many more keys would make it too large.
    #[inline]
    fn divide_for(&mut self, more: usize, hash_of: &impl Fn(u32) -> u64) {
        if let [only] = &mut self.shards[..]
            && only.len() + more > MOST_UNSHARDED
        {
            let vertices = core::mem::take(only);
            self.shards.resize_with(SHARDS, HashTable::new);
            for vertex in vertices {
                self.insert(hash_of(vertex), vertex, hash_of);
            }
        }
    }

    pub fn len(&self) -> usize {
        self.shards.iter().map(HashTable::len).sum()
    }
}
