//! Searching the graph of seams, breadth first.

use super::{Entry, Exit, Listed, SeamGraph, Slot};
use alloc::vec::Vec;
use hashbrown::HashSet;

/// How far one side of a search has come.
#[derive(Clone, Copy, Default)]
struct Cursor {
    /// The place in its queue of the patch whose seams it is looking at.
    patch: usize,
    seam: usize,
}

impl Cursor {
    /// The far slot of the next seam, or `None` once all in the queue are done.
    fn advance(&mut self, queue: &[Slot], entries: &[Entry]) -> Option<Slot> {
        loop {
            let slot = *queue.get(self.patch)?;
            if let Some(listed) = entries[slot as usize].seams.get(self.seam) {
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
    pub(in super::super) fn split_ring_if_apart(&mut self, patches: [u32; 2]) -> Option<u32> {
        for side in [0, 1] {
            self.reach(self.slot(patches[side]), side);
        }

        let mut cursors = [Cursor::default(); 2];
        let mut side = 0;
        let finished_side = loop {
            self.steps += 1;
            let Some(far) = cursors[side].advance(&self.queues[side], &self.entries) else {
                break Some(side);
            };

            match self.entry(far).reached_by {
                None => self.reach(far, side),
                Some(other) if usize::from(other) != side => break None,
                Some(_) => {}
            }
            side = 1 - side;
        };

        if let Some(side) = finished_side {
            self.rings.split(&self.queues[side]);
        }
        for slot in self.queues.iter_mut().flat_map(|queue| queue.drain(..)) {
            self.entries[slot as usize].reached_by = None;
        }
        finished_side.map(|side| patches[side])
    }

    fn reach(&mut self, slot: Slot, side: usize) {
        self.entries[slot as usize].reached_by = Some(side as u8);
        self.queues[side].push(slot);
    }

    /// The seams of a path between two patches of one component, in order.
    pub fn route(&self, from: u32, to: u32) -> Vec<Exit> {
        if from == to {
            return Vec::new();
        }

        // Tracing a walk back turns it round, so it starts from the far end.
        let goal = Some(self.slot(from));
        let arrivals = self.walk(self.slot(to), goal, &mut HashSet::new());
        let earlier = |arrival: &&Arrival| Some(&arrivals[arrival.after?]);
        let way_back = core::iter::successors(arrivals.last(), earlier);
        way_back.map(|arrival| arrival.by.seam.reversed()).collect()
    }

    /// The seams of a spanning tree for each component that holds one of these patches.
    pub fn spanning_seams(&self, patches: impl Iterator<Item = u32>) -> Vec<Exit> {
        let mut seen = HashSet::new();
        let arrivals = patches.flat_map(|patch| self.walk(self.slot(patch), None, &mut seen));
        arrivals.map(|arrival| arrival.by.seam).collect()
    }

    /// Walks to the patches that are not yet seen, and stops at the goal.
    fn walk(&self, start: Slot, goal: Option<Slot>, seen: &mut HashSet<Slot>) -> Vec<Arrival> {
        let mut arrivals = Vec::new();
        seen.insert(start);

        let mut slot = start;
        let mut after = None;
        loop {
            for &by in &self.entry(slot).seams {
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
