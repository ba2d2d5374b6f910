//! `harness generate`: the trace of a workload or a file.

use super::flags::{Generation, vertex_count, warn_unused};
use super::reading::Reading;
use crate::output;
use crate::trace::Trace;
use crate::workloads::{self, Workload};
use anyhow::{Context, Result, bail};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

const DEFAULT_VERTICES: usize = 1000;

#[derive(clap::Args)]
pub struct Args {
    /// A workload's name, a graph file, or - for standard input
    #[arg(value_name = "WORKLOAD|FILE", required_unless_present = "input")]
    source: Option<String>,
    /// A graph file, even one that is named like a workload
    #[arg(long, value_name = "FILE", conflicts_with = "source")]
    input: Option<PathBuf>,
    /// The workload's size [default: 1000]
    #[arg(long, value_name = "N", value_parser = vertex_count)]
    vertices: Option<usize>,
    /// Where to write [default: standard output]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    generation: Generation,
    #[command(flatten)]
    reading: Reading,
}

impl Args {
    fn trace_of_workload(&self, workload: &Workload) -> Result<Trace> {
        self.reading.warn_that_no_file_is_read();
        warn_unused(
            &[("--ask", self.generation.ask.is_some())],
            "no file is read",
        );
        let unused_reach = self.generation.reach.is_some() && !workload.uses_reach();
        warn_unused(
            &[("--reach", unused_reach)],
            "only the deep workloads have a reach",
        );

        let vertices = self.vertices.unwrap_or(DEFAULT_VERTICES);
        let parameters = self.generation.parameters(vertices).checked()?;
        Ok(workload.generate(&parameters))
    }

    fn trace_of_file(&self, file: &Path) -> Result<Trace> {
        warn_unused(
            &[("--vertices", self.vertices.is_some())],
            "a file has its own vertices",
        );

        let input = self.reading.read_for_trace(file, &self.generation)?;
        input.to_trace(self.generation.parameters(input.vertex_count()))
    }
}

pub fn run(args: &Args) -> Result<()> {
    let out = args.out.as_deref().filter(|&out| out != "-");
    if let Some(out) = out {
        output::check_writable(out)?;
    }

    let name = args.source.as_deref().unwrap_or_default();
    let named_file = Some(Path::new(name)).filter(|&path| path == "-" || path.exists());
    let file = args.input.as_deref().or(named_file);

    // A workload's name goes before a file of that name.
    let trace = match (workloads::select(name).as_deref(), file) {
        (Ok([workload]), _) => args.trace_of_workload(workload)?,
        (_, Some(file)) => {
            if let Some(out) = out {
                output::check_distinct(out, file)?;
            }
            args.trace_of_file(file)?
        }
        (Ok(several), None) => bail!(
            "'{name}' stands for several workloads; name one, such as {}",
            several[0].name
        ),
        (Err(unknown), None) => bail!("no file has that name, and it is an {unknown}"),
    };

    if let Some(path) = out {
        return output::stage(path, |out| trace.write(out))?.commit();
    }

    let mut out = BufWriter::new(io::stdout().lock());
    trace
        .write(&mut out)
        .and_then(|()| out.flush())
        .context("cannot write to standard output")
}
