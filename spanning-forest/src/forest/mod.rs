//! The public forest: making it and updating it.

mod queries;

use crate::engine::{Edges, Engine, Slot};
use crate::goal::check_weight;
use crate::{Change, EdgeId, Goal};
use core::fmt;
use dynamic_forest::Error;
use dynamic_forest::support::{Poison, check_vertex, expect_room};

/// A graph with a weight of type `W` on each edge, and its minimum spanning forest.
///
/// Parallel edges and loops are accepted. Of two edges with equal weights, the one that was inserted
/// first counts as lighter, so the forest is unique. The [crate's page](crate#costs) has the costs.
///
/// ```
/// use spanning_forest::SpanningForest;
///
/// let mut cables = SpanningForest::new(3);
/// let short = cables.insert_edge(0, 1, 1.5)?;
/// let long = cables.insert_edge(1, 2, 4.0)?;
/// let longest = cables.insert_edge(0, 2, 6.0)?;
/// assert_eq!(cables.bottleneck(0, 2), Some(long));
///
/// let change = cables.set_weight(short, 9.0)?;
/// assert_eq!((change.entered, change.left), (Some(longest), Some(short)));
/// assert_eq!(cables.total_weight(), 10.0);
/// # Ok::<(), spanning_forest::Error>(())
/// ```
#[derive(Clone)]
pub struct SpanningForest<W> {
    engine: Engine<W>,
    last_change: Change,
    poison: Poison<W>,
}

/// Checks all that could keep an edge from being added, and narrows its ends.
pub(crate) fn check_edge<W: PartialOrd>(
    edges: &Edges<W>,
    u: usize,
    v: usize,
    weight: &W,
) -> Result<[u32; 2], Error> {
    let vertex_count = edges.vertex_count();
    let ends = [
        check_vertex(u, vertex_count)?,
        check_vertex(v, vertex_count)?,
    ];
    check_weight(ends, weight)?;

    if edges.is_full() {
        return Err(Error::TooManyEdges);
    }
    Ok(ends)
}

impl<W: PartialOrd + Clone> SpanningForest<W> {
    /// Isolated vertices that will keep a minimum spanning forest, in O(n).
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](crate::MAX_VERTICES).
    #[track_caller]
    pub fn new(vertex_count: usize) -> Self {
        Self::with_goal(vertex_count, Goal::Minimum)
    }

    /// The same as [`new`](Self::new), for a minimum or a maximum spanning forest.
    #[track_caller]
    pub fn with_goal(vertex_count: usize, goal: Goal) -> Self {
        expect_room(vertex_count);
        Self::spanning(Edges::new(vertex_count, goal))
    }

    /// A graph of these edges, by Kruskal's algorithm in O(n + m log m). Their ids count from 0. In
    /// the amortised bounds, this call counts as their insertions.
    ///
    /// # Errors
    /// That of [`insert_edge`](Self::insert_edge), for the first edge that it would refuse.
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](crate::MAX_VERTICES).
    #[track_caller]
    pub fn from_edges(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize, W)>,
    ) -> Result<Self, Error> {
        Self::from_edges_with_goal(vertex_count, edges, Goal::Minimum)
    }

    /// The same as [`from_edges`](Self::from_edges), for a minimum or a maximum spanning forest.
    #[track_caller]
    pub fn from_edges_with_goal(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize, W)>,
        goal: Goal,
    ) -> Result<Self, Error> {
        expect_room(vertex_count);

        let mut table = Edges::new(vertex_count, goal);
        for (u, v, weight) in edges {
            let ends = check_edge(&table, u, v, &weight)?;
            table.insert(ends, weight);
        }
        Ok(Self::spanning(table))
    }

    pub(crate) fn spanning(edges: Edges<W>) -> Self {
        Self {
            engine: Engine::new(edges),
            last_change: Change::default(),
            poison: Poison::default(),
        }
    }

    /// Adds an isolated vertex and returns it, in O(1) amortised.
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](crate::MAX_VERTICES).
    #[track_caller]
    pub fn add_vertex(&mut self) -> usize {
        let v = self.vertex_count();
        expect_room(v + 1);
        self.engine.add_vertex();
        v
    }

    /// Adds an edge and returns its id. [`last_change`](Self::last_change) says what that did.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`], [`Error::UnorderedWeight`] or [`Error::TooManyEdges`].
    pub fn insert_edge(&mut self, u: usize, v: usize, weight: W) -> Result<EdgeId, Error> {
        let ends = check_edge(self.table(), u, v, &weight)?;
        let id = self.table().next_id().into();

        self.update(|engine| engine.insert(ends, weight));
        Ok(id)
    }

    /// Removes an edge. No other will have its id.
    ///
    /// # Errors
    /// [`Error::UnknownEdge`].
    pub fn remove_edge(&mut self, id: EdgeId) -> Result<Change, Error> {
        let slot = self.checked(id)?;
        Ok(self.update(|engine| engine.remove(slot)))
    }

    /// Replaces the weight of an edge. It keeps its id, and so its place among equal weights.
    ///
    /// # Errors
    /// [`Error::UnknownEdge`] or [`Error::UnorderedWeight`].
    pub fn set_weight(&mut self, id: EdgeId, weight: W) -> Result<Change, Error> {
        let slot = self.checked(id)?;
        check_weight(self.table().ends(slot), &weight)?;
        Ok(self.update(|engine| engine.set_weight(slot, weight)))
    }

    pub(crate) fn update(&mut self, work: impl FnOnce(&mut Engine<W>) -> Change) -> Change {
        self.last_change = self.poison.guard(|| work(&mut self.engine));
        self.last_change
    }
}

impl<W> SpanningForest<W> {
    pub(crate) fn engine(&self) -> &Engine<W> {
        self.poison.check();
        &self.engine
    }

    pub(crate) fn table(&self) -> &Edges<W> {
        self.engine().edges()
    }

    fn checked(&self, id: EdgeId) -> Result<Slot, Error> {
        self.table()
            .find(id)
            .ok_or(Error::UnknownEdge { id: id.into() })
    }
}

impl<W: PartialOrd + Clone> Default for SpanningForest<W> {
    fn default() -> Self {
        Self::new(0)
    }
}

impl<W> fmt::Debug for SpanningForest<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let edges = self.engine.edges();
        f.debug_struct("SpanningForest")
            .field("goal", &edges.goal())
            .field("vertex_count", &edges.vertex_count())
            .field("edge_count", &edges.len())
            .finish_non_exhaustive()
    }
}

#[cfg(feature = "invariants")]
impl<W: PartialOrd + Clone> dynamic_forest::CheckInvariants for SpanningForest<W> {
    fn check_invariants(&self) {
        self.engine().check();
    }
}
