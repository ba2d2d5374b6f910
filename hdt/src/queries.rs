//! Everything that reads a graph.

use crate::Hdt;
use crate::multiedge::Multiedge;
use dynamic_forest::LevelForest;

/// Names a component until the graph's next update. The same calls give the same ids on every run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ComponentId(usize);

/// Each query that takes a vertex panics if it is unknown.
impl<F: LevelForest> Hdt<F> {
    /// Whether a path joins `u` and `v`, in O(log n). A vertex is connected to itself.
    #[inline]
    #[track_caller]
    pub fn connected(&self, u: usize, v: usize) -> bool {
        self.forest().connected(u, v)
    }

    /// [`connected`](Self::connected) for each pair. Over the default forest their cache misses
    /// overlap, which pays on graphs that are larger than the cache.
    #[track_caller]
    pub fn connected_many(&self, pairs: &[(usize, usize)]) -> Vec<bool> {
        self.forest().connected_many(pairs)
    }

    /// The number of components, isolated vertices included, in O(1).
    pub fn component_count(&self) -> usize {
        self.poison.check();
        self.levels.component_count()
    }

    /// The number of vertices in the component of `v`, in O(log n).
    #[inline]
    #[track_caller]
    pub fn component_size(&self, v: usize) -> usize {
        self.forest().tree_size(v)
    }

    /// An id that two vertices share exactly if they are connected, in O(log n).
    #[inline]
    #[track_caller]
    pub fn component_id(&self, v: usize) -> ComponentId {
        ComponentId(self.forest().tree_id(v))
    }

    /// The k vertices in the component of `v`, in O(k).
    #[track_caller]
    pub fn component(&self, v: usize) -> impl Iterator<Item = usize> {
        self.forest().tree_vertices(v)
    }

    /// The vertices of every component, in the order of their smallest members, in O(n).
    pub fn components(&self) -> impl Iterator<Item = Vec<usize>> {
        let mut seen = vec![false; self.vertex_count()];
        let mut starts = 0..self.vertex_count();
        std::iter::from_fn(move || {
            let start = starts.find(|&v| !seen[v])?;
            Some(self.component(start).inspect(|&member| seen[member] = true).collect())
        })
    }

    /// The value of `v`, in O(1). It is the identity until it is set.
    #[track_caller]
    pub fn value(&self, v: usize) -> F::Value {
        self.forest().vertex_value(v)
    }

    /// The combined values in the component of `v`, in O(log n).
    #[track_caller]
    pub fn component_aggregate(&self, v: usize) -> F::Value {
        self.forest().tree_aggregate(v)
    }

    /// The number of edges, with loops and every parallel copy, in O(1).
    pub fn edge_count(&self) -> usize {
        self.poison.check();
        self.edge_count
    }

    /// Whether an edge joins `u` and `v`, in O(1).
    #[track_caller]
    pub fn has_edge(&self, u: usize, v: usize) -> bool {
        self.multiplicity(u, v) > 0
    }

    /// The number of copies of the edge `u`-`v`, in O(1).
    #[track_caller]
    pub fn multiplicity(&self, u: usize, v: usize) -> usize {
        self.levels.multiplicity(self.known(u), self.known(v)) as usize
    }

    /// The d distinct neighbours of `v`, itself included if it has a loop, in O(d + log n).
    #[track_caller]
    pub fn neighbors(&self, v: usize) -> impl Iterator<Item = usize> {
        self.levels.neighbors(self.known(v)).map(|far| far as usize)
    }

    /// Every copy of every edge, with its smaller end first. Beyond the output, it takes time in
    /// proportion to the most edges that the graph has held.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.poison.check();
        self.levels.edges().flat_map(Multiedge::each_copy)
    }

    /// The edges of a spanning forest, each with its smaller end first, at the cost of
    /// [`edges`](Self::edges).
    pub fn spanning_forest(&self) -> impl Iterator<Item = (usize, usize)> {
        self.poison.check();
        self.levels.spanning_forest()
    }
}
