//! The small multigraph whose vertices are patches, and whose edges are seams.
//!
//! It holds only the patches that have a seam. Each has a *slot*, so that searches run on short
//! arrays. The patches of one component form a ring.

mod search;

use super::super::Exit;
use crate::rings::Rings;
use alloc::vec::Vec;
use hashbrown::HashMap;

type Slot = u32;

/// Adding or removing a seam takes a few hash lookups, and counts as so many steps.
const STEPS_PER_CHANGE: u64 = 4;

/// A free slot keeps room for so many seams.
const KEPT_SEAMS: usize = 4;

/// A seam, as one of its two patches lists it.
#[derive(Clone, Copy)]
struct Listed {
    seam: Exit,
    far: Slot,
}

#[derive(Clone, Default)]
struct Entry {
    patch: u32,
    seams: Vec<Listed>,
    /// During a search from two patches, which of them has reached this one.
    reached_by: Option<u8>,
}

#[derive(Clone, Default)]
pub struct SeamGraph {
    slot_of: HashMap<u32, Slot>,
    /// By slot.
    entries: Vec<Entry>,
    free: Vec<Slot>,
    rings: Rings,
    /// Where each seam is in the list of its inner end's patch.
    place_of: HashMap<Exit, u32>,
    /// The queues of a search, kept only to spare allocations.
    queues: [Vec<Slot>; 2],
    steps: u64,
}

impl SeamGraph {
    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.slot_of.is_empty()
    }

    pub fn patch_count(&self) -> usize {
        self.slot_of.len()
    }

    /// The number of a patch's seams. It and the calls below need a patch that the graph holds.
    pub fn degree(&self, patch: u32) -> usize {
        self.entry(self.slot(patch)).seams.len()
    }

    /// The last in the list of a patch, which is where a new seam goes.
    pub fn latest(&self, patch: u32) -> Option<Exit> {
        let listed = self.entry(self.slot(patch)).seams.last()?;
        Some(listed.seam)
    }

    /// The patches of a component.
    pub fn ring(&self, start: u32) -> impl Iterator<Item = u32> {
        let slots = self.rings.ring(self.slot(start));
        slots.map(|slot| self.entry(slot).patch)
    }

    /// A vertex of each other patch in the ring.
    pub fn vertices_of_others(&self, start: u32) -> impl Iterator<Item = u32> {
        let slots = self.rings.ring(self.slot(start)).skip(1);
        slots.map(|slot| self.entry(slot).seams[0].seam.inner)
    }

    /// Adds a seam from the first patch to the second. A patch that is new is alone in its ring.
    pub(super) fn link(&mut self, seam: Exit, patches: [u32; 2]) {
        let [near, far] = patches.map(|patch| self.find_or_add(patch));
        self.list(near, seam, far);
        self.list(far, seam.reversed(), near);
        self.steps += STEPS_PER_CHANGE;
    }

    /// Removes a seam from this patch and the other. Both keep their slots and their ring.
    pub(super) fn unlink(&mut self, seam: Exit, patch: u32) {
        let far = self.unlist(self.slot(patch), seam);
        self.unlist(far, seam.reversed());
        self.steps += STEPS_PER_CHANGE;
    }

    /// The patch must have no seams.
    pub(super) fn remove(&mut self, patch: u32) {
        let slot = self.slot_of.remove(&patch).expect("the patch has a slot");
        self.rings.split(&[slot]);
        self.free.push(slot);

        // A short list is kept for the next patch, so that toggling a seam allocates nothing.
        self.entries[slot as usize].seams.shrink_to(KEPT_SEAMS);
    }

    /// Two patches of different rings, first that of the shorter. It takes as long as that ring is.
    pub(super) fn by_ring_length(&mut self, [first, second]: [u32; 2]) -> [u32; 2] {
        let mut of_first = self.rings.ring(self.slot(first));
        let mut of_second = self.rings.ring(self.slot(second));
        loop {
            self.steps += 2;
            if of_first.next().is_none() {
                return [first, second];
            }
            if of_second.next().is_none() {
                return [second, first];
            }
        }
    }

    pub(super) fn join_rings(&mut self, first: u32, second: u32) {
        self.rings.join(self.slot(first), self.slot(second));
    }

    pub(super) fn take_steps(&mut self) -> u64 {
        core::mem::take(&mut self.steps)
    }

    fn slot(&self, patch: u32) -> Slot {
        self.slot_of[&patch]
    }

    fn entry(&self, slot: Slot) -> &Entry {
        &self.entries[slot as usize]
    }

    fn find_or_add(&mut self, patch: u32) -> Slot {
        *self.slot_of.entry(patch).or_insert_with(|| {
            let slot = self.free.pop().unwrap_or_else(|| {
                self.entries.push(Entry::default());
                self.rings.add_vertex();
                self.entries.len() as Slot - 1
            });
            self.entries[slot as usize].patch = patch;
            slot
        })
    }

    fn list(&mut self, near: Slot, seam: Exit, far: Slot) {
        let list = &mut self.entries[near as usize].seams;
        self.place_of.insert(seam, list.len() as u32);
        list.push(Listed { seam, far });
    }

    /// Returns the slot at the far end.
    fn unlist(&mut self, near: Slot, seam: Exit) -> Slot {
        let list = &mut self.entries[near as usize].seams;
        let place = self.place_of.remove(&seam).expect("the seam is listed");
        let removed = list.swap_remove(place as usize);

        if let Some(moved) = list.get(place as usize) {
            self.place_of.insert(moved.seam, place);
        }
        removed.far
    }
}

#[cfg(feature = "invariants")]
impl SeamGraph {
    /// Checks the lists against all the seams, each from both ends with its two patches.
    pub fn check_against(&self, seams: &[(Exit, [u32; 2])]) {
        dynamic_forest::CheckInvariants::check_invariants(&self.rings);

        for &(seam, [near, far]) in seams {
            let listed = self.entry(self.slot(near)).seams[self.place_of[&seam] as usize];
            assert!(listed.seam == seam, "a seam is in its place");
            assert_eq!(self.entry(listed.far).patch, far, "a seam knows its patch");
        }

        let listed: usize = self.entries.iter().map(|entry| entry.seams.len()).sum();
        assert_eq!([listed, self.place_of.len()], [seams.len(); 2]);
        assert_eq!(self.slot_of.len() + self.free.len(), self.entries.len());

        for &patch in self.slot_of.keys() {
            let reached = self.spanning_seams([patch].into_iter()).len();
            assert!(reached > 0, "a patch with a slot has a seam");
            assert_eq!(self.ring(patch).count(), reached + 1, "a ring is connected");
        }
    }
}
