//! Items that are found by an id, and lie in one short array.

use alloc::vec::Vec;
use core::ops::{Index, IndexMut};
use dynamic_forest::support::trim;
use hashbrown::HashMap;

/// An item's place in the array.
pub type Slot = u32;

/// A free slot keeps its item for the next id, so that toggling one allocates nothing.
#[derive(Clone, Default)]
pub struct Slots<T> {
    slot_of: HashMap<u32, Slot>,
    /// By slot, with the id that has it.
    items: Vec<(Option<u32>, T)>,
    free: Vec<Slot>,
}

impl<T: Default> Slots<T> {
    /// The ids that have a slot.
    #[inline]
    pub fn len(&self) -> usize {
        self.slot_of.len()
    }

    /// With the free ones.
    #[inline]
    pub fn slot_count(&self) -> usize {
        self.items.len()
    }

    #[inline]
    pub fn slot(&self, id: u32) -> Option<Slot> {
        self.slot_of.get(&id).copied()
    }

    /// The id must have a slot.
    #[inline]
    pub fn find(&self, id: u32) -> Slot {
        self.slot_of[&id]
    }

    #[inline]
    pub fn id(&self, slot: Slot) -> Option<u32> {
        self.items[slot as usize].0
    }

    pub fn find_or_add(&mut self, id: u32) -> Slot {
        *self.slot_of.entry(id).or_insert_with(|| {
            let slot = self.free.pop().unwrap_or_else(|| {
                self.items.push(Default::default());
                self.items.len() as Slot - 1
            });
            self.items[slot as usize].0 = Some(id);
            slot
        })
    }

    /// Returns the slot that is now free.
    pub fn remove(&mut self, id: u32) -> Slot {
        let slot = self.slot_of.remove(&id).expect("the id has a slot");
        trim!(self.slot_of);
        self.items[slot as usize].0 = None;
        self.free.push(slot);
        slot
    }

    #[cfg(feature = "invariants")]
    pub fn iter(&self) -> impl Iterator<Item = &T> {
        self.items.iter().map(|(_, item)| item)
    }
}

impl<T> Index<Slot> for Slots<T> {
    type Output = T;

    #[inline]
    fn index(&self, slot: Slot) -> &T {
        &self.items[slot as usize].1
    }
}

impl<T> IndexMut<Slot> for Slots<T> {
    #[inline]
    fn index_mut(&mut self, slot: Slot) -> &mut T {
        &mut self.items[slot as usize].1
    }
}
