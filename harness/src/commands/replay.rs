//! `harness replay`: the answers to a trace's queries.

use super::flags::VertexLimit;
use crate::structures::{STRUCTURES, Scope, Structure};
use anyhow::{Context, Result};
use graph_files::Options;
use harness_timed::replay::{self, Constructor};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    /// A trace, or - to answer standard input as its lines arrive
    file: PathBuf,
    /// The graph to use, or the forest that HDT runs over [default: adaptive; with --forest, ett]
    #[arg(long, value_name = "S")]
    structure: Option<String>,
    /// Use the forest alone, so that a cycle is an error
    #[arg(long)]
    forest: bool,
    #[command(flatten)]
    limit: VertexLimit,
}

fn constructor(name: &str, forest: bool) -> Result<Constructor> {
    let candidates = || {
        STRUCTURES.iter().filter(|structure| {
            structure.checked.is_some() && (structure.scope == Scope::Forests) == forest
        })
    };
    let short = |structure: &Structure| structure.name.trim_start_matches("hdt-");

    let wanted = if name == "hdt" && !forest {
        "ett"
    } else {
        name
    };

    candidates()
        .find(|structure| [structure.name, short(structure)].contains(&wanted))
        .and_then(|structure| structure.checked)
        .with_context(|| {
            format!(
                "unknown structure '{name}' for replay; the structures are {}",
                candidates().map(short).collect::<Vec<_>>().join(", ")
            )
        })
}

pub fn run(args: &Args) -> Result<()> {
    let default = if args.forest { "ett" } else { "adaptive" };
    let new = constructor(args.structure.as_deref().unwrap_or(default), args.forest)?;

    let mut options = Options::default();
    options.max_vertices = args.limit.max_vertices;
    replay::print_answers(&args.file, &options, new)
}
