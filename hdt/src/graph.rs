use crate::edges::{Edges, NIL};
use crate::level::{Dense, Level, Upper};
use crate::policy::{Account, Counters, Policy};
use dynamic_forest::support::{Poison, check_vertex, expect_vertex, push_lean};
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
    /// Level 0, whose forest spans the graph.
    pub(crate) base: Level<F, Dense>,
    /// Levels 1 and up. A tree at level i has at most n / 2^i vertices, and the ends of a non-tree
    /// edge are connected at its level.
    pub(crate) upper: Vec<Upper<F::Plain>>,
    pub(crate) edges: Edges,
    pub(crate) copy_count: usize,
    pub(crate) component_count: usize,
    pub(crate) account: Account,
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
        Self::from_parts(F::with_vertices(vertex_count), Edges::with_capacity(0), policy)
    }

    /// The caller lists and counts any edges.
    pub(crate) fn from_parts(forest: F, edges: Edges, policy: Policy) -> Self {
        let vertex_count = forest.vertex_count();
        Self {
            base: Level { forest, slots: Dense, lists: vec![[NIL; 2]; vertex_count], marks_tree_edges: false },
            upper: Vec::new(),
            edges,
            copy_count: 0,
            component_count: vertex_count,
            account: Account::new(policy),
            poison: Poison::default(),
        }
    }

    /// Adds an isolated vertex and returns it, in O(1) amortised.
    ///
    /// # Panics
    /// If there are [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES) already.
    pub fn add_vertex(&mut self) -> usize {
        let v = self.poison.guard(|| self.base.forest.add_vertex());
        push_lean(&mut self.base.lists, [NIL; 2]);
        self.component_count += 1;
        v
    }

    /// Removes all edges and all vertices, and frees their memory. Only the policy is kept.
    pub fn clear(&mut self) {
        *self = Self::with_policy(0, self.account.policy);
    }

    /// The number of vertices, in O(1).
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.base.lists.len()
    }

    /// The work done so far, in O(log n).
    pub fn counters(&self) -> Counters {
        Counters {
            levels: 1 + self.upper.iter().filter(|level| !level.slots.handles.is_empty()).count(),
            peak_levels: 1 + self.upper.len(),
            probes: self.account.probes,
            promotions: self.account.promotions,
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
        &self.base.forest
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
            fmt::from_fn(|f| f.debug_list().entries(self.edges.iter().flat_map(|(_, edge)| edge.each_copy())).finish());
        f.debug_struct("Hdt").field("vertex_count", &self.vertex_count()).field("edges", &edges).finish()
    }
}
