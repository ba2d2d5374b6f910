//! Measured rows: their CSV, their summaries and their tables.

mod file;
mod markdown;
pub mod sheets;
pub mod speed_ups;
pub mod summary;
pub mod tables;

pub use file::{ResultsFile, read};
pub use markdown::Table;

use serde::{Deserialize, Serialize};

/// The version of the CSV's columns. Later versions may add columns, and never change these.
pub const FORMAT: u32 = 1;

/// The `input_flags` of a trace that ran as it stands, with its own queries.
pub const RECORDED_TRACE: &str = "format=trace";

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
}

impl Study {
    pub fn times_each_operation(self) -> bool {
        matches!(self, Self::Costs | Self::Latency)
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
    pub structure: String,
    pub workload: String,
    pub vertices: usize,
    pub repeat: u32,
    pub status: Status,
    pub ns_per_operation: Option<f64>,
    pub total_ns: u64,
    pub setup_ns: Option<u64>,
    pub peak_heap_bytes: Option<usize>,
    pub operations: usize,
    pub setup_operations: usize,
    pub completed_operations: usize,
    pub insertions: usize,
    pub peak_edges: usize,
    pub diameter_edges: Option<usize>,
    pub levels: Option<usize>,
    pub probes: Option<u64>,
    pub promotions: Option<u64>,
    pub insert_mean_ns: Option<f64>,
    pub remove_mean_ns: Option<f64>,
    pub query_mean_ns: Option<f64>,
    pub p50_ns: Option<f64>,
    pub p99_ns: Option<f64>,
    pub p999_ns: Option<f64>,
    pub max_ns: Option<f64>,
    pub family: Family,
    pub study: Study,
    pub query_share: f64,
    pub seed: u64,
    pub reach_vertices: Option<usize>,
    pub time_limit_s: f64,
    pub input: Option<String>,
    pub input_flags: Option<String>,
    pub harness_version: String,
    pub format_version: u32,
}

impl Row {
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

    /// Without construction and set-up.
    pub fn ns_after_setup(&self) -> Option<f64> {
        Some(self.total_ns.checked_sub(self.setup_ns?)? as f64 / self.operations.max(1) as f64)
    }
}
