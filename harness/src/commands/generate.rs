use super::flags::{Generation, Reading, vertex_count};
use crate::{output, workloads};
use anyhow::{Context, Result, bail};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
pub struct Args {
    /// A workload's name, a graph file, or - for standard input
    #[arg(value_name = "WORKLOAD|FILE", required_unless_present = "input")]
    source: Option<String>,
    /// A graph file, even one that is named like a workload
    #[arg(long, value_name = "FILE", conflicts_with = "source")]
    input: Option<PathBuf>,
    /// The workload's size
    #[arg(long, value_name = "N", default_value_t = 1000, value_parser = vertex_count)]
    vertices: usize,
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
    let file = args.input.as_deref().or(Some(Path::new(name)).filter(|&path| path == "-" || path.exists()));
    let trace = match (workloads::select(name).as_deref(), file) {
        (Ok([workload]), _) => args.generation.trace(workload, args.vertices)?.0,
        (_, Some(file)) => {
            out.map(|out| output::check_distinct(out, file)).transpose()?;
            args.reading.trace(file, &args.generation)?.0
        }
        (Ok(several), None) => bail!("'{name}' stands for several workloads; name one, such as {}", several[0].name),
        (Err(unknown), None) => bail!("no file has that name, and it is an {unknown}"),
    };
    if let Some(path) = out {
        return output::stage(path, |out| trace.write(out))?.commit();
    }
    let mut out = BufWriter::new(io::stdout().lock());
    trace.write(&mut out).and_then(|()| out.flush()).context("cannot write to standard output")
}
