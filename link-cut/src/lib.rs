//! Link-cut trees: a forest whose edges come and go, kept as splay trees over its paths.
//!
//! Pick this crate for **paths**: their aggregates, lengths and common ancestors, or for the least
//! memory. For whole trees, worst-case bounds or queries from many threads, pick `ett`. For graphs
//! with cycles, pick `hdt`.
//!
//! ```
//! use link_cut::{DynamicForest, LinkCutForest};
//!
//! let mut forest = LinkCutForest::new(4);
//! forest.link(1, 0)?;
//! forest.link(2, 0)?;
//! assert_eq!(forest.path(1, 2), Some(vec![1, 0, 2]));
//! assert_eq!(forest.lowest_common_ancestor(0, 1, 2), Some(0));
//! forest.cut(0, 1)?;
//! assert!(!forest.connected(1, 2));
//! # Ok::<(), link_cut::Error>(())
//! ```
//!
//! # Costs
//!
//! | | [`LinkCutForest`], [`PathForest`] | [`SizedLinkCutForest`] |
//! |---|---|---|
//! | Pick it for | paths and roots | running HDT |
//! | `link`, `cut`, `connected`, `has_edge` | O(log n) | O(log n) |
//! | `root`, `reroot`, `lowest_common_ancestor`, `path_len`, `path_aggregate` | O(log n) | |
//! | `path` of k vertices | O(k + log n) | |
//! | a tree's size, marks and aggregate | | O(log n) |
//! | Bytes per vertex, without values | 16, and 4 more once paths are measured | 48 |
//!
//! All bounds are amortised: a single call can take O(n).
//!
//! # Limits
//!
//! A forest has at most [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES) vertices, and vertices are
//! never removed. Queries take `&self` but may restructure, so the forests are `Send` and not `Sync`.

#![forbid(unsafe_code)]

mod path;
mod sides;
mod sized;

pub use dynamic_forest::{
    Action, Commutative, DynamicForest, Error, Greatest, Handle, Least, LevelForest, Mark, Max,
    Min, Monoid, Sum, Update,
};
pub use path::PathForest;
pub use sized::SizedLinkCutForest;

/// Link-cut trees with no values.
pub type LinkCutForest = PathForest<()>;
