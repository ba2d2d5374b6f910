//! Timing one structure on one trace.

mod heap;
mod latency;
mod memory;

pub use heap::Watermark;
pub use latency::CallTimes;
pub use memory::check_memory;

use crate::subject::Subject;
use crate::trace::Trace;
use anyhow::{Result, bail, ensure};
use dynamic_forest::Error;
use std::fmt::Display;
use std::time::{Duration, Instant};

/// Operations between looks at the clock: few enough to stop soon, and enough to cost nothing.
const STRIDE: usize = 128;

/// A replay sees no further than its stride.
const REPLAY_STRIDE: usize = 1 << 12;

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
    /// The part of that which construction and set-up took, if the run got past them.
    pub setup: Option<Duration>,
    /// The operations that were done, with those of the set-up.
    pub completed: usize,
    pub timed_out: bool,
    /// The most that the heap grew by.
    pub peak_heap_bytes: usize,
    /// Only our graphs have them.
    pub counters: Option<hdt::Counters>,
    pub call_times: CallTimes,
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

    pub fn elapsed(&self) -> Duration {
        self.start.elapsed()
    }

    pub fn finish(self, pass: &Pass, completed: usize) -> Run {
        let elapsed = self.elapsed();
        let timed_out = elapsed > pass.time_limit;
        let peak_heap_bytes = self.heap.peak_above();
        Run {
            elapsed,
            setup: None,
            completed,
            timed_out,
            peak_heap_bytes,
            counters: None,
            call_times: CallTimes::default(),
        }
    }
}

/// `answers` should have room for every query, so that it is neither timed nor counted.
pub fn run<S: Subject>(trace: &Trace, pass: &Pass, answers: &mut Vec<bool>) -> Result<Run, Error> {
    let (setup_ops, main_ops) = trace.ops.split_at(trace.setup);
    let mut recorder = pass
        .time_each
        .then(|| CallTimes::with_room_for(main_ops.len()));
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

    let stride_len = if S::sees_ahead() {
        REPLAY_STRIDE
    } else {
        STRIDE
    };

    // No stride crosses the end of the set-up, so that its time can be read there.
    let setup_strides = setup_ops[completed..].chunks(stride_len);
    for stride in setup_strides.chain(main_ops.chunks(stride_len)) {
        let elapsed = meter.elapsed();
        if completed == trace.setup {
            setup = Some(elapsed);
        }
        if elapsed > pass.time_limit {
            break;
        }

        match recorder.as_mut().filter(|_| setup.is_some()) {
            Some(recorder) => recorder.time_each(&mut subject, stride, answers)?,
            None if S::sees_ahead() => subject.replay(stride, answers).map_err(|it| it.cause)?,
            None => subject.apply_each(stride, answers).map_err(|it| it.cause)?,
        }
        completed += stride.len();
    }

    let run = meter.finish(pass, completed);
    Ok(Run {
        setup,
        counters: subject.counters(),
        call_times: recorder.unwrap_or_default(),
        ..run
    })
}

/// Compares a run's answers with the oracle's. One that timed out has given only the first few.
pub fn verify<A: PartialEq + Display>(run: &Run, answers: &[A], expected: &[A]) -> Result<()> {
    let mut compared = answers.iter().zip(expected);
    if let Some(query) = compared.position(|(answer, right)| answer != right) {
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
