use dynamic_forest::support::push_lean;
use hashbrown::{DefaultHashBuilder, HashTable};
use std::hash::BuildHasher;

const NONE: u32 = u32::MAX;

/// Numbers the edges, and finds those that were linked by pair.
#[derive(Clone)]
pub(crate) struct Edges {
    /// A free entry holds the next free edge, then `NONE`.
    ends: Vec<[u32; 2]>,
    first_free: u32,
    by_pair: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

#[inline]
fn key([u, v]: [u32; 2]) -> u64 {
    u64::from(u.min(v)) << 32 | u64::from(u.max(v))
}

impl Edges {
    pub(crate) fn new() -> Self {
        Self { ends: Vec::new(), first_free: NONE, by_pair: HashTable::new(), hasher: DefaultHashBuilder::default() }
    }

    #[inline]
    pub(crate) fn allocate(&mut self, ends: [u32; 2]) -> u32 {
        let edge = self.first_free;
        if edge == NONE {
            push_lean(&mut self.ends, ends);
            return self.ends.len() as u32 - 1;
        }
        self.first_free = std::mem::replace(&mut self.ends[edge as usize], ends)[0];
        edge
    }

    #[inline]
    pub(crate) fn release(&mut self, edge: u32) {
        self.ends[edge as usize] = [self.first_free, NONE];
        self.first_free = edge;
    }

    #[inline]
    pub(crate) fn ends(&self, edge: usize) -> [u32; 2] {
        self.ends[edge]
    }

    #[inline]
    pub(crate) fn joins(&self, edge: u32, pair: [u32; 2]) -> bool {
        self.ends.get(edge as usize).is_some_and(|&ends| key(ends) == key(pair))
    }

    #[inline]
    pub(crate) fn index(&mut self, edge: u32) {
        if self.by_pair.len() == self.by_pair.capacity() {
            self.reindex();
        }
        self.insert(edge);
    }

    /// Tombstones fill a table too. Left to itself it would then double, with no more edges than before.
    #[inline(never)]
    fn reindex(&mut self) {
        let indexed = Vec::from_iter(std::mem::take(&mut self.by_pair));
        self.by_pair = HashTable::with_capacity(indexed.len() * 9 / 8 + 8);
        indexed.into_iter().for_each(|edge| self.insert(edge));
    }

    #[inline]
    fn insert(&mut self, edge: u32) {
        let hash = |&edge: &u32| self.hasher.hash_one(key(self.ends[edge as usize]));
        self.by_pair.insert_unique(hash(&edge), edge, hash);
    }

    #[inline]
    pub(crate) fn find(&self, pair: [u32; 2]) -> Option<u32> {
        self.by_pair.find(self.hasher.hash_one(key(pair)), |&edge| self.joins(edge, pair)).copied()
    }

    #[inline]
    pub(crate) fn unindex(&mut self, pair: [u32; 2]) -> Option<u32> {
        let matches = |&edge: &u32| key(self.ends[edge as usize]) == key(pair);
        Some(self.by_pair.find_entry(self.hasher.hash_one(key(pair)), matches).ok()?.remove().0)
    }

    #[cfg(feature = "invariants")]
    pub(crate) fn live_count(&self) -> usize {
        for &edge in &self.by_pair {
            assert_eq!(self.find(self.ends(edge as usize)), Some(edge), "the index finds its edges");
        }
        self.ends.iter().filter(|ends| ends[1] != NONE).count()
    }
}
