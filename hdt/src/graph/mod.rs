//! The public graph. Each call checks its arguments, and passes them to the engine or the tracker.
//!
//! Every update first clears the label changes, even one that will be refused.

// The documentation lists the methods in the order of these modules, so each stands alone.
mod build;

mod update;

mod queries;

mod batch;

mod weak_points;

mod outages;

mod service;

mod labels;

mod sizes;

mod undo;

mod replay;

mod checks;
mod cuts;
#[cfg(feature = "invariants")]
mod invariants;

pub use checks::{check_each, distinct};

use crate::engine::Engine;
use crate::multiedge::{Action, Multiedge};
use crate::track::{Disabled, Tracker, Vertices};
use crate::{Change, Counters};
use core::fmt;
use dynamic_forest::LevelForest;
use dynamic_forest::support::{Poison, expect_room};

/// An undirected multigraph that knows its components, over the forest `F`.
///
/// Most programs want the alias [`DynamicGraph`](crate::DynamicGraph) or
/// [`AggregateGraph`](crate::AggregateGraph), which are [adaptive](crate::Policy::Adaptive). Over any other
/// forest, the graph always runs HDT.
///
/// Updates refuse a bad argument and change nothing. Queries panic on an unknown vertex. Over a
/// self-adjusting forest, query costs are amortised and the graph is not `Sync`.
///
/// ```
/// use hdt::Hdt;
/// use link_cut::SizedLinkCutForest;
///
/// let mut graph = Hdt::<SizedLinkCutForest>::new(3);
/// graph.insert_edge(0, 1)?;
/// assert_eq!((graph.component_count(), graph.component_size(1)), (2, 2));
/// # Ok::<(), hdt::Error>(())
/// ```
#[derive(Clone)]
pub struct Hdt<F: LevelForest> {
    tracker: Tracker<F>,
    poison: Poison<F::Value>,
}

impl<F: LevelForest> Hdt<F> {
    pub(crate) fn around(engine: Engine<F>) -> Self {
        Self {
            tracker: Tracker::new(engine),
            poison: Poison::default(),
        }
    }

    /// Removes all edges and all vertices, and frees their memory. The graph keeps its policy, and
    /// goes on keeping labels if it did. All labels end, and are not listed as changes. A rollback
    /// undoes this too. If no checkpoint is open, it also revives a poisoned graph.
    pub fn clear(&mut self) {
        // With no way back, nothing is left of what a panic may have spoiled.
        if !self.has_checkpoint() {
            self.poison = Poison::default();
        }
        self.change(|tracker| tracker.clear());
    }

    /// Makes room for so many more vertices and distinct edges, in O(n + m) for those totals.
    ///
    /// Adding that many vertices then copies no array of the present engine. A ranked forest keeps
    /// up to seven neighbours in the vertex itself and has no table of edges, so it ignores
    /// `edges`. HDT's trees still grow as they are linked. A rebuild gives up the room, and
    /// removing most edges gives up that for edges.
    ///
    /// # Panics
    /// If that would make more than [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    pub fn reserve(&mut self, vertices: usize, edges: usize) {
        expect_room(self.vertex_count().saturating_add(vertices));
        self.change(|tracker| tracker.reserve(vertices, edges));
    }

    /// Frees the memory that the graph needed only when it was larger. It builds the graph again,
    /// at the cost of [`from_edges`](Self::from_edges) and of setting each value.
    ///
    /// Labels and open checkpoints stay. Component ids and the spanning forest may change.
    pub fn shrink_to_fit(&mut self) {
        self.change(|tracker| tracker.shrink_to_fit());
    }

    /// The engine in use and the work done so far, in O(log n).
    pub fn counters(&self) -> Counters {
        self.tracker.counters()
    }

    /// The tracker, for a change. Any panic in it poisons a graph with values.
    #[inline(always)]
    pub(crate) fn change<T>(&mut self, work: impl FnOnce(&mut Tracker<F>) -> T) -> T {
        self.poison.guard(
            #[inline(always)]
            || work(&mut self.tracker),
        )
    }

    /// Inserts or removes one copy. `None` if the edge is one too many, or is absent.
    #[inline(always)]
    pub(crate) fn update(&mut self, action: Action, ends: [u32; 2]) -> Option<Change> {
        self.engine().prefetch_ends(ends[0], ends[1]);
        self.update_hinted(action, ends)
    }

    /// The same, for an edge that was looked ahead to.
    #[inline(always)]
    fn update_hinted(&mut self, action: Action, ends: [u32; 2]) -> Option<Change> {
        let sides = self.change(
            #[inline(always)]
            |tracker| tracker.update(action, ends),
        );
        Some(sides?.change(action))
    }

    /// The engine, for a query.
    #[inline]
    pub(crate) fn engine(&self) -> &Engine<F> {
        self.check_poison();
        self.tracker.engine()
    }

    /// Only a keyed graph removes any.
    #[inline]
    pub(crate) fn vertices(&self) -> &Vertices {
        self.check_poison();
        self.tracker.vertices()
    }

    #[inline]
    pub(crate) fn disabled(&self) -> &Disabled {
        self.tracker().disabled()
    }

    /// The tracker, for a query.
    #[inline]
    pub(crate) fn tracker(&self) -> &Tracker<F> {
        self.check_poison();
        &self.tracker
    }

    /// Panics if a monoid did in an earlier change.
    #[inline(always)]
    pub(crate) fn check_poison(&self) {
        self.poison.check();
    }
}

impl<F: LevelForest> Default for Hdt<F> {
    fn default() -> Self {
        Self::new(0)
    }
}

/// Two graphs are equal if they have the same vertices, values and edges, with the same vertices
/// disabled. It takes O(n + m), and ignores labels, checkpoints and the policy.
impl<F: LevelForest<Value: PartialEq>> PartialEq for Hdt<F> {
    fn eq(&self, other: &Self) -> bool {
        let has_edge = |edge: Multiedge| {
            let [u, v] = edge.ends;
            other.engine().multiplicity(u, v) == edge.copies
        };

        self.vertex_count() == other.vertex_count()
            && self.edge_count() == other.edge_count()
            && (0..self.vertex_count()).all(|v| self.value(v) == other.value(v))
            && self.engine().edges().all(has_edge)
            && self.disabled() == other.disabled()
    }
}

impl<F: LevelForest<Value: Eq>> Eq for Hdt<F> {}

impl<F: LevelForest> fmt::Debug for Hdt<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let copies = || self.tracker.engine().edges().flat_map(Multiedge::each_copy);
        let edges = fmt::from_fn(|f| f.debug_list().entries(copies()).finish());
        f.debug_struct("Hdt")
            .field("vertex_count", &self.tracker.vertices().len())
            .field("edges", &edges)
            .finish()
    }
}
