//! Cases of batches, labels and checkpoints that small random graphs do not reach.

use crate::model::tuning::{CLIQUE, two_cliques};
use hdt::{DynamicGraph, Error, Hdt, LevelForest, Mode, Policy};
use std::panic::{AssertUnwindSafe, catch_unwind};

const POLICIES: [Policy; 2] = [Policy::Adaptive, Policy::Probing { credit: 32 }];

fn sorted_edges(graph: &DynamicGraph) -> Vec<(usize, usize)> {
    let mut edges = Vec::from_iter(graph.edges());
    edges.sort_unstable();
    edges
}

#[test]
fn a_checkpoint_of_another_graph_is_refused() {
    let mut first = DynamicGraph::new(2);
    let mut second = DynamicGraph::new(2);
    let foreign = first.checkpoint();
    let own = second.checkpoint();

    assert_eq!(second.rollback(foreign), Err(Error::ClosedCheckpoint));
    assert_eq!(second.clone().rollback(own), Ok(()));
    assert_eq!(second.rollback(own), Ok(()));
}

#[test]
fn a_vertex_that_was_rolled_back_is_unknown_to_every_query() {
    let queries: [fn(&DynamicGraph); 8] = [
        |graph| _ = graph.connected(0, 1),
        |graph| _ = graph.connected_many(&[(1, 0)]),
        |graph| _ = graph.component_size(1),
        |graph| _ = graph.component_id(1),
        |graph| _ = graph.component(1),
        |graph| _ = graph.neighbors(1),
        |graph| _ = graph.path(1, 1),
        |graph| graph.value(1),
    ];

    for policy in POLICIES {
        let mut graph = DynamicGraph::with_policy(1, policy);
        let checkpoint = graph.checkpoint();
        assert_eq!(graph.add_vertices(2), 1..3);
        graph.rollback(checkpoint).unwrap();

        for query in queries {
            assert!(catch_unwind(AssertUnwindSafe(|| query(&graph))).is_err());
        }
    }
}

#[test]
#[should_panic = "call keep_labels first"]
fn labels_must_be_turned_on() {
    DynamicGraph::new(1).label(0);
}

#[test]
fn a_rollback_takes_steps_in_proportion_to_the_trial() {
    let ladder = (2..200_000).flat_map(|v| [(v - 2, v), (v - 1, v)]);
    let mut graph = DynamicGraph::from_iter(ladder);
    graph.keep_labels();

    for v in (2..200_000).step_by(200) {
        let checkpoint = graph.checkpoint();
        graph.remove_edge(v - 1, v).unwrap();
        graph.add_vertex();
        graph.rollback(checkpoint).unwrap();
    }

    let counters = graph.counters();
    assert_eq!(counters.switches, 0);
    assert!(counters.steps < 100_000, "{counters:?}");
}

/// Large enough that batches load memory ahead. Their sizes lie on both sides of a rebuild.
#[test]
fn batches_on_a_large_graph_match_a_loop() {
    const VERTICES: usize = 140_000;

    for policy in POLICIES {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut graph = DynamicGraph::with_policy(VERTICES, policy);
        let mut model = DynamicGraph::new(VERTICES);

        for len in [150_000, 5000, 100] {
            // A few ends are so common that their neighbours fill tables.
            let edge = |_| {
                (
                    rng.usize(..VERTICES),
                    rng.usize(..VERTICES) >> rng.u32(..12),
                )
            };
            let batch = Vec::from_iter((0..len).map(edge));
            graph.insert_edges(batch.iter().copied()).unwrap();
            model.extend(batch.iter().copied());

            let leaving = &batch[..len / 3];
            let pieces = graph.remove_edges(leaving.iter().copied()).unwrap();
            for &(u, v) in leaving {
                model.remove_edge(u, v).unwrap();
            }

            for piece in pieces {
                assert_eq!(piece.size, model.component_size(piece.vertex));
            }
            assert_eq!(graph.component_count(), model.component_count());
            assert_eq!(sorted_edges(&graph), sorted_edges(&model));
        }
    }
}

/// The batch joins blocks in pairs, then pairs of those, and so on. Each round renumbers half the graph.
#[test]
fn a_short_batch_of_costly_updates_is_finished_by_a_rebuild() {
    const VERTICES: usize = 1 << 14;
    const BLOCK: usize = 64;

    let inner = (1..VERTICES).filter(|v| v % BLOCK > 0).map(|v| (v - 1, v));
    let mut graph = DynamicGraph::from_iter(inner);
    graph.keep_labels();

    let mut joints = Vec::from_iter((BLOCK..VERTICES).step_by(BLOCK).map(|v| (v - 1, v)));
    joints.sort_by_key(|(_, v)| v.trailing_zeros());
    assert_eq!(graph.insert_edges(joints).unwrap()[0].size, VERTICES);

    // One by one, the eight rounds would take eight steps for each vertex.
    assert!(graph.counters().steps < 3 * VERTICES as u64);
    assert_eq!(u64::from(graph.label(VERTICES - 1)), 0);
}

#[test]
fn hard_batches_lead_to_hdt_as_hard_updates_do() {
    let mut graph = DynamicGraph::from_iter(two_cliques(0));

    for _ in 0..50 {
        graph.insert_edges([(0, CLIQUE)]).unwrap();
        graph.remove_edges([(0, CLIQUE)]).unwrap();
    }
    assert_eq!(graph.counters().mode, Mode::Hdt);
}

/// A program that is generic over the forest says nothing of its values.
fn send_elsewhere<F: LevelForest<Plain: Send> + Send>(graph: Hdt<F>) -> usize {
    std::thread::scope(|scope| scope.spawn(move || graph.vertex_count()).join().unwrap())
}

#[test]
fn a_graph_is_send_whenever_its_forests_are() {
    assert_eq!(send_elsewhere(DynamicGraph::new(3)), 3);
}
