//! The values of a ranked forest's vertices, and their totals by component.
//!
//! A tiny patch is added up when it is asked for. Any other has a tally of its vertices, and a
//! component of several patches has a tally of their tallies. After each change, these follow the
//! forest's log of moves, at O(log n) for each vertex or patch that the forest has itself visited.

#[cfg(feature = "invariants")]
mod invariants;
mod seats;
mod tally;

use super::ranked::{Departure, RankedForest};
use alloc::vec::Vec;
use dynamic_forest::support::push_lean;
use dynamic_forest::{LevelForest, Monoid};
use hashbrown::HashMap;
use tally::{KEPT_BLOCKS, Tally, total};

/// The number of an account, and of the shelf that has its results.
type Slot = u32;

/// This shelf has the value of each vertex, and so no account has this slot.
const OWN_VALUES: usize = 0;

/// The place of a vertex whose value was never set. It holds the identity, so no tally needs it.
const UNSET: u32 = u32::MAX;

/// A new tally of a patch has at least so many places.
const FIRST_ROOM: usize = 16;

/// So many closed accounts keep their lists.
const KEPT_ACCOUNTS: usize = 16;

/// If one in so many values changes, renewing all is faster than finding the places of those.
const TALLIED_PER_BULK: usize = 4;

/// The tally of a patch or of a component.
#[derive(Clone)]
struct Account {
    tally: Tally,
    /// That of the patch or the component.
    id: u32,
    /// Where a patch with seams stands in its component's tally.
    seat: Option<Seat>,
}

impl Account {
    const CLOSED: Self = Self {
        tally: Tally::EMPTY,
        id: 0,
        seat: None,
    };
}

#[derive(Clone, Copy)]
struct Seat {
    slot: Slot,
    place: u32,
}

#[derive(Clone)]
pub struct Totals<F> {
    /// An empty forest, for its [shelves](LevelForest::shelves).
    cabinet: F,
    /// Where each vertex stands in its patch's tally, if that has one, or `UNSET`.
    places: Vec<u32>,
    /// The vertices that are not `UNSET`.
    set_count: usize,
    accounts: Vec<Account>,
    free: Vec<Slot>,
    of_patch: HashMap<u32, Slot>,
    of_component: HashMap<u32, Slot>,
    /// The accounts that need renewing. A patch may be listed twice.
    stale_patches: Vec<Slot>,
    stale_components: Vec<Slot>,
}

impl<F: LevelForest> Totals<F> {
    /// Starts the log of a forest whose values were never set, in O(n).
    pub fn new(forest: &mut RankedForest) -> Self {
        let count = forest.vertex_count();
        Self::of(forest, vec![Monoid::identity(); count], vec![UNSET; count])
    }

    /// Starts again with the same values, for a forest whose trees were all grown afresh, in O(n).
    pub fn restart(mut self, forest: &mut RankedForest) -> Self {
        let values = core::mem::take(self.values_mut());
        Self::of(forest, values, self.places)
    }

    fn of(forest: &mut RankedForest, values: Vec<F::Value>, places: Vec<u32>) -> Self {
        let mut totals = Self {
            cabinet: F::with_vertices(0),
            set_count: places.iter().filter(|&&place| place != UNSET).count(),
            places,
            accounts: vec![Account::CLOSED],
            free: Vec::new(),
            of_patch: HashMap::new(),
            of_component: HashMap::new(),
            stale_patches: Vec::new(),
            stale_components: Vec::new(),
        };
        totals.cabinet.shelves_mut().push(values);

        forest.start_logging_moves();
        for v in 0..forest.vertex_count() as u32 {
            let patch = forest.patch(v);
            if !forest.is_tiny(patch) {
                let slot = totals.of_patch.get(&patch).copied();
                let slot = slot.unwrap_or_else(|| totals.open_patch(patch));
                totals.enter(slot, v);
            }
        }
        totals.renew(forest);
        totals
    }

