//! Aggregates that know how many values they hold.

use crate::{Action, Commutative, Monoid};

/// An aggregate with its count, for sequences in which only some places hold a value.
#[derive(Clone, Debug, PartialEq)]
pub struct Counted<A> {
    /// The combined values.
    pub total: A,
    /// How many they are.
    pub count: u32,
}

impl<A: Monoid> Counted<A> {
    /// A single value.
    #[inline]
    pub fn one(value: A) -> Self {
        Self {
            total: value,
            count: 1,
        }
    }

    /// What this becomes when each of its values is changed. With no values, it stays as it is.
    #[inline]
    #[must_use]
    pub fn after(&self, update: &impl Action<A>) -> Self {
        if self.count == 0 {
            return self.clone();
        }

        Self {
            total: update.apply(&self.total, self.count as usize),
            count: self.count,
        }
    }
}

impl<A: Monoid> Monoid for Counted<A> {
    #[inline]
    fn identity() -> Self {
        Self {
            total: A::identity(),
            count: 0,
        }
    }

    #[inline]
    fn combine(&self, next: &Self) -> Self {
        Self {
            total: self.total.combine(&next.total),
            count: self.count + next.count,
        }
    }
}

impl<A: Commutative> Commutative for Counted<A> {}
