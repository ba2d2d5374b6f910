//! Several structures on one trace.

use crate::measure::{self, Pass, Run};
use crate::output::spreadsheet_text;
use crate::results::{FORMAT, Family, RECORDED_TRACE, Row, Status, Study};
use crate::structures::{Structure, offline};
use crate::text::counted;
use crate::trace::{Action, Trace};
use crate::workloads::{Parameters, Workload};
use anyhow::{Context, Result};
use std::fmt;
use std::path::Path;
use std::time::Duration;

/// How a contest is run.
#[derive(Clone, Copy)]
pub struct Rules {
    pub study: Study,
    pub repeats: usize,
    /// `None` for one that grows with the trace.
    pub time_limit: Option<Duration>,
}

pub struct Contest {
    pub name: String,
    family: Family,
    trace: Trace,
    parameters: Parameters,
    reach: Option<usize>,
    diameter: Option<usize>,
    input: Option<InputFile>,
}

struct InputFile {
    path: String,
    /// The flags that it was read with, as a row stores them.
    flags: String,
}

/// What every row of a contest says about its trace. Counting takes a pass over it.
#[derive(Clone, Copy)]
struct TraceCounts {
    insertions: usize,
    peak_edges: usize,
}

impl fmt::Display for Contest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} with {}",
            self.name,
            counted(self.trace.vertices, "vertex")
        )
    }
}

impl Contest {
    pub fn of_workload(workload: &Workload, parameters: Parameters) -> Self {
        Self {
            name: workload.name.to_owned(),
            family: if workload.is_forest() {
                Family::Forest
            } else {
                Family::Graph
            },
            trace: workload.generate(&parameters),
            parameters,
            reach: workload.uses_reach().then_some(parameters.reach),
            diameter: workload.diameter(&parameters),
            input: None,
        }
    }

    pub fn of_file(
        name: &str,
        path: &Path,
        flags: String,
        trace: Trace,
        parameters: Parameters,
    ) -> Self {
        let path = spreadsheet_text(&path.to_string_lossy()).into_owned();
        Self {
            name: spreadsheet_text(name).into_owned(),
            family: Family::File,
            trace,
            parameters,
            reach: None,
            diameter: None,
            input: Some(InputFile { path, flags }),
        }
    }

    /// Whether it is a trace that runs as it stands.
    pub fn is_recorded(&self) -> bool {
        self.input
            .as_ref()
            .is_some_and(|input| input.flags == RECORDED_TRACE)
    }

    /// Repeats are interleaved, so that drift in the machine's speed touches all structures alike.
    /// A structure that times out is not run again. Returns how many answers were checked.
    pub fn run(
        &self,
        mut entrants: Vec<&'static Structure>,
        Rules {
            study,
            repeats,
            time_limit,
        }: Rules,
        mut record: impl FnMut(Row) -> Result<()>,
    ) -> Result<usize> {
        let default_limit =
            Duration::from_micros(3 * self.trace.ops.len() as u64).max(Duration::from_millis(250));
        let pass = Pass {
            time_limit: time_limit.unwrap_or(default_limit),
            time_each: study.times_each_operation(),
        };

        // A copy has room for every answer, so that no run has to grow it.
        let expected = offline::answers(&self.trace);
        let mut answers = expected.clone();
        let counts = TraceCounts {
            insertions: self.trace.count(Action::Insert),
            peak_edges: self.trace.peak_edges(),
        };

        let mut checked = 0;
        for repeat in 1..=repeats as u32 {
            for structure in std::mem::take(&mut entrants) {
                let seed = self.parameters.seed;
                let run = self
                    .verified_run(structure, &pass, &mut answers, &expected)
                    .with_context(|| format!("{} on {self}, seed {seed}", structure.name))?;
                checked += answers.len();

                if !run.timed_out {
                    entrants.push(structure);
                }
                record(self.row(structure, repeat, &run, &pass, study, counts))?;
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

    fn row(
        &self,
        structure: &Structure,
        repeat: u32,
        run: &Run,
        pass: &Pass,
        study: Study,
        counts: TraceCounts,
    ) -> Row {
        let finished = Some(run).filter(|run| !run.timed_out);
        let total_ns = run.elapsed.as_nanos() as u64;
        let rounded = |value: Option<f64>| value.map(|value| (value * 100.0).round() / 100.0);

        let latency = finished.and_then(|run| run.latency).unwrap_or_default();
        let counters = finished.and_then(|run| run.counters);
        let [insert_mean_ns, remove_mean_ns, query_mean_ns] = latency.means.map(rounded);
        let [p50_ns, p99_ns, p999_ns, max_ns] = latency.quantiles.map(rounded);

        Row {
            structure: structure.name.to_owned(),
            workload: self.name.clone(),
            vertices: self.trace.vertices,
            repeat,
            status: if run.timed_out {
                Status::Timeout
            } else {
                Status::Ok
            },
            ns_per_operation: rounded(
                finished
                    .filter(|_| !pass.time_each)
                    .map(|_| total_ns as f64 / self.trace.ops.len() as f64),
            ),
            total_ns,
            setup_ns: run.setup.map(|setup| setup.as_nanos() as u64),
            peak_heap_bytes: finished.map(|run| run.peak_heap_bytes),
            operations: self.trace.ops.len() - self.trace.setup,
            setup_operations: self.trace.setup,
            completed_operations: run.completed,
            insertions: counts.insertions,
            peak_edges: counts.peak_edges,
            diameter_edges: self.diameter,
            levels: counters.map(|counters| counters.peak_levels),
            probes: counters.map(|counters| counters.probes),
            promotions: counters.map(|counters| counters.promotions),
            insert_mean_ns,
            remove_mean_ns,
            query_mean_ns,
            p50_ns,
            p99_ns,
            p999_ns,
            max_ns,
            family: self.family,
            study,
            query_share: self.parameters.query_share,
            seed: self.parameters.seed,
            reach_vertices: self.reach,
            time_limit_s: pass.time_limit.as_secs_f64(),
            input: self.input.as_ref().map(|input| input.path.clone()),
            input_flags: self.input.as_ref().map(|input| input.flags.clone()),
            harness_version: env!("CARGO_PKG_VERSION").to_owned(),
            format_version: FORMAT,
        }
    }
}
