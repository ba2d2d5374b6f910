//! The saved form of the monoids. JSON writes an infinite float as `null`, and both forms here see
//! to it that no value is lost or misread that way.

use super::{Greatest, Least, Max, Min, Sum};
use alloc::string::String;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A float in a text format. It is a word if it is not finite, as the identity of `Min` is not.
#[derive(Deserialize)]
#[serde(
    untagged,
    expecting = "a number, or one of inf, -inf and NaN as a string"
)]
enum Written<T> {
    Number(T),
    Word(String),
}

macro_rules! integer {
    ($wrapper:ident<$int:ty>) => {
        impl Serialize for $wrapper<$int> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.0.serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $wrapper<$int> {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                <$int>::deserialize(deserializer).map(Self)
            }
        }
    };
}

macro_rules! float {
    ($wrapper:ident<$float:ty>) => {
        impl Serialize for $wrapper<$float> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                if serializer.is_human_readable() && !self.0.is_finite() {
                    return serializer.collect_str(&self.0);
                }
                self.0.serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $wrapper<$float> {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                if !deserializer.is_human_readable() {
                    return <$float>::deserialize(deserializer).map(Self);
                }
                match Written::deserialize(deserializer)? {
                    Written::Number(number) => Ok(Self(number)),
                    Written::Word(word) => word.parse().map(Self).map_err(D::Error::custom),
                }
            }
        }
    };
}

macro_rules! numbers {
    ($kind:ident: $($number:ty)*) => {$(
        $kind!(Sum<$number>);
        $kind!(Min<$number>);
        $kind!(Max<$number>);
    )*};
}

numbers!(integer: i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
numbers!(float: f32 f64);

/// The value stands in a tuple of one, so that a `null` there is an error and not the identity.
macro_rules! ordered {
    ($wrapper:ident) => {
        impl<T: Serialize> Serialize for $wrapper<T> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.0.as_ref().map(|value| (value,)).serialize(serializer)
            }
        }

        impl<'de, T: Deserialize<'de>> Deserialize<'de> for $wrapper<T> {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let wrapped = Option::<(T,)>::deserialize(deserializer)?;
                Ok(Self(wrapped.map(|(value,)| value)))
            }
        }
    };
}

ordered!(Least);
ordered!(Greatest);
