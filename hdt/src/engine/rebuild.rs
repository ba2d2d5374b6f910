//! Building a core afresh: to switch, to free memory, or for a long batch.

use super::event::NewId;
use super::levels::Levels;
use super::ranked::RankedForest;
use super::{Core, Engine, Event, Mode, Observer, Renumbering};
use crate::listing::Listing;
use crate::multiedge::Multiedge;
use alloc::vec::Vec;
use dynamic_forest::LevelForest;

impl<F: LevelForest> Engine<F> {
    /// Counts the updates that were just made, and switches cores if it is time. A batch's count
    /// together, so that it causes one switch at most.
    #[inline(always)]
    pub(super) fn count_updates(&mut self, count: u64, observer: &mut dyn Observer<F>) {
        let is_due = match &mut self.core {
            Core::Ranked(forest) => {
                if !self
                    .schedule
                    .count_ranked_updates(count, forest.unsettled_steps())
                {
                    return;
                }
                let size = (forest.vertex_count() + forest.distinct_edges()) as u64;
                let is_overdrawn = self.schedule.settle(forest.settle_steps(), size);
                forest.set_strained(self.schedule.is_strained(size));
                is_overdrawn
            }
            Core::Levels(_) => Self::adapts(self.policy) && self.schedule.count_hdt_updates(count),
        };

        if is_due {
            self.switch(observer);
        }
    }

    #[cold]
    #[inline(never)]
    pub(super) fn switch(&mut self, observer: &mut dyn Observer<F>) {
        self.work.switches += 1;
        let all = Listing::all(self.vertex_count());

        if self.counters().mode == Mode::Hdt {
            self.schedule.begin_ranked();
            return self.rebuild_as(Mode::RankedForest, &all, observer);
        }

        self.schedule.begin_hdt(self.size() as u64);
        self.rebuild_as(Mode::Hdt, &all, observer);

        // Long searches are what the ranked forest failed on, so the first one here promotes at once.
        if let Core::Levels(levels) = &mut self.core {
            levels.forfeit_savings();
        }
    }

    /// Keeps only the listed vertices, under their places there. The others must be isolated.
    pub fn shrink_to(&mut self, listing: &Listing, observer: &mut dyn Observer<F>) {
        self.rebuild_as(self.counters().mode, listing, observer);
    }

    fn rebuild_as(&mut self, mode: Mode, listing: &Listing, observer: &mut dyn Observer<F>) {
        let new_ids = self.noting_ids(listing, observer, |engine| {
            engine.replace_core(mode, listing, listing.renumber(engine.edge_list()));
        });
        observer.notice(Event::Renumbered(Renumbering::All(&new_ids)));
    }

    /// Runs work that may change every id, and says how it did, if the observer wants to know.
    pub(super) fn noting_ids(
        &mut self,
        listing: &Listing,
        observer: &dyn Observer<F>,
        work: impl FnOnce(&mut Self),
    ) -> Vec<NewId> {
        let mut new_ids = Vec::new();
        if observer.follows_components() {
            let ids = listing.iter().map(|v| self.component_id(v));
            new_ids.extend(ids.map(|before| NewId {
                before,
                after: before,
            }));
        }

        work(self);
        for (v, id) in (0..).zip(&mut new_ids) {
            id.after = self.component_id(v);
        }
        new_ids
    }

    /// Makes a core of the listed vertices, their values and these distinct edges, in O(n + m α(n)).
    pub(super) fn replace_core(&mut self, mode: Mode, listing: &Listing, edges: Vec<Multiedge>) {
        let values = Vec::from_iter(listing.iter().map(|v| self.value(v)));
        self.work = self.counters();

        // The old core goes before the new one is built, so that the two never share the memory.
        self.totals = None;
        self.core = Core::Ranked(RankedForest::new(0, self.shape));
        self.core = match mode {
            Mode::RankedForest => {
                let forest =
                    RankedForest::from_edges(listing.len(), edges.into_iter().map(Ok), self.shape);
                Core::Ranked(forest.expect("both cores have the same limits"))
            }
            Mode::Hdt => {
                let credit = self.policy.probing_credit();
                Core::Levels(Levels::from_distinct(listing.len(), edges, credit))
            }
        };

        self.tally_afresh();
        self.set_values((0..).zip(values), &mut ());
    }
}
