//! Measured rows: their CSV, their summaries and their tables.

mod file;
pub mod interval;
mod markdown;
pub mod sheets;
pub mod speed_ups;
pub mod summary;
pub mod tables;

pub use file::{ResultsFile, read};
pub use markdown::Table;

use crate::workloads::{WORKLOADS, Workload};
use serde::{Deserialize, Serialize};

/// The version of the CSV's columns. Later versions may add columns, and never change these.
pub const FORMAT: u32 = 1;

/// The `input_flags` of a trace that ran as it stands, with its own queries.
pub const RECORDED_TRACE: &str = "format=trace";

/// What ends the `input_flags` of a file whose queries ask about the ends of live edges.
pub const ASKS_LIVE_ENDS: &str = "ask=live-ends";

/// The question that a run belongs to. It selects the charts and tables that are made of its rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Study {
    /// Time per operation, by workload and size
    Compare,
    /// Time for each kind of operation as n grows
    Costs,
    /// Time against the share of queries
    Queries,
    /// Time against a tree's diameter
    Diameter,
    /// Percentiles of single operations
    Latency,
    /// Bytes per vertex
    Memory,
    /// Levels, promotions and queries against n
    Theory,
    /// Time and memory up to the largest sizes
    Scale,
    /// Speed-ups over the rivals
    Race,
    /// Minimum spanning forests under changes of weight
    Spanning,
}

impl Study {
    pub fn times_each_operation(self) -> bool {
        matches!(self, Self::Costs | Self::Latency)
    }

    /// Whether a run that was stopped still has a time, from the operations that it finished.
    pub fn rates_stopped_runs(self) -> bool {
        self == Self::Spanning
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Family {
    Forest,
    Graph,
    File,
}

impl Family {
    pub const ALL: [Self; 3] = [Self::Forest, Self::Graph, Self::File];

    /// A heading for its workloads.
    pub fn title(self) -> &'static str {
        match self {
            Self::Forest => "Forests",
            Self::Graph => "Graphs",
            Self::File => "Graph files",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Status {
    Ok,
    Timeout,
}

/// One repeat of one structure on one trace. What is unknown is left empty.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Row {
    /// A name from `harness list`.
    pub structure: String,
    /// A name from `harness list`, or a file's name.
    pub workload: String,
    pub vertices: usize,
    /// Which run of this structure on this trace it is.
    pub repeat: u32,
    pub status: Status,
    /// `total_ns` over all operations, set-up included. Empty after a time-out, and where each
    /// operation was timed alone.
    pub ns_per_operation: Option<f64>,
    /// From before construction to after the last operation.
    pub total_ns: u64,
    /// From before construction to the end of set-up.
    pub setup_ns: Option<u64>,
    /// The most heap that the structure held. Empty after a time-out.
    pub peak_heap_bytes: Option<usize>,
    /// Those after set-up, queries included.
    pub operations: usize,
    /// The insertions that build the starting graph.
    pub setup_operations: usize,
    /// Those done before any time-out, set-up included.
    pub completed_operations: usize,
    /// In the whole trace, set-up included.
    pub insertions: usize,
    /// The most edges that were present at once.
    pub peak_edges: usize,
    /// The longest path in a forest shape's whole tree.
    pub diameter_edges: Option<usize>,
    /// The most HDT levels in use at once. `adaptive` counts this and the next two only as HDT.
    pub levels: Option<usize>,
    /// The non-tree edges that were tested without being promoted.
    pub probes: Option<u64>,
    /// How often an edge moved up a level.
    pub promotions: Option<u64>,
    /// This and the next six are of single operations after set-up, less the cost of reading the
    /// clock. Only the studies that time each operation have them. In `latency`, each operation
    /// counts with its least time in the repeats so far.
    pub insert_mean_ns: Option<f64>,
    pub remove_mean_ns: Option<f64>,
    pub query_mean_ns: Option<f64>,
    pub p50_ns: Option<f64>,
    pub p99_ns: Option<f64>,
    /// The 99.9th percentile.
    pub p999_ns: Option<f64>,
    pub max_ns: Option<f64>,
    pub family: Family,
    pub study: Study,
    /// The queries' share of `operations`, from 0 to 1.
    pub query_share: f64,
    /// The same seed gives the same trace.
    pub seed: u64,
    /// How far back a parent may be, in the deep shape.
    pub reach_vertices: Option<usize>,
    /// When this run would have been stopped.
    pub time_limit_s: f64,
    /// The path of the file that the trace came from.
    pub input: Option<String>,
    /// The flags that read that file, as `name=value` with spaces between.
    pub input_flags: Option<String>,
    pub harness_version: String,
    /// [`FORMAT`] when the row was written.
    pub format_version: u32,
    /// How many seeds the run had, whose rows count as repeats of each other. Older files lack it.
    #[serde(default)]
    pub seeds: Option<usize>,
    /// How often the graph changed engines. Older files lack it.
    #[serde(default)]
    pub switches: Option<u64>,
}

impl Row {
    pub fn has_several_seeds(&self) -> bool {
        self.seeds.is_some_and(|seeds| seeds > 1)
    }

    pub fn asks_live_ends(&self) -> bool {
        self.input_flags
            .as_ref()
            .is_some_and(|flags| flags.ends_with(ASKS_LIVE_ENDS))
    }

    /// Its workload in plain words.
    pub fn about(&self) -> &str {
        let is_named =
            |workload: &&Workload| self.family != Family::File && workload.name == self.workload;
        WORKLOADS
            .iter()
            .find(is_named)
            .map_or(&self.workload, |workload| workload.about)
    }

    pub fn bytes_per_vertex(&self) -> Option<f64> {
        Some(self.peak_heap_bytes? as f64 / self.vertices.max(1) as f64)
    }

    /// To two decimals, which drops the noise of floats.
    pub fn query_percent(&self) -> f64 {
        (self.query_share * 1e4).round() / 100.0
    }

    pub fn promotions_per_insertion(&self) -> Option<f64> {
        Some(self.promotions? as f64 / self.insertions as f64)
    }

    /// Whether it has no time to show.
    pub fn is_time_out(&self) -> bool {
        self.status == Status::Timeout && !self.study.rates_stopped_runs()
    }

    /// Without construction and set-up.
    pub fn ns_after_setup(&self) -> Option<f64> {
        let finished = self
            .completed_operations
            .checked_sub(self.setup_operations)?;
        Some(self.total_ns.checked_sub(self.setup_ns?)? as f64 / finished.max(1) as f64)
    }
}
