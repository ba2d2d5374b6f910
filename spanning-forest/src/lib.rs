//! Graphs with weights: a minimum spanning forest under any change, and connectivity at any threshold.
//!
//! Both types answer "what is the weakest link between these two?" and "what holds together at this
//! limit?". Pick [`SpanningForest`] if edges go or change their weights, or if you need to know which
//! edge it is. Pick [`ThresholdGraph`] if edges only come: it is far faster, and takes O(n) memory.
//! For graphs without weights, pick `hdt`.
//!
//! ```
//! use spanning_forest::{Goal, SpanningForest};
//!
//! let mut matches = SpanningForest::with_goal(3, Goal::Maximum);
//! matches.insert_edge(0, 1, 0.99)?;
//! let doubtful = matches.insert_edge(1, 2, 0.62)?;
//! assert_eq!(matches.bottleneck(0, 2), Some(doubtful));
//!
//! matches.set_weight(doubtful, 0.95)?;
//! assert!(matches.connected_within(0, 2, 0.9));
//! # Ok::<(), spanning_forest::Error>(())
//! ```
//!
//! # Weights
//!
//! A weight is any `PartialOrd + Clone` type: a number, a time, a tuple or a string. One that does
//! not compare with itself, as NaN does not, is refused. All others must compare with each other.
//! If two do not, or if comparing or cloning one panics, the call panics and may leave the graph
//! poisoned: later calls then panic, and give no wrong answer.
//!
//! # Costs
//!
//! For n vertices and m edges. All bounds are amortised, and count a hash lookup as O(1).
//!
//! | | [`SpanningForest`] | [`ThresholdGraph`] |
//! |---|---|---|
//! | `insert_edge` | O(log⁴ (n + m)) | O(log n) |
//! | `remove_edge`, `set_weight`, `set_edge` | O(log⁴ (n + m)) | |
//! | `connected`, `connected_within`, `bottleneck` | O(log n) | O(log n) |
//! | `component_within`, `component_size_within` | O(1) for each edge at that component | |
//! | `linkage`, `cut_into` | O(n log n) | O(n log n) |
//! | Memory | O(n + m), and O((n + m) log n) on the fall-back | O(n) |
//!
//! A lost tree edge is replaced by a search from both of its ends, which is short on ordinary graphs.
//! A cut with few edges across it is searched for once or twice, and is then remembered. While searches
//! stay long, the forest falls back to the method of Holm, de Lichtenberg and Thorup.
//!
//! # Pauses
//!
//! One update can take O(n + m log m), for a search or to build the fall-back. At a million vertices,
//! that is up to about a second. The fall-back takes several times the memory.
//!
//! # Limits
//!
//! A graph has at most [`MAX_VERTICES`] vertices, which are never removed, and a forest at most
//! 2³¹ − 1 edges at a time. A forest's memory follows the most edges that it has had, and the weight
//! of a removed edge is dropped only when another takes its place.
//!
//! A refused update changes nothing. A query panics on an unknown vertex or edge, as indexing does.
//! Queries take `&self` but may restructure, so both types are `Send` and not `Sync`.
//!
//! # Features
//!
//! `serde` lets both types be saved and loaded. `invariants` implements `CheckInvariants`.

#![forbid(unsafe_code)]
#![no_std]

#[macro_use]
extern crate alloc;

mod engine;
mod forest;
mod goal;
mod hierarchy;
mod limit;
mod records;
#[cfg(feature = "serde")]
mod saving;
#[doc(hidden)]
pub mod testing;
mod threshold;
mod total;

#[cfg(feature = "serde")]
pub use dynamic_forest::LoadError;
pub use dynamic_forest::{Error, MAX_VERTICES};
pub use forest::SpanningForest;
pub use goal::Goal;
pub use records::{Change, Counters, EdgeId, Merge};
pub use threshold::ThresholdGraph;
pub use total::Number;
