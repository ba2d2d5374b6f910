//! Adding and assigning primitive numbers.

use super::Action;
use crate::{Max, Min, Monoid, Sum};
use core::ops::Mul;

/// Adds to each value or assigns it. It acts on [`Sum`], [`Min`] and [`Max`] of its number type,
/// and on tuples of up to three of those.
///
/// Sums of integers wrap. Under `Min` and `Max`, no addition may take a value to the end of its
/// type's range or past it, or the aggregate will be wrong. Their identity, which a new vertex holds,
/// stands for no value: adding leaves it alone, so assign first. Floats round as if neighbouring
/// additions were made as one, and NaN in an update gives unspecified values.
///
/// ```
/// use dynamic_forest::{Action, Max, Monoid, Sum, Update};
///
/// let of_four_values = (Sum(10), Max(6));
/// assert_eq!(Update::add(1).apply(&of_four_values, 4), (Sum(14), Max(7)));
///
/// let both = Update::assign(2).combine(&Update::add(1));
/// assert_eq!(both.apply(&of_four_values, 4), (Sum(12), Max(3)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Update<T> {
    /// Comes first. The two stay apart because an assigned identity must ignore the addition.
    assigned: Option<T>,
    added: T,
}

impl<T: Default> Update<T> {
    /// Adds `amount` to each value.
    #[inline]
    pub fn add(amount: T) -> Self {
        Self {
            assigned: None,
            added: amount,
        }
    }

    /// Replaces each value by `value`.
    #[inline]
    pub fn assign(value: T) -> Self {
        Self {
            assigned: Some(value),
            added: T::default(),
        }
    }
}

/// Adds as [`Sum`] does, which wraps integers.
#[inline]
fn plus<T>(a: T, b: T) -> T
where
    Sum<T>: Monoid,
{
    Sum(a).combine(&Sum(b)).0
}

impl<T: Copy + Default> Monoid for Update<T>
where
    Sum<T>: Monoid,
{
    #[inline]
    fn identity() -> Self {
        Self::add(T::default())
    }

    #[inline]
    fn combine(&self, next: &Self) -> Self {
        if next.assigned.is_some() {
            return *next;
        }

        Self {
            assigned: self.assigned,
            added: plus(self.added, next.added),
        }
    }
}

macro_rules! sums {
    ($times:ident: $($number:ty)*) => {$(
        impl Action<Sum<$number>> for Update<$number> {
            #[inline]
            fn apply(&self, sum: &Sum<$number>, count: usize) -> Sum<$number> {
                // A count that wraps gives the same wrapped product.
                let for_all = |each: $number| each.$times(count as $number);
                Sum(plus(self.assigned.map_or(sum.0, for_all), for_all(self.added)))
            }
        }
    )*};
}

sums!(wrapping_mul: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
sums!(mul: f32 f64);

macro_rules! extremes {
    ($($wrapper:ident)*) => {$(
        impl<T: Copy + Default + PartialEq> Action<$wrapper<T>> for Update<T>
        where
            Sum<T>: Monoid,
            $wrapper<T>: Monoid,
        {
            #[inline]
            fn apply(&self, extreme: &$wrapper<T>, _: usize) -> $wrapper<T> {
                let value = self.assigned.unwrap_or(extreme.0);

                // The identity would wrap around, and then beat every real value.
                let is_absent = value == $wrapper::<T>::identity().0;
                $wrapper(if is_absent { value } else { plus(value, self.added) })
            }
        }
    )*};
}

extremes!(Min Max);

macro_rules! tuples {
    ($(($($part:ident $place:tt),+))*) => {$(
        impl<T, $($part),+> Action<($($part,)+)> for Update<T>
        where
            $(Self: Action<$part>),+
        {
            #[inline]
            fn apply(&self, aggregate: &($($part,)+), count: usize) -> ($($part,)+) {
                ($(Action::<$part>::apply(self, &aggregate.$place, count),)+)
            }
        }
    )*};
}

tuples! {
    (A 0)
    (A 0, B 1)
    (A 0, B 1, C 2)
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::vec::Vec;

    type All = (Sum<i8>, Min<i8>, Max<i8>);

    #[test]
    fn merged_updates_of_an_aggregate_match_single_updates_of_each_value() {
        let of = |value| (Sum(value), Min(value), Max(value));
        let total = |values: &[All]| values.iter().fold(All::identity(), |a, b| a.combine(b));

        // More values than an `i8` counts, and one that stands for none.
        let mut values = Vec::from_iter((0..300).map(|i| of((i % 7) as i8)));
        values.push(All::identity());

        let updates = [
            Update::identity(),
            Update::add(-9),
            Update::add(4),
            Update::assign(5),
        ];
        for first in updates {
            for second in updates {
                let one_by_one = values
                    .iter()
                    .map(|value| second.apply(&first.apply(value, 1), 1));
                assert_eq!(
                    first.combine(&second).apply(&total(&values), values.len()),
                    total(&Vec::from_iter(one_by_one))
                );
            }
        }
    }

    #[test]
    fn adding_leaves_an_absent_extreme_absent() {
        assert_eq!(Update::add(1).apply(&Min(u8::MAX), 1), Min(u8::MAX));
        assert_eq!(Update::add(-1).apply(&Max(i8::MIN), 1), Max(i8::MIN));

        let cleared = Update::assign(i8::MAX).combine(&Update::add(-1));
        assert_eq!(cleared.apply(&Min(3), 1), Min(i8::MAX));
    }

    #[test]
    fn additions_may_overflow_together_if_no_value_does() {
        let twice = Update::add(100i8).combine(&Update::add(100));
        assert_eq!(twice.apply(&Min(-100), 1), Min(100));
    }

    #[test]
    fn floats_are_added_and_assigned() {
        let before = (Sum(1.0), Min(0.25));
        assert_eq!(Update::add(0.5).apply(&before, 2), (Sum(2.0), Min(0.75)));
        assert_eq!(Update::assign(1.5).apply(&before, 2), (Sum(3.0), Min(1.5)));
    }
}
