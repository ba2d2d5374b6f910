//! Scratch sequences, in which a node's next contents are put together.

use super::arena::Head;
use std::ops::Range;

#[inline]
pub fn low_bits(count: usize) -> u64 {
    (1 << count) - 1
}

/// Up to three items on their way into a node: arcs, a lone vertex, or rebuilt children.
#[derive(Clone, Copy, Default)]
pub struct Carry {
    pub items: [u32; 4],
    pub len: usize,
    /// The elements in all the items.
    pub count: u32,
    pub marks: [u32; 2],
}

impl Carry {
    #[inline]
    pub fn one(item: u32, count: u32, marks: [u32; 2]) -> Self {
        Self {
            items: [item, 0, 0, 0],
            len: 1,
            count,
            marks: marks.map(|mask| u32::from(mask != 0)),
        }
    }

    /// Adds an item whose elements are counted already.
    #[inline]
    pub fn push(&mut self, item: u32, marks: [u32; 2]) {
        self.items[self.len] = item;
        self.marks = [0, 1].map(|mark| self.marks[mark] | u32::from(marks[mark] != 0) << self.len);
        self.len += 1;
    }
}

/// Up to 64 items. Appends copy a fixed width and let the excess spill into slack, which avoids
/// the unpredictable branches of a copy by length.
#[derive(Clone)]
pub struct Run {
    pub items: [u32; 96],
    pub len: usize,
    pub marks: [u64; 2],
    /// False until the forest's first mark, so that a plain forest skips their upkeep.
    pub keeps_marks: bool,
    spare: [u32; 64],
}

impl Run {
    pub const EMPTY: Self = Self {
        items: [0; 96],
        len: 0,
        marks: [0; 2],
        keeps_marks: false,
        spare: [0; 64],
    };

    #[inline]
    pub fn clear(&mut self) {
        (self.len, self.marks) = (0, [0; 2]);
    }

    #[inline(always)]
    pub fn append<const W: usize>(&mut self, items: &[u32; W], head: &Head, part: Range<usize>) {
        // Reading past the node itself would drag its neighbour into the cache.
        self.spare[..W].copy_from_slice(items);
        let padded = &self.spare[part.start..part.start + W];
        self.items[self.len..self.len + W].copy_from_slice(padded);
        let len = part.end - part.start;
        self.advance(
            len,
            head.marks
                .map(|mask| u64::from(mask) >> part.start & low_bits(len)),
        );
    }

    /// `append` for a node's first items.
    #[inline(always)]
    pub fn append_front<const W: usize>(&mut self, items: &[u32; W], head: &Head, len: usize) {
        self.items[self.len..self.len + W].copy_from_slice(items);
        self.advance(len, head.marks.map(|mask| u64::from(mask) & low_bits(len)));
    }

    #[inline(always)]
    pub fn append_carry(&mut self, carry: &Carry) {
        self.items[self.len..self.len + 4].copy_from_slice(&carry.items);
        self.advance(carry.len, carry.marks.map(u64::from));
    }

    #[inline(always)]
    fn advance(&mut self, len: usize, marks: [u64; 2]) {
        if self.keeps_marks {
            // The shift wraps only when the run is full, and then nothing is added.
            self.marks =
                [0, 1].map(|mark| self.marks[mark] | marks[mark].wrapping_shl(self.len as u32));
        }
        self.len += len;
    }
}
