//! The calls of graphs with weights. `harness --study spanning` has the rivals.

mod support;

use harness::measure::Watermark;
use harness::weighted::structures::Ours;
use harness::weighted::{Subject, WeightedTrace};
use harness::workloads::Parameters;
use harness::workloads::weighted::WORKLOADS;
use link_cut::{DynamicForest, EdgeForest, Max};
use rand::{RngExt, SeedableRng};
use spanning_forest::{EdgeId, SpanningForest, ThresholdGraph};
use std::time::Duration;
use support::{medians, random_pairs, run_selected, time};

const VERTICES: usize = 100_000;
const EDGES: usize = 4 * VERTICES;
const ROUNDS: usize = 5;

type Edge = (usize, usize, u64);

fn main() {
    run_selected(&[
        ("spanning-calls", spanning_calls),
        ("spanning-work", spanning_work),
        ("threshold", threshold),
        ("threshold-orders", threshold_orders),
    ]);
}

fn random_edges(seed: u64) -> Vec<Edge> {
    let mut rng = rand::rngs::ChaCha8Rng::seed_from_u64(!seed);
    let pairs = random_pairs(seed, VERTICES, EDGES).into_iter();
    pairs.map(|(u, v)| (u, v, rng.random())).collect()
}

fn each(total: Duration, count: usize) -> String {
    format!("{:.0} ns", total.as_nanos() as f64 / count as f64)
}

fn spanning_calls() {
    let edges = random_edges(1);
    let others = &random_edges(2)[..VERTICES];
    let build =
        || SpanningForest::from_edges(VERTICES, edges.iter().copied()).expect("valid edges");

    let [at_once] = medians(ROUNDS, [&mut || time(build)]);
    println!("spanning-calls: from_edges takes {at_once:.0?}");

    let built = build();
    let measure = |name: &str, call: fn(&mut SpanningForest<u64>, EdgeId, Edge) -> bool| {
        let mut run = || {
            let mut forest = built.clone();
            let calls = (0..).map(EdgeId::from).zip(others);
            time(|| {
                calls
                    .filter(|&(id, &edge)| call(&mut forest, id, edge))
                    .count()
            })
        };
        let [total] = medians(ROUNDS, [&mut run]);
        println!("spanning-calls: {name} takes {}", each(total, others.len()));
    };

    measure("insert_edge", |forest, _, (u, v, weight)| {
        forest.insert_edge(u, v, weight).is_ok()
    });
    measure("remove_edge", |forest, id, _| {
        forest.remove_edge(id).is_ok()
    });
    measure("set_weight", |forest, id, (_, _, weight)| {
        forest.set_weight(id, weight).is_ok()
    });
    measure(
        "set_weight with total_weight",
        |forest, id, (_, _, weight)| {
            forest.set_weight(id, weight).is_ok() && forest.total_weight() > 0
        },
    );
    measure("connected", |forest, _, (u, v, _)| forest.connected(u, v));
    measure("bottleneck", |forest, _, (u, v, _)| {
        forest.bottleneck(u, v).is_some()
    });
    measure("path_edges", |forest, _, (u, v, _)| {
        forest.path_edges(u, v).is_some()
    });
}

struct Work {
    steps_per_update: f64,
    switches: u64,
    peak_bytes: usize,
    longest_update: Duration,
}

fn work_on(trace: &WeightedTrace) -> Work {
    let heap = Watermark::set();
    let mut ours = Ours::build(trace.vertices, &trace.start);
    let times = trace.ops.iter().map(|&op| time(|| ours.apply(op)));
    let longest_update = times.max().expect("some updates");

    let counters = ours.0.counters();
    Work {
        steps_per_update: counters.steps as f64 / trace.ops.len() as f64,
        switches: counters.switches,
        peak_bytes: heap.peak_above(),
        longest_update,
    }
}

