//! Which values make up the total of each patch and of each component.
//!
//! A tiny patch is added up when it is asked for. Any other has a tally of those of its vertices
//! whose values were ever set, and a component of several patches has a tally of their tallies.
//! Each vertex or patch that moves costs O(log n) at the next renewal.

use super::tally::Tally;
use crate::slots::{Slot, Slots};
use alloc::vec::Vec;
use dynamic_forest::Monoid;
use dynamic_forest::support::prefetch;

/// By slot, the partial results of each tally. The last of them is its total.
pub type Results<A> = Vec<Vec<A>>;

/// The place of a vertex whose value was never set. It holds the identity, so no tally needs it.
const UNSET: u32 = u32::MAX;

/// If one in so many values changes, renewing all is faster than finding the places of those.
const TALLIED_PER_BULK: usize = 4;

#[derive(Clone, Copy)]
pub struct Patch {
    pub id: u32,
    pub size: u32,
    /// The same id, unless it has seams.
    pub component: u32,
}

/// The tallies of the patches, or those of the components.
#[derive(Clone, Default)]
struct Layer {
    /// By id. A tally is opened for its first member.
    tallies: Slots<Tally>,
    /// Where each member stands in its tally.
    places: Vec<u32>,
    stale: Vec<Slot>,
}

impl Layer {
    /// The caller must mark the tally.
    #[inline]
    fn change(&mut self, slot: Slot) -> &mut Tally {
        let tally = &mut self.tallies[slot];
        if !tally.is_stale() {
            self.stale.push(slot);
        }
        tally
    }

    #[inline]
    fn insert(&mut self, slot: Slot, member: u32) {
        self.places[member as usize] = self.change(slot).insert(member);
    }

    #[inline]
    fn remove(&mut self, slot: Slot, member: u32) {
        let place = self.places[member as usize];
        debug_assert_eq!(self.tallies[slot].members()[place as usize], member);
        if let Some(moved) = self.change(slot).remove(place) {
            self.places[moved as usize] = place;
        }
    }

    #[inline]
    fn mark(&mut self, slot: Slot, member: u32) {
        let place = self.places[member as usize];
        self.change(slot).mark(place);
    }

    fn close(&mut self, id: u32) {
        let slot = self.tallies.remove(id);
        self.change(slot).clear();
    }

    #[inline]
    fn total<A: Monoid>(&self, id: u32, results: &Results<A>) -> A {
        let slot = self.tallies.slot(id);
        slot.map_or_else(A::identity, |slot| total_in(results, slot).clone())
    }
}

#[inline]
fn total_in<A>(results: &Results<A>, slot: Slot) -> &A {
    results[slot as usize].last().expect("it was renewed")
}

#[derive(Clone, Default)]
pub struct Tallies {
    /// The most vertices of a tiny patch.
    tiny: u32,
    /// The vertices that are not `UNSET`.
    set_count: usize,
    of_patches: Layer,
    /// Its members are the slots of the patches.
    of_components: Layer,
}

impl Tallies {
    pub fn new(tiny: u32) -> Self {
        Self {
            tiny,
            ..Self::default()
        }
    }

    /// Drops all tallies, and returns the vertices that the caller must insert again.
    pub fn restart(&mut self) -> Vec<u32> {
        let places = core::mem::take(&mut self.of_patches.places);
        self.of_components = Layer::default();
        self.of_patches = Layer {
            places,
            ..Layer::default()
        };

        let vertices = 0..self.of_patches.places.len() as u32;
        vertices.filter(|&v| self.is_set(v)).collect()
    }

    #[inline]
    pub fn are_kept(&self) -> bool {
        self.set_count > 0
    }

    #[inline]
    pub fn prefetch(&self, v: u32) {
        if self.are_kept() {
            prefetch(&self.of_patches.places, v);
        }
    }

    #[inline]
    pub fn is_set(&self, v: u32) -> bool {
        let place = self.of_patches.places.get(v as usize);
        place.is_some_and(|&place| place != UNSET)
    }

    /// The patches are as the split left them.
    #[inline(never)]
    pub fn split(&mut self, former: Patch, new: Patch, leaving: &[u32]) {
        if former.size + new.size <= self.tiny {
            return;
        }

        if former.size <= self.tiny {
            self.close(former);
        } else if let Some(slot) = self.of_patches.tallies.slot(former.id) {
            for &v in leaving {
                if self.is_set(v) {
                    self.of_patches.remove(slot, v);
                }
            }
        }
        self.insert(new, leaving.iter().copied());
    }

    /// `kept` is as the merge left it, and `hosts` are the vertices that it had before.
    #[inline(never)]
    pub fn merge(
        &mut self,
        kept: Patch,
        hosts: impl Iterator<Item = u32>,
        ended: Patch,
        guests: &[u32],
    ) {
        if ended.size > self.tiny {
            self.close(ended);
        }
        if kept.size - ended.size <= self.tiny {
            self.insert(kept, hosts);
        }
        self.insert(kept, guests.iter().copied());
    }

    /// Tallies some vertices of a patch, unless it is tiny.
    #[inline]
    pub fn insert(&mut self, patch: Patch, vertices: impl IntoIterator<Item = u32>) {
        if patch.size <= self.tiny {
            return;
        }

        let mut slot = self.of_patches.tallies.slot(patch.id);
        for v in vertices {
            if self.is_set(v) {
                let slot = *slot.get_or_insert_with(|| self.open(patch));
                self.of_patches.insert(slot, v);
            }
        }
    }

