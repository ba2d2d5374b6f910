//! The values that forests can combine.

mod numbers;

pub use numbers::{Max, Min, Sum};

/// A value with an associative way to combine, and an identity. No inverse is needed.
///
/// Stated costs count `combine` and `clone` as O(1). A zero-sized monoid such as `()` costs
/// neither time nor memory.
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
}

/// Promises that the order of [`Monoid::combine`] does not matter. Aggregates over a tree or a
/// component need it; aggregates along a path do not.
pub trait Commutative: Monoid {}

impl Monoid for () {
    fn identity() {}
    fn combine(&self, (): &()) {}
}

impl Commutative for () {}
