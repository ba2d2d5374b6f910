//! Sums, minima and maxima of primitive numbers.

use super::{Commutative, Monoid};

/// Adds primitive numbers. Integers wrap, so a total that fits is exact whatever its partial sums.
/// Floats round in an order that follows the structure's shape.
///
/// A number type of your own needs no wrapper. Make it a monoid itself:
///
/// ```
/// use dynamic_forest::{Commutative, Monoid};
///
/// #[derive(Clone, Debug, PartialEq)]
/// struct Watts(i64);
///
/// impl Monoid for Watts {
///     fn identity() -> Self { Watts(0) }
///     fn combine(&self, next: &Self) -> Self { Watts(self.0 + next.0) }
/// }
/// impl Commutative for Watts {}
///
/// assert_eq!(Watts(40).combine(&Watts(2)), Watts(42));
/// ```
///
/// A type from another crate, such as a decimal, must first be put in a struct like that one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sum<T>(pub T);

/// Keeps the least primitive number. The identity is the type's largest value or infinity, and
/// NaN is ignored. For other types, see [`Least`](crate::Least).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Min<T>(pub T);

/// Keeps the greatest primitive number. The identity is the type's smallest value or minus
/// infinity, and NaN is ignored. For other types, see [`Greatest`](crate::Greatest).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Max<T>(pub T);

macro_rules! commutative {
    ($wrapper:ident<$number:ty>, $identity:expr, $combine:expr) => {
        impl Monoid for $wrapper<$number> {
            #[inline]
            fn identity() -> Self {
                Self($identity)
            }
            #[inline]
            fn combine(&self, next: &Self) -> Self {
                Self($combine(self.0, next.0))
            }
        }
        impl Commutative for $wrapper<$number> {}

        /// The identity.
        impl Default for $wrapper<$number> {
            fn default() -> Self {
                Self::identity()
            }
        }
    };
}

macro_rules! numbers {
    (integers: $($int:ty)*; floats: $($float:ty)*) => {
        $(
            commutative!(Sum<$int>, 0, <$int>::wrapping_add);
            commutative!(Min<$int>, <$int>::MAX, Ord::min);
            commutative!(Max<$int>, <$int>::MIN, Ord::max);
        )*
        $(
            commutative!(Sum<$float>, 0.0, core::ops::Add::add);
            commutative!(Min<$float>, <$float>::INFINITY, <$float>::min);
            commutative!(Max<$float>, <$float>::NEG_INFINITY, <$float>::max);
        )*
    };
}

numbers!(integers: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize; floats: f32 f64);

#[cfg(test)]
mod tests {
    use super::*;

    fn fold<A: Monoid>(values: impl IntoIterator<Item = A>) -> A {
        values
            .into_iter()
            .fold(A::identity(), |total, value| total.combine(&value))
    }

    #[test]
    fn a_sum_that_fits_survives_overflow_on_the_way() {
        assert_eq!(fold([100i8, 100, -90].map(Sum)), Sum(110));
        assert_eq!(fold([0.5, 0.25].map(Sum)), Sum(0.75));
    }

    #[test]
    fn the_default_is_the_identity_and_the_order_is_the_number_s() {
        assert_eq!(Sum::default(), Sum(0u8));
        assert_eq!(Min::default(), Min(u8::MAX));
        assert_eq!(Max::default(), Max(f32::NEG_INFINITY));
        assert!(Sum(1) < Sum(2) && Min(1) < Min(2) && Max(1.0) < Max(2.0));
    }

    #[test]
    fn extremes_start_from_the_far_end_and_skip_nan() {
        assert_eq!(fold([7u8, 3, 9].map(Min)), Min(3));
        assert_eq!(fold([-7, -3, -9].map(Max)), Max(-3));
        assert_eq!(fold([2.0, f64::NAN, 3.0].map(Min)), Min(2.0));
        assert_eq!(fold([-2.0, f32::NAN, -3.0].map(Max)), Max(-2.0));
    }
}
