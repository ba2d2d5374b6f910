//! Euler-tour trees: a forest whose edges come and go, kept as one balanced sequence per tree.
//!
//! Pick this crate for connectivity, sizes and aggregates of **whole trees or one side of an
//! edge**, for worst-case bounds, or for queries from many threads. For **paths** and ancestors,
//! pick `link-cut`. For graphs with cycles, pick `hdt`.
//!
//! ```
//! use ett::{DynamicForest, EulerTourForest};
//!
//! let mut forest = EulerTourForest::from_edges(4, [(0, 1)])?;
//! forest.link(1, 2)?;
//! assert!(forest.connected(0, 2));
//! assert_eq!(forest.side_size(1, 0), Some(2));
//! forest.cut(1, 0)?;
//! assert_eq!(forest.tree_size(0), 1);
//! # Ok::<(), ett::Error>(())
//! ```
//!
//! [`AggregateForest`] adds a value on each vertex. [`LazyTourForest`] can also change all the values
//! of a tree or a side at once.
//!
//! # Costs
//!
//! | | [`EulerTourForest`] | [`RedBlackTourForest`] | [`SplayTourForest`] |
//! |---|---|---|---|
//! | Pick it for | speed | comparison | comparison |
//! | Bounds are | worst-case | worst-case | amortised |
//! | `link`, `cut`, `set_value`, `root`, `side_size`, `side_aggregate` | O(log n) | O(log n) | O(log n) |
//! | `connected`, `tree_size`, `aggregate`, `reroot` | O(log n) | O(log n) | O(log n) |
//! | `parent` of a vertex of degree d | O(d log n) | O(d log n) | O(d log n) |
//! | `vertices`, `tour`, in a tree of k vertices | O(k) | O(k) | O(k) |
//! | `neighbors`, for each one | O(log n) | O(log n) | O(log n) |
//! | `edges` | O(n) | O(n) | O(n) |
//! | `has_edge`, `value` | O(1) | O(1) | O(1) |
//! | `Sync` | yes | yes | no |
//!
//! The B-tree's nodes have 8 to 31 children, so a query climbs at most 1 + log₈(1.5 n) levels,
//! about a third of what a perfect binary tree has. The theory's O(log n / log log n) needs a
//! fan-out that grows as log n. Ours is fixed, near log₂ n at practical sizes.
//!
//! A hash lookup counts as O(1). As in a `Vec`, a call that needs more room than the forest has ever
//! used copies an arena, which grows by a quarter. Nothing is ever rebuilt at a steady size.
//!
//! # Roots
//!
//! A tree's root is arbitrary until [`reroot`](TourForest::reroot) chooses one, and a chosen root
//! outlasts a link to a tree without one. In `link-cut`, `link(u, v)` always keeps the root of `v`.
//! So `reroot(0); link(0, 1)` leaves the root at 0 here, and at 1 there.
//!
//! # Limits
//!
//! A forest has at most [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES) vertices, and vertices are
//! never removed. Aggregates must be [`Commutative`]. If one panics, the forest is poisoned: later
//! calls panic and give no wrong answer.

#![forbid(unsafe_code)]
#![no_std]

#[macro_use]
extern crate alloc;

mod adjacency;
mod binary;
mod btree;
mod bulk;
mod edges;
mod forest;
#[cfg(feature = "invariants")]
mod invariants;
mod lazy;
mod level;
mod representation;
mod rooted;
mod tours;

pub use dynamic_forest::{
    Action, Commutative, DynamicForest, Error, Greatest, Handle, Least, LevelForest, Mark, Max,
    Min, Monoid, Sum, Update,
};
pub use forest::TourForest;
pub use lazy::LazyTourForest;
pub use representation::{BTree, RedBlack, Representation, Splay};
pub use rooted::Step;

/// Tours in wide B-trees, with no values: the one to use.
pub type EulerTourForest = TourForest<BTree>;

/// Tours in wide B-trees, with a value of `A` on each vertex.
pub type AggregateForest<A> = TourForest<BTree, A>;

/// Tours in splay trees, with no values.
pub type SplayTourForest = TourForest<Splay>;

/// Tours in red-black trees, with no values.
pub type RedBlackTourForest = TourForest<RedBlack>;
