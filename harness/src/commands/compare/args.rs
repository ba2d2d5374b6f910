//! The flags of a comparison. What they leave open comes from the study's design.

use super::design::Design;
use crate::commands::flags::{Generation, count, vertex_count};
use crate::commands::reading::Reading;
use crate::results::Study;
use crate::workloads::Parameters;
use anyhow::{Result, ensure};
use std::borrow::Cow;
use std::collections::HashSet;
use std::path::PathBuf;
use std::time::Duration;

#[derive(clap::Args)]
pub struct Args {
    /// What to compare; `harness list` has the names [default: all, or the study's]
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', num_args = 1..)]
    pub structure: Vec<String>,
    /// What to run [default: every workload that suits each structure, or the study's]
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', num_args = 1..)]
    pub workload: Vec<String>,
    /// The sizes to run them at [default: 1000,10000,100000, or the study's]
    #[arg(long, value_name = "N,...", value_delimiter = ',', num_args = 1.., value_parser = vertex_count)]
    pub vertices: Vec<usize>,
    /// Compare on traces or graph files, in place of the workloads
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["workload", "vertices"])]
    pub input: Vec<PathBuf>,
    /// What the tables and charts call each file [default: its name]
    #[arg(long, value_name = "TEXT", num_args = 1.., requires = "input")]
    pub label: Vec<String>,
    /// How often each structure runs each workload [default: 3, or the study's]
    #[arg(long, value_name = "N", value_parser = count::<1, 100_000>)]
    pub repeats: Option<usize>,
    /// How many seeds to run, counting up from --seed; with several, speed-ups have intervals
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = count::<1, 1000>)]
    pub seeds: usize,
    /// When a single run is stopped as a time-out [default: 3 µs per operation and at least 0.25 s, or the study's]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// The folder for results.csv and the charts [default: a new one under reports/runs]
    #[arg(long, value_name = "FOLDER")]
    pub out: Option<PathBuf>,
    /// The question to answer; each study has its own defaults, and sweeps its own axis
    #[arg(long, default_value = "compare")]
    pub study: Study,
    #[command(flatten)]
    pub generation: Generation,
    #[command(flatten)]
    pub reading: Reading,
}

impl Args {
    pub fn check_labels(&self) -> Result<()> {
        let distinct = HashSet::<_>::from_iter(&self.label).len();
        let has_one_each = self.label.len() == self.input.len() && distinct == self.input.len();
        ensure!(
            self.label.is_empty() || has_one_each,
            "--label needs a different name for each file of --input"
        );
        Ok(())
    }

    /// A file's name in the results. Two files of one name must not be taken for repeats of each other.
    pub fn name_of_input(&self, index: usize) -> Cow<'_, str> {
        if let Some(label) = self.label.get(index) {
            return label.into();
        }

        let path = &self.input[index];
        let namesakes = self
            .input
            .iter()
            .filter(|other| other.file_name() == path.file_name());
        let is_unique = namesakes.count() == 1;

        let name = path.file_name().filter(|_| is_unique);
        name.unwrap_or(path.as_os_str()).to_string_lossy()
    }

    /// The same parameters with each of the seeds.
    pub fn with_each_seed(&self, first: Parameters) -> impl Iterator<Item = Parameters> + use<> {
        let seeds = (0..self.seeds as u64).map(move |offset| first.seed.wrapping_add(offset));
        seeds.map(move |seed| Parameters { seed, ..first })
    }

    pub fn sizes<'a>(&'a self, design: &Design) -> &'a [usize] {
        if self.vertices.is_empty() {
            design.sizes
        } else {
            &self.vertices
        }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .trim_end_matches('s')
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds
        .filter(|limit| !limit.is_zero())
        .ok_or("expected a positive number of seconds")
}