    #[inline]
    pub fn value(&self, v: u32) -> &F::Value {
        &self.cabinet.shelves()[OWN_VALUES][v as usize]
    }

    #[inline]
    pub fn aggregate(&self, forest: &RankedForest, v: u32) -> F::Value {
        let patch = forest.patch(v);
        if forest.is_tiny(patch) {
            // Starting from the lowest, all members get a float sum that is rounded alike.
            let lowest = forest.patch_members(v).fold(v, u32::min);
            let others = forest.patch_members(lowest).skip(1);
            return others.fold(self.value(lowest).clone(), |sum, u| {
                sum.combine(self.value(u))
            });
        }

        let component = forest.component_of_patch(patch);
        let slots = if component == patch {
            &self.of_patch
        } else {
            &self.of_component
        };
        total(&self.cabinet.shelves()[slots[&component] as usize]).clone()
    }

    /// Passes on each former value.
    #[inline]
    pub fn replace(
        &mut self,
        forest: &RankedForest,
        values: impl Iterator<Item = (u32, F::Value)>,
        mut take_former: impl FnMut(u32, F::Value),
    ) {
        let (count, _) = values.size_hint();
        let marks_all = count * TALLIED_PER_BULK >= self.set_count + self.accounts.len();

        for (v, value) in values {
            let place = self.places[v as usize];
            if place == UNSET {
                self.places[v as usize] = 0;
                self.set_count += 1;
                self.take_in(forest, v);
            } else if !marks_all && !forest.is_tiny(forest.patch(v)) {
                self.change_patch(self.of_patch[&forest.patch(v)])
                    .mark(place);
            }

            let former = core::mem::replace(&mut self.values_mut()[v as usize], value);
            take_former(v, former);
        }

        if marks_all {
            self.mark_all_patches();
        }
        self.renew(forest);
    }

    fn mark_all_patches(&mut self) {
        for slot in 0..self.accounts.len() as Slot {
            let patch = self.accounts[slot as usize].id;
            if self.of_patch.get(&patch) == Some(&slot) {
                self.change_patch(slot).mark_all();
            }
        }
    }

    pub fn add_vertex(&mut self) {
        push_lean(self.values_mut(), Monoid::identity());
        push_lean(&mut self.places, UNSET);
    }

    pub fn remove_last_vertex(&mut self) {
        self.values_mut().pop();
        self.set_count -= usize::from(self.places.pop() != Some(UNSET));
    }

    pub fn reserve(&mut self, vertices: usize) {
        self.values_mut().reserve(vertices);
        self.places.reserve(vertices);
    }

    /// Works through the forest's log. An entry counts only if it still holds.
    #[inline(never)]
    pub fn follow(&mut self, forest: &mut RankedForest) {
        let moves = forest.moves();
        for patch in &moves.ended {
            if let Some(slot) = self.of_patch.remove(patch) {
                self.unseat(slot);
                self.close(slot);
            }
        }

        for &Departure { vertex, patch } in &moves.departures {
            let place = self.places[vertex as usize];
            if let Some(&slot) = self.of_patch.get(&patch)
                && self.accounts[slot as usize].tally.holds(vertex, place)
            {
                self.change_patch(slot).remove(place);
            }
        }

        for &v in &moves.arrivals {
            self.take_in(forest, v);
        }

        let resewn = moves
            .resewn
            .iter()
            .filter_map(|patch| self.of_patch.get(patch));
        self.stale_patches.extend(resewn);

        self.renew(forest);
        forest.clear_moves();
    }

    /// A patch that was tiny until now enters all its vertices.
    #[inline]
    fn take_in(&mut self, forest: &RankedForest, v: u32) {
        let patch = forest.patch(v);
        if forest.is_tiny(patch) {
            return;
        }

        let Some(&slot) = self.of_patch.get(&patch) else {
            let slot = self.open_patch(patch);
            return forest
                .patch_members(v)
                .for_each(|member| self.enter(slot, member));
        };

        if !self.accounts[slot as usize]
            .tally
            .holds(v, self.places[v as usize])
        {
            self.enter(slot, v);
        }
    }

