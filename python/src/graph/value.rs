//! The number on a node.

use hdt::{Commutative, Monoid};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A graph whose values are all zero keeps none, and is as fast as one that cannot have any.
#[derive(Clone, Copy)]
pub struct Value(pub f64);

impl Monoid for Value {
    #[inline]
    fn identity() -> Self {
        Self(0.0)
    }

    #[inline]
    fn combine(&self, next: &Self) -> Self {
        Self(self.0 + next.0)
    }

    #[inline]
    fn is_known_to_be_identity(&self) -> bool {
        self.0 == 0.0
    }
}

impl Commutative for Value {}

/// Version 1 of a pickle has no values, so they travel beside its bytes.
impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_unit()
    }
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        <()>::deserialize(deserializer).map(|()| Self::identity())
    }
}
