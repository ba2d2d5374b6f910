//! The count of a ranked forest's work, which decides on a switch.

use super::cases::Case;

/// A step is a look at one vertex, edge end or seam.
#[derive(Clone, Default)]
pub struct Work {
    /// Those that the schedule has yet to hear of.
    unsettled_steps: u64,
    settled_steps: u64,
    /// Whether the schedule finds that a switch is drawing near.
    pub is_in_debt: bool,
    #[cfg(feature = "invariants")]
    met: [bool; Case::ALL.len()],
}

impl Work {
    #[inline]
    pub fn add(&mut self, steps: u64) {
        self.unsettled_steps += steps;
    }

    #[inline]
    pub fn unsettled_steps(&self) -> u64 {
        self.unsettled_steps
    }

    pub fn all_steps(&self) -> u64 {
        self.settled_steps + self.unsettled_steps
    }

    /// Takes so many steps off those that the schedule will hear of.
    pub fn settle(&mut self, steps: u64) {
        self.unsettled_steps -= steps;
        self.settled_steps += steps;
    }

    /// Without the feature `invariants` it costs nothing.
    #[inline]
    #[cfg_attr(not(feature = "invariants"), expect(unused_variables))]
    pub fn note(&mut self, case: Case) {
        #[cfg(feature = "invariants")]
        {
            self.met[case as usize] = true;
        }
    }

    #[cfg(feature = "invariants")]
    pub fn has_met(&self, case: Case) -> bool {
        self.met[case as usize]
    }
}
