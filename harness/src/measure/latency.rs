//! Timing single operations.

use crate::subject::Subject;
use crate::trace::Op;
use dynamic_forest::Error;
use hdrhistogram::Histogram;
use std::time::Instant;

/// The times of single operations in nanoseconds, less the cost of reading the clock.
#[derive(Clone, Copy, Default)]
pub struct Latency {
    /// For insertions, removals and queries, where there were any.
    pub means: [Option<f64>; 3],
    /// The median, the 99th and 99.9th percentiles and the maximum, over all operations.
    pub quantiles: [Option<f64>; 4],
}

pub(super) struct Recorder {
    by_action: [Histogram<u64>; 3],
    clock_cost: f64,
}

/// The nanoseconds that reading the clock adds to a time.
///
/// The clock may tick in steps as long as a query, so this is a mean, without the interruptions.
fn clock_cost() -> f64 {
    const READINGS: usize = 10_000;
    const KEPT: usize = READINGS / 100 * 99;

    let reading = |_| Instant::now().elapsed().as_nanos() as f64;
    let mut readings = Vec::from_iter((0..READINGS).map(reading));
    readings.sort_by(f64::total_cmp);
    readings[..KEPT].iter().sum::<f64>() / KEPT as f64
}

impl Recorder {
    pub fn new() -> Self {
        /// About five hours.
        const LONGEST_NS: u64 = 1 << 44;
        const DIGITS: u8 = 3;

        let histogram = |_| Histogram::new_with_max(LONGEST_NS, DIGITS).expect("valid bounds");
        Self {
            clock_cost: clock_cost(),
            by_action: std::array::from_fn(histogram),
        }
    }

    pub fn time_each(
        &mut self,
        subject: &mut impl Subject,
        ops: &[Op],
        answers: &mut Vec<bool>,
    ) -> Result<(), Error> {
        for &op in ops {
            let start = Instant::now();
            subject.apply(op, answers)?;
            let elapsed = start.elapsed();
            self.by_action[op.action as usize].saturating_record(elapsed.as_nanos() as u64);
        }
        Ok(())
    }

    pub fn summary(self) -> Latency {
        let net = |of: &Histogram<u64>, nanoseconds: f64| {
            (!of.is_empty()).then(|| (nanoseconds - self.clock_cost).max(1.0))
        };
        let all = self.by_action[0].clone() + &self.by_action[1] + &self.by_action[2];

        Latency {
            means: self
                .by_action
                .each_ref()
                .map(|times| net(times, times.mean())),
            quantiles: [0.5, 0.99, 0.999, 1.0]
                .map(|quantile| net(&all, all.value_at_quantile(quantile) as f64)),
        }
    }
}
