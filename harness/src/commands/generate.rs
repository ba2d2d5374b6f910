use super::flags::{Generation, vertex_count, warn_unused};
use super::reading::Reading;
use crate::{output, workloads};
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

pub fn run(args: &Args) -> Result<()> {
    let out = args.out.as_deref().filter(|&out| out != "-");
    out.map(output::check_writable).transpose()?;

    let name = args.source.as_deref().unwrap_or_default();
    let file = args
        .input
        .as_deref()
        .or(Some(Path::new(name)).filter(|&path| path == "-" || path.exists()));

    let trace = match (workloads::select(name).as_deref(), file) {
        (Ok([workload]), _) => {
            args.reading.warn_that_no_file_is_read();
            let unused_reach = args.generation.reach.is_some() && !workload.uses_reach();
            warn_unused(
                &[("--reach", unused_reach)],
                "only the deep workloads have a reach",
            );

            workload.generate(
                &args
                    .generation
                    .parameters(args.vertices.unwrap_or(DEFAULT_VERTICES))
                    .checked()?,
            )
        }
        (_, Some(file)) => {
            out.map(|out| output::check_distinct(out, file))
                .transpose()?;
            warn_unused(
                &[("--vertices", args.vertices.is_some())],
                "a file has its own vertices",
            );

            let input = args.reading.read_for_trace(file, &args.generation)?;
            input
                .to_trace(args.generation.parameters(input.vertex_count()))?
                .0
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
