//! The components of a graph whose edges come and go.
//!
//! The default graph is [adaptive](Policy::Adaptive). It starts as a *ranked forest*: a spanning
//! forest with a component id on each vertex, which takes a few steps per update on ordinary
//! graphs. It leaves large parts unmerged, with *seams* between them, so that a door or a bridge is
//! searched only once. While the updates are hard for that, it runs the algorithm of Holm,
//! de Lichtenberg and Thorup (HDT), so an update is O(log² n) amortised on every graph.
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
//! | [`KeyedAggregateGraph`] | you need both keys and a monoid |
//! | [`Timeline`] | you hold a whole history of edges with times, and ask about its moments |
//! | [`SlidingWindow`] | edges are still coming, with times, and expire |
//! | [`Hdt`] | you want HDT over another forest |
//! | `ett` or `link-cut` | the graph never has a cycle |
//! | a union-find | edges are never removed |
//!
//! # Beyond single updates
//!
//! Numbered and keyed graphs both have these, but for `replay`. A graph that uses none of them pays nothing for them.
//!
//! | To | Call |
//! |---|---|
//! | find weak points, or explain a connection | [`bridges`](Hdt::bridges), [`two_edge_cuts`](Hdt::two_edge_cuts), [`cut_vertices`](Hdt::cut_vertices), [`is_cut_vertex`](Hdt::is_cut_vertex), [`two_edge_connected_components`](Hdt::two_edge_connected_components), [`path`](Hdt::path) |
//! | follow the bridges through updates | [`keep_bridges`](Hdt::keep_bridges), [`bridge_count`](Hdt::bridge_count), [`two_edge_connected`](Hdt::two_edge_connected) |
//! | ask what an outage would cut off | [`separated_by`](Hdt::separated_by), [`separated_by_elements`](Hdt::separated_by_elements), [`separated_aggregates`](Hdt::separated_aggregates) |
//! | take vertices out of service for a while | [`disable_vertex`](Hdt::disable_vertex), [`enable_vertex`](Hdt::enable_vertex) |
//! | look into one component | [`component_edges`](Hdt::component_edges), [`component_bridges`](Hdt::component_bridges), [`component_cut_vertices`](Hdt::component_cut_vertices) |
//! | sum up the graph | [`component_numbers`](Hdt::component_numbers), [`degree`](Hdt::degree), [`isolated_count`](Hdt::isolated_count) |
//! | hang data on a component | [`keep_labels`](Hdt::keep_labels), [`label`](Hdt::label), [`label_changes`](Hdt::label_changes), [`member_of`](Hdt::member_of) |
//! | follow the sizes of all components | [`keep_sizes`](Hdt::keep_sizes), [`largest_component_size`](Hdt::largest_component_size), [`size_counts`](Hdt::size_counts) |
//! | run through operations that are known in advance, with an answer for each | [`replay`](Hdt::replay) |
//! | make many updates, and learn the net result | [`insert_edges`](Hdt::insert_edges), [`remove_edges`](Hdt::remove_edges), [`isolate_vertices`](Hdt::isolate_vertices), [`remove_vertices`](KeyedGraph::remove_vertices), [`set_values`](Hdt::set_values) |
//! | try updates and undo them | [`checkpoint`](Hdt::checkpoint), [`rollback`](Hdt::rollback), [`commit`](Hdt::commit), [`forget_before`](Hdt::forget_before) |
//! | save and load | serde's traits and `load`, with the feature `serde` |
//! | take memory ahead, or give it back | [`reserve`](Hdt::reserve), [`shrink_to_fit`](Hdt::shrink_to_fit) |
//!
//! # Costs
//!
//! For n vertices, over the default forest. Hash lookups count as O(1).
//!
//! | Call | As a ranked forest | As HDT |
//! |---|---|---|
//! | `insert_edge`, `remove_edge`, `is_bridge` | O(log² n) amortised, switches included | the same |
//! | `connected`, `component_size`, `component_id`, `label` | O(1) | O(log n), in a tree of fan-out 8 to 31 |
//! | `component_aggregate` | O(1) | O(log n) |
//! | `set_value` | O(log n) | O(log n) |
//! | `has_edge`, `multiplicity`, `value`, and the counts | O(1) | O(1) |
//! | `largest_component_size`, after `keep_sizes` | O(log n) | O(log n) |
//! | `component` of k vertices | O(k) | O(k) |
//! | `neighbors` of a vertex of degree d | O(d) | O(d + log n) |
//! | `isolate`, `remove_vertex`, `disable_vertex`, `enable_vertex`, `is_cut_vertex` | one or two updates for each neighbour | the same |
//! | a batch, a replay or a rollback of k updates | O(k log² n) amortised | the same |
//! | `bridges`, `cut_vertices` | O(n + m) | O(n + m) |
//! | `bridge_count`, after `keep_bridges` | O(1), and [up to a pass](Hdt::keep_bridges) for the updates since the last | the same |
//! | `path` of k vertices | O(k), and a search of the seams if it crosses one | a search of the component, at worst |
//! | `from_edges` with m edges | O(n + m) | O(n + m α(n)) |
//!
//! # Pauses
//!
//! The bound is amortised, so one update can take long. An adaptive graph may search or rebuild
//! itself, in O(n + m α(n)), and an insertion can do so too. HDT may reorganise half of a component's
//! edges in one removal, in O(m log n).
//!
//! At a million vertices, a search can take a tenth of a second, and a switch a second. If such
//! pauses matter, keep the default policy: on most graphs, pure HDT's longest are longer still. The
//! exception is a graph that keeps parting at new places, as a long ring does. If
//! [`Counters::switches`] shows that yours is one, try [`Policy::Probing`]. If the graph has no
//! cycles, `ett` has worst-case bounds.
//!
//! # Features
//!
//! - `serde` lets graphs be saved and loaded.
//! - `petgraph` lets petgraph's algorithms, such as `dijkstra`, run on a reference to any of our
//!   graphs. Its nodes are then vertices or references to keys, and each edge weighs `()`. `From`
//!   copies a `Graph` to a numbered graph, a `StableGraph` or a `GraphMap` to a keyed one, and
//!   either of ours to an `UnGraph`. The example `with_petgraph` shows both.
//! - `invariants` implements `CheckInvariants`, for tests.
//!
//! # Limits
//!
//! - Graphs are undirected. Parallel edges are counted and loops are accepted.
//! - There are at most 2³⁰ vertices, 2³¹ − 1 distinct edges, and 2³² − 1 copies of one edge.
//! - Memory, and so the cost of `clone`, can follow the largest size that the graph has had since
//!   `shrink_to_fit`. It is O(m + n) on ordinary graphs. HDT needs about twice as much as the ranked
//!   forest, and O(m + n log n) at worst.
//! - If an aggregate panics, the graph is poisoned: later calls panic and give no wrong answer.
//! - The crate is `no_std`, and needs `alloc`.

