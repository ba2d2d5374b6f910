//! Flags that several commands share.

use super::choices::{DATE_ORDERS, FORMATS, TIME_UNITS};
use crate::history::History;
use crate::input;
use crate::length::Length;
use crate::output;
use crate::text::listed;
use crate::trace::Trace;
use crate::workloads::{MIN_VERTICES, Parameters, Updates, trace_of_file};
use anyhow::{Context, Result};
use clap::ValueEnum;
use dynamic_forest::MAX_VERTICES;
use graph_files::time::{DateOrder, Ticks, Unit, format_number};
use graph_files::{Columns, Format, Options};
use std::path::Path;

/// A whole number in a range, also written as `1_000_000` or `1e6`.
pub fn count<const LEAST: usize, const MOST: usize>(text: &str) -> Result<usize, String> {
    let number =
        text.replace('_', "").parse::<f64>().ok().filter(|number| {
            number.fract() == 0.0 && (LEAST as f64..=MOST as f64).contains(number)
        });
    number
        .map(|number| number as usize)
        .ok_or_else(|| format!("expected a whole number from {LEAST} to {MOST}"))
}

pub fn vertex_count(text: &str) -> Result<usize, String> {
    count::<MIN_VERTICES, MAX_VERTICES>(text)
}

fn share(text: &str) -> Result<f64, &'static str> {
    let (number, whole) = text
        .strip_suffix('%')
        .map_or((text, 1.0), |percent| (percent, 100.0));
    let share = number.parse::<f64>().ok().map(|number| number / whole);
    share
        .filter(|share| (0.0..=1.0).contains(share))
        .ok_or("expected a share from 0 to 1, or a percentage such as 90%")
}

#[derive(clap::Args)]
#[command(next_help_heading = "Workloads")]
pub struct Generation {
    /// Operations after set-up, queries included [default: 4 per vertex, or the study's]
    #[arg(long, value_name = "N", value_parser = count::<1, { u32::MAX as usize }>)]
    pub operations: Option<usize>,
    /// The share of those that are queries [default: 0.5, or the study's]
    #[arg(long, value_name = "SHARE", value_parser = share)]
    pub queries: Option<f64>,
    /// The same seed gives the same operations [default: 1]
    #[arg(long)]
    pub seed: Option<u64>,
    /// In the deep shape, how many vertices back a parent may be [default: 200, or the study's]
    #[arg(long, value_name = "N", value_parser = count::<1, MAX_VERTICES>)]
    pub reach: Option<usize>,
}

impl Generation {
    pub fn parameters(&self, vertices: usize) -> Parameters {
        let defaults = Parameters::new(vertices, 4 * vertices);
        Parameters {
            vertices,
            operations: self.operations.unwrap_or(defaults.operations),
            query_share: self.queries.unwrap_or(defaults.query_share),
            seed: self.seed.unwrap_or(defaults.seed),
            reach: self.reach.unwrap_or(defaults.reach),
        }
    }
}

/// Warns of those flags that were given, since they do nothing for this reason.
pub fn warn_unused(flags: &[(&str, bool)], reason: &str) {
    let given = Vec::from_iter(
        flags
            .iter()
            .filter(|(_, is_given)| *is_given)
            .map(|&(name, _)| name),
    );
    if !given.is_empty() {
        let verb = if given.len() == 1 { "has" } else { "have" };
        output::warn(format_args!(
            "{} {verb} no effect: {reason}",
            listed(&given)
        ));
    }
}

#[derive(clap::Args)]
pub struct VertexLimit {
    /// The most vertices that a file may have
    #[arg(long, value_name = "N", default_value_t = Options::default().max_vertices, value_parser = count::<1, MAX_VERTICES>)]
    pub max_vertices: usize,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Reading files")]
pub struct Reading {
    /// An edge is live while it has an event this recent: in the file's unit, or as 90m, 12h or 30d
    #[arg(long, value_name = "W", allow_hyphen_values = true)]
    pub window: Option<Length>,
    /// The file's format [default: told from its content, then its name]
    #[arg(long, ignore_case = true, value_parser = FORMATS.parser())]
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
    /// Whether a date such as 01/02/03 has its day, its month or its year first
    #[arg(long, value_parser = DATE_ORDERS.parser())]
    date_order: Option<DateOrder>,
    /// What the times count [default: told from their name and size]
    #[arg(long, value_name = "UNIT", ignore_case = true, value_parser = TIME_UNITS.parser())]
    time_unit: Option<Unit>,
    #[command(flatten)]
    limit: VertexLimit,
}

pub fn value_name(value: impl ValueEnum) -> String {
    value
        .to_possible_value()
        .map(|value| value.get_name().to_owned())
        .unwrap_or_default()
}

impl Reading {
    /// The file, and the window in its unit.
    pub fn read(&self, path: &Path) -> Result<(History, Option<Ticks>)> {
        let mut options = Options::default();
        options.format = self.format;
        options.columns = self.columns.clone();
        options.header = self.header;
        options.comments = self.comments.clone();
        options.date_order = self.date_order;
        options.time_unit = self.time_unit;
        options.max_vertices = self.limit.max_vertices;
        options.expects_times = self.window.is_some();

        let file = input::read_path(path, &options)?;
        self.warn_of_flags_for_other_formats(path, &file);

        let window = self
            .window
            .as_ref()
            .map(|window| window.in_unit_of(&file, "--window"));
        Ok((
            file,
            window
                .transpose()
                .with_context(|| input::display_name(path))?,
        ))
    }

