//! The error of loading a saved graph.

use alloc::string::String;
use core::fmt;
use serde::de;

/// Why a graph's `load` refused some data. `E` is the error of the serde format.
///
/// **Needs the feature `serde`.**
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LoadError<E> {
    /// The format could not read it as a graph of this type.
    Format(E),
    /// It has this version of the saved form, which this release does not read.
    Version(u32),
    /// It was changed after it was saved.
    Checksum,
    /// It holds what no graph can. The text says what.
    Damaged(String),
    /// It has so many vertices, and the allocator refuses their memory.
    TooLarge(usize),
}

impl<E: fmt::Display> fmt::Display for LoadError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Format(error) => error.fmt(f),
            Self::Version(version) => write!(
                f,
                "the graph was saved in format version {version}, which this release does not read"
            ),
            Self::Checksum => f.write_str("the saved graph's checksum is wrong"),
            Self::Damaged(damage) => write!(f, "the saved graph cannot be loaded: {damage}"),
            Self::TooLarge(count) => write!(
                f,
                "there is no memory for the saved graph's {count} vertices"
            ),
        }
    }
}

impl<E: core::error::Error> core::error::Error for LoadError<E> {}

impl<E> LoadError<E> {
    #[doc(hidden)]
    pub fn check_memory(vertex_count: usize, bytes_each: usize) -> Result<(), Self> {
        let fits = crate::support::has_memory_for(vertex_count, bytes_each);
        fits.then_some(()).ok_or(Self::TooLarge(vertex_count))
    }

    /// The fuzzer could hardly guess a checksum, and would never reach the checks behind it.
    #[doc(hidden)]
    pub fn check_checksum(saved: u32, actual: u32) -> Result<(), Self> {
        let holds = saved == actual || cfg!(fuzzing);
        holds.then_some(()).ok_or(Self::Checksum)
    }
}

impl<E: de::Error> LoadError<E> {
    #[doc(hidden)]
    pub fn into_format_error(self) -> E {
        match self {
            Self::Format(error) => error,
            refusal => E::custom(refusal),
        }
    }
}
