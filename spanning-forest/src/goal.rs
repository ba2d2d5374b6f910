//! Which weights are the better ones.

use core::cmp::Ordering;
use dynamic_forest::Error;

/// Whether low weights are the better ones, as with distances, or high ones, as with scores.
///
/// The docs speak of a minimum. Under `Maximum`, read "higher" for "lighter" and "at least" for
/// "at most". Ties go to the earlier edge under both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
pub enum Goal {
    /// Keep the lowest weights.
    #[default]
    Minimum,
    /// Keep the highest weights.
    Maximum,
}

impl Goal {
    /// The better weight is the lesser.
    #[inline]
    pub(crate) fn compare<W: PartialOrd>(self, a: &W, b: &W) -> Ordering {
        let order = a.partial_cmp(b).expect("two weights cannot be compared");
        match self {
            Self::Minimum => order,
            Self::Maximum => order.reverse(),
        }
    }

    /// Whether `a` is strictly better than `b`.
    #[inline]
    pub(crate) fn is_lighter<W: PartialOrd>(self, a: &W, b: &W) -> bool {
        self.compare(a, b).is_lt()
    }
}

/// Whether a weight compares with itself, as NaN does not.
#[inline]
pub fn is_ordered<W: PartialOrd>(weight: &W) -> bool {
    weight.partial_cmp(weight).is_some()
}

/// Refuses a weight for an edge with these ends.
#[inline]
pub fn check_weight<W: PartialOrd>(ends: [u32; 2], weight: &W) -> Result<(), Error> {
    if is_ordered(weight) {
        return Ok(());
    }

    let [u, v] = ends.map(|end| end as usize);
    Err(Error::UnorderedWeight { u, v })
}
