//! Everything that reads a graph.

use super::Hdt;
use crate::ComponentId;
use crate::multiedge::Multiedge;
use crate::numbering::numbered_as_they_come;
use alloc::vec::Vec;
use dynamic_forest::LevelForest;

/// Each query that takes a vertex panics if it is unknown.
impl<F: LevelForest> Hdt<F> {
    /// Whether a path joins `u` and `v`, in O(log n). A vertex is connected to itself.
    #[inline(always)]
    #[track_caller]
    #[doc(alias("has_path", "has_path_connecting", "same_component"))]
    pub fn connected(&self, u: usize, v: usize) -> bool {
        self.engine().connected(self.known(u), self.known(v))
    }

    /// [`connected`](Self::connected) for each pair. It overlaps their cache misses, which pays on
    /// large graphs.
    #[track_caller]
    pub fn connected_many(&self, pairs: &[(usize, usize)]) -> Vec<bool> {
        /// A chunk is still in the cache once its vertices are checked.
        const CHUNK: usize = 1024;

        let mut answers = Vec::with_capacity(pairs.len());
        for chunk in pairs.chunks(CHUNK) {
            for &(u, v) in chunk {
                self.known(u.max(v));
            }
            self.engine().connected_many(chunk, &mut answers);
        }
        answers
    }

    /// The vertices of some path from `u` to `v`, both included and none twice, or `None` if they
    /// are not connected. It need not be the shortest.
    ///
    /// A ranked forest takes O(k) for k vertices, and searches the [seams](crate) if the path crosses
    /// one. HDT searches from both ends, and at worst lists the neighbours of the whole component.
    #[track_caller]
    pub fn path(&self, u: usize, v: usize) -> Option<Vec<usize>> {
        if !self.connected(u, v) {
            return None;
        }

        let path = self.engine().path(u as u32, v as u32).vertices;
        Some(path.into_iter().map(|vertex| vertex as usize).collect())
    }

    /// The number of vertices, in O(1).
    #[inline]
    #[doc(alias("node_count", "number_of_nodes"))]
    pub fn vertex_count(&self) -> usize {
        self.vertices().len()
    }

    /// The number of edges, with loops and every parallel copy, in O(1).
    #[doc(alias = "number_of_edges")]
    pub fn edge_count(&self) -> usize {
        self.engine().edge_count()
    }

    /// The number of components, isolated vertices included, in O(1).
    #[doc(alias("connected_components", "number_connected_components"))]
    pub fn component_count(&self) -> usize {
        self.engine().component_count() - self.tracker.free_count()
    }

    /// The number of vertices that have no edge, not even a loop, in O(1).
    pub fn isolated_count(&self) -> usize {
        self.engine().isolated_count() - self.tracker.free_count()
    }

    /// The number of vertices in the component of `v`, in O(log n).
    #[inline]
    #[track_caller]
    pub fn component_size(&self, v: usize) -> usize {
        self.engine().component_size(self.known(v)) as usize
    }

    /// An id that two vertices share exactly if they are connected, in O(log n).
    #[inline]
    #[track_caller]
    #[doc(alias = "find")]
    pub fn component_id(&self, v: usize) -> ComponentId {
        self.engine().component_id(self.known(v))
    }

    /// The k vertices in the component of `v`, in O(k).
    #[track_caller]
    #[doc(alias = "node_connected_component")]
    pub fn component(&self, v: usize) -> impl Iterator<Item = usize> {
        let members = self.engine().members(self.known(v));
        members.map(|member| member as usize)
    }

    /// The vertices of every component, in the order of their smallest members, in O(n).
    #[doc(alias = "connected_components")]
    pub fn components(&self) -> impl Iterator<Item = Vec<usize>> {
        let in_use = self.vertices().subset();
        let mut seen = vec![false; in_use.vertices().len()];
        let mut places = 0..seen.len();
        core::iter::from_fn(move || {
            let start = in_use.vertices()[places.find(|&place| !seen[place])?];
            let members = Vec::from_iter(self.component(start as usize));
            for &member in &members {
                seen[in_use.place(member as u32) as usize] = true;
            }
            Some(members)
        })
    }

