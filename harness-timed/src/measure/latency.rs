//! Timing single operations.

use crate::subject::Subject;
use crate::trace::{Action, Op};
use dynamic_forest::Error;
use std::time::Instant;

/// In nanoseconds, less the cost of reading the clock.
#[derive(Clone, Copy, Default)]
pub struct Latency {
    /// For insertions, removals and queries, where there were any.
    pub means: [Option<f64>; 3],
    /// The median, the 99th and 99.9th percentiles and the maximum, over all operations.
    pub quantiles: [Option<f64>; 4],
}

#[derive(Clone, Copy)]
struct Call {
    action: Action,
    nanoseconds: f32,
}

/// The time of each operation after set-up. It is empty unless they were timed.
#[derive(Clone, Default)]
pub struct CallTimes {
    calls: Vec<Call>,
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

impl CallTimes {
    pub(super) fn with_room_for(calls: usize) -> Self {
        // Writing to the room now keeps its page faults out of the run.
        let mut calls = vec![
            Call {
                action: Action::Query,
                nanoseconds: 1.0
            };
            calls
        ];
        calls.clear();
        Self {
            calls,
            clock_cost: clock_cost(),
        }
    }

    pub(super) fn time_each(
        &mut self,
        subject: &mut impl Subject,
        ops: &[Op],
        answers: &mut Vec<bool>,
    ) -> Result<(), Error> {
        for &op in ops {
            let start = Instant::now();
            subject.apply(op, answers)?;
            let nanoseconds = start.elapsed().as_nanos() as f32;
            self.calls.push(Call {
                action: op.action,
                nanoseconds,
            });
        }
        Ok(())
    }

    /// Lowers each call's time to that in another run of the same trace.
    pub fn keep_least(&mut self, other: &Self) {
        if self.calls.is_empty() {
            *self = other.clone();
        }

        self.clock_cost = self.clock_cost.min(other.clock_cost);
        for (call, other) in self.calls.iter_mut().zip(&other.calls) {
            call.nanoseconds = call.nanoseconds.min(other.nanoseconds);
        }
    }

    pub fn summary(&self) -> Latency {
        let net = |nanoseconds: f64| (nanoseconds - self.clock_cost).max(1.0);
        let time = |call: &Call| f64::from(call.nanoseconds);

        let mean = |action: Action| {
            let calls = self.calls.iter().filter(|call| call.action == action);
            let count = calls.clone().count();
            (count > 0).then(|| net(calls.map(time).sum::<f64>() / count as f64))
        };

        let mut sorted = Vec::from_iter(self.calls.iter().map(time));
        sorted.sort_by(f64::total_cmp);
        let quantile = |share: f64| {
            let rank = (share * sorted.len() as f64).ceil() as usize;
            Some(net(sorted[rank.checked_sub(1)?]))
        };

        Latency {
            means: [Action::Insert, Action::Remove, Action::Query].map(mean),
            quantiles: [0.5, 0.99, 0.999, 1.0].map(quantile),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pause_counts_only_if_it_comes_in_every_run() {
        let run = |times: [f32; 3]| CallTimes {
            calls: times
                .map(|nanoseconds| Call {
                    action: Action::Query,
                    nanoseconds,
                })
                .into(),
            clock_cost: 0.0,
        };

        let mut least = CallTimes::default();
        least.keep_least(&run([9000.0, 500.0, 30.0]));
        least.keep_least(&run([10.0, 600.0, 7000.0]));

        let summary = least.summary();
        assert_eq!(summary.quantiles, [30.0, 500.0, 500.0, 500.0].map(Some));
        assert_eq!(summary.means, [None, None, Some(180.0)]);
    }
}
