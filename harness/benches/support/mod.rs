//! What the benchmarks share.

#![allow(dead_code, reason = "each benchmark uses a part")]

use harness::trace::{Action, Trace};
use hdt::{DynamicGraph, Hdt, LevelForest, Policy};
use rand::{RngExt, SeedableRng};
use std::hint::black_box;
use std::time::{Duration, Instant};

pub const PROBING: Policy = Policy::Probing { credit: 32 };

pub const POLICIES: [(&str, Policy); 2] = [("adaptive", Policy::Adaptive), ("probing", PROBING)];

/// Heeds a filter on the command line, as Criterion's own benchmarks do.
pub fn is_selected(name: &str) -> bool {
    let arguments = std::env::args().skip(1);
    let filters = Vec::from_iter(arguments.filter(|argument| !argument.starts_with('-')));
    filters.is_empty() || filters.iter().any(|filter| name.contains(filter))
}

/// Runs those of the named benchmarks that the command line selects.
pub fn run_selected(benchmarks: &[(&str, fn())]) {
    for (name, run) in benchmarks {
        if is_selected(name) {
            run();
        }
    }
}

/// The time of the work alone, without dropping its result.
pub fn time<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    let result = black_box(work());
    let elapsed = start.elapsed();

    drop(result);
    elapsed
}

/// Runs the contenders by turns, so that noise meets all alike, and returns their median times.
pub fn medians<const N: usize>(
    rounds: usize,
    mut contenders: [&mut dyn FnMut() -> Duration; N],
) -> [Duration; N] {
    let mut times = [const { Vec::new() }; N];
    for _ in 0..rounds {
        for (contender, times) in contenders.iter_mut().zip(&mut times) {
            times.push(contender());
        }
    }

    times.map(|mut times| {
        times.sort_unstable();
        times[rounds / 2]
    })
}

pub fn random_pairs(seed: u64, vertices: usize, count: usize) -> Vec<(usize, usize)> {
    let mut rng = rand::rngs::ChaCha8Rng::seed_from_u64(seed);
    (0..count)
        .map(|_| (rng.random_range(0..vertices), rng.random_range(0..vertices)))
        .collect()
}

/// Built edge by edge, as a graph in use is: a bulk build lays its nodes out more kindly.
pub fn inserted(vertices: usize, edges: &[(usize, usize)], policy: Policy) -> DynamicGraph {
    let mut graph = DynamicGraph::with_policy(vertices, policy);
    graph.extend(edges.iter().copied());
    graph
}

/// Returns how many of the queries found a path.
pub fn replay<F: LevelForest>(graph: &mut Hdt<F>, trace: &Trace) -> usize {
    let mut connected = 0;
    for op in &trace.ops {
        let (u, v) = op.ends();
        match op.action {
            Action::Insert => _ = graph.insert_edge(u, v).expect("a valid trace"),
            Action::Remove => _ = graph.remove_edge(u, v).expect("a valid trace"),
            Action::Query => connected += usize::from(graph.connected(u, v)),
        }
    }
    connected
}
