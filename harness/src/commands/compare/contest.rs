//! Several structures on one trace.

use super::description::{Description, InputFile, TraceCounts};
use super::rules::Rules;
use crate::measure::{self, CallTimes, Pass, Run};
use crate::results::{Row, Study};
use crate::structures::{Structure, offline};
use crate::trace::{Action, Trace};
use crate::workloads::{Parameters, Workload};
use anyhow::{Context, Result};
use std::time::Duration;

struct Entrant {
    structure: &'static Structure,
    /// Each call's least time in the repeats so far. What the machine adds drops out of it.
    least_times: CallTimes,
}

pub struct Contest {
    pub description: Description,
    trace: Trace,
}

impl Contest {
    pub fn of_workload(workload: &Workload, parameters: Parameters) -> Self {
        Self {
            description: Description::of_workload(workload, parameters),
            trace: workload.generate(&parameters),
        }
    }

    pub fn of_file(name: &str, input: InputFile, trace: Trace, parameters: Parameters) -> Self {
        Self {
            description: Description::of_file(name, input, parameters),
            trace,
        }
    }

    /// Repeats are interleaved, so that drift in the machine's speed touches all structures alike.
    /// A structure that times out is not run again. Returns how many answers were checked.
    pub fn run(
        &self,
        entrants: Vec<&'static Structure>,
        rules: Rules,
        mut record: impl FnMut(Row) -> Result<()>,
    ) -> Result<usize> {
        let default_limit =
            Duration::from_micros(3 * self.trace.ops.len() as u64).max(Duration::from_millis(250));
        let pass = Pass {
            time_limit: rules.time_limit.unwrap_or(default_limit),
            time_each: rules.study.times_each_operation(),
        };

        // A copy has room for every answer, so that no run has to grow it.
        let expected = offline::answers(&self.trace);
        let mut answers = expected.clone();
        let counts = TraceCounts {
            operations: self.trace.ops.len() - self.trace.setup,
            setup_operations: self.trace.setup,
            insertions: self.trace.count(Action::Insert),
            peak_edges: self.trace.peak_edges(),
        };

        let enter = |structure| Entrant {
            structure,
            least_times: CallTimes::default(),
        };
        let mut entrants = Vec::from_iter(entrants.into_iter().map(enter));

        let mut checked = 0;
        for repeat in 1..=rules.repeats as u32 {
            for mut entrant in std::mem::take(&mut entrants) {
                let name = entrant.structure.name;
                let mut run = self
                    .verified_run(entrant.structure, &pass, &mut answers, &expected)
                    .with_context(|| self.description.blame(name))?;
                checked += answers.len();

                if rules.study == Study::Latency && !run.timed_out {
                    entrant.least_times.keep_least(&run.call_times);
                    run.call_times = entrant.least_times.clone();
                }
                if !run.timed_out {
                    entrants.push(entrant);
                }
                record(
                    self.description
                        .row(name, repeat, &run, &pass, rules, counts),
                )?;
            }
        }
        Ok(checked)
    }

    fn verified_run(
        &self,
        structure: &Structure,
        pass: &Pass,
        answers: &mut Vec<bool>,
        expected: &[bool],
    ) -> Result<Run> {
        answers.clear();
        let run =
            (structure.run)(&self.trace, pass, answers).context("a valid update was refused")?;

        measure::verify(&run, answers, expected)?;
        Ok(run)
    }
}
