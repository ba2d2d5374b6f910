//! The crate's tests, as one program so that they are compiled once.

mod bound;
mod cases;
mod kruskal;
mod random;
mod saving;
mod threshold;
