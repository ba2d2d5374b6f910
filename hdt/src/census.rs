//! Counting the components of a stream at one moment.

use crate::DynamicGraph;
use dynamic_forest::support::DisjointSets;

/// An update takes about as long as counting so many edges afresh.
pub const EDGES_PER_UPDATE: usize = 32;

/// About the work of counting afresh, in edges. A vertex takes far less than one.
#[inline]
pub fn size(vertex_count: usize, edge_count: usize) -> usize {
    edge_count + vertex_count / 8
}

/// The counts of a [`Timeline`](crate::Timeline) or a [`SlidingWindow`](crate::SlidingWindow) at one
/// moment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Census {
    /// The vertices that have been seen so far. They stay when their edges expire.
    pub vertices: usize,
    /// The live edges: distinct pairs, without loops.
    pub edges: usize,
    /// The components of those vertices, isolated ones included.
    pub components: usize,
    /// Those of the vertices that have no live edge.
    pub isolated: usize,
    /// The vertices in the largest component.
    pub largest: usize,
}

impl Census {
    /// Of all vertices of a graph, which has no loops and no parallel edges.
    pub(crate) fn of(graph: &DynamicGraph) -> Self {
        Self {
            vertices: graph.vertex_count(),
            edges: graph.edge_count(),
            components: graph.component_count(),
            isolated: graph.isolated_count(),
            largest: graph.largest_component_size(),
        }
    }

    /// Leaves out all but so many vertices. The others are isolated.
    pub(crate) fn of_seen(self, seen: usize) -> Self {
        let unseen = self.vertices - seen;
        Self {
            vertices: seen,
            edges: self.edges,
            components: self.components - unseen,
            isolated: self.isolated - unseen,
            largest: self.largest.min(seen),
        }
    }
}

/// A union-find that keeps the census of all its vertices.
#[derive(Clone)]
pub struct CountedSets {
    sets: DisjointSets,
    census: Census,
}

impl CountedSets {
    pub fn new(vertex_count: usize, edges: impl Iterator<Item = [u32; 2]>) -> Self {
        let mut counted = Self {
            sets: DisjointSets::new(vertex_count),
            census: Census {
                vertices: vertex_count,
                edges: 0,
                components: vertex_count,
                isolated: vertex_count,
                largest: vertex_count.min(1),
            },
        };
        edges.for_each(|ends| counted.add_edge(ends));
        counted
    }

    /// The edge is new, and no loop.
    #[inline]
    pub fn add_edge(&mut self, ends: [u32; 2]) {
        self.census.edges += 1;
        let [u, v] = ends.map(|end| self.sets.find(end as usize));
        if u == v {
            return;
        }

        let [u_size, v_size] = [u, v].map(|root| self.sets.size_of_root(root));
        self.sets.unite(u, v);
        self.census.components -= 1;
        self.census.isolated -= usize::from(u_size == 1) + usize::from(v_size == 1);
        self.census.largest = self.census.largest.max(u_size + v_size);
    }

    #[inline]
    pub fn connected(&mut self, u: usize, v: usize) -> bool {
        self.sets.find(u) == self.sets.find(v)
    }

    pub fn census(&self) -> Census {
        self.census
    }
}
