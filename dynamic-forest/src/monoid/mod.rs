//! The values that forests can combine.

mod numbers;
mod ordered;
#[cfg(feature = "serde")]
mod saving;

pub use numbers::{Max, Min, Sum};
pub use ordered::{Greatest, Least};

/// A value with an associative way to combine, and an identity. No inverse is needed.
///
/// Stated costs count `combine` and `clone` as O(1). A zero-sized monoid such as `()` costs
/// neither time nor memory. An array of monoids, or a tuple of up to eight, is one too, and combines
/// place by place.
///
/// ```
/// use dynamic_forest::{Commutative, Monoid};
///
/// #[derive(Clone, Debug, PartialEq)]
/// struct Any(bool);
///
/// impl Monoid for Any {
///     fn identity() -> Self { Any(false) }
///     fn combine(&self, next: &Self) -> Self { Any(self.0 || next.0) }
/// }
/// impl Commutative for Any {}
///
/// assert_eq!(Any::identity().combine(&Any(true)), Any(true));
/// ```
pub trait Monoid: Clone {
    /// The value that changes nothing when combined. New vertices hold it.
    fn identity() -> Self;

    /// This value followed by `next`.
    #[must_use]
    fn combine(&self, next: &Self) -> Self;

    /// Promises that this is the identity. A graph whose values all do so keeps none, which lets the
    /// Python package have one type of graph whether or not it is given values.
    #[doc(hidden)]
    #[inline]
    fn is_known_to_be_identity(&self) -> bool {
        false
    }
}

/// Promises that the order of [`Monoid::combine`] does not matter. Aggregates over a tree or a
/// component need it; aggregates along a path do not.
pub trait Commutative: Monoid {}

impl Monoid for () {
    fn identity() {}
    fn combine(&self, (): &()) {}
}

impl Commutative for () {}

impl<A: Monoid, const N: usize> Monoid for [A; N] {
    #[inline]
    fn identity() -> Self {
        core::array::from_fn(|_| A::identity())
    }

    #[inline]
    fn combine(&self, next: &Self) -> Self {
        core::array::from_fn(|place| self[place].combine(&next[place]))
    }
}

impl<A: Commutative, const N: usize> Commutative for [A; N] {}

macro_rules! tuples {
    ($(($($part:ident $place:tt),+))*) => {$(
        impl<$($part: Monoid),+> Monoid for ($($part,)+) {
            #[inline]
            fn identity() -> Self {
                ($($part::identity(),)+)
            }
            #[inline]
            fn combine(&self, next: &Self) -> Self {
                ($(self.$place.combine(&next.$place),)+)
            }
        }
        impl<$($part: Commutative),+> Commutative for ($($part,)+) {}
    )*};
}

tuples! {
    (A 0)
    (A 0, B 1)
    (A 0, B 1, C 2)
    (A 0, B 1, C 2, D 3)
    (A 0, B 1, C 2, D 3, E 4)
    (A 0, B 1, C 2, D 3, E 4, F 5)
    (A 0, B 1, C 2, D 3, E 4, F 5, G 6)
    (A 0, B 1, C 2, D 3, E 4, F 5, G 6, H 7)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tuple_combines_place_by_place() {
        let first = (Sum(1), Min(5u8), Max(5u8));
        let second = (Sum(2), Min(7), Max(7));
        assert_eq!(first.combine(&second), (Sum(3), Min(5), Max(7)));
        assert_eq!(first.combine(&Monoid::identity()), first);
    }

    #[test]
    fn an_array_combines_place_by_place() {
        let first = [Min(1u8), Min(9)];
        assert_eq!(first.combine(&[Min(5), Min(4)]), [Min(1), Min(4)]);
        assert_eq!(first.combine(&Monoid::identity()), first);
    }
}
