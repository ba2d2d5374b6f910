//! The readers, on each format and on the ways that people write and save files.

mod case;
mod edge_lists;
mod foreign;
mod formats;
mod saving;
mod times;
