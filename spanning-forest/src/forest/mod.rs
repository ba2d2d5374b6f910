//! The public forest: making it and updating it.

mod clusters;
mod queries;

use crate::engine::{Edge, Edges, Engine, Slot};
use crate::goal::check_weight;
use crate::{Change, EdgeId, Goal};
use alloc::vec::Vec;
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
    let ends = check_ends_and_weight(edges, u, v, weight)?;
    check_room(edges, 1)?;
    Ok(ends)
}

fn check_ends_and_weight<W: PartialOrd>(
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
    Ok(ends)
}

fn check_room<W>(edges: &Edges<W>, count: usize) -> Result<(), Error> {
    edges
        .has_room_for(count)
        .then_some(())
        .ok_or(Error::TooManyEdges)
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

    /// Adds many edges and returns their ids, at the cost of [`insert_edge`](Self::insert_edge) for
    /// each. If they are many beside the graph, one run of Kruskal's algorithm places them faster.
    ///
    /// # Errors
    /// That of `insert_edge`, for the first edge that it would refuse. None is then added.
    pub fn insert_edges(
        &mut self,
        edges: impl IntoIterator<Item = (usize, usize, W)>,
    ) -> Result<Vec<EdgeId>, Error> {
        let table = self.table();
        let check = |(u, v, weight)| {
            let ends = check_ends_and_weight(table, u, v, &weight)?;
            Ok(Edge { ends, weight })
        };
        let edges = edges
            .into_iter()
            .map(check)
            .collect::<Result<Vec<_>, _>>()?;
        check_room(table, edges.len())?;

        let first = table.next_id();
        let ids = (first..first + edges.len() as u64).map(EdgeId::from);
        self.update_many(|engine| engine.insert_all(edges));
        Ok(ids.collect())
    }

    /// Leaves one edge between `u` and `v`, with this weight, and returns its id. That is the id of
    /// the lightest that they had, or else a new one. It costs what
    /// [`edges_between`](Self::edges_between) does, and an update for each.
    /// [`last_change`](Self::last_change) says what it did.
    ///
    /// ```
    /// let mut costs = spanning_forest::SpanningForest::new(2);
    /// let id = costs.set_edge(0, 1, 3)?;
    /// assert_eq!(costs.set_edge(1, 0, 8)?, id);
    /// assert!(!costs.connected_within(0, 1, 5));
    /// # Ok::<(), spanning_forest::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`insert_edge`](Self::insert_edge).
    pub fn set_edge(&mut self, u: usize, v: usize, weight: W) -> Result<EdgeId, Error> {
        let ends = check_ends_and_weight(self.table(), u, v, &weight)?;
        let slots = self.engine.between(ends);
        let Some(kept) = self.table().lightest(&slots) else {
            return self.insert_edge(u, v, weight);
        };

        // The others are non-tree edges, so the forest changes only once.
        self.update(|engine| {
            for slot in slots.into_iter().filter(|&slot| slot != kept) {
                engine.remove(slot);
            }
            engine.set_weight(kept, weight)
        });
        Ok(self.table().id(kept))
    }

    /// Removes every edge at `v`, at the cost of one removal for each, and returns their ids.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    pub fn isolate(&mut self, v: usize) -> Result<Vec<EdgeId>, Error> {
        let v = check_vertex(v, self.vertex_count())?;
        let ids = self.sorted_ids(self.table().at(v).iter().copied());
        self.update_many(|engine| engine.isolate(v));
        Ok(ids)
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

    pub(crate) fn update_many(&mut self, work: impl FnOnce(&mut Engine<W>)) {
        self.update(|engine| {
            work(engine);
            Change::default()
        });
    }

    fn update(&mut self, work: impl FnOnce(&mut Engine<W>) -> Change) -> Change {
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
