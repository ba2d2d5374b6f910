//! The feature `petgraph`: conversions, and the traits that petgraph's algorithms take.

mod convert;
mod visit;
