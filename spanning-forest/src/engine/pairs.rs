//! Finding the edges between two vertices.

use super::edges::{Edges, Slot};
use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::cell::OnceCell;
use dynamic_forest::support::pair_key;

/// Going through a vertex's edges is faster than an index, up to so many.
const LONGEST_SCAN: usize = 64;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Listing {
    ends: u64,
    slot: Slot,
}

impl Listing {
    fn new([u, v]: [u32; 2], slot: Slot) -> Self {
        let ends = pair_key(u, v);
        Self { ends, slot }
    }
}

/// An index of all edges, which is made once two hubs are asked about.
#[derive(Clone, Default)]
pub struct Pairs(OnceCell<BTreeSet<Listing>>);

impl Pairs {
    #[inline]
    pub fn add_edge(&mut self, slot: Slot, ends: [u32; 2]) {
        if let Some(index) = self.0.get_mut() {
            index.insert(Listing::new(ends, slot));
        }
    }

    #[inline]
    pub fn remove_edge(&mut self, slot: Slot, ends: [u32; 2]) {
        if let Some(index) = self.0.get_mut() {
            index.remove(&Listing::new(ends, slot));
        }
    }

    /// In rising order.
    pub fn between<W>(&self, mut ends: [u32; 2], edges: &Edges<W>) -> Vec<Slot> {
        ends.sort_by_key(|&end| edges.at(end).len());
        let [near, far] = ends;

        if edges.at(near).len() > LONGEST_SCAN {
            let listing = |slot| Listing::new(edges.ends(slot), slot);
            let index = self.0.get_or_init(|| edges.slots().map(listing).collect());
            let listings = index.range(Listing::new(ends, 0)..=Listing::new(ends, Slot::MAX));
            return listings.map(|listing| listing.slot).collect();
        }

        let mut slots = edges.at(near).to_vec();
        slots.retain(|&slot| edges.other_end(slot, near) == far);

        // A loop is listed twice.
        slots.sort_unstable();
        slots.dedup();
        slots
    }
}
