//! An array of buckets that lie on cache lines, and whose memory follows its length.

use super::bucket::{Bucket, WORDS};
use alloc::vec::Vec;
use core::ops::Range;
use dynamic_forest::support::prefetch;

/// Spare room of so many words is never worth giving back.
const SMALL_SPARE: usize = 16 * WORDS;

/// A `Vec` of aligned buckets would be copied whenever its capacity changed. The allocator can
/// resize a large one of plain words where it lies.
#[derive(Default)]
pub struct Lines {
    /// The buckets, and less than one more, before and after them together.
    words: Vec<u32>,
    /// The words before the first cache line.
    skew: u8,
}

impl Lines {
    #[inline]
    pub fn get(&self, range: Range<usize>) -> &[Bucket] {
        self.words[self.words_of(range)].as_chunks().0
    }

    #[inline]
    pub fn get_mut(&mut self, range: Range<usize>) -> &mut [Bucket] {
        let words = self.words_of(range);
        self.words[words].as_chunks_mut().0
    }

    #[inline]
    pub fn prefetch(&self, bucket: usize) {
        let lines = self.words[self.skew.into()..].as_chunks::<WORDS>().0;
        prefetch(lines, bucket as u32);
    }

    /// New buckets hold anything. The spare room stays within about a quarter of the length.
    pub fn resize(&mut self, len: usize) {
        let kept = self.words_of(0..len.min(self.words.len() / WORDS));
        let needed = len * WORDS + WORDS - 1;
        let spare = needed / 8;

        self.words.truncate(needed);
        if needed > self.words.capacity() {
            self.words.reserve_exact(needed + spare - self.words.len());
        } else if needed + 2 * spare + SMALL_SPARE < self.words.capacity() {
            self.words.shrink_to(needed + spare);
        }
        self.words.resize(needed, 0);

        // The allocator may have moved the words.
        let skew = self.words.as_ptr().addr().wrapping_neg() / size_of::<u32>() % WORDS;
        if skew != usize::from(self.skew) {
            self.words.copy_within(kept, skew);
            self.skew = skew as u8;
        }
    }

    #[inline]
    fn words_of(&self, buckets: Range<usize>) -> Range<usize> {
        let skew = usize::from(self.skew);
        skew + buckets.start * WORDS..skew + buckets.end * WORDS
    }
}

impl Clone for Lines {
    fn clone(&self) -> Self {
        let mut copy = Self {
            words: self.words.clone(),
            skew: self.skew,
        };
        copy.resize(self.words.len() / WORDS);
        copy
    }
}
