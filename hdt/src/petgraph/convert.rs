//! Copying a graph from petgraph's types, and back.

use crate::{Hdt, KeyedGraph, LevelForest};
use core::hash::{BuildHasher, Hash};
use hashbrown::HashMap;
use petgraph::EdgeType;
use petgraph::graph::{Graph, IndexType, NodeIndex, UnGraph};
use petgraph::graphmap::{GraphMap, NodeTrait};
use petgraph::stable_graph::StableGraph;
use petgraph::visit::{EdgeRef, IntoEdgeReferences, IntoNodeIdentifiers, NodeIndexable};

/// With the feature `petgraph`. Each node's index becomes its vertex. Weights and directions are
/// dropped. It costs what [`Hdt::from_edges`] does, and panics past the limits on vertices and edges.
impl<N, E, Ty: EdgeType, Ix: IndexType, F: LevelForest> From<&Graph<N, E, Ty, Ix>> for Hdt<F> {
    fn from(graph: &Graph<N, E, Ty, Ix>) -> Self {
        let edges = graph.edge_references();
        let pairs = edges.map(|edge| (edge.source().index(), edge.target().index()));
        Self::from_edges(graph.node_count(), pairs).unwrap_or_else(|error| panic!("{error}"))
    }
}

/// With the feature `petgraph`. The indices have gaps where nodes were removed, so they become keys.
/// The rest is as for a numbered graph.
impl<N, E, Ty: EdgeType, Ix: IndexType> From<&StableGraph<N, E, Ty, Ix>>
    for KeyedGraph<NodeIndex<Ix>>
{
    fn from(graph: &StableGraph<N, E, Ty, Ix>) -> Self {
        keyed_by_ids(graph)
    }
}

/// With the feature `petgraph`. The nodes become keys, and the rest is as for a numbered graph.
impl<N: NodeTrait, E, Ty: EdgeType, S: BuildHasher> From<&GraphMap<N, E, Ty, S>> for KeyedGraph<N> {
    fn from(graph: &GraphMap<N, E, Ty, S>) -> Self {
        keyed_by_ids(graph)
    }
}

fn keyed_by_ids<G>(graph: G) -> KeyedGraph<G::NodeId>
where
    G: IntoNodeIdentifiers<NodeId: Hash + Eq> + IntoEdgeReferences,
{
    let vertex_of = HashMap::<_, _>::from_iter(graph.node_identifiers().zip(0..));
    let edges = graph.edge_references();
    let pairs = edges.map(|edge| (vertex_of[&edge.source()], vertex_of[&edge.target()]));

    let numbered = Hdt::from_edges(vertex_of.len(), pairs);
    let numbered = numbered.unwrap_or_else(|error| panic!("{error}"));
    KeyedGraph::with_keys(numbered, graph.node_identifiers()).expect("the nodes differ")
}

/// With the feature `petgraph`. Each vertex becomes its node's index, and its value the node's
/// weight. It takes O(n + m), and panics past petgraph's limit on edges.
impl<F: LevelForest> From<&Hdt<F>> for UnGraph<F::Value, ()> {
    fn from(graph: &Hdt<F>) -> Self {
        copy(graph, |v| graph.value(v))
    }
}

/// With the feature `petgraph`. The keys become the nodes' weights, in their order. It takes
/// O(n + m), and panics past petgraph's limit on edges.
impl<K: Clone + Hash + Eq, F: LevelForest> From<&KeyedGraph<K, F>> for UnGraph<K, ()> {
    fn from(graph: &KeyedGraph<K, F>) -> Self {
        copy(graph, K::clone)
    }
}

fn copy<G, N>(graph: G, weight_of: impl Fn(G::NodeId) -> N) -> UnGraph<N, ()>
where
    G: IntoNodeIdentifiers + IntoEdgeReferences + NodeIndexable,
{
    let mut copy = UnGraph::default();
    let mut nodes = vec![NodeIndex::end(); graph.node_bound()];
    for v in graph.node_identifiers() {
        nodes[graph.to_index(v)] = copy.add_node(weight_of(v));
    }

    for edge in graph.edge_references() {
        let [u, v] = [edge.source(), edge.target()].map(|end| nodes[graph.to_index(end)]);
        copy.add_edge(u, v, ());
    }
    copy
}