    /// Renews the patches, and then their components.
    #[inline]
    fn renew(&mut self, forest: &RankedForest) {
        while let Some(slot) = self.stale_patches.pop() {
            if self.accounts[slot as usize].tally.is_sparse() {
                self.pack(slot, |totals, v, place| totals.places[v as usize] = place);
            }

            let (own, shelves) = self.cabinet.shelves_mut().split_at_mut(OWN_VALUES + 1);
            let values = own[OWN_VALUES].as_slice();
            let results = &mut shelves[slot as usize - own.len()];
            let account = &mut self.accounts[slot as usize];
            account.tally.renew(results, |v| values.get(v as usize));

            let component = forest.component_of_patch(account.id);
            let has_seams = component != account.id;
            self.reseat(slot, has_seams.then_some(component));
        }

        while let Some(slot) = self.stale_components.pop() {
            self.renew_component(slot);
        }
    }

    /// Moves the members to a tally that fits them. Those that have left pay for it.
    #[cold]
    fn pack(&mut self, slot: Slot, note_place: impl Fn(&mut Self, u32, u32)) {
        let former = core::mem::replace(&mut self.accounts[slot as usize].tally, Tally::EMPTY);
        self.accounts[slot as usize].tally.grow(former.len());
        self.cabinet.shelves_mut()[slot as usize] = Vec::new();

        for member in former.members() {
            let place = self.accounts[slot as usize].tally.insert(member);
            note_place(self, member, place);
        }
    }

    #[inline]
    fn enter(&mut self, slot: Slot, v: u32) {
        if self.places[v as usize] != UNSET {
            self.places[v as usize] = self.change_patch(slot).insert(v);
        }
    }

    /// Even a tally that gets no member needs its first renewal.
    fn open_patch(&mut self, patch: u32) -> Slot {
        let slot = self.open(patch);
        self.of_patch.insert(patch, slot);
        self.accounts[slot as usize].tally.grow(FIRST_ROOM);
        self.stale_patches.push(slot);
        slot
    }

    /// The caller must mark the tally.
    #[inline]
    fn change_patch(&mut self, slot: Slot) -> &mut Tally {
        change(&mut self.accounts, slot, &mut self.stale_patches)
    }

    fn open(&mut self, id: u32) -> Slot {
        let slot = self.free.pop().unwrap_or_else(|| {
            self.accounts.push(Account::CLOSED);
            self.cabinet.shelves_mut().push(Vec::new());
            self.accounts.len() as Slot - 1
        });
        self.accounts[slot as usize].id = id;
        slot
    }

    fn close(&mut self, slot: Slot) {
        // Small lists are kept for the next account, so that toggling a seam allocates nothing.
        let results = &mut self.cabinet.shelves_mut()[slot as usize];
        results.clear();
        results.shrink_to(2 * KEPT_BLOCKS);
        self.accounts[slot as usize].tally.clear();
        self.free.push(slot);

        // Only the latest to be closed are opened again soon.
        if let Some(&earlier) = self.free.iter().nth_back(KEPT_ACCOUNTS) {
            self.accounts[earlier as usize] = Account::CLOSED;
            self.cabinet.shelves_mut()[earlier as usize] = Vec::new();
        }
    }

    #[inline]
    fn values_mut(&mut self) -> &mut Vec<F::Value> {
        &mut self.cabinet.shelves_mut()[OWN_VALUES]
    }
}

/// Lists an account as stale, unless it is already.
#[inline]
fn change<'a>(accounts: &'a mut [Account], slot: Slot, stale: &mut Vec<Slot>) -> &'a mut Tally {
    let tally = &mut accounts[slot as usize].tally;
    if !tally.is_stale() {
        stale.push(slot);
    }
    tally
}
