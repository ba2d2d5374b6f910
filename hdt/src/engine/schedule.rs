//! When an adaptive graph changes engines. It only counts: `rebuild.rs` does the changing.
//!
//! A graph's size is here its vertices plus its distinct edges, since a switch costs that much.

/// Steps are settled once they exceed the credit of this many updates.
const SETTLING_CREDITS: u64 = 8;

/// Ordinary graphs owe less than one step for so many units of size.
const SIZE_PER_OWED_STEP: u64 = 8;

/// The constants that decide when to switch.
#[derive(Clone, Copy, Debug)]
pub struct Terms {
    /// The steps that each update earns for the ranked forest.
    pub credit: u64,
    /// The most steps that can be saved, for each unit of size. A ranked forest starts with them.
    pub reserve: u64,
    /// The updates of the shortest stay on HDT, for each unit of size.
    pub shortest_stay: u64,
}

impl Terms {
    /// The credit is about what an update of HDT costs on a hard graph, in steps. The reserve is
    /// well below the cost of a switch, so that a graph that is plainly hard wastes little first.
    pub const STANDARD: Self = Self {
        credit: 128,
        reserve: 3,
        shortest_stay: 2,
    };
}

#[derive(Clone)]
pub struct Schedule {
    terms: Terms,
    /// More unsettled steps than this are worth settling.
    settling_steps: u64,
    /// The steps that the ranked forest has spent out of its savings and not yet earned back.
    debt: u64,
    /// The updates since the last switch.
    updates: u64,
    /// Those of them whose credit `debt` reflects.
    settled_updates: u64,
    /// How many updates the stay on HDT lasts.
    stay: u64,
    /// The same for each unit of size. It is 0 before the first stay.
    stay_per_size: u64,
}

impl Schedule {
    pub fn new(terms: Terms) -> Self {
        Self {
            terms,
            settling_steps: SETTLING_CREDITS * terms.credit,
            debt: 0,
            updates: 0,
            settled_updates: 0,
            stay: 0,
            stay_per_size: 0,
        }
    }

    /// Counts updates of the ranked forest, and says whether these unsettled steps are worth
    /// settling. Letting a few gather keeps the arithmetic off the path of most updates.
    #[inline(always)]
    pub fn count_ranked_updates(&mut self, count: u64, unsettled_steps: u64) -> bool {
        self.updates += count;
        unsettled_steps > self.settling_steps
    }

    /// Sets steps against the credit of the updates that took them. Says whether it is time for HDT.
    pub fn settle(&mut self, steps: u64, size: u64) -> bool {
        let earned = self
            .terms
            .credit
            .saturating_mul(self.updates - self.settled_updates);
        self.settled_updates = self.updates;

        self.debt = (self.debt + steps).saturating_sub(earned);
        self.debt > self.terms.reserve.saturating_mul(size)
    }

    /// Whether the ranked forest has overspent by more than ordinary graphs do.
    pub fn is_in_debt(&self, size: u64) -> bool {
        self.debt > size / SIZE_PER_OWED_STEP
    }

    /// Counts updates of HDT, and says whether it is time to try the ranked forest again.
    #[inline]
    pub fn count_hdt_updates(&mut self, count: u64) -> bool {
        self.updates += count;
        self.updates >= self.stay
    }

    /// A ranked forest that soon failed doubles the stay. One that lasted starts it afresh.
    pub fn begin_hdt(&mut self, size: u64) {
        let failed_soon = self.updates < size;
        let doubled = if failed_soon {
            self.stay_per_size.saturating_mul(2)
        } else {
            0
        };
        self.stay_per_size = doubled.max(self.terms.shortest_stay);

        self.stay = self.stay_per_size.saturating_mul(size);
        self.updates = 0;
    }

    pub fn begin_ranked(&mut self) {
        self.debt = 0;
        self.settled_updates = 0;
        self.updates = 0;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SIZE: u64 = 100;
    const TERMS: Terms = Terms {
        credit: 10,
        reserve: 3,
        shortest_stay: 2,
    };

    /// Counts updates that take so many steps each, until it is time for HDT or `most` are made.
    fn run_ranked(schedule: &mut Schedule, steps_each: u64, most: u64) -> Option<u64> {
        let mut unsettled = 0;
        (1..=most).find(|_| {
            unsettled += steps_each;
            schedule.count_ranked_updates(1, unsettled)
                && schedule.settle(std::mem::take(&mut unsettled), SIZE)
        })
    }

    /// The length of a whole stay on HDT.
    fn stay(schedule: &mut Schedule) -> u64 {
        schedule.begin_hdt(SIZE);
        let updates = (1..).find(|_| schedule.count_hdt_updates(1));
        schedule.begin_ranked();
        updates.unwrap()
    }

    #[test]
    fn the_reserve_lasts_until_it_is_overspent() {
        assert_eq!(run_ranked(&mut Schedule::new(TERMS), 10, 100_000), None);
        assert_eq!(run_ranked(&mut Schedule::new(TERMS), 110, 100), Some(4));
    }

    #[test]
    fn a_quiet_spell_saves_no_more_than_the_reserve() {
        let mut schedule = Schedule::new(TERMS);
        assert_eq!(run_ranked(&mut schedule, 1, 81_000), None);
        assert_eq!(run_ranked(&mut schedule, 110, 100), Some(4));
    }

    #[test]
    fn the_stay_doubles_until_a_ranked_forest_lasts() {
        let mut schedule = Schedule::new(TERMS);
        for expected in [200, 400, 800] {
            assert_eq!(run_ranked(&mut schedule, 110, 100), Some(4));
            assert_eq!(stay(&mut schedule), expected);
        }

        assert_eq!(run_ranked(&mut schedule, 0, SIZE), None);
        assert_eq!(stay(&mut schedule), 200);
    }
}
