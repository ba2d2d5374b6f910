//! The adaptive graph against the model: as a ranked forest alone, and through switches.

use crate::model::forest::Value;
use crate::model::tuning::{Coverage, Tuning};
use crate::model::{Call, Checked, enumerate};
use fastrand::Rng;
use hdt::testing::{Case, force_switch};
use hdt::{AggregateGraph, DefaultForest, DynamicGraph, Hdt, KeyedGraph, Mode, Policy, Sum};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::cell::RefCell;

/// Runs random calls of every kind but `Switch`, so that any switch is the graph's own choice.
fn any_calls(tunings: &[Tuning]) -> Coverage {
    const VERTICES: usize = 14;

    // Vertex `VERTICES` is unknown at first, so some calls are refused.
    let call = (0..Call::KINDS, 0..=VERTICES, 0..=VERTICES)
        .prop_map(|(kind, a, b)| Call::decode(kind, a, b));
    let call = call.prop_filter("no forced switch", |call| !matches!(call, Call::Switch));

    let cases = (
        prop::sample::select(tunings.to_vec()),
        prop::collection::vec(call, 0..200),
    );

    let coverage = RefCell::new(Coverage::default());
    let config = Config {
        cases: 300,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };

    let outcome = TestRunner::new(config).run(&cases, |(tuning, calls)| {
        let added = calls
            .iter()
            .filter(|call| matches!(call, Call::AddVertex))
            .count();
        let mut checked = Checked::new(tuning.graph::<Value>(VERTICES, VERTICES + added), &[]);

        for call in calls {
            checked.apply(call);
            coverage.borrow_mut().observe(&checked.graph);
        }
        Ok(())
    });

    outcome.unwrap();
    coverage.into_inner()
}

#[test]
fn any_calls_on_the_ranked_forest_alone() {
    let coverage = any_calls(&Tuning::ALONE);
    coverage.expect(&Case::ALL);
    assert!(!coverage.switched_to_hdt);
}

#[test]
fn any_calls_through_switches() {
    for tuning in Tuning::SWITCHING {
        assert!(any_calls(&[tuning]).switched_back, "{tuning:?}");
    }
}

#[test]
fn every_short_sequence() {
    let complete = Vec::from_iter((0..5).flat_map(|v| (0..v).map(move |u| (u, v))));
    let mut alone = Coverage::default();
    let mut switching = Coverage::default();

    for tuning in [Tuning::NarrowGaps, Tuning::FewRanks, Tuning::Restless] {
        let coverage = if tuning == Tuning::Restless {
            &mut switching
        } else {
            &mut alone
        };
        let mut observe = |graph: &AggregateGraph<Value>| coverage.observe(graph);

        let mut checked = Checked::new(tuning.graph(5, 5), &[]);
        assert!(enumerate(&checked, 6, 0, &mut observe) > 10_000);

        for &(u, v) in complete.iter() {
            checked.apply(Call::Insert(u, v));
        }
        assert_eq!(enumerate(&checked, 4, 5, &mut observe), 11_111);
    }

    // The others need a longer history, or the six vertices of two patches.
    alone.expect(&[
        Case::LowerNeighbor,
        Case::RankBetween,
        Case::SubtreeRejoined,
        Case::SubtreeSplit,
        Case::RootSideSplit,
        Case::RootLowered,
        Case::RanksTooHigh,
    ]);
    assert!(switching.switched_back && !alone.switched_to_hdt);
}

/// Short edges around a ring make deep trees, whose ranks run out and whose searches are long.
#[test]
fn deep_trees_under_churn() {
    const VERTICES: usize = 48;
    let mut coverage = Coverage::default();

    for tuning in Tuning::ALL {
        let mut rng = Rng::with_seed(4);
        let mut checked = Checked::new(tuning.graph::<Value>(VERTICES, VERTICES), &[]);
        for step in 0..4000 {
            let wanted_edges = VERTICES + step / 100;
            if checked.graph.edge_count() < wanted_edges {
                let u = rng.usize(..VERTICES);
                checked.apply(Call::Insert(u, (u + rng.usize(1..4)) % VERTICES));
            } else {
                checked.apply(Call::RemoveSpanning(rng.usize(..)));
            }
            coverage.observe(&checked.graph);
        }
    }

    coverage.expect(&Case::ALL);
    assert!(coverage.switched_back);
}

