//! What the loss of some edges and vertices would cut off from all sources.

use super::{Hdt, check_each, distinct};
use crate::engine::Engine;
use crate::multiedge::Multiedge;
use crate::{BatchError, Element};
use alloc::vec::Vec;
use dynamic_forest::support::pair_key;
use dynamic_forest::{LevelForest, Monoid};

/// Finding all bridges takes about as long as trying one outage for so many vertices and edges.
const SIZE_PER_OUTAGE: usize = 16;

/// Distinct, and in rising order.
struct Sources(Vec<u32>);

impl Sources {
    /// Whether the component of `v` has one. It goes through whichever is fewer: they or its members.
    fn feed<F: LevelForest>(&self, engine: &Engine<F>, v: u32) -> bool {
        if (engine.component_size(v) as usize) < self.0.len() {
            let is_source = |member| self.0.binary_search(&member).is_ok();
            return engine.members(v).any(is_source);
        }
        self.0.iter().any(|&source| engine.connected(source, v))
    }
}

/// One that has been checked.
struct Outage {
    /// Distinct.
    edges: Vec<Multiedge>,
    /// Distinct, and in rising order.
    vertices: Vec<u32>,
}

impl Outage {
    /// Its edge, if it loses no more than one copy of one.
    fn single_edge(&self) -> Option<[u32; 2]> {
        match (&self.edges[..], &self.vertices[..]) {
            (&[Multiedge { ends, copies: 1 }], []) => Some(ends),
            _ => None,
        }
    }

    fn has_vertex(&self, v: u32) -> bool {
        self.vertices.binary_search(&v).is_ok()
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
        self.separated_by_elements(edges.into_iter().map(Element::from), sources)
    }

    /// As [`separated_by`](Self::separated_by), for an outage that may also take vertices, each at the
    /// cost of its edges. Such a vertex is no source, and is itself separated if it had one.
    ///
    /// ```
    /// use hdt::Element::{Edge, Vertex};
    ///
    /// let mut grid = hdt::DynamicGraph::from_iter([(0, 1), (1, 2), (2, 3), (3, 0)]);
    /// assert_eq!(grid.separated_by_elements([Vertex(1)], [0])?, [1]);
    /// assert_eq!(grid.separated_by_elements([Vertex(1), Edge(3, 0)], [0])?, [1, 2, 3]);
    /// # Ok::<(), hdt::BatchError>(())
    /// ```
    ///
    /// # Errors
    /// As for [`remove_edges`](Self::remove_edges).
    ///
    /// # Panics
    /// On an unknown source.
    #[track_caller]
    pub fn separated_by_elements(
        &mut self,
        elements: impl IntoIterator<Item = Element>,
        sources: impl IntoIterator<Item = usize>,
    ) -> Result<Vec<usize>, BatchError> {
        self.clear_label_changes();
        let sources = self.sources(sources);
        let outage = self.checked_outage(elements)?;

        let mut vertices = Vec::new();
        self.try_outage(outage, &sources, |engine, v| {
            vertices.extend(engine.members(v).map(|member| member as usize))
        });
        vertices.sort_unstable();
        Ok(vertices)
    }

    /// For each list of edges, the combined values of the vertices that it would
    /// [separate](Self::separated_by), at that cost but for listing them. Where many outages have a
    /// single edge, or the bridges are [kept](Self::keep_bridges), a single edge is tried only if it
    /// is a bridge.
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
        let outages = outages.into_iter();
        let elements = outages.map(|edges| edges.into_iter().map(Element::from));
        self.separated_aggregates_by_elements(elements, sources)
    }

    /// As [`separated_aggregates`](Self::separated_aggregates), for outages that may also
    /// [take vertices](Self::separated_by_elements).
    ///
    /// # Errors
    /// As for [`remove_edges`](Self::remove_edges), with the index of the outage.
    ///
    /// # Panics
    /// On an unknown source.
    #[track_caller]
    pub fn separated_aggregates_by_elements(
        &mut self,
        outages: impl IntoIterator<Item: IntoIterator<Item = Element>>,
        sources: impl IntoIterator<Item = usize>,
    ) -> Result<Vec<F::Value>, BatchError> {
        self.clear_label_changes();
        let sources = self.sources(sources);
        let outages = check_each(outages, |elements| {
            self.checked_outage(elements).map_err(|error| error.cause)
        })?;

        let are_harmless = self.are_plainly_harmless(&outages);
        let mut aggregates = Vec::with_capacity(outages.len());
        for (outage, is_harmless) in outages.into_iter().zip(are_harmless) {
            let mut lost = F::Value::identity();
            if !is_harmless {
                let add = |engine: &Engine<F>, v| lost = lost.combine(&engine.aggregate(v));
                self.try_outage(outage, &sources, add);
            }
            aggregates.push(lost);
        }
        Ok(aggregates)
    }

    /// For each outage, whether it is known to be of one edge that is no bridge.
    fn are_plainly_harmless(&self, outages: &[Outage]) -> Vec<bool> {
        let single_count = outages.iter().filter_map(Outage::single_edge).count();
        let are_many = single_count > (self.vertex_count() + self.edge_count()) / SIZE_PER_OUTAGE;
        if !are_many && self.tracker.known_bridges().is_none() {
            return vec![false; outages.len()];
        }

        let bridges = self.bridge_set();
        let is_no_bridge = |[u, v]: [u32; 2]| !bridges.contains(&pair_key(u, v));
        let edges = outages.iter().map(Outage::single_edge);
        edges.map(|edge| edge.is_some_and(is_no_bridge)).collect()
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
        elements: impl IntoIterator<Item = Element>,
    ) -> Result<Outage, BatchError> {
        let mut edges = Vec::new();
        let mut vertices = Vec::new();
        let mut places_of_vertices = Vec::new();
        for (index, element) in elements.into_iter().enumerate() {
            let refusal = |cause| BatchError { index, cause };
            match element {
                Element::Edge(u, v) => edges.push(self.checked_ends((u, v)).map_err(refusal)?),
                Element::Vertex(v) => {
                    vertices.push(self.checked(v).map_err(refusal)?);
                    places_of_vertices.push(index);
                }
            }
        }

        // A refusal counts only the edges, so each vertex before the refused one moves it on.
        let among_elements = |mut error: BatchError| {
            for &place in &places_of_vertices {
                error.index += usize::from(place <= error.index);
            }
            error
        };
        Ok(Outage {
            edges: self.check_present(&edges).map_err(among_elements)?,
            vertices: distinct(vertices),
        })
    }

    /// Shows the engine during the outage, once with a vertex of each piece that has lost its sources.
    fn try_outage(
        &mut self,
        mut outage: Outage,
        sources: &Sources,
        mut visit: impl FnMut(&Engine<F>, u32),
    ) {
        let engine = self.engine();
        outage.vertices.retain(|&v| sources.feed(engine, v));

        // The edges at a lost vertex go with all their copies.
        let mut edges = core::mem::take(&mut outage.edges);
        edges.retain(|edge| {
            let [u, v] = edge.ends;
            !outage.has_vertex(u) && !outage.has_vertex(v) && sources.feed(engine, u)
        });
        if !outage.vertices.is_empty() {
            edges.extend(engine.edges_at(&outage.vertices).edges);
        }

        self.change(|tracker| {
            tracker.try_without(&edges, |engine, pieces| {
                let pieces = pieces.iter().map(|piece| piece.vertex as u32);
                let others = pieces.filter(|&v| !outage.has_vertex(v) && !sources.feed(engine, v));
                for v in others.chain(outage.vertices.iter().copied()) {
                    visit(engine, v);
                }
            })
        });
    }
}
