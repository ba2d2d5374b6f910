//! Bridges, cut vertices and paths, against petgraph.

use super::{Checked, Forest, sorted};
use petgraph::algo::articulation_points::articulation_points;
use petgraph::graph::UnGraph;
use petgraph::visit::EdgeRef;

/// Each two places in a list, the lower first.
fn pairs(len: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..len).flat_map(|second| (0..second).map(move |first| (first, second)))
}

impl<F: Forest> Checked<F> {
    /// petgraph's searches assume a graph with no copies and no loops.
    fn simple_graph(&self) -> UnGraph<(), ()> {
        let mut edges = sorted(self.edges.iter().filter(|(u, v)| u != v));
        edges.dedup();
        UnGraph::from_edges(edges.into_iter().map(|&(u, v)| (u as u32, v as u32)))
    }

    pub(super) fn expected_bridges(&self) -> Vec<(usize, usize)> {
        let graph = self.simple_graph();
        let bridges = petgraph::algo::bridges(&graph)
            .map(|edge| (edge.source().index(), edge.target().index()));

        let has_no_copy =
            |bridge: &_| self.edges.iter().filter(|&edge| edge == bridge).count() == 1;
        sorted(bridges.filter(has_no_copy))
    }

    fn expected_cut_vertices(&self) -> Vec<usize> {
        let cut_vertices = articulation_points(&self.simple_graph()).into_iter();
        sorted(cut_vertices.map(|vertex| vertex.index()))
    }

    fn roots_without_bridges(&self) -> Vec<usize> {
        let bridges = self.expected_bridges();
        let others = self.edges.iter().filter(|edge| !bridges.contains(edge));
        self.roots(&Vec::from_iter(others.copied()))
    }

    pub(super) fn test_cut_vertex(&mut self, v: usize) {
        let expected = self
            .known(v)
            .map(|()| self.expected_cut_vertices().contains(&v));
        assert_eq!(self.graph.is_cut_vertex(v), expected);
    }

    pub(super) fn compare_two_edge_connected(&self, u: usize) {
        let roots = self.roots_without_bridges();
        for v in 0..roots.len() {
            assert_eq!(self.graph.two_edge_connected(u, v), roots[u] == roots[v]);
        }
    }

    pub(super) fn compare_weak_points(&self) {
        assert_eq!(sorted(self.graph.bridges()), self.expected_bridges());

        assert_eq!(self.graph.bridge_count(), self.expected_bridges().len());
        assert_eq!(self.graph.cut_vertices(), self.expected_cut_vertices());

        let roots = self.roots_without_bridges();
        let around = |v: usize| Vec::from_iter((0..roots.len()).filter(|&u| roots[u] == roots[v]));

        let mut expected = sorted((0..roots.len()).map(around));
        expected.dedup();
        assert_eq!(sorted(self.graph.two_edge_connected_components()), expected);
    }

    /// Tries every pair of edges that are no bridges.
    pub(super) fn compare_cuts(&self) {
        let bridges = self.expected_bridges();
        let edges = sorted(self.edges.iter().copied());
        let is_cut = |first: usize, second: usize| {
            let mut others = edges.clone();
            others.remove(second);
            let (u, v) = others.remove(first);
            let roots = self.roots(&others);
            roots[u] != roots[v] && !bridges.contains(&(u, v))
        };
        let expected = pairs(edges.len()).filter(|&(first, second)| is_cut(first, second));
        let expected = expected.map(|(first, second)| [edges[first], edges[second]]);

        let mut actual = Vec::new();
        for group in self.graph.two_edge_cuts().into_iter().map(sorted) {
            assert!(group.len() > 1);
            actual.extend(pairs(group.len()).map(|(first, second)| [group[first], group[second]]));
        }
        assert_eq!(sorted(actual), sorted(expected));
    }

    pub(super) fn compare_one_component(&self, v: usize) {
        let graph = &self.graph;
        let inside = |edges: Vec<(usize, usize)>| {
            sorted(edges.into_iter().filter(|&(u, _)| graph.connected(u, v)))
        };
        assert_eq!(sorted(graph.component_edges(v)), inside(self.edges.clone()));
        assert_eq!(
            sorted(graph.component_bridges(v)),
            inside(self.expected_bridges())
        );

        let mut cut_vertices = graph.cut_vertices();
        cut_vertices.retain(|&u| graph.connected(u, v));
        assert_eq!(graph.component_cut_vertices(v), cut_vertices);
    }

    pub(super) fn check_path(&self, u: usize, v: usize) {
        let Some(path) = self.graph.path(u, v) else {
            assert!(self.sizes_if_apart(u, v).is_some(), "{u} reaches {v}");
            return;
        };

        assert_eq!((path[0], path[path.len() - 1]), (u, v));
        assert!(sorted(&path).is_sorted_by(|a, b| a < b), "{path:?} repeats");
        for &[a, b] in path.array_windows() {
            assert!(self.edges.contains(&(a.min(b), a.max(b))), "{path:?}");
        }
    }
}
