//! The edges that may leave one side of a search, and finding the lightest.
//!
//! Few of them are ever taken. So they lie in small batches, and only the lightest of each batch is
//! in the heap. One whose far end has been reached is dropped when its batch is next read.

use crate::engine::edges::{Edges, Slot};
use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hint::select_unpredictable;
use core::ops::Range;

const BATCH: usize = 16;

#[derive(Clone, Copy)]
pub struct Exit {
    pub slot: Slot,
    pub far_end: u32,
}

/// The greatest has the lightest exit.
struct Batch<'a, W> {
    edges: &'a Edges<W>,
    lightest: Exit,
    places: Range<usize>,
}

impl<W: PartialOrd> Ord for Batch<'_, W> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.edges.compare(other.lightest.slot, self.lightest.slot)
    }
}

impl<W: PartialOrd> PartialOrd for Batch<'_, W> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<W> PartialEq for Batch<'_, W> {
    fn eq(&self, other: &Self) -> bool {
        self.lightest.slot == other.lightest.slot
    }
}

impl<W> Eq for Batch<'_, W> {}

pub struct Exits<'a, W> {
    edges: &'a Edges<W>,
    exits: Vec<Exit>,
    /// How many of them have been put in batches.
    batched: usize,
    heap: BinaryHeap<Batch<'a, W>>,
    steps: u64,
}

/// Moves the exits that are kept to the front, and counts them. It has no branch to mispredict.
#[inline]
fn keep(exits: &mut [Exit], mut is_kept: impl FnMut(Exit) -> bool) -> usize {
    let mut count = 0;
    for place in 0..exits.len() {
        let exit = exits[place];
        exits[count] = exit;
        count += usize::from(is_kept(exit));
    }
    count
}

impl<'a, W: PartialOrd> Exits<'a, W> {
    pub fn new(edges: &'a Edges<W>) -> Self {
        Self {
            edges,
            exits: Vec::with_capacity(4 * BATCH),
            batched: 0,
            heap: BinaryHeap::new(),
            steps: 0,
        }
    }

    /// The work in the heap so far: its depth, for each batch that was read.
    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// Lists the edges at these vertices, and returns where they start. No branch here depends on an
    /// edge, so the waits for their memory overlap.
    #[inline]
    pub fn add(&mut self, vertices: &[u32]) -> usize {
        let first = self.exits.len();
        for &v in vertices {
            self.exits.extend(self.edges.at(v).iter().map(|&slot| Exit {
                slot,
                far_end: self.edges.other_end(slot, v),
            }));
        }
        first
    }

    /// Drops some of those that were just added.
    #[inline]
    pub fn retain_from(&mut self, first: usize, is_kept: impl FnMut(Exit) -> bool) {
        let count = keep(&mut self.exits[first..], is_kept);
        self.exits.truncate(first + count);
    }

    /// The lightest that still leaves the side, in O(log m) amortised for each that was added.
    pub fn lightest(&mut self, leaves: impl Fn(Exit) -> bool + Copy) -> Option<Exit> {
        while self.batched < self.exits.len() {
            let end = self.exits.len().min(self.batched + BATCH);
            self.file(self.batched..end, leaves);
            self.batched = end;
        }

        while !leaves(self.heap.peek()?.lightest) {
            let batch = self.heap.pop()?;
            self.file(batch.places, leaves);
        }
        self.heap.peek().map(|batch| batch.lightest)
    }

    /// Makes a batch of those in these places that leave the side, if any does.
    #[inline]
    fn file(&mut self, places: Range<usize>, leaves: impl Fn(Exit) -> bool) {
        self.steps += u64::from(usize::BITS - self.heap.len().leading_zeros());

        let edges = self.edges;
        let count = keep(&mut self.exits[places.clone()], leaves);
        let places = places.start..places.start + count;

        let lighter =
            |a: Exit, b: Exit| select_unpredictable(edges.is_lighter(a.slot, b.slot), a, b);
        if let Some(lightest) = self.exits[places.clone()].iter().copied().reduce(lighter) {
            self.heap.push(Batch {
                edges,
                lightest,
                places,
            });
        }
    }
}
