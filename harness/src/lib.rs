//! The insides of the `harness` command, open only to its own tests, benchmarks and fuzzers.
//! They are no API: the command line is the interface.

#![doc(hidden)]
#![allow(missing_docs)]
#![forbid(unsafe_code)]

mod charts;
pub mod commands;
mod length;
mod moments;
mod results;
mod text;

use harness_timed::{components, input, output};
pub use harness_timed::{history, measure, span, structures, subject, trace, weighted, workloads};
