//! Link-cut trees for queries about paths: two public forests over one structure, `Paths`.

mod climb;
mod edges;
mod forest;
#[cfg(feature = "invariants")]
mod invariants;
mod linking;
mod listing;
mod node;
mod paths;
mod route;
mod search;
mod shared;
mod values;

pub use edges::{EdgeForest, HeaviestEdge, LightestEdge, PathEdge};
pub use forest::PathForest;
