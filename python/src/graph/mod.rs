//! `Graph`, `MultiGraph` and `IndexGraph`. Each call is written once, on vertices.

mod building;
mod class;
mod edge_keys;
mod kinds;
mod outages;
mod queries;
mod state;
mod store;
mod trials;
mod updates;
mod value;
mod weak_points;

pub use class::GraphCore;
pub use kinds::{IndexCore, KeyedCore};
