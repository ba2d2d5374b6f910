//! Searching the graph of seams, breadth first.

use super::{Entry, Exit, Listed, SeamGraph};
use crate::engine::ranked::work::Work;
use crate::slots::{Slot, Slots};
use alloc::vec::Vec;
use hashbrown::HashSet;

/// Most searches reach no more patches from each side.
const USUAL_REACH: usize = 64;

/// One side of a search from two patches.
struct Side {
    number: u8,
    reached: Vec<Slot>,
    /// The place among those of the patch whose seams it is looking at.
    patch: usize,
    seam: usize,
}

impl Side {
    fn reach(&mut self, slot: Slot, entries: &mut Slots<Entry>) {
        entries[slot].reached_by = Some(self.number);
        self.reached.push(slot);
    }

    /// The far slot of the next seam, or `None` once all that it has reached are done.
    fn advance(&mut self, entries: &Slots<Entry>) -> Option<Slot> {
        loop {
            let slot = *self.reached.get(self.patch)?;
            if let Some(listed) = entries[slot].seams.get(self.seam) {
                self.seam += 1;
                return Some(listed.far);
            }

            self.patch += 1;
            self.seam = 0;
        }
    }
}

/// A patch that a walk has reached.
struct Arrival {
    by: Listed,
    /// The place among the arrivals of the patch that the seam left, unless that is the start.
    after: Option<usize>,
}

impl SeamGraph {
    /// If no path joins two patches of one ring, it splits the ring, and returns the one of the
    /// two whose side has fewer seams.
    ///
    /// The two sides look at one seam each by turns, so the search costs no more than that side.
    pub fn split_ring_if_apart(&mut self, patches: [u32; 2], work: &mut Work) -> Option<u32> {
        let mut sides = [0, 1].map(|number| Side {
            number,
            reached: Vec::with_capacity(USUAL_REACH),
            patch: 0,
            seam: 0,
        });
        for (side, patch) in sides.iter_mut().zip(patches) {
            side.reach(self.slot(patch), &mut self.entries);
        }

        let mut turn = 0;
        let parted = loop {
            work.add(1);
            let side = &mut sides[turn];
            let Some(far) = side.advance(&self.entries) else {
                self.rings.split(&side.reached);
                break Some(patches[turn]);
            };

            match self.entries[far].reached_by {
                None => side.reach(far, &mut self.entries),
                Some(other) if other != side.number => break None,
                Some(_) => {}
            }
            turn = 1 - turn;
        };

        for slot in sides.into_iter().flat_map(|side| side.reached) {
            self.entries[slot].reached_by = None;
        }
        parted
    }

    /// The seams of a path between two patches of one component, in order.
    pub fn route(&self, from: u32, to: u32, searched: &mut usize) -> Vec<Exit> {
        if from == to {
            return Vec::new();
        }

        // Tracing a walk back turns it round, so it starts from the far end.
        let goal = Some(self.slot(from));
        let arrivals = self.walk(self.slot(to), goal, &mut HashSet::new(), searched);
        let earlier = |arrival: &&Arrival| Some(&arrivals[arrival.after?]);
        let way_back = core::iter::successors(arrivals.last(), earlier);
        way_back.map(|arrival| arrival.by.seam.reversed()).collect()
    }

    /// The seams of a spanning tree for each component that holds one of these patches.
    pub fn spanning_seams(&self, patches: impl Iterator<Item = u32>) -> Vec<Exit> {
        let mut seen = HashSet::new();
        let arrivals =
            patches.flat_map(|patch| self.walk(self.slot(patch), None, &mut seen, &mut 0));
        arrivals.map(|arrival| arrival.by.seam).collect()
    }

    /// Walks to the patches that are not yet seen, and stops at the goal.
    fn walk(
        &self,
        start: Slot,
        goal: Option<Slot>,
        seen: &mut HashSet<Slot>,
        searched: &mut usize,
    ) -> Vec<Arrival> {
        let mut arrivals = Vec::new();
        seen.insert(start);

        let mut slot = start;
        let mut after = None;
        loop {
            for &by in &self.entries[slot].seams {
                *searched += 1;
                if seen.insert(by.far) {
                    arrivals.push(Arrival { by, after });
                }
                if Some(by.far) == goal {
                    return arrivals;
                }
            }

            let next = after.map_or(0, |place| place + 1);
            let Some(arrival) = arrivals.get(next) else {
                return arrivals;
            };
            slot = arrival.by.far;
            after = Some(next);
        }
    }
}
