//! The tallies of components that have several patches. Their members are the patches' accounts.

use super::tally::{Tally, total};
use super::{Seat, Slot, Totals, change};
use alloc::vec::Vec;
use dynamic_forest::LevelForest;

impl<F: LevelForest> Totals<F> {
    /// Passes a patch's new total on to the tally of its component, if that has other patches.
    #[inline]
    pub(super) fn reseat(&mut self, slot: Slot, component: Option<u32>) {
        if let Some(seat) = self.accounts[slot as usize].seat
            && Some(self.accounts[seat.slot as usize].id) == component
        {
            return self.change_component(seat.slot).mark(seat.place);
        }

        self.unseat(slot);
        let Some(component) = component else {
            return;
        };

        let host = self.of_component.get(&component).copied();
        let host = host.unwrap_or_else(|| self.open(component));
        self.of_component.insert(component, host);

        let place = self.change_component(host).insert(slot);
        self.accounts[slot as usize].seat = Some(Seat { slot: host, place });
    }

    #[inline]
    pub(super) fn unseat(&mut self, slot: Slot) {
        if let Some(seat) = self.accounts[slot as usize].seat.take() {
            self.change_component(seat.slot).remove(seat.place);
        }
    }

    pub(super) fn renew_component(&mut self, slot: Slot) {
        let account = &self.accounts[slot as usize];
        if account.tally.len() == 0 {
            self.of_component.remove(&account.id);
            return self.close(slot);
        }
        if account.tally.is_sparse() {
            self.pack(slot, |totals, patch, place| {
                totals.accounts[patch as usize].seat = Some(Seat { slot, place });
            });
        }

        let shelves = self.cabinet.shelves_mut();
        let mut results = core::mem::take(&mut shelves[slot as usize]);
        let total_of = |patch| {
            shelves
                .get(patch as usize)
                .map(|results: &Vec<_>| total(results))
        };
        self.accounts[slot as usize]
            .tally
            .renew(&mut results, total_of);
        shelves[slot as usize] = results;
    }

    #[inline]
    fn change_component(&mut self, slot: Slot) -> &mut Tally {
        change(&mut self.accounts, slot, &mut self.stale_components)
    }
}
