//! Making a graph from many edges at once.

use crate::edges::{Edges, NIL};
use crate::{Hdt, Policy};
use dynamic_forest::support::{check_vertex, expect_room};
use dynamic_forest::{Error, LevelForest, Mark};

impl<F: LevelForest> Hdt<F> {
    /// A graph of these m edges. A union-find picks the spanning forest, which is then loaded whole:
    /// in O(n + m α(n)) over the default forest, and O(n log n + m α(n)) over any forest.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::TooManyEdges`].
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    pub fn from_edges(vertex_count: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Result<Self, Error> {
        expect_room(vertex_count);
        let pairs = edges.into_iter();
        // A hint is only a hint: many of the pairs may be copies of one edge.
        let mut edges = Edges::with_capacity(pairs.size_hint().0.min(16 * vertex_count));
        let mut copy_count = 0;
        for (u, v) in pairs {
            edges.add_copy(check_vertex(u, vertex_count)?, check_vertex(v, vertex_count)?)?;
            copy_count += 1;
        }
        let mut sets = DisjointSets(vec![-1; vertex_count]);
        let spanning = edges.iter().filter(|(_, record)| sets.unite(record.ends));
        let (tree_edges, tree_pairs): (Vec<_>, Vec<_>) = spanning.map(|(edge, record)| (edge, record.pair())).unzip();
        let (forest, handles) = F::with_edges(vertex_count, &tree_pairs);
        let mut graph = Self::from_parts(forest, edges, Policy::default());
        (graph.copy_count, graph.component_count) = (copy_count, vertex_count - tree_edges.len());
        for (edge, handle) in tree_edges.into_iter().zip(handles) {
            graph.edges[edge].handle = handle;
        }
        graph.list_all_edges();
        Ok(graph)
    }

    /// Marks come last, so that the loop over edges has no branch that waits for memory.
    fn list_all_edges(&mut self) {
        let edge_count = self.edges.len();
        for edge in 1..=edge_count as u32 {
            let record = self.edges[edge];
            if record.ends[0] != record.ends[1] {
                for (end, vertex) in record.ends.into_iter().enumerate() {
                    self.edges.thread(edge, end, &mut self.base.lists[vertex as usize][record.kind() as usize]);
                }
            }
            self.account.deposit(edge_count);
        }
        for (v, lists) in self.base.lists.iter().enumerate() {
            if lists[Mark::NonTree as usize] != NIL {
                self.base.forest.set_mark(v, Mark::NonTree, true);
            }
        }
    }
}

/// Holds each member's parent, or minus the size for a root.
struct DisjointSets(Vec<i32>);

impl DisjointSets {
    fn find(&mut self, mut member: usize) -> usize {
        while let Ok(parent) = usize::try_from(self.0[member]) {
            if self.0[parent] >= 0 {
                self.0[member] = self.0[parent];
            }
            member = parent;
        }
        member
    }

    fn unite(&mut self, members: [u32; 2]) -> bool {
        let [a, b] = members.map(|member| self.find(member as usize));
        let (large, small) = if self.0[a] <= self.0[b] { (a, b) } else { (b, a) };
        if a != b {
            self.0[large] += self.0[small];
            self.0[small] = large as i32;
        }
        a != b
    }
}

/// Inserts each edge, adding vertices up to its ends. Panics past the limits on vertices and edges.
impl<F: LevelForest> Extend<(usize, usize)> for Hdt<F> {
    fn extend<I: IntoIterator<Item = (usize, usize)>>(&mut self, edges: I) {
        for (u, v) in edges {
            let needed = u.max(v).saturating_add(1);
            expect_room(needed);
            while self.vertex_count() < needed {
                self.add_vertex();
            }
            self.insert_edge(u, v).unwrap_or_else(|error| panic!("{error}"));
        }
    }
}

/// [`Hdt::from_edges`] with vertices up to the largest end. Panics past the limits on vertices and edges.
impl<F: LevelForest> FromIterator<(usize, usize)> for Hdt<F> {
    fn from_iter<I: IntoIterator<Item = (usize, usize)>>(edges: I) -> Self {
        let edges = Vec::from_iter(edges);
        let vertex_count = edges.iter().map(|&(u, v)| u.max(v).saturating_add(1)).max().unwrap_or(0);
        Self::from_edges(vertex_count, edges).unwrap_or_else(|error| panic!("{error}"))
    }
}
