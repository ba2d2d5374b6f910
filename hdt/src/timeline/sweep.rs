//! Following a timeline's components from moment to moment.

use super::clusters::{Clusters, Flow, Move};
use super::edges::LiveEdges;
use super::history::Timeline;
use super::seen::Seen;
use crate::census::{self, CountedSets, EDGES_PER_UPDATE};
use crate::multiedge::Action;
use crate::{Census, DynamicGraph, Label, Operation};
use alloc::vec::Vec;
use core::fmt;
use dynamic_forest::support::expect_vertex;

#[expect(clippy::large_enum_variant, reason = "there is one for each sweep")]
enum Components {
    /// While edges only come, or so many change at each step that counting afresh is faster. Those
    /// changes pay for the count, and for building the graph when the pace falls.
    Sets(CountedSets),
    Graph(DynamicGraph),
}

/// A walk through a [`Timeline`], to moments of the caller's choice. It starts before the first row.
///
/// All its steps together take O(n), and O(log² n) amortised for each row that they pass. Edges that
/// come and go between two moments cost O(1). There is an example under [`Timeline`].
///
/// # Panics
/// Its calls panic past the limit on a graph's distinct edges.
pub struct Sweep<'a, T> {
    timeline: &'a Timeline<T>,
    time: Option<T>,
    edges: LiveEdges,
    seen: Seen,
    components: Components,
    clusters: Option<Clusters>,
}

impl<'a, T: Copy + Ord> Sweep<'a, T> {
    pub(super) fn new(timeline: &'a Timeline<T>, keeps_labels: bool) -> Self {
        let sets = CountedSets::new(timeline.vertex_count(), core::iter::empty());
        Self {
            timeline,
            time: None,
            edges: LiveEdges::default(),
            seen: Seen::new(timeline),
            components: Components::Sets(sets),
            clusters: keeps_labels.then(Clusters::default),
        }
    }

    /// Goes on to a moment, with all that happens at it.
    ///
    /// # Panics
    /// If it is before the latest.
    #[track_caller]
    pub fn advance(&mut self, time: T) {
        assert!(self.time <= Some(time), "a sweep cannot go back in time");
        self.time = Some(time);

        let position = self.timeline.position(time, self.edges.position());
        self.edges.step_to(self.timeline.rows(), position);
        self.follow_edges();

        if let (Some(clusters), Components::Graph(graph)) =
            (&mut self.clusters, &mut self.components)
        {
            graph.keep_labels();
            let changed = self.edges.added().iter().chain(self.edges.removed());
            clusters.follow(graph, changed.flatten().copied());
        }
    }

    fn follow_edges(&mut self) {
        let added = self.edges.added();
        let removed = self.edges.removed();
        let changes = added.len() + removed.len();

        let vertex_count = self.timeline.vertex_count();
        let most_updates = census::size(vertex_count, self.edges.count()) / EDGES_PER_UPDATE;
        let needs_graph = self.clusters.is_some();

        match &mut self.components {
            Components::Sets(sets) if removed.is_empty() && !needs_graph => {
                added.iter().for_each(|&ends| sets.add_edge(ends));
            }
            // Twice the bound below, so that a pace near that does not build a graph each time.
            Components::Graph(graph) if needs_graph || changes <= 2 * most_updates => {
                // With the insertions first, a component that ends as it began is never split.
                let insertions = added
                    .iter()
                    .map(|&ends| Operation::update(Action::Insert, ends));
                let removals = removed
                    .iter()
                    .map(|&ends| Operation::update(Action::Remove, ends));
                let replayed = graph.replay(insertions.chain(removals), |_, _| {});
                replayed.unwrap_or_else(|error| panic!("{}", error.cause));
            }
            _ if !needs_graph && changes > most_updates => {
                let live = self.edges.iter(self.timeline.rows());
                self.components = Components::Sets(CountedSets::new(vertex_count, live));
            }
            // Only the sets get here.
            _ => _ = self.graph(),
        }
    }

    /// The counts at this moment, in O(log n) amortised.
    pub fn census(&mut self) -> Census {
        let of_all = match &mut self.components {
            Components::Sets(sets) => sets.census(),
            Components::Graph(graph) => {
                graph.keep_sizes();
                Census::of(graph)
            }
        };
        of_all.of_seen(self.seen.count(self.timeline.rows(), self.edges.position()))
    }

    /// Whether a path joins two vertices at this moment, in O(log n).
    ///
    /// # Panics
    /// If either is unknown.
    #[inline]
    #[track_caller]
    pub fn connected(&mut self, u: usize, v: usize) -> bool {
        expect_vertex(u.max(v), self.timeline.vertex_count());
        match &mut self.components {
            Components::Sets(sets) => sets.connected(u, v),
            Components::Graph(graph) => graph.connected(u, v),
        }
    }

    /// The live edges as a graph of all vertices, seen or not, for any other question. It is built if
    /// need be, in O(n + m) that earlier changes pay for.
    pub fn graph(&mut self) -> &DynamicGraph {
        if let Components::Sets(_) = self.components {
            let live = self.edges.iter(self.timeline.rows());
            self.components = Components::Graph(graph_of(self.timeline.vertex_count(), live));
        }
        match &self.components {
            Components::Sets(_) => unreachable!("the graph was just built"),
            Components::Graph(graph) => graph,
        }
    }

    #[track_caller]
    fn clusters(&self) -> &Clusters {
        let clusters = self.clusters.as_ref();
        clusters.expect("this sweep keeps no labels: call sweep_with_labels")
    }

    /// Each vertex's label at this moment, in O(1). It is empty before the first.
    ///
    /// A vertex that is yet to be seen is alone. A component that is the same at two successive
    /// moments keeps its label, whatever happened between them. Otherwise the edges that came are
    /// inserted and those that went are removed, under the [rules](crate::Hdt::keep_labels) of a
    /// graph. So the labels depend on the moments.
    ///
    /// # Panics
    /// Unless it was made by [`Timeline::sweep_with_labels`], as do the next two.
    #[track_caller]
    pub fn labels(&self) -> &[Label] {
        self.clusters().labels()
    }

    /// The vertices whose labels the latest step changed, in O(1). The first step has none.
    #[track_caller]
    pub fn moves(&self) -> &[Move] {
        self.clusters().moves()
    }

    /// Those k moves by their two labels, in rising order, in O(k log k).
    #[track_caller]
    pub fn flows(&self) -> Vec<Flow> {
        self.clusters().flows()
    }
}

pub fn graph_of(vertex_count: usize, edges: impl Iterator<Item = [u32; 2]>) -> DynamicGraph {
    let edges = edges.map(|[u, v]| (u as usize, v as usize));
    DynamicGraph::from_edges(vertex_count, edges).unwrap_or_else(|error| panic!("{error}"))
}

impl<T: fmt::Debug> fmt::Debug for Sweep<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sweep")
            .field("time", &self.time)
            .field("edge_count", &self.edges.count())
            .finish_non_exhaustive()
    }
}
