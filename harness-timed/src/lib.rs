//! The parts of the `harness` command whose speed matters: the structures and their measuring, the
//! workloads, and all that goes through a file's rows. They are no API.
//!
//! They are a crate of their own so that the rest, which is most of the code, can be built unoptimised.
//! A generic function is compiled in its caller's crate, so those that the rest calls take `dyn`.

#![doc(hidden)]
#![allow(missing_docs)]
#![deny(unsafe_code)]

pub mod components;
pub mod history;
pub mod input;
pub mod measure;
pub mod output;
pub mod replay;
pub mod span;
pub mod structures;
pub mod subject;
pub mod trace;
pub mod weighted;
pub mod workloads;
