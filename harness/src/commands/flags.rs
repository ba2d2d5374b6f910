//! Flags that several commands share.

use crate::input::time::{DateOrder, Length, Ticks, format_number};
use crate::input::{self, Columns, DEFAULT_MAX_VERTICES, Format, GraphFile, Options};
use crate::measure::check_memory;
use crate::trace::Trace;
use crate::workloads::{MIN_VERTICES, Parameters, Workload, trace_of_file};
use anyhow::{Context, Result};
use clap::ValueEnum;
use dynamic_forest::MAX_VERTICES;
use std::path::Path;

/// A whole number in a range, also written as `1_000_000` or `1e6`.
pub fn count<const LEAST: usize, const MOST: usize>(text: &str) -> Result<usize, String> {
    let number = text
        .replace('_', "")
        .parse::<f64>()
        .ok()
        .filter(|number| number.fract() == 0.0 && (LEAST as f64..=MOST as f64).contains(number));
    number.map(|number| number as usize).ok_or_else(|| format!("expected a whole number from {LEAST} to {MOST}"))
}

pub fn vertex_count(text: &str) -> Result<usize, String> {
    count::<MIN_VERTICES, MAX_VERTICES>(text)
}

fn share(text: &str) -> Result<f64, &'static str> {
    let (number, whole) = text.strip_suffix('%').map_or((text, 1.0), |percent| (percent, 100.0));
    let share = number.parse::<f64>().ok().map(|number| number / whole);
    share.filter(|share| (0.0..=1.0).contains(share)).ok_or("expected a share from 0 to 1, or a percentage such as 90%")
}

#[derive(clap::Args)]
#[command(next_help_heading = "Workloads")]
pub struct Generation {
    /// Operations after set-up, queries included [default: 4 a vertex]
    #[arg(long, value_name = "N", value_parser = count::<1, { u32::MAX as usize }>)]
    operations: Option<usize>,
    /// The share of those that are queries
    #[arg(long, value_name = "SHARE", default_value_t = 0.5, value_parser = share)]
    queries: f64,
    /// The same seed gives the same operations
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// In the deep shape, how many vertices back a parent may be
    #[arg(long, value_name = "N", default_value_t = Parameters::DEFAULT_REACH, value_parser = count::<1, MAX_VERTICES>)]
    reach: usize,
}

impl Generation {
    pub fn parameters(&self, vertices: usize) -> Result<Parameters> {
        let operations = self.operations.unwrap_or(4 * vertices);
        check_memory(vertices, operations)?;
        Ok(Parameters { vertices, operations, query_share: self.queries, seed: self.seed, reach: self.reach })
    }

    pub fn trace(&self, workload: &Workload, vertices: usize) -> Result<(Trace, Parameters)> {
        self.parameters(vertices).map(|parameters| (workload.generate(&parameters), parameters))
    }
}

#[derive(clap::Args)]
pub struct VertexLimit {
    /// The most vertices that a file may have
    #[arg(long, value_name = "N", default_value_t = DEFAULT_MAX_VERTICES, value_parser = count::<1, MAX_VERTICES>)]
    pub max_vertices: usize,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reading files")]
pub struct Reading {
    /// An edge is live while it has an event this recent: in the file's unit, or as 90m, 12h or 30d
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    window: Option<Length>,
    /// The file's format [default: told from its content, then its name]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// The columns to read, by number from 1 or by name
    #[arg(long, value_name = "SOURCE,TARGET[,TIME]")]
    columns: Option<Columns>,
    /// Whether an edge list's first row is a header [default: told from the rows]
    #[arg(long, value_name = "yes|no", value_parser = clap::builder::BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,
    /// The characters that start a comment in an edge list; '' for none [default: #%]
    #[arg(long, value_name = "CHARS")]
    comments: Option<String>,
    /// Whether a date such as 01/02/2024 has its day or its month first
    #[arg(long)]
    date_order: Option<DateOrder>,
    #[command(flatten)]
    limit: VertexLimit,
}

fn value_name(value: impl ValueEnum) -> String {
    value.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
}

impl Reading {
    /// The file, and the window in its unit.
    pub fn read(&self, path: &Path) -> Result<(GraphFile, Option<Ticks>)> {
        let options = Options {
            format: self.format,
            columns: self.columns.clone(),
            header: self.header,
            comments: self.comments.clone(),
            date_order: self.date_order,
            max_vertices: self.limit.max_vertices,
            wants_times: self.window.is_some(),
        };
        let file = input::read_path(path, &options)?;
        let window = self.window.map(|window| window.in_unit_of(file.times.as_ref(), "--window"));
        Ok((file, window.transpose().with_context(|| input::display_name(path))?))
    }

    /// The file as operations, and the flags that would read it so again.
    pub fn trace(&self, path: &Path, generation: &Generation) -> Result<(Trace, Parameters, String)> {
        let (file, window) = self.read(path)?;
        let (format, parameters) = (file.format, generation.parameters(file.vertices.len())?);
        let (trace, window) = trace_of_file(file, window, &parameters).with_context(|| input::display_name(path))?;
        let flags = [
            ("format", Some(value_name(format))),
            ("window", window.map(format_number)),
            ("columns", self.columns.as_ref().map(ToString::to_string)),
            ("header", self.header.map(|header| header.to_string())),
            ("comments", self.comments.clone()),
            ("date-order", self.date_order.map(value_name)),
        ];
        let flags: Vec<_> = flags.into_iter().filter_map(|(name, value)| Some(format!("{name}={}", value?))).collect();
        Ok((trace, parameters, flags.join(" ")))
    }
}
