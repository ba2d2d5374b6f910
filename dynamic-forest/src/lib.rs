//! What every dynamic forest offers: the traits, the error type, and the values and their updates.
//!
//! Depend on this crate to write code that works on any forest, or to implement one. To use a
//! forest, pick `ett` or `link-cut`. For graphs with cycles, pick `hdt`.
//!
//! | Trait | Offers | Implemented by |
//! |---|---|---|
//! | [`DynamicForest`] | link, cut and connectivity | every forest |
//! | [`LevelForest`] | sizes, marks and handles, which HDT needs | `ett::TourForest`, `link_cut::SizedLinkCutForest` |
//! | [`Monoid`] | values to aggregate | [`Sum`], [`Min`], [`Max`], [`Least`], [`Greatest`], `()`, tuples, your types |
//! | [`Action`] | a change to many values at once | [`Update`], `()`, your types |
//!
//! # Contracts
//!
//! - Vertices are numbered from 0, and there are at most [`MAX_VERTICES`].
//! - An update returns an [`Error`] for a bad argument, and then changes nothing.
//! - A query takes `&self`, and panics on an unknown vertex as indexing does.
//! - The same calls give the same results on every run.
//! - Costs are stated for n vertices. They count a hash lookup and the growth of a vector as O(1).
//!
//! # Features
//!
//! `conformance` adds a test suite for implementers. `invariants` adds the `CheckInvariants` trait.
//! `serde` lets the monoids be saved and loaded, and adds the error of loading a graph.

#![forbid(unsafe_code)]
#![no_std]

#[macro_use]
extern crate alloc;
#[cfg(feature = "conformance")]
extern crate std;

mod action;
#[cfg(feature = "conformance")]
pub mod conformance;
mod error;
mod forest;
mod level;
#[cfg(feature = "serde")]
mod load_error;
mod monoid;
#[doc(hidden)]
pub mod support;

pub use action::{Action, Update};
pub use error::Error;
pub use forest::DynamicForest;
pub use level::{Handle, LevelForest, Mark};
#[cfg(feature = "serde")]
pub use load_error::LoadError;
pub use monoid::{Commutative, Greatest, Least, Max, Min, Monoid, Sum};

/// The most vertices that a forest or graph holds: 2³⁰, so that a whole tour has 32-bit indices.
pub const MAX_VERTICES: usize = 1 << 30;

/// A structure that can audit its own representation.
///
/// **Needs the feature `invariants`.**
#[cfg(feature = "invariants")]
pub trait CheckInvariants {
    /// Verifies every internal invariant. It reads the whole structure, so keep it for tests.
    ///
    /// # Panics
    /// Names the first invariant that is broken.
    fn check_invariants(&self);
}
