//! One record for each distinct edge, found by its ends and threaded into its ends' lists.

use crate::multiedge::{MAX_EDGES, Multiedge};
use alloc::vec::Vec;
use core::hash::BuildHasher;
use core::ops::Range;
use dynamic_forest::support::{prefetch, push_lean};
use dynamic_forest::{Error, Handle, Mark};
use hashbrown::{DefaultHashBuilder, HashTable};

/// Edge 0 and its halves end every list. Writes to it are scratch.
pub const NIL: u32 = 0;

/// The handle of an edge that is not in the spanning forest.
pub const NON_TREE: Handle = Handle(u32::MAX);

/// An edge stands in two doubly linked lists, one at each end. A *half* is its place in one of them.
#[inline]
pub fn half_of(edge: u32, end: usize) -> u32 {
    2 * edge + end as u32
}

#[inline]
fn edge_of(half: u32) -> u32 {
    half / 2
}

#[inline]
fn end_of(half: u32) -> usize {
    half as usize % 2
}

/// An edge as one end's list shows it.
#[derive(Clone, Copy)]
pub struct Listed {
    pub edge: u32,
    /// The other end.
    pub far: u32,
}

/// What removing one copy of an edge left.
pub struct Remainder {
    pub edge: u32,
    pub copies: u32,
}

#[derive(Clone, Copy)]
pub struct Edge {
    /// Sorted.
    pub ends: [u32; 2],
    /// The next half in the list of each end. A free record keeps the next free one in `next[0]`.
    pub next: [u32; 2],
    pub previous: [u32; 2],
    /// The edge's handle in the forest of level 0.
    pub handle: Handle,
    /// 0 for a free record.
    pub copies: u32,
}

const FREE: Edge = Edge {
    ends: [0; 2],
    next: [NIL; 2],
    previous: [NIL; 2],
    handle: NON_TREE,
    copies: 0,
};

impl Edge {
    #[inline]
    fn unlisted(Multiedge { ends, copies }: Multiedge) -> Self {
        Self {
            ends,
            copies,
            ..FREE
        }
    }

    /// Which of a vertex's two lists holds this edge. A loop is in none.
    #[inline]
    pub fn kind(&self) -> Mark {
        if self.handle == NON_TREE {
            Mark::NonTree
        } else {
            Mark::Tree
        }
    }

    #[inline]
    pub fn pair(&self) -> (usize, usize) {
        (self.ends[0] as usize, self.ends[1] as usize)
    }
}

#[derive(Clone)]
pub struct Edges {
    records: Vec<Edge>,
    /// An edge past its end has level 0, so it is empty until a promotion or a packing.
    levels: Vec<u8>,
    first_free: u32,
    by_ends: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

/// The ends are sorted already.
#[inline]
fn key([u, v]: [u32; 2]) -> u64 {
    u64::from(u) << u32::BITS | u64::from(v)
}

impl core::ops::Index<u32> for Edges {
    type Output = Edge;

    #[inline]
    fn index(&self, edge: u32) -> &Edge {
        &self.records[edge as usize]
    }
}

impl core::ops::IndexMut<u32> for Edges {
    #[inline]
    fn index_mut(&mut self, edge: u32) -> &mut Edge {
        &mut self.records[edge as usize]
    }
}

impl Edges {
    pub fn with_capacity(capacity: usize) -> Self {
        let mut records = Vec::with_capacity(capacity + 1);
        records.push(FREE);

        let by_ends = HashTable::with_capacity(capacity);
        let hasher = DefaultHashBuilder::default();
        Self {
            records,
            levels: Vec::new(),
            first_free: NIL,
            by_ends,
            hasher,
        }
    }

    /// Non-tree edges in no list. With no copies to look for, the cache misses of the index overlap.
    pub fn from_distinct(distinct: Vec<Multiedge>) -> Self {
        let mut edges = Self::with_capacity(distinct.len());
        edges
            .records
            .extend(distinct.into_iter().map(Edge::unlisted));

        for edge in edges.numbers() {
            edges.index(edge);
        }
        edges
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.by_ends.len()
    }

