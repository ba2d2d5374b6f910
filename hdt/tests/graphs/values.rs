//! Values on the ranked forest, at sizes where its tallies have many levels.

use crate::model::forest::{Fuse, Value, value_of};
use crate::model::tuning::Tuning;
use dynamic_forest::CheckInvariants;
use fastrand::Rng;
use hdt::{AggregateGraph, KeyedAggregateGraph, Mode, Monoid, Sum};
use std::panic::{AssertUnwindSafe, catch_unwind};

type Graph = AggregateGraph<Value>;

fn compare_totals(graph: &Graph) {
    graph.check_invariants();
    for members in graph.components() {
        let values = members.iter().map(|&v| graph.value(v));
        let total = values.fold(Value::identity(), |total, value| total.combine(&value));
        assert!(
            members
                .iter()
                .all(|&v| graph.component_aggregate(v) == total)
        );
    }
}

/// Short edges around a ring make many patches. Their number swells and shrinks, and so do the tallies.
#[test]
fn totals_follow_patches_that_grow_and_shrink() {
    const VERTICES: usize = 2000;

    for tuning in [Tuning::Alone, Tuning::NarrowGaps] {
        let mut rng = Rng::with_seed(1);
        let mut graph = tuning.graph(VERTICES, VERTICES);
        graph
            .set_values((0..VERTICES).step_by(5).map(|v| (v, value_of(v))))
            .unwrap();

        let mut live = Vec::new();
        for step in 0..30_000usize {
            if live.len() < 600 + (step % 15_000).abs_diff(7500) / 2 {
                let u = rng.usize(..VERTICES);
                live.push((u, (u + rng.usize(1..12)) % VERTICES));
                graph.extend(live.last().copied());
            } else if step % 50 == 0 {
                graph.remove_edges(live.drain(..40)).unwrap();
            } else {
                let (u, v) = live.swap_remove(rng.usize(..live.len()));
                graph.remove_edge(u, v).unwrap();
            }

            graph
                .set_value(rng.usize(..=step % VERTICES), value_of(step))
                .unwrap();
            if step % 250 == 0 {
                compare_totals(&graph);
            }
        }
        assert_eq!(graph.counters().mode, Mode::RankedForest);
    }
}

#[test]
fn a_float_sum_keeps_no_trace_of_what_has_left() {
    for count in [5, 500] {
        let mut graph = AggregateGraph::from_iter((1..count).map(|v| (v / 2, v)));
        graph
            .set_values((0..count).map(|v| (v, Sum(0.25))))
            .unwrap();

        let heavy = graph.add_vertex();
        graph.set_value(heavy, Sum(1e300)).unwrap();
        for v in 0..count {
            graph.insert_edge(v, heavy).unwrap();
            graph.set_value(v, Sum(f64::NAN)).unwrap();
            graph.set_value(v, Sum(0.25)).unwrap();
            graph.remove_edge(v, heavy).unwrap();
        }
        assert_eq!(graph.component_aggregate(0), Sum(count as f64 / 4.0));

        let uneven = (0..count).map(|v| (v, Sum(0.1 * 7f64.powi(v as i32 % 20))));
        graph.set_values(uneven).unwrap();
        assert!((1..count).all(|v| graph.component_aggregate(v) == graph.component_aggregate(0)));
    }
}

#[test]
fn a_panic_in_a_tally_poisons_the_graph() {
    let updates: [fn(&mut Graph); 5] = [
        |graph| _ = graph.remove_edge(99, 100),
        |graph| _ = graph.insert_edge(0, 200),
        |graph| _ = graph.set_value(3, value_of(9)),
        |graph| _ = graph.set_values((0..200).map(|v| (v, value_of(v)))),
        |graph| _ = graph.insert_edges((1..200).map(|v| (0, v))),
    ];

    let mut start = Graph::from_edges(201, (1..200).map(|v| (v - 1, v))).unwrap();
    start
        .set_values((0..201).map(|v| (v, value_of(1))))
        .unwrap();

    for (update, calls) in updates
        .into_iter()
        .flat_map(|update| [0, 3, 8].map(|calls| (update, calls)))
    {
        let mut graph = start.clone();
        Fuse::light(calls);
        let outcome = catch_unwind(AssertUnwindSafe(|| update(&mut graph)));
        Fuse::put_out();

        assert!(outcome.is_err());
        assert!(catch_unwind(AssertUnwindSafe(|| graph.component_aggregate(0))).is_err());
    }
}

#[test]
fn graphs_with_other_values_or_edges_are_not_equal() {
    let mut graph = Graph::from_iter([(0, 1), (1, 2)]);
    let mut keyed = KeyedAggregateGraph::from_iter([("a".to_owned(), "b".to_owned())]);
    let before = (graph.clone(), keyed.clone());
    assert!(graph != Graph::from_iter([(0, 1), (0, 2)]));

    graph.set_value(2, value_of(1)).unwrap();
    keyed.set_value("b".to_owned(), value_of(1));
    assert!(graph != before.0 && keyed != before.1);
}

/// A sum that lets a graph keep no values while all are zero.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Sparing(usize);

impl Monoid for Sparing {
    fn identity() -> Self {
        Self(0)
    }

    fn combine(&self, next: &Self) -> Self {
        Self(self.0 + next.0)
    }

    fn is_known_to_be_identity(&self) -> bool {
        self.0 == 0
    }
}

impl hdt::Commutative for Sparing {}

#[test]
fn the_first_value_may_come_to_a_graph_with_seams_and_return_after_a_rebuild() {
    const ROOM: usize = 100;
    const VERTICES: usize = 4 * ROOM;

    // The doors come last, and so are seams.
    let mut graph = AggregateGraph::<Sparing>::new(VERTICES);
    graph.extend((0..VERTICES).filter(|v| v % ROOM > 0).map(|v| (v - 1, v)));
    graph.extend([(0, ROOM), (ROOM, 2 * ROOM)]);
    let totals = |graph: &AggregateGraph<Sparing>| {
        graph.check_invariants();
        [0, 1, 2, 3].map(|room| graph.component_aggregate(room * ROOM).0)
    };
    assert_eq!(totals(&graph), [0; 4]);

    let values = [(1, 0), (ROOM + 1, 5), (2 * ROOM, 7)];
    graph
        .set_values(values.map(|(v, value)| (v, Sparing(value))))
        .unwrap();
    assert_eq!(totals(&graph), [12, 12, 12, 0]);

    let valued = graph.checkpoint();
    graph
        .set_values(values.map(|(v, _)| (v, Sparing(0))))
        .unwrap();
    graph.shrink_to_fit();
    graph.rollback(valued).unwrap();
    graph.remove_edge(ROOM, 2 * ROOM).unwrap();
    assert_eq!(totals(&graph), [5, 5, 7, 0]);
}
