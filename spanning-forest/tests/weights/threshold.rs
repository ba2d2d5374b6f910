//! The graph whose edges only come.

use crate::kruskal::{Model, seeded};
use dynamic_forest::CheckInvariants;
use proptest::prelude::*;
use spanning_forest::{Goal, SpanningForest, ThresholdGraph, testing};

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_limit_has_kruskals_components(
        goal in prop_oneof![Just(Goal::Minimum), Just(Goal::Maximum)],
        weight_count in prop_oneof![Just(1), Just(4), Just(1000)],
        vertex_count in 1..40usize,
        edges in prop::collection::vec((0..99usize, 0..99usize, 0..1000i32, 0..99usize), 0..150),
    ) {
        let mut model = Model::new(vertex_count, goal);
        let mut graph = ThresholdGraph::with_goal(vertex_count, goal);

        for (u, v, weight, asked) in edges {
            if asked == 0 {
                assert_eq!(graph.add_vertex(), model.vertex_count);
                model.vertex_count += 1;
            }
            let [u, v, asked] = [u, v, asked].map(|pick| pick % model.vertex_count);
            let weight = weight % weight_count;

            let id = model.insert(u, v, weight);
            let tree = model.tree();
            assert_eq!(graph.insert_edge(u, v, weight), Ok(tree.contains(&id)));
            assert_eq!(graph.component_count(), model.vertex_count - tree.len());
            graph.check_invariants();

            let bottleneck = model.bottleneck(u, asked).map(|id| model.edges[&id].weight);
            assert_eq!(graph.bottleneck(u, asked), bottleneck);
            assert_eq!(graph.connected(u, asked), u == asked || bottleneck.is_some());

            let within = model.within(weight);
            let is_within = within.components[u] == within.components[asked];
            assert_eq!(graph.connected_within(u, asked, weight), is_within);
            assert_eq!(graph.component_numbers_within(weight), within.components);
            assert_eq!(graph.component_count_within(weight), model.vertex_count - within.taken.len());

            let first_merges = graph.merges().into_iter().take(within.taken.len());
            let weights = within.taken.iter().map(|id| model.edges[id].weight);
            assert!(first_merges.map(|(_, _, weight)| weight).eq(weights));

            let count = model.vertex_count - within.taken.len();
            assert_eq!(graph.cut_into(count).as_ref(), Some(&within.components));
            model.check_linkage(&graph.linkage(), Some(within.components));

            // The merges depend neither on the order of the edges, nor on saving.
            let mut reversed = ThresholdGraph::with_goal(model.vertex_count, goal);
            for edge in model.edges.values().rev() {
                reversed.insert_edge(edge.v, edge.u, edge.weight).unwrap();
            }
            let bytes = postcard::to_stdvec(&graph).unwrap();
            for twin in [reversed, postcard::from_bytes(&bytes).unwrap()] {
                assert_eq!(twin.merges(), graph.merges());
            }
        }
    }
}

/// The edge that comes at a step, of so many vertices.
type Pattern = fn(usize, usize) -> (usize, usize, usize);

const PATTERNS: [(&str, Pattern); 7] = [
    ("sorted", |step, n| (step % n, (step + 1) % n, step)),
    ("reversed", |step, n| {
        (step % n, (step + 1) % n, 4 * n - step)
    }),
    ("equal", |step, n| (step % n, (step + 1) % n, 0)),
    ("outward", |step, n| {
        (step % n, (step + 1) % n, step.abs_diff(n / 2))
    }),
    ("star", |step, n| (0, step % n, 4 * n - step)),
    ("doubling", |step, n| {
        (step % n, (2 * step + 1) % n, 4 * n - step)
    }),
    ("scattered", |step, n| {
        (step * 7919 % n, step * step % n, 4 * n - step)
    }),
];

/// Steps for each call, with each answer compared to that of a `SpanningForest`.
fn steps_per_call(pattern: Pattern, n: usize) -> f64 {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut graph = ThresholdGraph::new(n);
    let mut forest = SpanningForest::new(n);

    for step in 0..3 * n {
        let (u, v, weight) = pattern(step, n);
        graph.insert_edge(u, v, weight).unwrap();
        forest.insert_edge(u, v, weight).unwrap();

        let asked = rng.usize(..n);
        let expected = forest.bottleneck(u, asked).map(|id| forest.weight(id));
        assert_eq!(graph.bottleneck(u, asked), expected);
    }

    graph.check_invariants();
    testing::steps(&graph) as f64 / (6 * n) as f64
}

#[test]
fn no_order_of_weights_makes_calls_long() {
    for (name, pattern) in PATTERNS {
        for n in [1 << 10, 1 << 14] {
            let steps = steps_per_call(pattern, n);
            assert!(
                steps < 3.0 * (n as f64).log2(),
                "{name}: {steps} steps at {n}"
            );
        }
    }
}
