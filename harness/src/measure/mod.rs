//! Timing one structure on one trace.

mod heap;
mod latency;

pub use heap::Watermark;
pub use latency::Latency;

use crate::structures::Subject;
use crate::trace::Trace;
use anyhow::{Result, bail, ensure};
use dynamic_forest::Error;
use std::sync::LazyLock;
use std::time::{Duration, Instant};

/// Operations between looks at the clock: few enough to stop soon, and enough to cost nothing.
const STRIDE: usize = 128;

#[derive(Clone, Copy)]
pub struct Pass {
    pub time_limit: Duration,
    /// Also time each operation after set-up, which makes the total meaningless.
    pub time_each: bool,
}

impl Pass {
    pub const UNLIMITED: Self = Self {
        time_limit: Duration::MAX,
        time_each: false,
    };
}

pub struct Run {
    /// From before construction to after the last operation. Dropping is left out.
    pub elapsed: Duration,
    pub setup: Option<Duration>,
    pub completed: usize,
    pub timed_out: bool,
    pub peak_heap_bytes: usize,
    pub counters: Option<hdt::Counters>,
    pub latency: Option<Latency>,
}

pub struct Meter {
    heap: Watermark,
    start: Instant,
}

impl Meter {
    pub fn start() -> Self {
        Self {
            heap: Watermark::set(),
            start: Instant::now(),
        }
    }

    pub fn finish(self, pass: &Pass, completed: usize) -> Run {
        let elapsed = self.start.elapsed();
        let timed_out = elapsed > pass.time_limit;
        let peak_heap_bytes = self.heap.peak_above();
        Run {
            elapsed,
            setup: None,
            completed,
            timed_out,
            peak_heap_bytes,
            counters: None,
            latency: None,
        }
    }
}

/// `answers` should have room for every query, so that it is neither timed nor counted.
pub fn run<S: Subject>(trace: &Trace, pass: &Pass, answers: &mut Vec<bool>) -> Result<Run, Error> {
    let mut recorder = pass.time_each.then(latency::Recorder::new);
    let (setup_ops, main_ops) = trace.ops.split_at(trace.setup);
    let bulk = S::bulk_constructor().filter(|_| !setup_ops.is_empty());
    let starting_edges = if bulk.is_some() {
        setup_ops.iter().map(|op| op.ends()).collect()
    } else {
        Vec::new()
    };

    let meter = Meter::start();
    let mut subject = match bulk {
        Some(from_edges) => from_edges(trace.vertices, &starting_edges),
        None => S::new(trace.vertices),
    };

    let mut completed = starting_edges.len();
    let mut setup = None;
    for stride in setup_ops[completed..]
        .chunks(STRIDE)
        .chain(main_ops.chunks(STRIDE))
    {
        let elapsed = meter.start.elapsed();
        if completed == trace.setup {
            setup = Some(elapsed);
        }
        if elapsed > pass.time_limit {
            break;
        }

        match recorder.as_mut().filter(|_| setup.is_some()) {
            Some(recorder) => recorder.time_each(&mut subject, stride, answers)?,
            None => stride
                .iter()
                .try_for_each(|&op| subject.apply(op, answers))?,
        }
        completed += stride.len();
    }

    let run = meter.finish(pass, completed);
    Ok(Run {
        setup,
        counters: subject.counters(),
        latency: recorder.map(latency::Recorder::summary),
        ..run
    })
}

/// Compares a run's answers with the oracle's. One that timed out has given only the first few.
pub fn verify(run: &Run, answers: &[bool], expected: &[bool]) -> Result<()> {
    if let Some(query) = answers
        .iter()
        .zip(expected)
        .position(|(answer, right)| answer != right)
    {
        bail!(
            "wrong answer to query {}: {} where the oracle says {}",
            query + 1,
            answers[query],
            expected[query]
        );
    }

    ensure!(
        run.timed_out || answers.len() == expected.len(),
        "{} answers to {} queries",
        answers.len(),
        expected.len()
    );
    Ok(())
}

/// The bytes that this process may use: its cgroup's limit, or else the machine's. 0 if unknown.
fn memory_limit() -> u64 {
    static LIMIT: LazyLock<u64> = LazyLock::new(|| {
        let Ok(mut system) = sysinfo::System::new() else {
            return 0;
        };
        system.refresh_memory();

        let own_cgroup = sysinfo::get_current_pid().ok().and_then(|pid| {
            system.refresh_processes(sysinfo::ProcessesToUpdate::Some(&[pid]), false);
            system.process(pid)?.cgroup_limits()
        });
        // In some containers the process's own cgroup is mounted as the root.
        let cgroup = own_cgroup.or_else(|| system.cgroup_limits());
        cgroup.map_or(system.total_memory(), |limits| limits.total_memory)
    });
    *LIMIT
}

/// Refuses work that cannot fit, before the system would grant the memory and then kill the run.
pub fn check_memory(vertices: usize, operations: usize) -> Result<()> {
    const GIB: f64 = (1 << 30) as f64;

    let total = memory_limit() as f64 / GIB;

    // A low estimate: one forest with its trace and the oracle's tables.
    let needed = (100.0 * vertices as f64 + 24.0 * operations as f64) / GIB;
    ensure!(
        total == 0.0 || needed <= total,
        "{vertices} vertices and {operations} operations need over {needed:.1} GiB of memory, and this process may use {total:.1}; lower --vertices or --operations"
    );
    ensure!(
        u32::try_from(operations).is_ok(),
        "{operations} operations are more than the limit of {}",
        u32::MAX
    );
    Ok(())
}