    /// For each vertex, the place of its component in [`components`](Self::components), at the cost
    /// of its id. So k components have the numbers 0 to k − 1.
    ///
    /// ```
    /// let graph = hdt::DynamicGraph::from_iter([(0, 3), (2, 4)]);
    /// assert_eq!(graph.component_numbers(), [0, 1, 2, 0, 2]);
    /// ```
    pub fn component_numbers(&self) -> Vec<usize> {
        let engine = self.engine();
        let ids = Vec::from_iter(self.vertices().iter().map(|v| engine.component_id(v)));
        numbered_as_they_come(&ids)
    }

    /// The value of `v`, in O(1). It is the identity until it is set.
    #[track_caller]
    pub fn value(&self, v: usize) -> F::Value {
        self.engine().value(self.known(v))
    }

    /// The combined values in the component of `v`, in O(log n).
    #[inline]
    #[track_caller]
    pub fn component_aggregate(&self, v: usize) -> F::Value {
        self.engine().aggregate(self.known(v))
    }

    /// Whether an edge joins `u` and `v`, in O(1).
    #[track_caller]
    #[doc(alias("contains_edge", "find_edge"))]
    pub fn has_edge(&self, u: usize, v: usize) -> bool {
        self.multiplicity(u, v) > 0
    }

    /// The number of copies of the edge `u`-`v`, in O(1).
    #[track_caller]
    pub fn multiplicity(&self, u: usize, v: usize) -> usize {
        self.engine().multiplicity(self.known(u), self.known(v)) as usize
    }

    /// The d distinct neighbours of `v`, itself included if it has a loop, in O(d + log n).
    #[track_caller]
    #[doc(alias = "neighbours")]
    pub fn neighbors(&self, v: usize) -> impl Iterator<Item = usize> {
        let neighbors = self.engine().neighbors(self.known(v));
        neighbors.map(|neighbor| neighbor as usize)
    }

    /// The number of edge ends at `v`: each copy counts, and a loop counts twice. A ranked forest
    /// with no parallel edges takes O(1). Otherwise it costs what [`neighbors`](Self::neighbors) does.
    #[track_caller]
    pub fn degree(&self, v: usize) -> usize {
        self.engine().degree(self.known(v))
    }

    /// Every copy of every edge in the component of `v`, with its smaller end first, at the cost of
    /// listing the neighbours of each member.
    #[track_caller]
    pub fn component_edges(&self, v: usize) -> impl Iterator<Item = (usize, usize)> {
        let edges = self.engine().edges_of_component(self.known(v));
        edges.into_iter().flat_map(Multiedge::each_copy)
    }

    /// Every copy of every edge, with its smaller end first, in O(m).
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.engine().edges().flat_map(Multiedge::each_copy)
    }

    /// The edges of a spanning forest, each with its smaller end first, at the cost of
    /// [`edges`](Self::edges).
    pub fn spanning_forest(&self) -> impl Iterator<Item = (usize, usize)> {
        self.engine().spanning_forest()
    }

    /// The level that HDT has promoted the edge `u`-`v` to, or `None` if there is no such edge, in O(1).
    /// A ranked forest has only level 0. Levels are for studying the structure, and no answer depends on them.
    ///
    /// ```
    /// let mut graph = hdt::DynamicGraph::with_policy(5, hdt::Policy::Textbook);
    /// graph.extend([(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)]);
    /// graph.remove_edge(1, 2)?;
    /// let levels = [(0, 1), (1, 2), (2, 3)].map(|(u, v)| graph.edge_level(u, v));
    /// assert_eq!(levels, [Some(1), None, Some(0)]);
    /// # Ok::<(), hdt::Error>(())
    /// ```
    #[track_caller]
    pub fn edge_level(&self, u: usize, v: usize) -> Option<usize> {
        self.engine().edge_level(self.known(u), self.known(v))
    }
}