/// The first hub's neighbours are any vertices. The second's all fall into one bucket of a table.
#[test]
fn hubs_grow_and_shrink_in_both_engines() {
    const VERTICES: usize = 170;
    let colliding = Vec::from_iter((0..VERTICES).filter(|&v| hdt::testing::bucket_of(v, 8) == 0));
    assert!(colliding.len() > 16);

    let mut rng = Rng::with_seed(5);
    let mut checked = Checked::new(Tuning::NarrowGaps.graph::<Value>(VERTICES, VERTICES), &[]);
    for step in 0..1600 {
        let spoke = match rng.usize(..3) {
            0 => Call::Insert(1, rng.usize(..VERTICES)),
            1 => Call::Insert(colliding[rng.usize(..colliding.len())], 2),
            _ => Call::Insert(rng.usize(..VERTICES), rng.usize(..VERTICES)),
        };

        let is_growing = step % 800 < 400;
        checked.apply(match rng.usize(..200) {
            0 => Call::Switch,
            1 if !is_growing => Call::Isolate(rng.usize(1..=2)),
            2..30 => Call::RemoveSpanning(rng.usize(..)),
            30..170 if !is_growing => Call::RemoveLive(rng.usize(..)),
            _ => spoke,
        });
    }
    assert!(checked.graph.counters().switches >= 2);
}

#[test]
fn a_bulk_build_follows_the_model() {
    let mut rng = Rng::with_seed(6);
    for edge_count in 0..60 {
        let edges = Vec::from_iter((0..edge_count).map(|_| (rng.usize(..12), rng.usize(..12))));
        let mut checked = Checked::new(
            AggregateGraph::<Value>::from_edges(12, edges.clone()).unwrap(),
            &edges,
        );
        assert_eq!(checked.graph.counters().mode, Mode::RankedForest);

        for _ in 0..40 {
            checked.apply(Call::decode(rng.u8(..), rng.usize(..=12), rng.usize(..=12)));
        }
    }
}

/// Hash maps are seeded anew for each graph, so any order taken from one would show here.
#[test]
fn the_same_calls_give_the_same_results() {
    const VERTICES: usize = 300;

    let observe = |tuning: Tuning| {
        let mut rng = Rng::with_seed(3);
        let mut graph = tuning.graph::<()>(VERTICES, VERTICES);
        graph.extend(
            (0..VERTICES)
                .filter(|&v| hdt::testing::bucket_of(v, 8) == 0)
                .map(|v| (1, v)),
        );

        for _ in 0..2000 {
            graph
                .insert_edge(rng.usize(..VERTICES), rng.usize(..VERTICES))
                .unwrap();
            if graph.edge_count() > 400 {
                let (u, v) = rng.choice(Vec::from_iter(graph.edges())).unwrap();
                graph.remove_edge(u, v).unwrap();
                graph
                    .insert_edge(1, u)
                    .and_then(|_| graph.remove_edge(1, u))
                    .unwrap();
            }
        }

        let ids = Vec::from_iter((0..VERTICES).map(|v| graph.component_id(v)));
        let neighbors = Vec::from_iter((0..VERTICES).flat_map(|v| graph.neighbors(v)));
        (
            ids,
            neighbors,
            Vec::from_iter(graph.components()),
            Vec::from_iter(graph.spanning_forest()),
            graph.counters(),
        )
    };

    for tuning in Tuning::ALL {
        assert_eq!(observe(tuning), observe(tuning), "{tuning:?}");
    }
}

#[test]
fn only_graphs_over_the_default_forest_adapt() {
    let ranked = [
        DynamicGraph::new(2).counters(),
        KeyedGraph::<u8>::new().counters(),
        AggregateGraph::<Value>::new(2).counters(),
        KeyedGraph::<u8, DefaultForest<Value>>::default().counters(),
    ];

    assert_eq!(
        ranked.map(|counters| counters.mode),
        [Mode::RankedForest; 4]
    );

    let others = [
        DynamicGraph::with_policy(2, Policy::Textbook).counters(),
        DynamicGraph::with_policy(2, Policy::Probing { credit: 32 }).counters(),
        AggregateGraph::<Value>::with_policy(2, Policy::Textbook).counters(),
        Hdt::<ett::SplayTourForest>::new(2).counters(),
        Hdt::<ett::TourForest<ett::BTree<5>>>::new(2).counters(),
    ];
    assert_eq!(others.map(|counters| counters.mode), [Mode::Hdt; 5]);
}

#[test]
fn pure_hdt_never_switches_and_outlives_clear() {
    let mut graph = DynamicGraph::with_policy(0, Policy::Probing { credit: 32 });
    graph.clear();
    graph.extend((0..1000).map(|v| (v % 3, v % 5)));
    assert_eq!(
        (graph.counters().mode, graph.counters().switches),
        (Mode::Hdt, 0)
    );

    let mut keyed = KeyedGraph::<u8>::with_policy(Policy::Textbook);
    keyed.clear();
    assert_eq!(keyed.counters().mode, Mode::Hdt);
}

