//! Telling the formats apart, and reading those that have fixed rules.

pub mod declared;
pub mod detect;
pub mod konect;
pub mod metis;
pub mod trace;
