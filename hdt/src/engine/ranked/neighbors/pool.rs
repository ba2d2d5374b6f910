//! The hash tables of all vertices of middling degree, in one array with no gaps.
//!
//! A neighbour stands in the bucket that its hash picks. Nothing probes further: a table with a
//! full bucket is replaced by a larger one. So no choice of ids makes a lookup slow.
//!
//! Tables of one size form a *class*, and the classes lie in falling order. To make room for a
//! table, each smaller class moves that many buckets from its start to its end:
//!
//! ```text
//! AAAA BB CC d e f    →    AAAA BB CC NN f d e
//! ```
//!
//! Freeing a table does the reverse. Both copy O(1) buckets for each bucket of the table.

use super::bucket::{self, Bucket};
use super::lines::Lines;
use alloc::vec::Vec;
use core::ops::Range;

/// The buckets of the largest table are 2 to this power.
const LARGEST_CLASS: usize = 10;

pub const MOST_BUCKETS: usize = 1 << LARGEST_CLASS;

/// The pool is resized by multiples of so many buckets, which spares most tables that work.
const STEP: usize = 16;

/// 2³² over the golden ratio. Its multiples spread runs of ids evenly.
const SPREADER: u32 = 0x9E37_79B9;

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

    #[inline]
    fn range(self) -> Range<usize> {
        self.first as usize..self.first as usize + self.buckets()
    }

    #[inline]
    fn home(self, neighbor: u32) -> Range<usize> {
        let home = self.first as usize + bucket_of(neighbor, self.buckets);
        home..home + 1
    }
}

/// The top bits of the neighbour's hash.
#[inline]
pub fn bucket_of(neighbor: u32, buckets: u32) -> usize {
    let hash = neighbor.wrapping_mul(SPREADER);
    ((u64::from(hash) * u64::from(buckets)) >> u32::BITS) as usize
}

/// Whoever knows each vertex's table, and so must learn where it has moved.
pub trait Owners {
    fn relocate(&mut self, owner: u32, table: Table);
}

/// A table has fewer buckets than neighbours, so all buckets have 32-bit numbers.
#[derive(Clone, Default)]
pub struct Pool {
    lines: Lines,
    /// For the first bucket of each table, the vertex whose neighbours it holds.
    owners: Vec<u32>,
    /// Where each class ends, by the logarithm of its size. The one above it ends where it starts.
    ends: [usize; LARGEST_CLASS + 2],
}

impl Pool {
    /// The one bucket of the table that may hold the neighbour.
    #[inline]
    pub fn home(&self, table: Table, neighbor: u32) -> &Bucket {
        &self.lines.get(table.home(neighbor))[0]
    }

    #[inline]
    pub fn home_mut(&mut self, table: Table, neighbor: u32) -> &mut Bucket {
        &mut self.lines.get_mut(table.home(neighbor))[0]
    }

    /// Starts to load the bucket that `home` would give.
    #[inline]
    pub fn prefetch(&self, table: Table, neighbor: u32) {
        self.lines.prefetch(table.home(neighbor).start);
    }

    #[inline]
    pub fn buckets(&self, table: Table) -> &[Bucket] {
        self.lines.get(table.range())
    }

    pub fn buckets_mut(&mut self, table: Table) -> &mut [Bucket] {
        self.lines.get_mut(table.range())
    }

    /// A table of so many empty buckets.
    #[inline]
    pub fn allocate(&mut self, size: usize, owner: u32, others: &mut impl Owners) -> Table {
        let class = size.ilog2() as usize;
        self.resize(self.ends[0] + size);

        for smaller in 0..class {
            let start = self.ends[smaller + 1];
            let count = size.min(self.ends[smaller] - start);
            self.ends[smaller] += size;
            let to = self.ends[smaller] - count;
            self.move_tables(smaller, start..start + count, to, others);
        }

        let table = Table {
            first: self.ends[class] as u32,
            buckets: size as u32,
        };
        self.ends[class] += size;
        self.owners[table.first as usize] = owner;
        self.buckets_mut(table).fill(bucket::EMPTY);
        table
    }

    #[inline]
    pub fn release(&mut self, table: Table, others: &mut impl Owners) {
        let size = table.buckets();
        let mut gap = table.first as usize;

        // The end of each class fills the gap in or before it, and so leaves one before the next.
        for class in (0..=size.ilog2() as usize).rev() {
            let end = self.ends[class];
            let count = size.min(end - gap - size);
            self.move_tables(class, end - count..end, gap, others);
            self.ends[class] -= size;
            gap = self.ends[class];
        }
        self.resize(self.ends[0]);
    }

    #[inline(always)]
    fn move_tables(
        &mut self,
        class: usize,
        from: Range<usize>,
        to: usize,
        others: &mut impl Owners,
    ) {
        let all = self.lines.get_mut(0..self.owners.len());
        for offset in 0..from.len() {
            all[to + offset] = all[from.start + offset];
        }

        for offset in (0..from.len() >> class).map(|table| table << class) {
            let owner = self.owners[from.start + offset];
            self.owners[to + offset] = owner;

            let table = Table {
                first: (to + offset) as u32,
                buckets: 1 << class,
            };
            others.relocate(owner, table);
        }
    }

    #[inline]
    fn resize(&mut self, len: usize) {
        let len = len.next_multiple_of(STEP);
        if len == self.owners.len() {
            return;
        }

        self.lines.resize(len);
        self.owners.resize(len, 0);
        if len < self.owners.capacity() / 4 {
            self.owners.shrink_to(2 * len);
        }
    }

    #[cfg(feature = "invariants")]
    pub fn len(&self) -> usize {
        self.ends[0]
    }
}
