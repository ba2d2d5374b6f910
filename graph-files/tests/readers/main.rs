//! The readers, on each format and on the ways that people write and save files.

mod actions;
mod case;
mod documents;
mod edge_lists;
mod ends;
mod filters;
mod foreign;
mod formats;
mod intervals;
mod lists;
mod matrices;
mod saving;
mod separators;
mod sides;
mod tables;
mod time_columns;
mod times;
