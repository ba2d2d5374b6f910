//! Scratch sequences, in which a node's next contents are put together.

use super::gap::Carry;
use super::head::{Head, low_bits};
use core::ops::Range;

/// The most items in a node's array.
const WIDEST: usize = 32;

/// The most items in a run, each of which needs a bit in a `u64`.
const LONGEST: usize = 64;

/// A front, a carry and a tail laid end to end, such as `a x > h` in the diagrams of `rewire`.
///
/// It may be too long or too short for a node, until it is stored. Appends copy a fixed width and
/// let the excess spill into slack, which avoids the unpredictable branches of a copy by length.
#[derive(Clone)]
pub struct Run {
    /// Only the first `len` mean anything.
    pub items: [u32; LONGEST + WIDEST],
    pub len: usize,
    /// As in a [`Head`].
    pub marks: [u64; 2],
    /// False until the forest's first mark, so that a plain forest skips their upkeep.
    pub keeps_marks: bool,
    /// A node's items with slack after them.
    spare: [u32; 2 * WIDEST],
}

impl Run {
    pub const EMPTY: Self = Self {
        items: [0; LONGEST + WIDEST],
        len: 0,
        marks: [0; 2],
        keeps_marks: false,
        spare: [0; 2 * WIDEST],
    };

    #[inline]
    pub fn clear(&mut self) {
        self.len = 0;
        self.marks = [0; 2];
    }

    #[inline(always)]
    pub fn append<const W: usize>(&mut self, items: &[u32; W], head: &Head, part: Range<usize>) {
        // Reading past the node itself would drag its neighbour into the cache.
        self.spare[..W].copy_from_slice(items);
        let padded = &self.spare[part.start..part.start + W];
        self.items[self.len..self.len + W].copy_from_slice(padded);

        let len = part.end - part.start;
        let marks = head
            .marks
            .map(|mask| u64::from(mask) >> part.start & low_bits(len));
        self.advance(len, marks);
    }

    /// `append` for a node's first items.
    #[inline(always)]
    pub fn append_front<const W: usize>(&mut self, items: &[u32; W], head: &Head, len: usize) {
        self.items[self.len..self.len + W].copy_from_slice(items);
        self.advance(len, head.marks.map(|mask| u64::from(mask) & low_bits(len)));
    }

    /// `append` for a node's last items.
    #[inline(always)]
    pub fn append_tail<const W: usize>(&mut self, items: &[u32; W], head: &Head, start: usize) {
        self.append(items, head, start..head.len.into());
    }

    #[inline(always)]
    pub fn append_carry(&mut self, carry: &Carry) {
        self.items[self.len..self.len + carry.items.len()].copy_from_slice(&carry.items);
        self.advance(carry.len, carry.marks.map(u64::from));
    }

    /// Takes in the items that were just copied, which have these marks.
    #[inline(always)]
    fn advance(&mut self, len: usize, marks: [u64; 2]) {
        if self.keeps_marks {
            // The shift wraps only when the run is full, and then nothing is added.
            let shift = self.len as u32;
            self.marks[0] |= marks[0].wrapping_shl(shift);
            self.marks[1] |= marks[1].wrapping_shl(shift);
        }
        self.len += len;
    }
}
