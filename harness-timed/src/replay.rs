//! Answering the queries of a trace as it is read.

use crate::input;
use crate::subject::Subject;
use anyhow::{Context, Result, anyhow};
use graph_files::{Options, TraceReader};
use std::io::{self, BufWriter, Write};
use std::path::Path;

/// So many operations of a file are read before their turn.
const FILE_CHUNK: usize = 1 << 12;

pub type Constructor = fn(usize) -> Box<dyn Subject>;

/// The answers before a bad line are printed too.
pub fn print_answers(path: &Path, options: &Options, new: Constructor) -> Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    let replayed = replay(path, options, new, &mut out).with_context(|| input::display_name(path));
    out.flush()
        .context("cannot write to standard output")
        .and(replayed)
}

fn replay(path: &Path, options: &Options, new: Constructor, out: &mut impl Write) -> Result<()> {
    let opened = input::open(path)?;
    let mut trace = TraceReader::new(opened.source, options).map_err(input::refusal)?;
    let mut subject = new(trace.vertex_count());

    // A program at the other end of a pipe may be waiting for an answer before it writes more.
    let chunk_len = if opened.size.is_some() { FILE_CHUNK } else { 1 };

    let mut ops = Vec::new();
    let mut lines = Vec::new();
    let mut answers = Vec::new();
    loop {
        let mut flushed = Ok(());
        let read = trace.next_event(|| flushed = out.flush());
        flushed?;

        if let Ok(Some(event)) = read {
            ops.push(event.into());
            lines.push(trace.line_number());
            if ops.len() < chunk_len {
                continue;
            }
        }

        let outcome = match chunk_len {
            1 => subject.apply_each(&ops, &mut answers),
            _ => subject.replay(&ops, &mut answers),
        };
        for answer in answers.drain(..) {
            writeln!(out, "{answer}")?;
        }
        outcome.map_err(|refusal| anyhow!("line {}: {}", lines[refusal.index], refusal.cause))?;

        if read.map_err(input::refusal)?.is_none() {
            return Ok(());
        }
        ops.clear();
        lines.clear();
    }
}
