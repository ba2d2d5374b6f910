//! The hash tables of all vertices of middling degree, in one array.
//!
//! A neighbour stands in the bucket that its hash picks. Nothing probes further: a table with a
//! full bucket is replaced by a larger one. So no choice of ids makes a lookup slow.

use super::slots::{self, VACANT};

/// The buckets of the largest table are 2 to this power.
const LARGEST_CLASS: usize = 10;

pub const MOST_BUCKETS: usize = 1 << LARGEST_CLASS;

/// 2³² over the golden ratio. Its multiples spread runs of ids evenly.
const SPREADER: u32 = 0x9E37_79B9;

/// The words of a cache line.
const WORDS: usize = 16;

/// The neighbours in a full bucket, and so the index of the word after them.
const CAPACITY: usize = WORDS - 1;

/// Added to a bucket's length, so that it equals no vertex. A search can then read the whole line.
const LENGTH_TAG: u32 = 1 << 31;

/// The slots, and then the tagged length.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Bucket([u32; WORDS]);

impl Bucket {
    const EMPTY: Self = {
        let mut words = [VACANT; WORDS];
        words[CAPACITY] = LENGTH_TAG;
        Self(words)
    };

    #[inline(always)]
    fn len(&self) -> usize {
        // The remainder drops the tag, and lets the compiler drop the bounds checks.
        self.0[CAPACITY] as usize % WORDS
    }

    #[inline(always)]
    pub fn as_slice(&self) -> &[u32] {
        &self.0[..self.len()]
    }

    /// Copying the whole line and dropping the surplus needs no branch on its length.
    #[inline(always)]
    pub fn append_to(&self, list: &mut Vec<u32>) {
        let len = list.len() + self.len();
        list.extend_from_slice(&self.0);
        list.truncate(len);
    }

    #[inline(always)]
    pub fn contains(&self, neighbor: u32) -> bool {
        slots::contains(&self.0, neighbor)
    }

    /// Says whether there was room.
    #[inline(always)]
    pub fn push(&mut self, neighbor: u32) -> bool {
        let len = self.len();
        if len == CAPACITY {
            return false;
        }

        self.0[CAPACITY] += 1;
        self.0[len] = neighbor;
        true
    }

    /// It must be present.
    #[inline(always)]
    pub fn remove(&mut self, neighbor: u32) {
        let shorter = self.0[CAPACITY] - 1;
        slots::swap_remove(&mut self.0, neighbor, shorter as usize % WORDS);
        self.0[CAPACITY] = shorter;
    }
}

/// Where a table lies in the pool.
#[derive(Clone, Copy)]
pub struct Table {
    first: u32,
    /// A power of two.
    buckets: u32,
}

impl Table {
    pub fn buckets(self) -> usize {
        self.buckets as usize
    }

    #[inline(always)]
    fn home(self, neighbor: u32) -> usize {
        self.first as usize + bucket_of(neighbor, self.buckets)
    }
}

/// The top bits of the neighbour's hash.
#[inline(always)]
pub fn bucket_of(neighbor: u32, buckets: u32) -> usize {
    let hash = neighbor.wrapping_mul(SPREADER);
    ((u64::from(hash) * u64::from(buckets)) >> u32::BITS) as usize
}

#[derive(Clone, Default)]
pub struct Pool {
    buckets: Vec<Bucket>,
    /// The first buckets of the free tables, by the logarithm of their size.
    free: [Vec<u32>; LARGEST_CLASS + 1],
}

impl Pool {
    /// The one bucket of the table that may hold the neighbour.
    #[inline(always)]
    pub fn home(&self, table: Table, neighbor: u32) -> &Bucket {
        &self.buckets[table.home(neighbor)]
    }

    #[inline(always)]
    pub fn home_mut(&mut self, table: Table, neighbor: u32) -> &mut Bucket {
        &mut self.buckets[table.home(neighbor)]
    }

    #[inline]
    pub fn buckets(&self, table: Table) -> &[Bucket] {
        &self.buckets[table.first as usize..][..table.buckets()]
    }

    /// A table of so many buckets with these neighbours, if they fit.
    #[inline]
    pub fn make_table(&mut self, buckets: usize, neighbors: &[u32]) -> Option<Table> {
        let table = Table {
            first: self.allocate(buckets)?,
            buckets: buckets as u32,
        };

        for &neighbor in neighbors {
            if !self.home_mut(table, neighbor).push(neighbor) {
                self.release(table);
                return None;
            }
        }
        Some(table)
    }

    /// Returns the first of so many empty buckets, or `None` if it would have no 32-bit number.
    fn allocate(&mut self, count: usize) -> Option<u32> {
        if let Some(first) = self.free[count.ilog2() as usize].pop() {
            self.buckets[first as usize..][..count].fill(Bucket::EMPTY);
            return Some(first);
        }

        let first = self.buckets.len();
        let number = u32::try_from(first).ok()?;
        if first + count > self.buckets.capacity() {
            // Doubling would leave up to half of a large pool unused.
            self.buckets.reserve_exact(count + first / 2);
        }

        self.buckets.resize(first + count, Bucket::EMPTY);
        Some(number)
    }

    #[cfg(test)]
    pub fn len(&self) -> usize {
        self.buckets.len()
    }

    pub fn release(&mut self, table: Table) {
        self.free[table.buckets.ilog2() as usize].push(table.first);
    }
}
