//! One seeded test suite for every forest.
//!
//! **Needs the feature `conformance`.** Call it from a test of your own:
//!
//! ```
//! use dynamic_forest::conformance;
//!
//! conformance::check_forest(ett::EulerTourForest::new, |_| {});
//! ```
//!
//! Each entry point takes an `audit` that runs after every random update, for your own invariant
//! checks. A suite takes about a second when optimised. It catches panics, so they must unwind.

#[doc(hidden)]
pub mod affine;
mod level;
mod model;
mod plain;
mod random;

pub use level::check_level_forest;
pub use model::ModelForest;
pub use plain::check_forest;
