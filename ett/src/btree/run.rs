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
    pub marks: [u32; 2],
}

impl Carry {
    #[inline]
    pub fn one(item: u32, marks: [u32; 2]) -> Self {
        Self { items: [item, 0, 0, 0], len: 1, marks: marks.map(|mask| u32::from(mask != 0)) }
    }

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
}

impl Run {
    pub const EMPTY: Self = Self { items: [0; 96], len: 0, marks: [0; 2] };

    #[inline]
    pub fn clear(&mut self) {
        (self.len, self.marks) = (0, [0; 2]);
    }

    #[inline(always)]
    pub fn append<const W: usize>(&mut self, nodes: &[[u32; W]], node: u32, head: &Head, part: Range<usize>) {
        let start = node as usize * W + part.start;
        let len = part.end - part.start;
        let marks = head.marks.map(|mask| u64::from(mask) >> part.start & low_bits(len));
        self.extend(&nodes.as_flattened()[start..start + W], len, marks);
    }

    #[inline(always)]
    pub fn append_carry(&mut self, carry: &Carry) {
        self.extend(&carry.items, carry.len, carry.marks.map(u64::from));
    }

    #[inline(always)]
    fn extend(&mut self, padded: &[u32], len: usize, marks: [u64; 2]) {
        let at = self.len;
        self.items[at..at + padded.len()].copy_from_slice(padded);
        // The shift wraps only when the run is full, and then nothing is added.
        self.marks = [0, 1].map(|mark| self.marks[mark] | marks[mark].wrapping_shl(at as u32));
        self.len = at + len;
    }
}
