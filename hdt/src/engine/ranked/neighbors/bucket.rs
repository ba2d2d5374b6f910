//! One cache line of neighbours: the slots, and then a tagged length.

use super::slots::{self, VACANT};
use alloc::vec::Vec;

pub const WORDS: usize = 16;

pub type Bucket = [u32; WORDS];

/// The neighbours in a full bucket, and so the index of the word after them.
const CAPACITY: usize = WORDS - 1;

/// Added to a bucket's length, so that it equals no vertex. A search can then read the whole line.
const LENGTH_TAG: u32 = 1 << 31;

pub const EMPTY: Bucket = {
    let mut words = [VACANT; WORDS];
    words[CAPACITY] = LENGTH_TAG;
    words
};

/// They must fit.
#[inline]
pub fn of(neighbors: &[u32]) -> Bucket {
    let mut bucket = EMPTY;
    bucket[..neighbors.len()].copy_from_slice(neighbors);
    bucket[CAPACITY] += neighbors.len() as u32;
    bucket
}

#[inline]
pub fn as_slice(bucket: &Bucket) -> &[u32] {
    // The remainder drops the tag, and lets the compiler drop the bounds check.
    &bucket[..bucket[CAPACITY] as usize % WORDS]
}

/// Copying the whole line and dropping the surplus needs no branch on its length.
#[inline]
pub fn append_to(bucket: &Bucket, list: &mut Vec<u32>) {
    let len = list.len() + as_slice(bucket).len();
    list.extend_from_slice(bucket);
    list.truncate(len);
}

/// Says whether there was room.
#[inline]
pub fn push(bucket: &mut Bucket, neighbor: u32) -> bool {
    let len = as_slice(bucket).len();
    if len == CAPACITY {
        return false;
    }

    bucket[CAPACITY] += 1;
    bucket[len] = neighbor;
    true
}

/// It must be present.
#[inline]
pub fn remove(bucket: &mut Bucket, neighbor: u32) {
    let shorter = bucket[CAPACITY] - 1;
    slots::swap_remove(bucket, neighbor, shorter as usize % WORDS);
    bucket[CAPACITY] = shorter;
}
