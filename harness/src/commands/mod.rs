//! The command line.

mod choices;
mod compare;
mod components;
mod draw;
mod flags;
mod generate;
mod list;
mod reading;
mod replay;
mod report;

use crate::output::note;
use clap::{Parser, Subcommand};
use std::io;
use std::process::ExitCode;

/// Compares dynamic-connectivity structures, and follows the components of graph files.
///
/// With no command, it runs workloads on structures, checks every answer, prints a table, and
/// writes results.csv and PNG charts.
#[derive(Parser)]
#[command(
    name = "harness",
    version,
    args_conflicts_with_subcommands = true,
    allow_negative_numbers = true
)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    compare: compare::Args,
}

#[derive(Subcommand)]
enum Command {
    /// Describe the structures and workloads
    List,
    /// Print true or false for each query of a trace
    #[command(allow_negative_numbers = true)]
    Replay(replay::Args),
    /// Write the trace of a workload or a graph file
    #[command(allow_negative_numbers = true)]
    Generate(generate::Args),
    /// Write a graph file's components over time as CSV
    #[command(allow_negative_numbers = true)]
    Components(components::Args),
    /// Draw a structure after each update of a small trace
    #[command(allow_negative_numbers = true)]
    Draw(draw::Args),
    /// Redraw the charts and tables of stored results
    Report(report::Args),
}

/// A reader such as `head` has had enough, which is no failure.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let cause = error.downcast_ref::<io::Error>();
    cause.is_some_and(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}

pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let outcome = match cli.command {
        None => compare::run(&cli.compare),
        Some(Command::List) => list::run(),
        Some(Command::Replay(args)) => replay::run(&args),
        Some(Command::Generate(args)) => generate::run(&args),
        Some(Command::Components(args)) => components::run(&args),
        Some(Command::Draw(args)) => draw::run(&args),
        Some(Command::Report(args)) => report::run(&args),
    };

    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            note(format_args!("error: {error:#}"));
            ExitCode::FAILURE
        }
    }
}
