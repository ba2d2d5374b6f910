//! A history of edges that is known in advance.

mod clusters;
mod edges;
mod history;
mod questions;
mod rows;
mod seen;
mod sweep;

pub use clusters::{Flow, Move};
pub use history::Timeline;
pub use sweep::Sweep;
