//! The least and the greatest of any ordered type.

use super::{Commutative, Monoid};

/// Keeps the least of an ordered type, such as a string or a `(weight, id)` pair. The identity is
/// `None`.
///
/// A value that does not equal itself, as one that holds NaN, is ignored. All others must compare
/// with each other.
///
/// ```
/// use dynamic_forest::{Least, Monoid};
///
/// let lightest = Least(Some((2.5, "b"))).combine(&Least(Some((4.0, "a"))));
/// assert_eq!(lightest, Least(Some((2.5, "b"))));
/// assert_eq!(lightest.combine(&Least(None)), lightest);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Least<T>(pub Option<T>);

/// Keeps the greatest of an ordered type, on the same terms as [`Least`].
///
/// ```
/// use dynamic_forest::{Greatest, Monoid};
///
/// assert_eq!(Greatest(Some("ash")).combine(&Greatest(Some("oak"))), Greatest(Some("oak")));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Greatest<T>(pub Option<T>);

/// The value, unless it is missing or has no place in the order.
#[inline]
fn comparable<T: PartialOrd>(value: &Option<T>) -> Option<&T> {
    value
        .as_ref()
        .filter(|value| value.partial_cmp(value).is_some())
}

macro_rules! extreme {
    ($wrapper:ident, $beats:path) => {
        impl<T: PartialOrd + Clone> Monoid for $wrapper<T> {
            #[inline]
            fn identity() -> Self {
                Self(None)
            }
            #[inline]
            fn combine(&self, next: &Self) -> Self {
                let best = match (comparable(&self.0), comparable(&next.0)) {
                    (Some(first), Some(second)) if $beats(second, first) => Some(second),
                    (first, second) => first.or(second),
                };
                Self(best.cloned())
            }
        }
        impl<T: PartialOrd + Clone> Commutative for $wrapper<T> {}

        /// The identity.
        impl<T> Default for $wrapper<T> {
            fn default() -> Self {
                Self(None)
            }
        }
    };
}

extreme!(Least, PartialOrd::lt);
extreme!(Greatest, PartialOrd::gt);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_pair_gives_its_extremes_and_skips_nan() {
        let values = [None, Some(f64::NAN), Some(1.0), Some(2.0)];
        for first in values {
            for second in values {
                let numbers = [first, second].into_iter().flatten();
                let numbers = numbers.filter(|number| !number.is_nan());

                let least = Least(first).combine(&Least(second));
                assert_eq!(least, Least(numbers.clone().reduce(f64::min)));

                let greatest = Greatest(first).combine(&Greatest(second));
                assert_eq!(greatest, Greatest(numbers.reduce(f64::max)));
            }
        }
    }
}