    fn open(&mut self, patch: Patch) -> Slot {
        let slot = self.of_patches.tallies.find_or_add(patch.id);
        self.of_components
            .places
            .resize(self.of_patches.tallies.slot_count(), 0);
        self.move_patch(patch.id, patch.id, patch.component);
        slot
    }

    fn close(&mut self, patch: Patch) {
        if self.of_patches.tallies.slot(patch.id).is_some() {
            self.move_patch(patch.id, patch.component, patch.id);
            self.of_patches.close(patch.id);
        }
    }

    /// Follows a patch from one component to another. One that goes by its id has no tally.
    pub fn move_patch(&mut self, patch: u32, from: u32, to: u32) {
        let Some(member) = self.of_patches.tallies.slot(patch) else {
            return;
        };
        let layer = &mut self.of_components;

        if from != patch {
            let slot = layer.tallies.find(from);
            layer.remove(slot, member);
            if layer.tallies[slot].members().is_empty() {
                layer.close(from);
            }
        }
        if to != patch {
            let slot = layer.tallies.find_or_add(to);
            layer.insert(slot, member);
        }
    }

    /// Makes room for the values of so many vertices. Says whether all now count as changed.
    pub fn expect_values(&mut self, count: usize, capacity: usize) -> bool {
        let layer = &mut self.of_patches;
        layer
            .places
            .reserve_exact(capacity.saturating_sub(layer.places.len()));
        layer.places.resize(capacity.max(layer.places.len()), UNSET);

        let slot_count = layer.tallies.slot_count();
        let are_many = count * TALLIED_PER_BULK >= self.set_count + slot_count;
        if are_many {
            (0..slot_count as Slot).for_each(|slot| layer.change(slot).mark_all());
        }
        are_many
    }

    #[inline]
    pub fn note_value(&mut self, patch: Patch, v: u32) {
        if !self.is_set(v) {
            self.of_patches.places[v as usize] = 0;
            self.set_count += 1;
            self.insert(patch, [v]);
        } else if patch.size > self.tiny {
            self.of_patches
                .mark(self.of_patches.tallies.find(patch.id), v);
        }
    }

    #[inline]
    pub fn are_stale(&self) -> bool {
        self.of_patches.stale.len() + self.of_components.stale.len() > 0
    }

    /// Renews the results of the patches, and then those of their components.
    #[inline]
    pub fn renew<A: Monoid>(
        &mut self,
        values: &[A],
        [by_patch, by_component]: [&mut Results<A>; 2],
        component_of: impl Fn(u32) -> u32,
    ) {
        let Self {
            of_patches,
            of_components,
            ..
        } = self;
        by_patch.resize_with(of_patches.tallies.slot_count(), Vec::new);
        by_component.resize_with(of_components.tallies.slot_count(), Vec::new);

        while let Some(slot) = of_patches.stale.pop() {
            of_patches.tallies[slot].renew(&mut by_patch[slot as usize], |v| &values[v as usize]);

            if let Some(patch) = of_patches.tallies.id(slot)
                && component_of(patch) != patch
            {
                of_components.mark(of_components.tallies.find(component_of(patch)), slot);
            }
        }

        while let Some(slot) = of_components.stale.pop() {
            let results = &mut by_component[slot as usize];
            of_components.tallies[slot].renew(results, |patch| total_in(by_patch, patch));
        }
    }

    /// The total of a patch's component, unless the patch is tiny.
    #[inline]
    pub fn total<A: Monoid>(
        &self,
        patch: Patch,
        [by_patch, by_component]: [&Results<A>; 2],
    ) -> Option<A> {
        debug_assert!(!self.are_stale());
        (patch.size > self.tiny).then(|| match patch.component {
            component if component == patch.id => self.of_patches.total(component, by_patch),
            component => self.of_components.total(component, by_component),
        })
    }
}

#[cfg(feature = "invariants")]
impl Tallies {
    /// Checks the tallies against every patch and its vertices. The tests check the values.
    pub fn check_against(&self, patches: impl Iterator<Item = (Patch, impl Iterator<Item = u32>)>) {
        let layers = [&self.of_patches, &self.of_components];
        let mut found = [0usize; 2];
        let mut expect = |layer: usize, id: u32, member: u32| {
            let Layer {
                tallies, places, ..
            } = layers[layer];
            let place = places[member as usize] as usize;
            assert_eq!(tallies[tallies.find(id)].members()[place], member);
            found[layer] += 1;
        };

        for (patch, vertices) in patches.filter(|(patch, _)| patch.size > self.tiny) {
            vertices
                .filter(|&v| self.is_set(v))
                .for_each(|v| expect(0, patch.id, v));
            if let Some(slot) = self.of_patches.tallies.slot(patch.id)
                && patch.component != patch.id
            {
                expect(1, patch.component, slot);
            }
        }

        let held = layers.map(|layer| {
            layer
                .tallies
                .iter()
                .map(|it| it.members().len())
                .sum::<usize>()
        });
        assert_eq!(found, held, "the tallies hold no others");
        assert!(!self.are_stale(), "they have been renewed");
    }
}
