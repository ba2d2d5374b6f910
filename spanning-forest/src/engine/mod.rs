//! The parts of a minimum spanning forest.

mod edges;
mod search;
mod tree;
