//! Graphs with weights.

#![forbid(unsafe_code)]
#![no_std]

#[macro_use]
extern crate alloc;

mod goal;
mod limit;
mod threshold;

pub use dynamic_forest::{Error, MAX_VERTICES};
pub use goal::Goal;
pub use threshold::ThresholdGraph;
