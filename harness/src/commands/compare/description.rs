//! What the rows of one contest say of it.

use super::rules::Rules;
use crate::measure::{Pass, Run};
use crate::output::spreadsheet_text;
use crate::results::{FORMAT, Family, RECORDED_TRACE, Row, Status};
use crate::text::counted;
use crate::workloads::{Parameters, Workload};
use std::fmt;
use std::path::Path;

pub struct Description {
    name: String,
    family: Family,
    parameters: Parameters,
    reach: Option<usize>,
    diameter: Option<usize>,
    input: Option<InputFile>,
}

pub struct InputFile {
    path: String,
    /// The flags that it was read with, as a row stores them.
    flags: String,
}

impl InputFile {
    pub fn new(path: &Path, flags: String) -> Self {
        let path = spreadsheet_text(&path.to_string_lossy()).into_owned();
        Self { path, flags }
    }
}

/// What every row of a contest says about its trace. Counting takes a pass over it.
#[derive(Clone, Copy)]
pub struct TraceCounts {
    pub operations: usize,
    pub setup_operations: usize,
    pub insertions: usize,
    pub peak_edges: usize,
}

impl fmt::Display for Description {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} with {}",
            self.name,
            counted(self.parameters.vertices, "vertex")
        )
    }
}

impl Description {
    pub fn generated(name: &str, family: Family, parameters: Parameters) -> Self {
        Self {
            name: name.to_owned(),
            family,
            parameters,
            reach: None,
            diameter: None,
            input: None,
        }
    }

    pub fn of_workload(workload: &Workload, parameters: Parameters) -> Self {
        let family = if workload.is_forest() {
            Family::Forest
        } else {
            Family::Graph
        };

        Self {
            reach: workload.uses_reach().then_some(parameters.reach),
            diameter: workload.diameter(&parameters),
            ..Self::generated(workload.name, family, parameters)
        }
    }

    pub fn of_file(name: &str, input: InputFile, parameters: Parameters) -> Self {
        Self {
            input: Some(input),
            ..Self::generated(&spreadsheet_text(name), Family::File, parameters)
        }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    /// Whether it is a trace that runs as it stands.
    pub fn is_recorded(&self) -> bool {
        self.input
            .as_ref()
            .is_some_and(|input| input.flags == RECORDED_TRACE)
    }

    /// The context of a structure's failure.
    pub fn blame(&self, structure: &str) -> String {
        format!("{structure} on {self}, seed {}", self.parameters.seed)
    }

    pub fn row(
        &self,
        structure: &str,
        repeat: u32,
        run: &Run,
        pass: &Pass,
        rules: Rules,
        counts: TraceCounts,
    ) -> Row {
        let finished = Some(run).filter(|run| !run.timed_out);
        let total_ns = run.elapsed.as_nanos() as u64;
        let all_operations = counts.setup_operations + counts.operations;
        let rounded = |value: Option<f64>| value.map(|value| (value * 100.0).round() / 100.0);

        let latency = finished
            .map(|run| run.call_times.summary())
            .unwrap_or_default();
        let counters = finished.and_then(|run| run.counters);
        let [insert_mean_ns, remove_mean_ns, query_mean_ns] = latency.means.map(rounded);
        let [p50_ns, p99_ns, p999_ns, max_ns] = latency.quantiles.map(rounded);

        Row {
            structure: structure.to_owned(),
            workload: self.name.clone(),
            vertices: self.parameters.vertices,
            repeat,
            status: if run.timed_out {
                Status::Timeout
            } else {
                Status::Ok
            },
            ns_per_operation: rounded(
                finished
                    .filter(|_| !pass.time_each)
                    .map(|_| total_ns as f64 / all_operations as f64),
            ),
            total_ns,
            setup_ns: run.setup.map(|setup| setup.as_nanos() as u64),
            peak_heap_bytes: finished.map(|run| run.peak_heap_bytes),
            operations: counts.operations,
            setup_operations: counts.setup_operations,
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
            study: rules.study,
            query_share: self.parameters.query_share,
            seed: self.parameters.seed,
            reach_vertices: self.reach,
            time_limit_s: pass.time_limit.as_secs_f64(),
            input: self.input.as_ref().map(|input| input.path.clone()),
            input_flags: self.input.as_ref().map(|input| input.flags.clone()),
            harness_version: env!("CARGO_PKG_VERSION").to_owned(),
            format_version: FORMAT,
            seeds: Some(rules.seeds),
            switches: counters.map(|counters| counters.switches),
        }
    }
}