    pub fn reserve(&mut self, more: usize) {
        let free_records = self.numbers().len() - self.len();
        self.records.reserve(more.saturating_sub(free_records));

        let hash = |&edge: &u32| self.hasher.hash_one(key(self.records[edge as usize].ends));
        self.by_ends.reserve(more, hash);
    }

    /// The live edges, by number.
    pub fn iter(&self) -> impl Iterator<Item = (u32, &Edge)> {
        (0..)
            .zip(&self.records)
            .filter(|(_, record)| record.copies > 0)
    }

    #[inline]
    pub fn find(&self, u: u32, v: u32) -> Option<u32> {
        let ends = [u.min(v), u.max(v)];
        self.find_hashed(ends, self.hash(ends))
    }

    /// Starts to load the records beside an edge in its two lists.
    #[inline]
    pub fn prefetch_beside(&self, u: u32, v: u32) {
        let record = self[self.find(u, v).unwrap_or(NIL)];
        for half in [record.next, record.previous].as_flattened() {
            prefetch(&self.records, edge_of(*half));
        }
    }

    #[inline]
    fn hash(&self, ends: [u32; 2]) -> u64 {
        self.hasher.hash_one(key(ends))
    }

    #[inline]
    fn find_hashed(&self, ends: [u32; 2], hash: u64) -> Option<u32> {
        self.by_ends
            .find(hash, |&edge| self[edge].ends == ends)
            .copied()
    }

    /// Counts more copies. Returns the edge if it is new, as a non-tree edge in no list.
    #[inline]
    pub fn add_copies(&mut self, added: Multiedge) -> Result<Option<u32>, Error> {
        let hash = self.hash(added.ends);
        if let Some(edge) = self.find_hashed(added.ends, hash) {
            let copies = self[edge].copies.checked_add(added.copies);
            self[edge].copies = copies.ok_or(Error::TooManyEdges)?;
            return Ok(None);
        }

        if self.len() == self.by_ends.capacity() {
            self.reindex();
        }

        let edge = self.allocate(Edge::unlisted(added))?;
        self.index_hashed(edge, hash);
        Ok(Some(edge))
    }

    #[inline]
    fn allocate(&mut self, record: Edge) -> Result<u32, Error> {
        let free = self.first_free;
        if free != NIL {
            self.first_free = self[free].next[0];
            self[free] = record;
            return Ok(free);
        }

        if self.len() >= MAX_EDGES {
            return Err(Error::TooManyEdges);
        }
        push_lean(&mut self.records, record);
        Ok(self.records.len() as u32 - 1)
    }

    #[inline(always)]
    fn index(&mut self, edge: u32) {
        self.index_hashed(edge, self.hash(self[edge].ends));
    }

    #[inline]
    fn index_hashed(&mut self, edge: u32, hash: u64) {
        let rehash = |&edge: &u32| self.hasher.hash_one(key(self.records[edge as usize].ends));
        self.by_ends.insert_unique(hash, edge, rehash);
    }

    /// Reads the records in order, where the table's own growth would read them at random, and
    /// never holds two tables at once. Tombstones fill a table too, and are no reason to double it.
    #[inline(never)]
    fn reindex(&mut self) {
        self.by_ends = HashTable::new();
        self.by_ends = HashTable::with_capacity(self.records.len() * 9 / 8 + 8);

        for edge in 0..self.records.len() as u32 {
            if self[edge].copies > 0 {
                self.index(edge);
            }
        }
    }

    /// Counts one copy less. With none left the edge can no longer be found, but its record stays
    /// until `release`.
    #[inline]
    pub fn remove_copy(&mut self, u: u32, v: u32) -> Option<Remainder> {
        let ends = [u.min(v), u.max(v)];
        let hash = self.hash(ends);
        let matches = |&edge: &u32| self.records[edge as usize].ends == ends;
        let entry = self.by_ends.find_entry(hash, matches).ok()?;

        let edge = *entry.get();
        let record = &mut self.records[edge as usize];
        record.copies -= 1;
        if record.copies == 0 {
            entry.remove();
        }
        Some(Remainder {
            edge,
            copies: record.copies,
        })
    }

