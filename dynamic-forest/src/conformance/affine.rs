//! An update that does not commute, for the tests of this workspace's forests.

use crate::{Action, Monoid, Sum};
use core::cell::Cell;

std::thread_local! {
    /// How often this thread has applied an [`Affine`] to a sum.
    pub static APPLIED: Cell<u64> = const { Cell::new(0) };
    /// The count at which that panics.
    pub static PANIC_AT: Cell<u64> = const { Cell::new(u64::MAX) };
}

/// Replaces each x by `scale * x + shift`, wrapping.
#[derive(Clone, Debug)]
pub struct Affine {
    pub scale: u64,
    pub shift: u64,
}

pub const TRIPLE: Affine = Affine { scale: 3, shift: 1 };

impl Affine {
    pub fn of(&self, x: u64) -> u64 {
        self.scale.wrapping_mul(x).wrapping_add(self.shift)
    }
}

impl Monoid for Affine {
    fn identity() -> Self {
        Self { scale: 1, shift: 0 }
    }

    fn combine(&self, next: &Self) -> Self {
        Self {
            scale: next.scale.wrapping_mul(self.scale),
            shift: next.of(self.shift),
        }
    }
}

impl Action<Sum<u64>> for Affine {
    fn apply(&self, sum: &Sum<u64>, count: usize) -> Sum<u64> {
        assert_ne!(APPLIED.replace(APPLIED.get() + 1), PANIC_AT.get());
        assert_ne!(count, 0);

        let shifts = self.shift.wrapping_mul(count as u64);
        Sum(self.scale.wrapping_mul(sum.0).wrapping_add(shifts))
    }
}
