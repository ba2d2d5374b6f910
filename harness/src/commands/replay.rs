//! `harness replay`: the answers to a trace's queries.

use super::flags::VertexLimit;
use crate::input;
use crate::structures::{STRUCTURES, Scope, Structure};
use crate::subject::Subject;
use anyhow::{Context, Result, anyhow};
use graph_files::{Options, TraceReader};
use std::io::{self, BufWriter, Write};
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

type Constructor = fn(usize) -> Box<dyn Subject>;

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

    let mut out = BufWriter::new(io::stdout().lock());
    let replayed = replay(args, new, &mut out).with_context(|| input::display_name(&args.file));
    out.flush()
        .context("cannot write to standard output")
        .and(replayed)
}

fn replay(args: &Args, new: Constructor, out: &mut impl Write) -> Result<()> {
    let mut options = Options::default();
    options.max_vertices = args.limit.max_vertices;
    let source = input::open(&args.file)?.source;
    let mut trace = TraceReader::new(source, &options).map_err(input::refusal)?;

    let mut subject = new(trace.vertex_count());
    let mut answers = Vec::new();
    loop {
        // A program that drives us may be waiting for an answer before it writes more.
        let mut flushed = Ok(());
        let event = trace.next_event(|| flushed = out.flush());
        flushed?;

        let Some(event) = event.map_err(input::refusal)? else {
            return Ok(());
        };

        let outcome = subject.apply(event.into(), &mut answers);
        outcome.map_err(|error| anyhow!("line {}: {error}", trace.line_number()))?;

        if let Some(answer) = answers.pop() {
            writeln!(out, "{answer}")?;
        }
    }
}