    #[inline]
    pub fn release(&mut self, edge: u32) {
        self[edge].next[0] = self.first_free;
        self.first_free = edge;
        if let Some(level) = self.levels.get_mut(edge as usize) {
            *level = 0;
        }
    }

    #[inline]
    pub fn level(&self, edge: u32) -> usize {
        self.levels
            .get(edge as usize)
            .map_or(0, |&level| level.into())
    }

    /// Whether so many records are free that a walk over all would cost more than O(m). The
    /// removals that freed them pay for `pack`.
    #[inline]
    pub fn is_sparse(&self) -> bool {
        self.records.len() > 4 * self.len() + 16
    }

    /// Drops the free records, and returns each edge's new number, by its former one. The caller
    /// renews the starts of the lists.
    pub fn pack(&mut self) -> Vec<u32> {
        let mut numbers = vec![NIL; self.records.len()];
        let mut levels = vec![0];
        for (number, (edge, _)) in (1..).zip(self.iter()) {
            numbers[edge as usize] = number;
            levels.push(self.level(edge) as u8);
        }

        let renumbered = |half| half_of(numbers[edge_of(half) as usize], end_of(half));
        let live = self.iter().map(|(_, &record)| Edge {
            next: record.next.map(renumbered),
            previous: record.previous.map(renumbered),
            ..record
        });

        self.records = core::iter::once(FREE).chain(live).collect();
        self.levels = levels;
        self.first_free = NIL;
        self.reindex();
        numbers
    }

    /// The numbers of the live edges and of the free records.
    pub fn numbers(&self) -> Range<u32> {
        1..self.records.len() as u32
    }

    pub fn raise_level(&mut self, edge: u32) {
        self.levels.resize(self.records.len(), 0);
        self.levels[edge as usize] += 1;
    }

    /// The edges of the list that starts at this half.
    #[inline]
    pub fn list(&self, mut half: u32) -> impl Iterator<Item = Listed> {
        core::iter::from_fn(move || {
            let edge = edge_of(half);
            let end = end_of(half);
            if edge == NIL {
                return None;
            }

            half = self[edge].next[end];
            Some(Listed {
                edge,
                far: self[edge].ends[1 - end],
            })
        })
    }

    /// Puts one half of an edge first in a list. Says whether the list was empty.
    #[inline]
    pub fn thread(&mut self, edge: u32, end: usize, first: &mut u32) -> bool {
        let half = half_of(edge, end);
        let next = core::mem::replace(first, half);

        self[edge].previous[end] = NIL;
        self[edge].next[end] = next;
        self[edge_of(next)].previous[end_of(next)] = half;
        next == NIL
    }

    /// Takes one half of an edge out of its list. Says whether the list is now empty.
    #[inline]
    pub fn unthread(&mut self, edge: u32, end: usize, first: &mut u32) -> bool {
        let previous = self[edge].previous[end];
        let next = self[edge].next[end];
        self[edge_of(next)].previous[end_of(next)] = previous;

        // Whether an edge is first in its list is hard to predict, so nothing branches on it.
        let in_record = &mut self[edge_of(previous)].next[end_of(previous)];
        let link = core::hint::select_unpredictable(previous == NIL, first, in_record);
        *link = next;
        (previous == NIL) & (next == NIL)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_copy_too_many_is_refused_and_changes_nothing() {
        let mut edges = Edges::with_capacity(0);
        let edge = edges.add_copies(Multiedge::new(1, 0, 1)).unwrap().unwrap();
        edges[edge].copies = u32::MAX;
        assert_eq!(
            edges.add_copies(Multiedge::new(0, 1, 1)),
            Err(Error::TooManyEdges)
        );
        assert_eq!(edges[edge].copies, u32::MAX);
    }
}
