//! Every forest and policy against the model, with the invariants checked after every call.

use crate::model::forest::{AnyForest, Value, over_every_forest};
use crate::model::{Call, Checked, Forest, enumerate, policies};
use hdt::{Hdt, Policy};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

type Graph = Hdt<AnyForest>;

fn any_calls_follow_the_model<F: Forest>(check: impl Fn(Hdt<F>, &[(usize, usize)]) -> Checked<F>) {
    const VERTICES: usize = 14;

    // Vertex `VERTICES` is unknown at first, so some calls are refused.
    let call = (0..Call::KINDS, 0..=VERTICES, 0..=VERTICES)
        .prop_map(|(kind, a, b)| Call::decode(kind, a, b));
    let start = prop::option::weighted(
        0.2,
        prop::collection::vec((0..VERTICES, 0..VERTICES), 0..30),
    );

    let cases = (
        prop::sample::select(policies().to_vec()),
        start,
        prop::collection::vec(call, 0..160),
    );

    let config = Config {
        cases: 64,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };

    let outcome = TestRunner::new(config).run(&cases, |(policy, start, calls)| {
        let mut checked = match start {
            Some(edges) => {
                let graph = Hdt::from_edges_with_policy(VERTICES, edges.clone(), policy);
                check(graph.unwrap(), &edges)
            }
            None => check(Hdt::with_policy(VERTICES, policy), &[]),
        };

        for call in calls {
            checked.apply(call);
        }
        Ok(())
    });
    outcome.unwrap();
}

/// Clusters within clusters, joined by single edges, make searches fail at many levels.
fn nested_clusters_reach_high_levels() {
    const VERTICES: usize = 64;
    for policy in policies() {
        let mut rng = fastrand::Rng::with_seed(7);
        let mut checked = Checked::new(Graph::with_policy(VERTICES, policy), &[]);
        for (u, v) in (0..VERTICES)
            .flat_map(|v| [(v, v ^ 1), (v, v ^ 2)])
            .filter(|(u, v)| u < v)
        {
            checked.apply(Call::Insert(u, v));
        }

        for _ in 0..25 {
            for span in [4, 8, 16, 32] {
                let bridges = (0..VERTICES)
                    .step_by(2 * span)
                    .map(|at| (at + rng.usize(..span), at + span + rng.usize(..span)));
                for (u, v) in Vec::from_iter(bridges) {
                    if !checked.graph.connected(u, v) || rng.usize(..8) == 0 {
                        checked.apply(Call::Insert(u, v));
                    }
                }
            }

            let mut long_edges =
                Vec::from_iter(checked.graph.spanning_forest().filter(|(u, v)| u ^ v > 3));
            long_edges.sort_by_key(|(u, v)| std::cmp::Reverse(u ^ v));

            for (u, v) in long_edges {
                checked.apply(Call::Remove(u, v));
            }
            checked.apply(Call::IsBridge(rng.usize(..)));
        }

        let counters = checked.graph.counters();
        assert!(
            policy != Policy::Textbook || (counters.levels > 3 && counters.probes == 0),
            "{counters:?}"
        );
        assert!(
            policy != Policy::Probing { credit: 1 }
                || (counters.probes > 0 && counters.promotions > 0),
            "{counters:?}"
        );

        for v in 0..VERTICES {
            checked.apply(Call::Isolate(v));
        }

        assert_eq!(
            (
                checked.graph.counters().levels,
                checked.graph.counters().peak_levels >= counters.levels
            ),
            (1, true)
        );
    }
}

fn every_short_sequence_follows_the_model() {
    let complete = Vec::from_iter((0..5).flat_map(|v| (0..v).map(move |u| (u, v))));
    for policy in policies() {
        let mut checked = Checked::new(Graph::with_policy(5, policy), &[]);
        assert!(enumerate(&checked, 6, 0, &mut |_| {}) > 10_000);
        for &(u, v) in complete.iter() {
            checked.apply(Call::Insert(u, v));
        }
        assert_eq!(enumerate(&checked, 4, 5, &mut |_| {}), 11_111);
    }
}

/// Hash maps are seeded anew for each graph, so any order taken from one would show here.
fn the_same_calls_give_the_same_results() {
    let observe = || {
        let mut rng = fastrand::Rng::with_seed(3);
        let mut graph = Graph::with_policy(200, Policy::Textbook);
        for _ in 0..2000 {
            graph
                .insert_edge(rng.usize(..200), rng.usize(..200))
                .unwrap();
            if let Some((u, v)) = rng
                .choice(Vec::from_iter(graph.edges()))
                .filter(|_| graph.edge_count() > 220)
            {
                graph.remove_edge(u, v).unwrap();
            }
        }

        let vertices = Vec::from_iter(
            (0..200).map(|v| (graph.component_id(v), Vec::from_iter(graph.neighbors(v)))),
        );
        (
            vertices,
            Vec::from_iter(graph.components()),
            Vec::from_iter(graph.spanning_forest()),
            graph.counters(),
        )
    };
    assert_eq!(observe(), observe());
}

#[test]
fn any_calls() {
    over_every_forest(|| any_calls_follow_the_model(Checked::<AnyForest>::new));
}

#[test]
fn any_calls_without_local_ids() {
    any_calls_follow_the_model(Checked::<AnyForest<Value, false>>::without_labels);

    let mut labelled = Graph::new(1);
    labelled.keep_labels();
    let bytes = postcard::to_stdvec(&labelled).unwrap();
    let loaded =
        Hdt::<AnyForest<Value, false>>::load(&mut postcard::Deserializer::from_bytes(&bytes));
    assert!(loaded.unwrap_err().to_string().contains("labels"));
}

#[test]
fn nested_clusters() {
    over_every_forest(nested_clusters_reach_high_levels);
}

#[test]
fn every_short_sequence() {
    over_every_forest(every_short_sequence_follows_the_model);
}

#[test]
fn determinism() {
    over_every_forest(the_same_calls_give_the_same_results);
}
