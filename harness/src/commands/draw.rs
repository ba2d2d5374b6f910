//! `harness draw`: a picture of a structure as it runs a small trace.

use crate::charts::steps::{Choice, MOST_VERTICES, Picture};
use crate::trace::{Action, Op};
use crate::{input, output};
use anyhow::{Context, Result, ensure};
use graph_files::{Options, TraceReader};
use std::collections::HashSet;
use std::io::Write;
use std::path::PathBuf;

/// With more, nobody would read the picture to its end.
const MOST_PANELS: usize = 30;

#[derive(clap::Args)]
pub struct Args {
    /// A trace, or - for standard input
    file: PathBuf,
    /// What to draw
    #[arg(long, value_name = "S", default_value = "hdt")]
    structure: Choice,
    /// How many of the first operations only set up, and share one panel
    #[arg(long, value_name = "N", default_value_t = 0)]
    setup: usize,
    /// Where to write the picture
    #[arg(long, value_name = "FILE.png", default_value = "steps.png")]
    out: PathBuf,
}

fn picture(args: &Args) -> Result<Picture> {
    let source = input::open(&args.file)?.source;
    let mut trace = TraceReader::new(source, &Options::default()).map_err(input::refusal)?;
    let vertices = trace.vertex_count();
    ensure!(
        vertices <= MOST_VERTICES,
        "the trace has {vertices} vertices, and a picture has room for {MOST_VERTICES}"
    );

    let mut picture = Picture::new(args.structure, vertices);
    let mut live = HashSet::new();
    let mut done = 0;
    while let Some(event) = trace.next_event(|| ()).map_err(input::refusal)? {
        let op = Op::from(event);
        let line = trace.line_number();
        match op.action {
            Action::Insert => ensure!(
                op.u != op.v && live.insert(op.key()),
                "line {line}: a loop or a parallel edge cannot be drawn"
            ),
            Action::Remove => _ = live.remove(&op.key()),
            Action::Query => {}
        }

        let outcome = if done < args.setup {
            picture.set_up(op)
        } else {
            picture.step(op)
        };
        outcome.with_context(|| format!("line {line}"))?;
        done += 1;

        ensure!(
            picture.panel_count() <= MOST_PANELS,
            "line {line}: a picture has room for {MOST_PANELS} panels; \
             --setup N puts the first N operations in one"
        );
    }

    ensure!(picture.panel_count() > 0, "the trace has no update to draw");
    Ok(picture)
}

pub fn run(args: &Args) -> Result<()> {
    output::check_writable(&args.out)?;
    output::check_distinct(&args.out, &args.file)?;

    let picture = picture(args).with_context(|| input::display_name(&args.file))?;
    let png = picture.to_png()?;
    output::stage(&args.out, |out| out.write_all(&png))?.commit()?;
    output::note(format_args!("Wrote {}", args.out.display()));
    Ok(())
}
