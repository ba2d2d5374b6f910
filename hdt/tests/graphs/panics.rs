//! A panic in the user's code, at each possible moment, never leads to a wrong answer.

use crate::model::forest::{AnyForest, Fuse, over_every_forest, value_of};
use hdt::{Checkpoint, Hdt, KeyedGraph, Policy};
use std::hash::{Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind};

type Graph = Hdt<AnyForest>;

const VERTICES: usize = 12;

fn attempt<T>(call: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(call)).ok()
}

#[derive(Clone, Debug)]
struct Fragile(usize);

impl Hash for Fragile {
    fn hash<H: Hasher>(&self, state: &mut H) {
        Fuse::burn();
        self.0.hash(state);
    }
}

impl PartialEq for Fragile {
    fn eq(&self, other: &Self) -> bool {
        Fuse::burn();
        self.0 == other.0
    }
}

impl Eq for Fragile {}

/// Every call that can run the monoid. The checkpoint is open.
const UPDATES: [fn(&mut Graph, Checkpoint); 13] = [
    |graph, _| _ = graph.insert_edge(0, 11),
    |graph, _| _ = graph.remove_edge(0, 1),
    |graph, _| _ = graph.is_bridge(5, 6),
    |graph, _| _ = graph.isolate(5),
    |graph, _| _ = graph.set_value(3, value_of(9)),
    |graph, _| _ = graph.add_vertex(),
    |graph, _| _ = graph.insert_edges((1..VERTICES).map(|v| (0, v))),
    |graph, _| _ = graph.isolate_vertices(2..8),
    |graph, _| graph.reserve(2, 0),
    |graph, _| graph.shrink_to_fit(),
    |graph, _| graph.clear(),
    |graph, checkpoint| _ = graph.rollback(checkpoint),
    |graph, checkpoint| {
        graph.commit(checkpoint).unwrap();
        graph.clear();
    },
];

const QUERIES: [fn(&Graph) -> String; 7] = [
    |graph| format!("{}", graph.vertex_count()),
    |graph| format!("{:?}", [graph.edge_count(), graph.component_count()]),
    |graph| format!("{:?}", graph.size_counts()),
    |graph| format!("{:?}", [graph.has_edge(0, 1), graph.connected(0, 11)]),
    |graph| format!("{}", graph.component(5).count()),
    |graph| format!("{:?}", graph.component_aggregate(3)),
    |graph| format!("{:?}", [0, 6, 11].map(|v| graph.label(v))),
];

/// Two cycles with a bridge, a lone vertex, and an open checkpoint with something to undo.
fn graph_in_a_trial() -> (Graph, Checkpoint) {
    let mut graph = Graph::with_policy(VERTICES, Policy::Textbook);
    graph.extend((1..11).map(|v| (v - 1, v)));
    graph.keep_labels();
    graph.keep_sizes();

    let checkpoint = graph.checkpoint();
    graph.extend([(0, 5), (1, 3), (6, 10)]);
    graph.remove_edge(7, 8).unwrap();
    for v in 0..VERTICES {
        graph.set_value(v, value_of(v)).unwrap();
    }
    (graph, checkpoint)
}

#[test]
fn a_panicking_aggregate_poisons_the_graph() {
    over_every_forest(|| {
        let (start, checkpoint) = graph_in_a_trial();
        for (index, update) in UPDATES.into_iter().enumerate() {
            let mut panics = 0;
            loop {
                let mut graph = start.clone();
                Fuse::light(panics);
                let outcome = attempt(|| update(&mut graph, checkpoint));
                Fuse::put_out();

                if outcome.is_some() {
                    break;
                }
                let answers = QUERIES.map(|query| attempt(|| query(&graph)));
                assert_eq!(answers, [const { None }; QUERIES.len()], "update {index}");
                panics += 1 + panics / 16;
            }
            assert!(panics > 0, "update {index} runs no monoid");
        }
    });
}

#[test]
fn a_panic_in_a_query_leads_to_no_wrong_answer() {
    let mut panics = 0;
    over_every_forest(|| {
        let (start, _) = graph_in_a_trial();
        let right_answers = QUERIES.map(|query| query(&start.clone()));

        for calls in 0..40 {
            let graph = start.clone();
            Fuse::light(calls);
            for (query, right) in QUERIES
                .iter()
                .zip(&right_answers)
                .cycle()
                .take(3 * QUERIES.len())
            {
                match attempt(|| query(&graph)) {
                    Some(answer) => assert_eq!(&answer, right),
                    None => panics += 1,
                }
            }
            Fuse::put_out();
        }
    });
    assert!(panics > 20);
}

#[test]
fn clearing_revives_a_poisoned_graph_unless_it_could_be_undone() {
    for is_committed in [false, true] {
        let (mut graph, _) = graph_in_a_trial();
        if is_committed {
            graph.commit_all();
        }

        Fuse::light(0);
        assert!(attempt(|| graph.shrink_to_fit()).is_none());
        assert_eq!(attempt(|| graph.clear()).is_some(), is_committed);
        assert_eq!(attempt(|| graph.add_vertex()), is_committed.then_some(0));
    }
}

#[test]
fn a_panicking_key_changes_nothing() {
    for fuse in 0..200 {
        let mut graph = KeyedGraph::new();
        let mut model = KeyedGraph::new();
        let mut rng = fastrand::Rng::with_seed(5);
        let mut panics = 0;

        Fuse::light(fuse);
        for _ in 0..150 {
            let u = rng.usize(..60);
            let v = rng.usize(..60);

            // The model takes an update only if the graph completed it.
            let mut update_both = || match rng.usize(..8) {
                0 => {
                    let removed = attempt(|| graph.remove_vertex(&Fragile(u)).is_ok())?;
                    Some(removed == model.remove_vertex(&u).is_ok())
                }
                1 => {
                    let keys = [Fragile(u), Fragile(v)];
                    let removed = attempt(|| graph.remove_vertices(&keys).is_ok())?;
                    Some(removed == model.remove_vertices(&[u, v]).is_ok())
                }
                2 | 3 => {
                    let edges = [(u, v), (v, u + v)];
                    let keys = edges.map(|(a, b)| (Fragile(a), Fragile(b)));
                    let pieces = attempt(|| graph.insert_edges(keys).unwrap())?;
                    Some(pieces.len() == model.insert_edges(edges).unwrap().len())
                }
                _ => {
                    let change = attempt(|| graph.insert_edge(Fragile(u), Fragile(v)))?;
                    Some(change == model.insert_edge(u, v))
                }
            };
            let agreed = update_both();

            panics += usize::from(agreed.is_none());
            assert!(
                agreed != Some(false) && graph.vertices().map(|key| &key.0).eq(model.vertices())
            );
        }
        assert_eq!(panics, 1);
    }
}
