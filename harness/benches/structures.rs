//! The structures on the forest and graph workloads, construction and set-up included.

use criterion::{
    BenchmarkId, Criterion, SamplingMode, Throughput, criterion_group, criterion_main,
};
use harness::measure::{self, Pass};
use harness::structures::{self, offline};
use harness::workloads::{self, Parameters};
use std::cell::LazyCell;
use std::time::Duration;

const VERTICES: usize = 100_000;
const OPERATIONS: usize = 100_000;

fn compare(criterion: &mut Criterion, family: &str, workloads: &[&str], structures: &[&str]) {
    let mut group = criterion.benchmark_group(family);
    group.sampling_mode(SamplingMode::Flat).sample_size(10);
    group
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_secs(1));

    for workload in workloads
        .iter()
        .flat_map(|name| workloads::select(name).expect("a workload"))
    {
        let trace = workload.generate(&Parameters::new(VERTICES, OPERATIONS));
        let expected = LazyCell::new(|| offline::answers(&trace));
        group.throughput(Throughput::Elements(trace.ops.len() as u64));

        for structure in structures
            .iter()
            .map(|name| structures::find(name).expect("a structure"))
        {
            let timed_run = |_| {
                let mut answers = Vec::with_capacity(expected.len());
                let run =
                    (structure.run)(&trace, &Pass::UNLIMITED, &mut answers).expect("a valid trace");
                measure::verify(&run, &answers, &expected).expect("right answers");
                run.elapsed
            };
            group.bench_function(BenchmarkId::new(workload.name, structure.name), |bencher| {
                bencher.iter_custom(|runs| (0..runs).map(timed_run).sum())
            });
        }
    }
}

fn forests(criterion: &mut Criterion) {
    compare(
        criterion,
        "forests",
        &["forests"],
        &["ett", "ett-splay", "ett-red-black", "link-cut"],
    );
}

fn graphs(criterion: &mut Criterion) {
    let workloads = [
        "critical", "sparse", "dense", "window", "grid", "road", "ring", "ladder", "barbell",
    ];
    compare(
        criterion,
        "graphs",
        &workloads,
        &["adaptive", "hdt-ett", "hdt-link-cut"],
    );
}

criterion_group!(benches, forests, graphs);
criterion_main!(benches);
