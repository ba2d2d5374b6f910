//! Long replays and batches, on graphs that are large enough to look ahead.

use crate::model::forest::{Value, value_of};
use dynamic_forest::CheckInvariants;
use fastrand::Rng;
use hdt::testing::Shape;
use hdt::{AggregateGraph, Answer, DynamicGraph, Error, Operation, Policy};

type Graph = AggregateGraph<Value>;

const LARGE: usize = Shape::STANDARD.large_graph;

/// Edges pile up to about one for each vertex, where components merge and split the most.
fn churn(vertex_count: usize, len: usize) -> Vec<Operation> {
    let mut rng = Rng::with_seed(5);
    let mut live = Vec::new();

    let operations = (0..len).map(|_| {
        let u = rng.usize(..vertex_count);
        let v = rng.usize(..vertex_count);
        if rng.usize(..4) == 0 {
            Operation::Connected(u, v)
        } else if rng.usize(..2 * vertex_count) < live.len() {
            let (u, v) = live.swap_remove(rng.usize(..live.len()));
            Operation::Remove(u, v)
        } else {
            live.push((u, v));
            Operation::Insert(u, v)
        }
    });
    operations.collect()
}

/// The graph starts small, and becomes large on the way.
#[test]
fn a_replay_acts_as_a_loop_does() {
    const VERTICES: usize = LARGE * 3 / 4;
    let operations = churn(VERTICES, 4 * VERTICES);

    for policy in [Policy::Adaptive, Policy::Textbook] {
        let mut replayed = Graph::with_policy(VERTICES, policy);
        let values = (0..VERTICES).map(|v| (v, value_of(v)));
        replayed.set_values(values).unwrap();
        replayed.keep_labels();

        let empty = replayed.clone();
        let checkpoint = replayed.checkpoint();
        let mut looped = replayed.clone();

        let mut due = operations.iter();
        let outcome = replayed.replay(operations.iter().copied(), |graph, answer| {
            let (expected, u) = match *due.next().unwrap() {
                Operation::Insert(u, v) => (looped.insert_edge(u, v).map(Answer::Changed), u),
                Operation::Remove(u, v) => (looped.remove_edge(u, v).map(Answer::Changed), u),
                Operation::Connected(u, v) => (Ok(Answer::Connected(looped.connected(u, v))), u),
                other => unreachable!("{other:?} is never drawn"),
            };
            assert_eq!(Ok(answer), expected);
            assert_eq!(graph.label_changes(), looped.label_changes());
            assert_eq!(graph.component_aggregate(u), looped.component_aggregate(u));
        });
        assert_eq!((outcome, due.len()), (Ok(()), 0));

        // Equal counters show that it did the loop's work, and so has its bound.
        assert!(VERTICES + replayed.edge_count() > LARGE);
        assert_eq!(replayed.counters(), looped.counters());
        replayed.check_invariants();

        replayed.rollback(checkpoint).unwrap();
        assert!(replayed == empty);
    }
}

#[test]
fn a_refusal_ends_a_replay_and_the_earlier_operations_stay() {
    for vertex_count in [2000, LARGE] {
        let unknown = |vertex| Error::UnknownVertex {
            vertex,
            vertex_count,
        };
        let refusals = [
            (Operation::Remove(0, 2), Error::NoSuchEdge { u: 0, v: 2 }),
            (Operation::Insert(0, vertex_count), unknown(vertex_count)),
            (Operation::Remove(usize::MAX, 0), unknown(usize::MAX)),
            (Operation::Connected(0, usize::MAX), unknown(usize::MAX)),
        ];

        // Operations are taken from the iterator 512 at a time.
        for index in [0, 1, 511, 512, 513, 1024] {
            for (refused, cause) in refusals {
                let mut operations = Vec::from_iter((0..1500).map(|v| Operation::Insert(v, v + 1)));
                operations[index] = refused;

                let mut graph = DynamicGraph::new(vertex_count);
                let mut answers = 0;
                let error = graph.replay(operations, |_, _| answers += 1).unwrap_err();
                assert_eq!((error.index, error.cause), (index, cause));
                assert_eq!((answers, graph.component_size(0)), (index, index + 1));
            }
        }
    }
}

/// They are too short to rebuild the graph, and too long for one run.
#[test]
fn batches_and_many_queries_act_as_loops_do() {
    let mut rng = Rng::with_seed(6);
    let mut any_pair = || (rng.usize(..LARGE), rng.usize(..LARGE));
    let edges = Vec::from_iter((0..LARGE).map(|_| any_pair()));
    let mut batched = DynamicGraph::from_edges(LARGE, edges.iter().copied()).unwrap();
    let mut looped = batched.clone();

    for leaving in edges.chunks(1000).take(20) {
        batched.remove_edges(leaving.iter().copied()).unwrap();
        for &(u, v) in leaving {
            looped.remove_edge(u, v).unwrap();
        }

        let coming = Vec::from_iter((0..700).map(|_| any_pair()));
        batched.insert_edges(coming.iter().copied()).unwrap();
        for &(u, v) in &coming {
            looped.insert_edge(u, v).unwrap();
        }

        let expected = Vec::from_iter(leaving.iter().map(|&(u, v)| looped.connected(u, v)));
        assert_eq!(batched.connected_many(leaving), expected);
    }

    batched.check_invariants();
    assert!(batched == looped);
    assert_eq!(batched.component_numbers(), looped.component_numbers());
}
