//! A union-find that can delete: the components of a graph whose edges come and go, by the
//! algorithm of Holm, de Lichtenberg and Thorup.
//!
//! ```
//! use hdt::{Change, DynamicGraph};
//!
//! let mut graph = DynamicGraph::new(4);
//! graph.extend([(0, 1), (1, 2), (2, 0)]);
//! assert_eq!(graph.remove_edge(0, 1)?, Change::Unchanged);
//! assert_eq!(graph.remove_edge(1, 2)?, Change::Split { u_size: 1, v_size: 2 });
//! assert!(graph.connected(0, 2) && !graph.connected(0, 1));
//! # Ok::<(), hdt::Error>(())
//! ```
//!
//! | Pick | When |
//! |---|---|
//! | [`DynamicGraph`] | vertices are numbered from 0 |
//! | [`AggregateGraph`] | each component also needs a sum, a minimum or another monoid |
//! | [`KeyedGraph`] | vertices are strings, coordinates or other keys, or are removed |
//! | [`Hdt`] | you want another forest underneath |
//! | `ett` or `link-cut` | the graph never has a cycle |
//! | a union-find | edges are never removed |
//!
//! # Costs
//!
//! For n vertices, over the default forest. Hash lookups count as O(1).
//!
//! | Call | Cost |
//! |---|---|
//! | `insert_edge`, `remove_edge`, `is_bridge` | O(log² n) amortised |
//! | `connected`, `component_size`, `component_id`, `component_aggregate` | O(log n / log log n) |
//! | `set_value` | O(log n) |
//! | `has_edge`, `multiplicity`, `value`, and the counts | O(1) |
//! | `component` of k vertices | O(k) |
//! | `neighbors` of a vertex of degree d | O(d + log n) |
//! | `isolate`, `remove_vertex` | one removal for each neighbour |
//! | `from_edges` with m edges | O(n + m α(n)) |
//!
//! # Limits
//!
//! - Graphs are undirected. Parallel edges are counted and loops are accepted.
//! - There are at most 2³⁰ vertices, 2³¹ − 1 distinct edges, and 2³² − 1 copies of one edge.
//! - The bound is amortised: a single removal can take O(m log n).
//! - Memory follows the largest size that the graph has had. It is O(m + n) while all edges are at
//!   level 0, as on ordinary graphs, and O(m + n log n) at worst.
//! - If an aggregate panics, the graph is poisoned: later calls panic and give no wrong answer.

#![forbid(unsafe_code)]

mod build;
mod change;
mod counters;
mod either;
mod engine;
mod graph;
#[cfg(feature = "invariants")]
mod invariants;
mod keyed;
mod levels;
mod multiedge;
mod policy;
mod queries;
mod ranked;
mod schedule;
mod switching;
#[cfg(feature = "invariants")]
#[doc(hidden)]
pub mod testing;
mod update;

pub use change::Change;
pub use counters::{Counters, Mode};
pub use dynamic_forest::{Commutative, Error, Max, Min, Monoid, Sum};
pub use graph::Hdt;
pub use keyed::{KeyError, KeyedGraph};
pub use policy::Policy;
pub use queries::ComponentId;

/// The fastest forest, with a value of `A` on each vertex.
pub type DefaultForest<A = ()> = ett::TourForest<ett::BTree, A>;

/// HDT over the fastest forest. It is `Send`, `Sync` and `Clone`.
pub type DynamicGraph = Hdt<DefaultForest>;

/// A [`DynamicGraph`] with a value of `A` on each vertex, and their combination on each component.
///
/// ```
/// use hdt::{AggregateGraph, Max};
///
/// let mut graph = AggregateGraph::new(3);
/// graph.set_value(0, Max(7))?;
/// graph.set_value(1, Max(2))?;
/// graph.insert_edge(0, 1)?;
/// assert_eq!(graph.component_aggregate(1), Max(7));
/// graph.remove_edge(0, 1)?;
/// assert_eq!(graph.component_aggregate(1), Max(2));
/// # Ok::<(), hdt::Error>(())
/// ```
pub type AggregateGraph<A> = Hdt<DefaultForest<A>>;

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