    fn warn_of_flags_for_other_formats(&self, path: &Path, file: &History) {
        let name = input::display_name(path);
        if file.format != Format::Edges {
            let flags = [
                ("--header", self.header.is_some()),
                ("--comments", self.comments.is_some()),
            ];
            warn_unused(&flags, &format!("{name} is read as {}", file.format));
        }
        if file.times.is_none() {
            warn_unused(
                &[
                    ("--date-order", self.date_order.is_some()),
                    ("--time-unit", self.time_unit.is_some()),
                ],
                &format!("{name} has no times"),
            );
        }
    }

    pub fn warn_that_no_file_is_read(&self) {
        let flags = [
            ("--window", self.window.is_some()),
            ("--format", self.format.is_some()),
            ("--columns", self.columns.is_some()),
            ("--header", self.header.is_some()),
            ("--comments", self.comments.is_some()),
            ("--date-order", self.date_order.is_some()),
            (
                "--max-vertices",
                self.limit.max_vertices != Options::default().max_vertices,
            ),
        ];
        warn_unused(&flags, "no file is read");
    }

    /// Reads a file that is to become a trace, and warns of the flags that will not shape it.
    pub fn read_for_trace<'a>(
        &'a self,
        path: &'a Path,
        generation: &Generation,
    ) -> Result<Input<'a>> {
        let (file, window) = self.read(path)?;
        let updates = Updates::of(&file, window);
        let file = if matches!(updates, Updates::Recorded) {
            file
        } else {
            file.without_queries()
        };

        let name = input::display_name(path);
        let operations = ("--operations", generation.operations.is_some());
        match updates {
            Updates::Recorded => {
                let flags = [
                    operations,
                    ("--queries", generation.queries.is_some()),
                    ("--seed", generation.seed.is_some()),
                ];
                warn_unused(&flags, &format!("the trace {name} runs as it stands"));
            }
            Updates::Own | Updates::Windowed(_) => {
                warn_unused(&[operations], &format!("{name} has its own updates"))
            }
            Updates::Churn => {}
        }
        warn_unused(
            &[("--reach", generation.reach.is_some())],
            &format!("{name} is no deep workload"),
        );

        Ok(Input {
            reading: self,
            path,
            file,
            updates,
        })
    }
}

/// A file that was read, and how its updates are made.
pub struct Input<'a> {
    reading: &'a Reading,
    path: &'a Path,
    file: History,
    updates: Updates,
}

impl Input<'_> {
    pub fn vertex_count(&self) -> usize {
        self.file.vertices.len()
    }

    pub fn is_recorded(&self) -> bool {
        matches!(self.updates, Updates::Recorded)
    }

    /// The file as operations, and the flags that would read it so again.
    pub fn to_trace(&self, parameters: Parameters) -> Result<(Trace, String)> {
        let trace = trace_of_file(&self.file, self.updates, &parameters.checked()?);
        let trace = trace.with_context(|| input::display_name(self.path))?;

        let window = if let Updates::Windowed(window) = self.updates {
            Some(window)
        } else {
            None
        };
        let flags = [
            ("format", Some(FORMATS.name(self.file.format))),
            ("window", window.map(format_number)),
            (
                "columns",
                self.reading.columns.as_ref().map(ToString::to_string),
            ),
            (
                "header",
                self.reading.header.map(|header| header.to_string()),
            ),
            ("comments", self.reading.comments.clone()),
            (
                "date-order",
                self.reading.date_order.map(|order| DATE_ORDERS.name(order)),
            ),
        ];
        let flags: Vec<_> = flags
            .into_iter()
            .filter_map(|(name, value)| Some(format!("{name}={}", value?)))
            .collect();
        Ok((trace, flags.join(" ")))
    }
}
