use crate::levels::Levels;
use crate::multiedge::Multiedge;
use crate::policy::{Counters, Policy};
use dynamic_forest::support::{Poison, check_vertex, expect_vertex};
use dynamic_forest::{Error, LevelForest};
use std::fmt;

/// An undirected multigraph that knows its components, over the forest `F`.
///
/// Most programs want the alias [`DynamicGraph`](crate::DynamicGraph). Updates refuse a bad
/// argument and change nothing. Queries panic on an unknown vertex. Over a self-adjusting forest,
/// query costs are amortised and the graph is not `Sync`.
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
    pub(crate) levels: Levels<F>,
    pub(crate) policy: Policy,
    /// With loops and every parallel copy.
    pub(crate) edge_count: usize,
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
        let levels = Levels::new(vertex_count, policy.probing_credit());
        Self { levels, policy, edge_count: 0, poison: Poison::default() }
    }

    /// Adds an isolated vertex and returns it, in O(1) amortised.
    ///
    /// # Panics
    /// If there are [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES) already.
    pub fn add_vertex(&mut self) -> usize {
        self.poison.guard(|| self.levels.add_vertex())
    }

    /// Removes all edges and all vertices, and frees their memory. Only the policy is kept.
    pub fn clear(&mut self) {
        *self = Self::with_policy(0, self.policy);
    }

    /// The number of vertices, in O(1).
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.levels.vertex_count()
    }

    /// The work done so far, in O(log n).
    pub fn counters(&self) -> Counters {
        Counters {
            levels: self.levels.levels_in_use(),
            peak_levels: self.levels.peak_levels(),
            probes: self.levels.probes(),
            promotions: self.levels.promotions(),
        }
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

    #[inline]
    pub(crate) fn forest(&self) -> &F {
        self.poison.check();
        self.levels.forest()
    }
}

impl<F: LevelForest> Default for Hdt<F> {
    fn default() -> Self {
        Self::new(0)
    }
}

impl<F: LevelForest> fmt::Debug for Hdt<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let edges =
            fmt::from_fn(|f| f.debug_list().entries(self.levels.edges().flat_map(Multiedge::each_copy)).finish());
        f.debug_struct("Hdt").field("vertex_count", &self.vertex_count()).field("edges", &edges).finish()
    }
}
