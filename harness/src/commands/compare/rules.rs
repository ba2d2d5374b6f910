//! How a contest is run.

use super::args::Args;
use super::design::Design;
use crate::results::Study;
use std::time::Duration;

#[derive(Clone, Copy)]
pub struct Rules {
    pub study: Study,
    pub repeats: usize,
    pub seeds: usize,
    /// `None` for one that grows with the trace.
    pub time_limit: Option<Duration>,
}

impl Rules {
    pub fn new(args: &Args, design: &Design) -> Self {
        Self {
            study: args.study,
            repeats: args.repeats.unwrap_or(design.repeats),
            seeds: args.seeds,
            time_limit: args
                .time_limit
                .or(design.time_limit_s.map(Duration::from_secs)),
        }
    }
}
