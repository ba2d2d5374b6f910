//! petgraph's algorithms give on our graphs what they give on its own.

use hdt::{AggregateGraph, DynamicGraph, KeyedGraph, Policy, Sum};
use petgraph::Direction::Incoming;
use petgraph::algo::articulation_points::articulation_points;
use petgraph::algo::{self, dijkstra};
use petgraph::graph::{DiGraph, NodeIndex, UnGraph};
use petgraph::graphmap::UnGraphMap;
use petgraph::stable_graph::StableUnGraph;
use petgraph::visit::{Dfs, EdgeRef, IntoEdgesDirected, IntoNeighbors, Walker};
use std::collections::{BTreeMap, BTreeSet};

const VERTICES: usize = 40;

/// Sparse enough to fall apart, with a loop and a parallel edge.
fn random_graph(seed: u64) -> UnGraph<(), ()> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut vertex = || rng.u32(..VERTICES as u32);
    let pairs = (0..VERTICES).map(|_| (vertex(), vertex()));
    UnGraph::from_edges(pairs.chain([(39, 39), (0, 1), (1, 0)]))
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort();
    items
}

#[test]
fn algorithms_agree_on_a_numbered_graph_under_both_engines() {
    for seed in 0..20 {
        let theirs = random_graph(seed);
        let converted = DynamicGraph::from(&theirs);
        let on_hdt =
            DynamicGraph::from_edges_with_policy(VERTICES, converted.edges(), Policy::Textbook);

        for ours in [&converted, &on_hdt.unwrap()] {
            let hops = dijkstra(&theirs, NodeIndex::new(0), None, |_| 1);
            let hops = BTreeMap::from_iter(hops.into_iter().map(|(v, hops)| (v.index(), hops)));
            assert_eq!(BTreeMap::from_iter(dijkstra(ours, 0, None, |_| 1)), hops);
            assert!(sorted(Dfs::new(ours, 0).iter(ours)).iter().eq(hops.keys()));

            let components = algo::connected_components(&theirs);
            assert_eq!(algo::connected_components(ours), components);
            assert_eq!(algo::kosaraju_scc(ours).len(), components);
            assert_eq!(algo::tarjan_scc(ours).len(), components);
            assert_eq!(
                algo::min_spanning_tree(ours).count(),
                2 * VERTICES - components
            );
            assert_eq!(
                sorted(articulation_points(ours)),
                sorted(ours.cut_vertices())
            );

            for v in theirs.node_indices() {
                assert_eq!(
                    sorted(IntoNeighbors::neighbors(ours, v.index())),
                    sorted(theirs.neighbors(v).map(NodeIndex::index))
                );
                let mut incoming = ours.edges_directed(v.index(), Incoming);
                assert!(incoming.all(|edge| edge.target() == v.index()));
            }
            assert_eq!(DynamicGraph::from(&UnGraph::from(ours)), converted);
        }
    }
}

#[test]
fn algorithms_run_on_a_keyed_graph_that_lost_a_key() {
    let names = [("gone", "a"), ("a", "b"), ("b", "c"), ("x", "y")];
    let mut graph = KeyedGraph::from_edges(names.map(|(u, v)| (u.to_owned(), v.to_owned())));
    graph.remove_vertex("gone").unwrap();

    let start = "a".to_owned();
    let hops = dijkstra(&graph, &start, None, |_| 1).into_iter();
    assert_eq!(
        sorted(hops.map(|(key, hops)| (key.as_str(), hops))),
        [("a", 0), ("b", 1), ("c", 2)]
    );
    assert_eq!(algo::tarjan_scc(&graph).len(), 2);

    let copy = UnGraph::from(&graph);
    assert!(copy.node_weights().eq(["a", "b", "c", "x", "y"]));
    let ends = |edge: petgraph::graph::EdgeReference<()>| {
        BTreeSet::from([edge.source().index(), edge.target().index()])
    };
    assert_eq!(
        sorted(copy.edge_references().map(ends)),
        [[0, 1], [1, 2], [3, 4]].map(BTreeSet::from)
    );

    graph.shrink_to_fit();
    assert_eq!(sorted(articulation_points(&graph)), ["b"]);
}

#[test]
fn a_conversion_keeps_isolated_nodes_and_makes_up_none() {
    let mut stable = StableUnGraph::<(), ()>::from_edges([(0, 1), (1, 2), (2, 3)]);
    stable.remove_node(NodeIndex::new(1));
    let graph = KeyedGraph::from(&stable);
    assert!(graph.vertices().map(|v| v.index()).eq([0, 2, 3]));
    assert!(graph.connected(&NodeIndex::new(2), &NodeIndex::new(3)));
    assert_eq!(graph.component_count(), 2);

    let mut map = UnGraphMap::<_, ()>::from_edges([('a', 'b')]);
    map.add_node('z');
    let graph = KeyedGraph::from(&map);
    assert!(graph.vertices().eq(&['a', 'b', 'z']) && graph.has_edge(&'b', &'a'));
}

#[test]
fn directions_and_weights_are_dropped_and_values_become_weights() {
    let directed = DiGraph::<&str, f32>::from_edges([(0, 1, 0.5), (1, 0, 2.0), (2, 1, 1.0)]);
    let mut graph = AggregateGraph::from(&directed);
    assert_eq!(graph.multiplicity(0, 1), 2);
    assert!(graph.connected(0, 2));

    graph.set_value(1, Sum(7)).unwrap();
    assert!(UnGraph::from(&graph).node_weights().eq(&[0, 7, 0].map(Sum)));
}
