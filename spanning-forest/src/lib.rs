//! Graphs with weights.

#![forbid(unsafe_code)]
#![no_std]

#[macro_use]
extern crate alloc;

mod engine;
mod goal;
mod limit;
mod records;
mod threshold;
mod total;

pub use dynamic_forest::{Error, MAX_VERTICES};
pub use goal::Goal;
pub use records::{Change, Counters, EdgeId};
pub use threshold::ThresholdGraph;