/// Counts steps as the graph grows sixteenfold, and the heap.
fn spanning_work() {
    let heap = Watermark::set();
    let _isolated = SpanningForest::<u64>::new(VERTICES);
    let vertex_bytes = heap.now_above();
    println!(
        "spanning-work: {} bytes per vertex",
        vertex_bytes / VERTICES
    );

    for workload in WORKLOADS {
        let [small, large] = [VERTICES / 16, VERTICES].map(|vertices| {
            workload.generate(&Parameters {
                query_share: 0.0,
                ..Parameters::new(vertices, 12 * vertices)
            })
        });
        let before = work_on(&small);
        let work = work_on(&large);

        println!(
            "spanning-work/{}: {:.0} steps per update, from {:.0}; {} switches; longest update {:.0?}; \
             peak of {} more bytes per edge",
            workload.name,
            work.steps_per_update,
            before.steps_per_update,
            work.switches,
            work.longest_update,
            (work.peak_bytes - vertex_bytes) / large.peak_edges(),
        );
    }
}

fn threshold_graph(edges: &[Edge]) -> ThresholdGraph<u64> {
    let mut graph = ThresholdGraph::new(VERTICES);
    for &(u, v, weight) in edges {
        graph.insert_edge(u, v, weight).expect("a valid edge");
    }
    graph
}

/// The same job as `link-cut`'s example does it.
fn edge_forest(edges: &[Edge]) -> EdgeForest<Max<u64>> {
    let mut forest = EdgeForest::new(VERTICES);
    for &(u, v, weight) in edges.iter().filter(|(u, v, _)| u != v) {
        match forest.heaviest_edge(u, v) {
            Some(heaviest) if heaviest.value <= Max(weight) => continue,
            Some(heaviest) => forest.cut(heaviest.from, heaviest.to).expect("a tree edge"),
            None => {}
        }
        forest.link_with(u, v, Max(weight)).expect("two trees");
    }
    forest
}

fn sum_of(pairs: &[(usize, usize)], bottleneck: impl Fn(usize, usize) -> Option<u64>) -> u64 {
    let bottlenecks = pairs.iter().filter_map(|&(u, v)| bottleneck(u, v));
    bottlenecks.fold(0, u64::wrapping_add)
}

fn threshold() {
    let report = |call: &str, [ours, theirs]: [Duration; 2]| {
        println!(
            "threshold: {call} takes {}, and {} in EdgeForest: {:.1}x",
            each(ours, EDGES),
            each(theirs, EDGES),
            theirs.div_duration_f64(ours)
        );
    };

    let edges = random_edges(1);
    let mut ours = || time(|| threshold_graph(&edges));
    let mut theirs = || time(|| edge_forest(&edges));
    report("an insertion", medians(ROUNDS, [&mut ours, &mut theirs]));

    let heap = Watermark::set();
    let graph = threshold_graph(&edges);
    println!(
        "threshold: {} bytes per vertex",
        heap.now_above() / VERTICES
    );

    let forest = edge_forest(&edges);
    let pairs = random_pairs(2, VERTICES, EDGES);
    let ours = || sum_of(&pairs, |u, v| graph.bottleneck(u, v));
    let theirs = || sum_of(&pairs, |u, v| Some(forest.path_aggregate(u, v)?.0));
    assert_eq!(ours(), theirs());
    report(
        "a query",
        medians(ROUNDS, [&mut || time(ours), &mut || time(theirs)]),
    );
}

fn threshold_orders() {
    let pairs = random_pairs(2, VERTICES, EDGES);
    let measure = |name: &str, weight: fn(u64) -> u64| {
        let path = Vec::from_iter((1..VERTICES).map(|v| (v - 1, v, weight(v as u64))));
        let mut insert = || time(|| threshold_graph(&path));
        let mut ask = || {
            let graph = threshold_graph(&path);
            time(|| sum_of(&pairs, |u, v| graph.bottleneck(u, v)))
        };

        let [inserting, asking] = medians(ROUNDS, [&mut insert, &mut ask]);
        println!(
            "threshold-orders/{name}: an insertion takes {}, and a query {}",
            each(inserting, path.len()),
            each(asking, pairs.len())
        );
    };

    measure("sorted", |v| v);
    measure("reversed", |v| !v);
    measure("equal", |_| 0);
}
