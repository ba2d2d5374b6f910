//! What the loss of some edges would cut off from all sources.

use super::{Hdt, check_each, distinct};
use crate::BatchError;
use crate::multiedge::{Action, Multiedge};
use alloc::vec::Vec;
use dynamic_forest::{LevelForest, Monoid};
use hashbrown::HashSet;

/// Finding all bridges takes about as long as trying one outage for so many vertices and edges.
const SIZE_PER_OUTAGE: usize = 16;

/// Distinct, and in rising order.
struct Sources(Vec<u32>);

impl Sources {
    /// Whether the component of `v` has one. It goes through whichever is fewer: they or its members.
    fn feed<F: LevelForest>(&self, graph: &Hdt<F>, v: usize) -> bool {
        if graph.component_size(v) < self.0.len() {
            let is_source = |member| self.0.binary_search(&(member as u32)).is_ok();
            return graph.component(v).any(is_source);
        }
        self.0
            .iter()
            .any(|&source| graph.connected(source as usize, v))
    }
}

impl<F: LevelForest> Hdt<F> {
    /// The vertices that are connected to a source, and would be to none without one copy of each of
    /// these edges. They come in rising order.
    ///
    /// It costs what removing and inserting the edges does, and O(log n) for each vertex that it
    /// returns and, for each edge, each source. Like [`is_bridge`](Self::is_bridge), it may change
    /// component ids and the spanning forest, and changes no label.
    ///
    /// ```
    /// let mut grid = hdt::DynamicGraph::from_iter([(0, 1), (1, 2), (2, 3), (4, 5)]);
    /// assert_eq!(grid.separated_by([(1, 2), (4, 5)], [0])?, [2, 3]);
    /// assert_eq!(grid.separated_by([(1, 2)], [0, 3])?, []);
    /// # Ok::<(), hdt::BatchError>(())
    /// ```
    ///
    /// # Errors
    /// As for [`remove_edges`](Self::remove_edges).
    ///
    /// # Panics
    /// On an unknown source.
    #[track_caller]
    pub fn separated_by(
        &mut self,
        edges: impl IntoIterator<Item = (usize, usize)>,
        sources: impl IntoIterator<Item = usize>,
    ) -> Result<Vec<usize>, BatchError> {
        self.clear_label_changes();
        let sources = self.sources(sources);
        let outage = self.checked_outage(edges)?;

        let mut vertices = Vec::new();
        self.try_outage(outage, &sources, |graph, v| {
            vertices.extend(graph.component(v))
        });
        vertices.sort_unstable();
        Ok(vertices)
    }

    /// For each list of edges, the combined values of the vertices that it would
    /// [separate](Self::separated_by), at that cost but for listing them. If there are many, one search
    /// for bridges settles most of those that have a single edge.
    ///
    /// ```
    /// use hdt::{AggregateGraph, Sum};
    ///
    /// let mut grid = AggregateGraph::from_iter([(0, 1), (1, 2), (2, 0), (2, 3)]);
    /// grid.set_values([(1, Sum(20)), (3, Sum(5))])?;
    /// let outages = [vec![(0, 1)], vec![(2, 3)], vec![(0, 1), (0, 2)]];
    /// assert_eq!(grid.separated_aggregates(outages, [0])?, [Sum(0), Sum(5), Sum(25)]);
    /// # Ok::<(), hdt::BatchError>(())
    /// ```
    ///
    /// # Errors
    /// As for [`remove_edges`](Self::remove_edges), with the index of the outage.
    ///
    /// # Panics
    /// On an unknown source.
    #[track_caller]
    pub fn separated_aggregates(
        &mut self,
        outages: impl IntoIterator<Item: IntoIterator<Item = (usize, usize)>>,
        sources: impl IntoIterator<Item = usize>,
    ) -> Result<Vec<F::Value>, BatchError> {
        self.clear_label_changes();
        let sources = self.sources(sources);
        let outages = check_each(outages, |edges| {
            self.checked_outage(edges).map_err(|error| error.cause)
        })?;

        let single_count = outages.iter().filter(|outage| outage.len() == 1).count();
        let are_many = single_count > (self.vertex_count() + self.edge_count()) / SIZE_PER_OUTAGE;
        let bridges = are_many.then(|| self.bridge_set());

        let mut aggregates = Vec::with_capacity(outages.len());
        for outage in outages {
            let is_harmless = match (&outage[..], &bridges) {
                ([edge], Some(bridges)) => edge.copies == 1 && !bridges.contains(&edge.ends),
                _ => false,
            };

            let mut lost = F::Value::identity();
            if !is_harmless {
                let add = |graph: &Self, v| lost = lost.combine(&graph.component_aggregate(v));
                self.try_outage(outage, &sources, add);
            }
            aggregates.push(lost);
        }
        Ok(aggregates)
    }

    fn bridge_set(&self) -> HashSet<[u32; 2]> {
        let bridges = self.bridges().into_iter();
        bridges
            .map(|(u, v)| Multiedge::new(u as u32, v as u32, 1).ends)
            .collect()
    }

    #[track_caller]
    fn sources(&self, sources: impl IntoIterator<Item = usize>) -> Sources {
        let mut known = Vec::new();
        for source in sources {
            known.push(self.known(source));
        }
        Sources(distinct(known))
    }

    fn checked_outage(
        &self,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Vec<Multiedge>, BatchError> {
        let edges = check_each(edges, |ends| self.checked_ends(ends))?;
        self.check_batch(Action::Remove, &edges)
    }

    /// Shows the graph without the edges, once with a vertex of each piece that has lost its sources.
    fn try_outage(
        &mut self,
        mut outage: Vec<Multiedge>,
        sources: &Sources,
        mut visit: impl FnMut(&Self, usize),
    ) {
        outage.retain(|edge| sources.feed(self, edge.ends[0] as usize));

        let issued = self.labels().map(|labels| labels.issued());
        let intact = self.checkpoint();
        let pieces = self.change(|tracker| tracker.update_all(Action::Remove, &outage));

        // A panic here would leave the edges out.
        self.poison.guard(|| {
            for piece in pieces
                .iter()
                .filter(|piece| !sources.feed(self, piece.vertex))
            {
                visit(self, piece.vertex);
            }
        });

        self.rollback(intact).expect("it is open");
        self.clear_label_changes();
        if let Some(issued) = issued {
            self.tracker.recall_labels_from(issued);
        }
    }
}
