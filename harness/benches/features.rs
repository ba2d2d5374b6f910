//! Batched and threaded queries, bulk building, aggregates and reading.

mod support;

use criterion::measurement::WallTime;
use criterion::{
    BenchmarkGroup, Criterion, SamplingMode, Throughput, criterion_group, criterion_main,
};
use dynamic_forest::Commutative;
use graph_files::Options;
use harness::measure::{Meter, Pass};
use harness::trace::Trace;
use harness::workloads::{self, Parameters};
use hdt::{AggregateGraph, DynamicGraph, Policy, Sum};
use std::cell::LazyCell;
use std::time::Duration;
use support::{POLICIES, PROBING, inserted, random_pairs};

fn group<'a>(
    criterion: &'a mut Criterion,
    name: &str,
    elements: usize,
) -> BenchmarkGroup<'a, WallTime> {
    let mut group = criterion.benchmark_group(name);
    group
        .sampling_mode(SamplingMode::Flat)
        .sample_size(10)
        .throughput(Throughput::Elements(elements as u64));
    group
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(2));
    group
}

fn queries(criterion: &mut Criterion) {
    const QUERIES: usize = 2_000_000;

    for (vertices, (name, policy)) in [100_000, 10_000_000]
        .into_iter()
        .flat_map(|size| POLICIES.map(|policy| (size, policy)))
    {
        let graph =
            LazyCell::new(|| inserted(vertices, &random_pairs(1, vertices, vertices), policy));
        let pairs = random_pairs(2, vertices, QUERIES);
        let one_by_one = |graph: &DynamicGraph, pairs: &[(usize, usize)]| {
            Vec::from_iter(pairs.iter().map(|&(u, v)| graph.connected(u, v)))
        };

        let on_two_threads = |graph: &DynamicGraph| {
            let (first, second) = pairs.split_at(QUERIES / 2);
            std::thread::scope(|scope| {
                let other = scope.spawn(|| one_by_one(graph, second));
                [one_by_one(graph, first), other.join().expect("no panic")]
            })
        };
        let mut group = group(criterion, &format!("queries/{name}/{vertices}"), QUERIES);

        let mut bench = |name: &str, work: &dyn Fn(&DynamicGraph) -> Vec<bool>| {
            group.bench_function(name, |bencher| {
                let graph = &*graph;
                bencher.iter(|| work(graph));
            });
        };

        bench("loop", &|graph| one_by_one(graph, &pairs));
        bench("connected_many", &|graph| graph.connected_many(&pairs));
        bench("two threads", &|graph| on_two_threads(graph).concat());
    }
}

fn building(criterion: &mut Criterion) {
    const VERTICES: usize = 1_000_000;

    let edges = random_pairs(1, VERTICES, 2 * VERTICES);
    let mut group = group(criterion, "building", edges.len());
    group.bench_function("insert_edge", |bencher| {
        bencher.iter(|| inserted(VERTICES, &edges, Policy::Adaptive))
    });
    group.bench_function("from_edges", |bencher| {
        bencher.iter(|| DynamicGraph::from_edges(VERTICES, edges.iter().copied()))
    });
}

fn replay<A: Commutative>(trace: &Trace) -> usize {
    let mut graph = AggregateGraph::<A>::with_policy(trace.vertices, PROBING);

    support::replay(&mut graph, trace)
}

/// Both run HDT. For `()`, the upkeep of values is compiled out.
fn aggregates(criterion: &mut Criterion) {
    let trace = workloads::select("sparse").expect("a workload")[0]
        .generate(&Parameters::new(100_000, 200_000));
    let mut group = group(criterion, "aggregates", trace.ops.len());

    for (name, replay) in [
        ("none", replay::<()> as fn(&Trace) -> usize),
        ("sum", replay::<Sum<u64>>),
    ] {
        let meter = Meter::start();
        replay(&trace);

        let bytes = meter.finish(&Pass::UNLIMITED, 0).peak_heap_bytes;
        println!(
            "aggregates/{name}: {:.1} heap bytes per vertex",
            bytes as f64 / trace.vertices as f64
        );
        group.bench_function(name, |bencher| bencher.iter(|| replay(&trace)));
    }
}

fn reading(criterion: &mut Criterion) {
    const ROWS: usize = 1_000_000;

    let pairs = random_pairs(1, ROWS / 5, ROWS);
    let untimed: String = pairs.iter().map(|(u, v)| format!("{u} {v}\n")).collect();
    let timed: String = pairs
        .iter()
        .zip(1_700_000_000..)
        .map(|((u, v), time)| format!("{u},{v},{time}\n"))
        .collect();
    let mut group = group(criterion, "reading", ROWS);

    for (name, text) in [("pairs", untimed), ("csv with times", timed)] {
        group.bench_function(name, |bencher| {
            bencher.iter(|| {
                graph_files::read(text.as_bytes(), "", &Options::default()).expect("a valid file")
            })
        });
    }
}

criterion_group!(benches, queries, building, aggregates, reading);
criterion_main!(benches);
