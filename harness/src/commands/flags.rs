//! Flags that several commands share.

use crate::output;
use crate::text::listed;
use crate::workloads::{Ask, MIN_VERTICES, Parameters};
use clap::ValueEnum;
use graph_files::Options;
use hdt::MAX_VERTICES;

/// A whole number in a range, also written as `1_000_000` or `1e6`.
pub fn count<const LEAST: usize, const MOST: usize>(text: &str) -> Result<usize, String> {
    match text.replace('_', "").parse::<f64>() {
        Ok(number) if number.fract() == 0.0 && (LEAST as f64..=MOST as f64).contains(&number) => {
            Ok(number as usize)
        }
        _ => Err(format!("expected a whole number from {LEAST} to {MOST}")),
    }
}

pub fn vertex_count(text: &str) -> Result<usize, String> {
    count::<MIN_VERTICES, MAX_VERTICES>(text)
}

fn share(text: &str) -> Result<f64, &'static str> {
    let share = match text.strip_suffix('%') {
        Some(percent) => percent.parse().map(|percent: f64| percent / 100.0),
        None => text.parse(),
    };

    match share {
        Ok(share) if (0.0..=1.0).contains(&share) => Ok(share),
        _ => Err("expected a share from 0 to 1, or a percentage such as 90%"),
    }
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
    /// What the queries that a graph file gains ask about [default: random]
    #[arg(long)]
    pub ask: Option<Ask>,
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
            ask: self.ask.unwrap_or(defaults.ask),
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
    #[arg(long, value_name = "N", default_value_t = Options::default().max_vertices)]
    #[arg(value_parser = count::<1, MAX_VERTICES>)]
    pub max_vertices: usize,
}

pub fn value_name(value: impl ValueEnum) -> String {
    value
        .to_possible_value()
        .map(|value| value.get_name().to_owned())
        .unwrap_or_default()
}