#[test]
fn counters_carry_on_through_switches() {
    // Two cliques and a bridge, whose removal takes a search in either engine.
    let clique =
        |first: usize| (first..first + 12).flat_map(move |v| (first..v).map(move |u| (u, v)));
    let mut graph = DynamicGraph::from_iter(clique(0).chain(clique(12)).chain([(0, 12)]));

    assert_eq!(graph.counters().steps, 0);

    let mut history = Vec::new();
    for _ in 0..4 {
        assert_eq!(graph.is_bridge(0, 12), Ok(true));
        force_switch(&mut graph);
        history.push(graph.counters());
    }

    let [first, second, third, fourth] = history[..] else {
        unreachable!()
    };
    assert!(
        first.steps > 0 && second.steps == first.steps && third.steps > second.steps,
        "{history:?}"
    );
    assert!(
        first.probes == 0 && second.probes > 0 && fourth.probes == 2 * second.probes,
        "{history:?}"
    );
    assert!(
        second.promotions > 0 && fourth.promotions == 2 * second.promotions,
        "{history:?}"
    );
    assert_eq!(
        (fourth.switches, fourth.levels, fourth.peak_levels),
        (4, 1, 2)
    );
}

#[test]
fn the_default_graphs_keep_their_auto_traits() {
    use std::panic::{RefUnwindSafe, UnwindSafe};

    fn copy_on_another_thread<T: Send + Sync + Clone + Unpin + UnwindSafe + RefUnwindSafe>(
        graph: &T,
    ) -> T {
        std::thread::scope(|scope| scope.spawn(|| graph.clone()).join().unwrap())
    }
    assert!(copy_on_another_thread(&DynamicGraph::from_iter([(0, 1)])).connected(0, 1));
    assert!(copy_on_another_thread(&KeyedGraph::<u8>::from_iter([(0, 1)])).connected(&0, &1));
}

/// A long run that `scripts/soak` makes. Pure HDT stands in for the model, which is too slow here.
#[test]
#[ignore = "takes minutes"]
fn soak() {
    let seed = std::env::var("SOAK_SEED").map_or(2, |seed| seed.parse().unwrap());
    let mut coverage = Coverage::default();
    for tuning in Tuning::ALL {
        for (vertices, reach) in [(30, 30), (200, 3), (1000, 1000), (1000, 5)] {
            soak_one(
                tuning.graph(vertices, vertices),
                reach,
                &mut Rng::with_seed(seed),
                &mut coverage,
            );
        }
    }

    coverage.expect(&Case::ALL);
    assert!(coverage.switched_back);
}

/// The number of edges swells and shrinks. The ends of each are at most `reach` apart on a ring.
fn soak_one(
    mut graph: AggregateGraph<Sum<u64>>,
    reach: usize,
    rng: &mut Rng,
    coverage: &mut Coverage,
) {
    use dynamic_forest::CheckInvariants;

    let vertices = graph.vertex_count();
    let mut oracle = AggregateGraph::with_policy(vertices, Policy::Textbook);
    let mut live = Vec::new();
    let mut disabled = Vec::new();
    graph.keep_bridges();
    for step in 0..500_000 {
        let wanted_edges = vertices / 2 + step / 20 % (2 * vertices);
        if live.len() < wanted_edges {
            let u = rng.usize(..vertices);
            let v = (u + rng.usize(..=reach)) % vertices;
            live.push((u, v));
            assert_eq!(graph.insert_edge(u, v), oracle.insert_edge(u, v));
        } else {
            let (u, v) = live.swap_remove(rng.usize(..live.len()));
            assert_eq!(graph.remove_edge(u, v), oracle.remove_edge(u, v));
        }

        let [changed, asked] = [(); 2].map(|()| rng.usize(..vertices));
        let value = Sum(rng.u64(..1000));
        assert_eq!(
            graph.set_value(changed, value),
            oracle.set_value(changed, value)
        );
        assert_eq!(
            graph.component_aggregate(asked),
            oracle.component_aggregate(asked)
        );

        // Up to one vertex in twenty is out of service.
        if step % 10 == 0 && disabled.len() <= vertices / 20 {
            disabled.push(changed);
            assert_eq!(
                graph.disable_vertex(changed),
                oracle.disable_vertex(changed)
            );
        } else if step % 10 == 0 {
            let v = disabled.swap_remove(rng.usize(..disabled.len()));
            assert_eq!(graph.enable_vertex(v), oracle.enable_vertex(v));
        }

        // Asking at every step keeps the words alive. The oracle has none, and makes a pass.
        let bridges = graph.bridge_count();
        if step % 100 == 0 {
            assert_eq!(bridges, oracle.bridge_count());
        }

        coverage.observe(&graph);
        if step % 1000 == 0 {
            graph.check_invariants();
        }
    }
}
