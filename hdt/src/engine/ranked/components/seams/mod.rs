//! The small multigraph whose vertices are patches, and whose edges are seams.
//!
//! It holds only the patches that have a seam. Each has a *slot*, so that searches run on short
//! arrays. The patches of one component form a ring.

mod search;

use crate::engine::ranked::work::Work;
use crate::rings::Rings;
use crate::slots::{Slot, Slots};
use alloc::vec::Vec;
use dynamic_forest::support::trim;
use hashbrown::HashMap;

/// Adding or removing a seam takes a few hash lookups, and counts as so many steps.
const STEPS_PER_CHANGE: u64 = 4;

/// An edge that leaves a patch, or a part of its tree.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Exit {
    pub inner: u32,
    pub outer: u32,
}

impl Exit {
    fn reversed(self) -> Self {
        Self {
            inner: self.outer,
            outer: self.inner,
        }
    }
}

/// A seam, as one of its two patches lists it.
#[derive(Clone, Copy)]
pub struct Listed {
    pub seam: Exit,
    far: Slot,
}

#[derive(Clone, Default)]
struct Entry {
    seams: Vec<Listed>,
    /// During a search from two patches, which of them has reached this one.
    reached_by: Option<u8>,
}

/// A call that names a patch needs one that the graph holds, except for `link`.
#[derive(Clone, Default)]
pub struct SeamGraph {
    /// By patch.
    entries: Slots<Entry>,
    rings: Rings,
    /// Where each seam is in the list of its inner end's patch.
    place_of: HashMap<Exit, u32>,
}

impl SeamGraph {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.patch_count() == 0
    }

    #[inline]
    pub fn patch_count(&self) -> usize {
        self.entries.len()
    }

    /// The seams of a patch. A new one goes last.
    pub fn of(&self, patch: u32) -> &[Listed] {
        &self.entries[self.slot(patch)].seams
    }

    /// The patches of a component.
    pub fn ring(&self, start: u32) -> impl Iterator<Item = u32> {
        let slots = self.rings.ring(self.slot(start));
        slots.filter_map(|slot| self.entries.id(slot))
    }

    /// A vertex of each other patch in the ring.
    pub fn vertices_of_others(&self, start: u32) -> impl Iterator<Item = u32> {
        let slots = self.rings.ring(self.slot(start)).skip(1);
        slots.map(|slot| self.entries[slot].seams[0].seam.inner)
    }

    /// Adds a seam from the first patch to the second. A patch that is new is alone in its ring.
    pub fn link(&mut self, seam: Exit, patches: [u32; 2], work: &mut Work) {
        let former_slots = self.entries.slot_count();
        let [near, far] = patches.map(|patch| self.entries.find_or_add(patch));
        for _ in former_slots..self.entries.slot_count() {
            self.rings.add_vertex();
        }

        self.list(near, seam, far);
        self.list(far, seam.reversed(), near);
        work.add(STEPS_PER_CHANGE);
    }

    /// Removes a seam from this patch and the other. Both keep their slots and their ring.
    pub fn unlink(&mut self, seam: Exit, patch: u32, work: &mut Work) {
        let far = self.unlist(self.slot(patch), seam);
        self.unlist(far, seam.reversed());
        trim!(self.place_of);
        work.add(STEPS_PER_CHANGE);
    }

    pub fn remove(&mut self, patch: u32) {
        debug_assert!(self.of(patch).is_empty());
        self.rings.split(&[self.entries.remove(patch)]);
    }

    /// Two patches of different rings, first that of the shorter. It takes as long as that ring is.
    pub fn by_ring_length(&self, [first, second]: [u32; 2], work: &mut Work) -> [u32; 2] {
        let mut of_first = self.rings.ring(self.slot(first));
        let mut of_second = self.rings.ring(self.slot(second));
        loop {
            work.add(2);
            if of_first.next().is_none() {
                return [first, second];
            }
            if of_second.next().is_none() {
                return [second, first];
            }
        }
    }

    pub fn join_rings(&mut self, first: u32, second: u32) {
        self.rings.join(self.slot(first), self.slot(second));
    }

    fn slot(&self, patch: u32) -> Slot {
        self.entries.find(patch)
    }

    fn list(&mut self, near: Slot, seam: Exit, far: Slot) {
        let list = &mut self.entries[near].seams;
        self.place_of.insert(seam, list.len() as u32);
        list.push(Listed { seam, far });
    }

    /// Returns the slot at the far end.
    fn unlist(&mut self, near: Slot, seam: Exit) -> Slot {
        let list = &mut self.entries[near].seams;
        let place = self.place_of.remove(&seam).expect("the seam is listed");
        let removed = list.swap_remove(place as usize);
        trim!(list);

        if let Some(moved) = list.get(place as usize) {
            self.place_of.insert(moved.seam, place);
        }
        removed.far
    }
}

#[cfg(feature = "invariants")]
impl SeamGraph {
    /// Checks the lists against all the seams, each from both ends.
    pub fn check_against(&self, seams: &[Exit], patch_of: impl Fn(u32) -> u32) {
        dynamic_forest::CheckInvariants::check_invariants(&self.rings);

        for &seam in seams {
            let listed = self.of(patch_of(seam.inner))[self.place_of[&seam] as usize];
            assert!(listed.seam == seam, "a seam is in its place");
            assert_eq!(listed.far, self.slot(patch_of(seam.outer)));
        }

        let listed: usize = self.entries.iter().map(|entry| entry.seams.len()).sum();
        assert_eq!([listed, self.place_of.len()], [seams.len(); 2]);

        let slots = 0..self.entries.slot_count() as Slot;
        for patch in slots.filter_map(|slot| self.entries.id(slot)) {
            let reached = self.spanning_seams([patch].into_iter()).len();
            assert!(reached > 0, "a patch with a slot has a seam");
            assert_eq!(self.ring(patch).count(), reached + 1, "a ring is connected");
        }
    }
}
