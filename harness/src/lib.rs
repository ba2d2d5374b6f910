//! The insides of the `harness` command, open only to its own tests, benchmarks and fuzzers.
//! They are no API: the command line is the interface.

#![doc(hidden)]
#![allow(missing_docs)]
#![deny(unsafe_code)]

mod charts;
pub mod commands;
mod components;
pub mod history;
mod input;
mod length;
pub mod measure;
mod output;
mod results;
pub mod span;
pub mod structures;
pub mod subject;
mod text;
pub mod timeline;
pub mod trace;
pub mod weighted;
pub mod workloads;
