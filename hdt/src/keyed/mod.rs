//! A graph with keys for vertices, on top of a numbered one.

// The documentation lists the methods in the order of these modules, so each stands alone.
mod build;

mod update;

mod queries;

mod batch;

mod weak_points;

mod outages;

mod service;

mod undo;

mod binding;
mod equality;
mod error;
mod index;
#[cfg(feature = "invariants")]
mod invariants;
mod keys;
#[cfg(feature = "serde")]
mod saving;

pub use error::KeyError;

use crate::track::Tracker;
use crate::{Counters, DefaultForest, Hdt, Policy};
use alloc::vec::Vec;
use core::fmt;
use dynamic_forest::LevelForest;
use keys::Keys;
use undo::Removed;

/// A graph whose vertices are keys, such as strings or coordinates.
///
/// A vertex appears on first use. An unknown key is connected to nothing else, so queries do not
/// panic. Each call costs what that of [`Hdt`] does, and a hash lookup for each key. Calls that add
/// a vertex panic past [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES). A panic in a key's `Hash` or
/// `Eq` changes nothing.
///
/// For values on the vertices, see [`KeyedAggregateGraph`].
///
/// ```
/// use hdt::KeyedGraph;
///
/// let mut roads = KeyedGraph::new();
/// roads.insert_edge("Leeds".to_owned(), "York".to_owned())?;
/// roads.insert_edges([("York".to_owned(), "Hull".to_owned())])?;
/// assert!(roads.connected("Leeds", "Hull"));
/// assert_eq!(roads.remove_vertex("York")?.len(), 2);
/// assert!(!roads.connected("Leeds", "Hull"));
/// # Ok::<(), hdt::KeyError>(())
/// ```
#[derive(Clone)]
#[doc(alias("GraphMap", "UnGraphMap"))]
pub struct KeyedGraph<K, F: LevelForest = DefaultForest> {
    /// Each of its vertices in use has a key.
    graph: Hdt<F>,
    keys: Keys<K>,
    removed: Removed<K>,
}

/// A [`KeyedGraph`] with a value of `A` on each vertex, and their combination on each component.
///
/// Make one with [`with_values`](KeyedGraph::with_values), or by collecting edges.
///
/// ```
/// use hdt::{KeyedAggregateGraph, Max, Sum};
///
/// let mut grid = KeyedAggregateGraph::with_values();
/// grid.set_value("mill", (Sum(30), Max(11)));
/// grid.set_value("dam", (Sum(400), Max(132)));
/// grid.insert_edge("mill", "dam")?;
/// assert_eq!(grid.component_aggregate("mill"), Some((Sum(430), Max(132))));
/// # Ok::<(), hdt::KeyError>(())
/// ```
pub type KeyedAggregateGraph<K, A> = KeyedGraph<K, DefaultForest<A>>;

impl<K, F: LevelForest> KeyedGraph<K, F> {
    /// The graph has one vertex for each key, and no open checkpoint.
    fn around(graph: Hdt<F>, keys: Keys<K>) -> Self {
        Self {
            graph,
            keys,
            removed: Removed::new(),
        }
    }

    /// The keys, for a query. They may not match a poisoned graph, which panics here.
    #[inline]
    fn keys(&self) -> &Keys<K> {
        self.graph.check_poison();
        &self.keys
    }

    /// Gives each component a lasting label from now on, by the rules of [`Hdt::keep_labels`]. The
    /// lowest of some vertices is here the first in [`vertices`](Self::vertices), whose key came
    /// first. A vertex that is removed never takes a label from those that stay.
    pub fn keep_labels(&mut self) {
        self.graph.keep_labels();
    }

    /// Counts the components by size from now on. See [`Hdt::keep_sizes`].
    pub fn keep_sizes(&mut self) {
        self.graph.keep_sizes();
    }

    /// Makes room for so many more keys and distinct edges. See [`Hdt::reserve`].
    ///
    /// # Panics
    /// If that would make more than [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    pub fn reserve(&mut self, vertices: usize, edges: usize) {
        self.graph.reserve(vertices, edges);
        self.keys.reserve(vertices);
    }

    /// Frees the memory of removed keys and edges. See [`Hdt::shrink_to_fit`]. While a checkpoint
    /// is open, the places of removed keys stay.
    pub fn shrink_to_fit(&mut self) {
        if let Some(kept) = self.graph.change(Tracker::shrink_to_fit) {
            self.keys.renumber(kept.vertices());
        }
    }

    /// The engine in use and the work done so far.
    pub fn counters(&self) -> Counters {
        self.graph.counters()
    }
}

impl<K, F: LevelForest> Default for KeyedGraph<K, F> {
    fn default() -> Self {
        Self::with_policy(Policy::default())
    }
}

impl<K: fmt::Debug, F: LevelForest> fmt::Debug for KeyedGraph<K, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let vertices = Vec::from_iter(self.vertices());
        let edges = Vec::from_iter(self.edges());
        f.debug_struct("KeyedGraph")
            .field("vertices", &vertices)
            .field("edges", &edges)
            .finish()
    }
}
