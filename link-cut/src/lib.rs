//! Link-cut trees: a forest whose edges come and go, kept as splay trees over its paths.
//!
//! Pick this crate for **paths**: their aggregates, lengths and common ancestors, or for the least
//! memory. For whole trees, worst-case bounds or queries from many threads, pick `ett`. For graphs
//! with cycles, pick `hdt`.
//!
//! ```
//! use link_cut::{DynamicForest, LinkCutForest};
//!
//! let mut forest = LinkCutForest::from_edges(4, [(1, 0), (2, 0)])?;
//! assert_eq!(forest.path(1, 2), Some(vec![1, 0, 2]));
//! assert_eq!(forest.parent(2), Some(0));
//! assert_eq!(forest.common_ancestor(1, 2), Some(0));
//! forest.cut(0, 1)?;
//! assert!(!forest.connected(1, 2));
//! # Ok::<(), link_cut::Error>(())
//! ```
//!
//! [`PathForest`] adds a value on each vertex, and [`EdgeForest`] one on each edge. Both can change
//! all the values on a path at once. The crate's examples keep a minimum spanning forest, and find a
//! maximum flow.
//!
//! # Costs
//!
//! | | [`LinkCutForest`], [`PathForest`] | [`EdgeForest`] | [`SizedLinkCutForest`] |
//! |---|---|---|---|
//! | Pick it for | paths and roots | weighted edges | running HDT |
//! | `link`, `cut`, `connected`, `has_edge` | O(log n) | O(log n) | O(log n) |
//! | `root`, `reroot`, `parent`, `common_ancestor` | O(log n) | O(log n) | |
//! | `path_len`, `path_vertex`, `path_aggregate`, `update_path` | O(log n) | O(log n) | |
//! | `heaviest_edge`, `lightest_edge`, `search_path` | | O(log n) | |
//! | `path` of k vertices | O(k + log n) | O(k + log n) | |
//! | a tree's size, marks and aggregate | | | O(log n) |
//! | Bytes per vertex, without values | 16, and 4 more once paths are measured | 48, and 24 more | 48 |
//!
//! All bounds are amortised: a single call can take O(n).
//!
//! # Roots
//!
//! `link(u, v)` always keeps the root of `v`. In `ett`, a root that `reroot` chose outlasts a link to
//! a tree without one. So `reroot(0); link(0, 1)` leaves the root at 1 here, and at 0 there.
//!
//! # Limits
//!
//! A forest has at most [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES) vertices, and vertices are
//! never removed. Queries take `&self` but may restructure, so the forests are `Send` and not `Sync`.

#![forbid(unsafe_code)]
#![no_std]

#[macro_use]
extern crate alloc;

mod bulk;
mod path;
mod sides;
mod sized;

pub use dynamic_forest::{
    Action, Commutative, DynamicForest, Error, Greatest, Handle, Least, LevelForest, Mark, Max,
    Min, Monoid, Sum, Update,
};
pub use path::{EdgeForest, HeaviestEdge, LightestEdge, PathEdge, PathForest};
pub use sized::SizedLinkCutForest;

/// Link-cut trees with no values.
pub type LinkCutForest = PathForest<()>;
