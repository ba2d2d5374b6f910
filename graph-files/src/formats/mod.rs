//! Telling the formats apart, and reading those that have fixed rules.

pub mod detect;
pub mod dimacs;
pub mod konect;
pub mod lists;
pub mod matrix_market;
pub mod metis;
pub mod pajek;
mod preamble;
pub mod seq;
pub mod trace;
