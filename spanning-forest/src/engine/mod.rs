//! The parts of a minimum spanning forest.

mod edges;
mod fallback;
mod search;
mod tree;
