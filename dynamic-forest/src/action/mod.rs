//! Changes that apply to many values at once.

mod update;

pub use update::Update;

use crate::Monoid;

/// A change to each of many values of `A`, whose effect can be worked out from their aggregate.
///
/// Changes are a [`Monoid`]: `combine` gives this change followed by the next, and the identity
/// changes nothing. They need not commute. [`Update`] adds and assigns numbers, and `()` does
/// nothing. A forest defers changes and merges them, so these must hold:
///
/// - Applying a combined change is the same as applying its two parts in turn.
/// - Applying a change to an aggregate is the same as applying it to each value and combining them.
///
/// ```
/// use dynamic_forest::{Action, Monoid, Sum};
///
/// /// Replaces each x by `scale * x + shift`.
/// #[derive(Clone)]
/// struct Affine { scale: i64, shift: i64 }
///
/// impl Monoid for Affine {
///     fn identity() -> Self { Affine { scale: 1, shift: 0 } }
///     fn combine(&self, next: &Self) -> Self {
///         Affine { scale: next.scale * self.scale, shift: next.scale * self.shift + next.shift }
///     }
/// }
///
/// impl Action<Sum<i64>> for Affine {
///     fn apply(&self, sum: &Sum<i64>, count: usize) -> Sum<i64> {
///         Sum(self.scale * sum.0 + self.shift * count as i64)
///     }
/// }
///
/// // Three values that add up to 10 are each doubled and raised by one.
/// assert_eq!(Affine { scale: 2, shift: 1 }.apply(&Sum(10), 3), Sum(23));
/// ```
pub trait Action<A>: Monoid {
    /// What the aggregate of `count` values becomes when each of them is changed. The count is
    /// never 0. Stated costs count this as O(1).
    #[must_use]
    fn apply(&self, aggregate: &A, count: usize) -> A;
}

impl<A: Clone> Action<A> for () {
    fn apply(&self, aggregate: &A, _: usize) -> A {
        aggregate.clone()
    }
}