#![forbid(unsafe_code)]
#![no_std]

#[macro_use]
extern crate alloc;
#[cfg(test)]
extern crate std;

mod census;
mod element;
mod engine;
mod graph;
mod keyed;
mod label;
mod multiedge;
mod numbering;
mod operation;
mod outcome;
#[cfg(feature = "petgraph")]
mod petgraph;
mod policy;
mod rings;
#[cfg(feature = "serde")]
mod saving;
mod search;
mod slots;
mod storage;
mod subset;
#[cfg(feature = "invariants")]
#[doc(hidden)]
pub mod testing;
mod timeline;
mod track;
mod window;

pub use census::Census;
#[cfg(feature = "serde")]
pub use dynamic_forest::LoadError;
pub use dynamic_forest::{
    Commutative, Error, Greatest, Least, LevelForest, MAX_VERTICES, Max, Min, Monoid, Sum,
};
pub use element::Element;
pub use engine::{Counters, Mode};
pub use graph::Hdt;
pub use keyed::{KeyError, KeyedAggregateGraph, KeyedGraph};
pub use label::{Label, LabelChange};
pub use operation::{Answer, Operation};
pub use outcome::{BatchError, Change, ComponentId, Piece};
pub use policy::Policy;
pub use timeline::{Flow, Move, Sweep, Timeline};
pub use track::Checkpoint;
pub use window::SlidingWindow;

/// The forest that HDT is fastest over, with a value of `A` on each vertex.
pub type DefaultForest<A = ()> = ett::TourForest<ett::BTree, A>;

/// The default graph: a ranked forest that [falls back](Policy::Adaptive) to HDT.
///
/// Its methods are those of [`Hdt`]. It is `Send`, `Sync` and `Clone`.
///
/// ```
/// use hdt::{Change, DynamicGraph};
///
/// let mut graph = DynamicGraph::new(4);
/// graph.insert_edge(0, 1)?;
/// graph.insert_edges([(1, 2), (2, 0)])?;
/// assert_eq!(graph.component_count(), 2);
///
/// assert_eq!(graph.remove_edge(0, 1)?, Change::Unchanged);
/// assert!(graph.connected(0, 1) && !graph.connected(0, 3));
/// # Ok::<(), hdt::Error>(())
/// ```
///
/// Edges are pairs of `usize`, taken by value. Collecting them adds vertices up to the largest end.
///
/// ```
/// use hdt::DynamicGraph;
///
/// let edges = vec![(0, 1), (1, 2)];
/// let from_a_slice: DynamicGraph = edges.iter().copied().collect();
///
/// let narrow: Vec<(u32, u32)> = vec![(0, 1), (1, 2)];
/// let pairs = narrow.iter().map(|&(u, v)| (u as usize, v as usize));
/// assert_eq!(DynamicGraph::from_edges(3, pairs)?, from_a_slice);
/// # Ok::<(), hdt::Error>(())
/// ```
#[doc(alias("Graph", "UnGraph"))]
pub type DynamicGraph = Hdt<DefaultForest>;

/// A [`DynamicGraph`] with a value of `A` on each vertex, and their combination on each component.
///
/// It adapts as that one does. An update also pays O(log n) for each vertex that it moves between
/// components. No value is ever subtracted, so a float sum does not drift.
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
