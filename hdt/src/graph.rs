//! The public graph type, and its constructors.

use crate::engine::Engine;
use crate::engine::levels::Levels;
use crate::engine::ranked::RankedForest;
use crate::labels::LabelTable;
use crate::multiedge::Multiedge;
use crate::switching::{Adaptation, adapts};
use crate::undo::Journal;
use crate::{Counters, Mode, Policy};
use dynamic_forest::support::{Poison, check_vertex, expect_room, expect_vertex};
use dynamic_forest::{Error, LevelForest};
use std::fmt;

/// An undirected multigraph that knows its components, over the forest `F`.
///
/// Most programs want the alias [`DynamicGraph`](crate::DynamicGraph), which is
/// [adaptive](Policy::Adaptive). Over any other forest, the graph always runs HDT.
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
    pub(crate) engine: Engine<F>,
    pub(crate) policy: Policy,
    pub(crate) adaptation: Adaptation,
    /// The work of earlier engines. The present one keeps its own count.
    pub(crate) work: Counters,
    /// With loops and every parallel copy.
    pub(crate) edge_count: usize,
    pub(crate) labels: Option<Box<LabelTable>>,
    /// Present while a checkpoint is open.
    pub(crate) journal: Option<Box<Journal<F>>>,
    /// Whether there are labels or a journal. An update that has neither then makes only one test.
    pub(crate) is_tracking: bool,
    pub(crate) poison: Poison<F::Value>,
}

impl<F: LevelForest> Hdt<F> {
    /// A graph of isolated vertices, in O(n).
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    pub fn new(vertex_count: usize) -> Self {
        Self::with_policy(vertex_count, Policy::default())
    }

    /// As [`new`](Self::new), with a chosen policy.
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    pub fn with_policy(vertex_count: usize, policy: Policy) -> Self {
        expect_room(vertex_count);
        let adaptation = Adaptation::standard();
        let engine = if adapts::<F>(policy) {
            Engine::Ranked(RankedForest::new(vertex_count, adaptation.shape))
        } else {
            Engine::Levels(Levels::new(vertex_count, policy.probing_credit()))
        };

        Self {
            engine,
            policy,
            adaptation,
            work: Counters::NO_WORK,
            edge_count: 0,
            labels: None,
            journal: None,
            is_tracking: false,
            poison: Poison::default(),
        }
    }

    /// The number of vertices, in O(1).
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.engine.vertex_count()
    }

    /// The engine in use and the work done so far, in O(log n).
    pub fn counters(&self) -> Counters {
        match &self.engine {
            Engine::Ranked(forest) => Counters {
                mode: Mode::RankedForest,
                levels: 1,
                steps: self.work.steps + forest.all_steps(),
                ..self.work
            },
            Engine::Levels(levels) => Counters {
                mode: Mode::Hdt,
                levels: levels.levels_in_use(),
                peak_levels: self.work.peak_levels.max(levels.peak_levels()),
                probes: self.work.probes + levels.probes(),
                promotions: self.work.promotions + levels.promotions(),
                ..self.work
            },
        }
    }

    /// Follows a change to `labels` or `journal`.
    pub(crate) fn renew_tracking(&mut self) {
        self.is_tracking = self.labels.is_some() || self.journal.is_some();
    }

    #[inline]
    pub(crate) fn checked(&self, v: usize) -> Result<u32, Error> {
        self.poison.check();
        check_vertex(v, self.vertex_count())
    }

    #[inline]
    #[track_caller]
    pub(crate) fn known(&self, v: usize) -> u32 {
        self.poison.check();
        expect_vertex(v, self.vertex_count())
    }

    /// The engine, for a query.
    #[inline]
    pub(crate) fn engine(&self) -> &Engine<F> {
        self.poison.check();
        &self.engine
    }
}

impl<F: LevelForest> Default for Hdt<F> {
    fn default() -> Self {
        Self::new(0)
    }
}

impl<F: LevelForest> fmt::Debug for Hdt<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let copies = || self.engine.edges().flat_map(Multiedge::each_copy);
        let edges = fmt::from_fn(|f| f.debug_list().entries(copies()).finish());
        f.debug_struct("Hdt")
            .field("vertex_count", &self.vertex_count())
            .field("edges", &edges)
            .finish()
    }
}
