//! When to take up the fall-back, and when to give it up. It only counts.
//!
//! Both ways of finding replacements earn the same credit for each update. One that overspends gives
//! way to the other. If the fall-back overspends too, the credit rises, so a graph settles on the way
//! that is cheaper for it. A graph's size is here its vertices plus its edges.

/// What the credit is multiplied by when both ways have overspent.
const RAISE: u64 = 4;

/// The fall-back may overspend by the credit of one update for so many units of size. That lets it
/// start, which is when its searches are longest.
const SIZE_PER_ADVANCE: u64 = 16;

/// The constants that decide when to switch.
#[derive(Clone, Copy, Debug)]
pub struct Terms {
    /// An update earns at least this many steps, times the square of the size's logarithm.
    pub credit: u64,
    /// The most steps that the search can save, for each unit of size. It starts with them.
    pub reserve: u64,
    /// The updates of a full stay on the fall-back, for each unit of size.
    pub stay: u64,
}

impl Terms {
    /// The reserve is about what taking up the fall-back costs.
    pub const STANDARD: Self = Self {
        credit: 2,
        reserve: 16,
        stay: 2,
    };
}

#[derive(Clone)]
pub struct Schedule {
    terms: Terms,
    /// The factor by which the credit has risen since the last full stay.
    raised: u64,
    /// The steps that the way in use has spent beyond its credit. The fall-back's bound is
    /// amortised, so it may save without limit, and its debt can be negative.
    debt: i128,
    /// The updates of this stay.
    updates: u64,
    /// The least size of the graph in this stay. A graph that grows would outrun its present size.
    least_size: u64,
}

impl Schedule {
    pub fn new(terms: Terms) -> Self {
        Self {
            terms,
            raised: 1,
            debt: 0,
            updates: 0,
            least_size: u64::MAX,
        }
    }

    fn credit(&self, size: u64) -> i128 {
        let logarithm = u64::from(u64::BITS - size.leading_zeros());
        let least = (self.terms.credit * logarithm * logarithm).max(1);
        i128::from(least * self.raised)
    }

    /// Counts an update under the search, and says whether it is time for the fall-back.
    #[inline]
    pub fn count_search(&mut self, steps: u64, size: u64) -> bool {
        self.debt = (self.debt + i128::from(steps) - self.credit(size)).max(0);

        let is_overdrawn = self.debt > i128::from(self.terms.reserve * size);
        if is_overdrawn {
            self.start_afresh();
        }
        is_overdrawn
    }

    /// Counts an update under the fall-back, and says whether it is time for the search.
    pub fn count_fallback(&mut self, steps: u64, size: u64) -> bool {
        let credit = self.credit(size);
        self.debt += i128::from(steps) - credit;
        self.updates += 1;
        self.least_size = self.least_size.min(size);

        if self.updates >= self.terms.stay * self.least_size {
            self.raised = 1;
        } else if self.debt > credit * i128::from(size / SIZE_PER_ADVANCE + 1) {
            self.raised *= RAISE;
        } else {
            return false;
        }

        self.start_afresh();
        true
    }

    pub fn start_afresh(&mut self) {
        self.debt = 0;
        self.updates = 0;
        self.least_size = u64::MAX;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// It has 7 bits, so an update earns 49 steps.
    const SIZE: u64 = 100;
    const TERMS: Terms = Terms {
        credit: 1,
        reserve: 3,
        stay: 2,
    };

    /// The update at which a way gives up, if that is among the first thousand.
    fn lasts(mut gives_up: impl FnMut() -> bool) -> Option<u64> {
        (1..=1000).find(|_| gives_up())
    }

    #[test]
    fn a_quiet_spell_saves_no_more_than_the_reserve() {
        let mut schedule = Schedule::new(TERMS);
        assert_eq!(lasts(|| schedule.count_search(49, SIZE)), None);
        assert_eq!(lasts(|| schedule.count_search(0, SIZE)), None);
        assert_eq!(lasts(|| schedule.count_search(149, SIZE)), Some(4));
    }

    #[test]
    fn a_stay_ends_however_the_graph_grows() {
        let mut schedule = Schedule::new(TERMS);
        let mut sizes = (SIZE..).step_by(2);
        assert_eq!(
            lasts(|| schedule.count_fallback(0, sizes.next().unwrap())),
            Some(200)
        );
    }

    #[test]
    fn a_costly_fallback_raises_the_credit_until_a_stay_is_full() {
        let mut schedule = Schedule::new(TERMS);
        assert_eq!(lasts(|| schedule.count_fallback(149, SIZE)), Some(4));
        assert_eq!(lasts(|| schedule.count_search(149, SIZE)), None);

        assert_eq!(lasts(|| schedule.count_fallback(149, SIZE)), Some(200));
        assert_eq!(lasts(|| schedule.count_search(149, SIZE)), Some(4));
    }
}
