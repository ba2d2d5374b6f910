//! Times batches in Rust, for `python/benchmarks/compare.py` to compare the binding with.
//!
//! The first line of the input is the number of vertices. Each further line is a batch: `+`, `-` or
//! `?`, and the ends of its pairs. The first batch is set-up. Each empty line runs them all, and
//! prints the seconds taken without labels and with them.

use hdt::{BatchError, DynamicGraph};
use std::error::Error;
use std::hint::black_box;
use std::time::Instant;

struct Batch {
    sign: String,
    pairs: Vec<(usize, usize)>,
}

fn parse(line: &str) -> Result<Batch, Box<dyn Error>> {
    let mut words = line.split(' ');
    let sign = words.next().unwrap_or_default().to_owned();

    let ends: Vec<usize> = words.map(str::parse).collect::<Result<_, _>>()?;
    let (pairs, _) = ends.as_chunks();
    let pairs = pairs.iter().map(|&[u, v]| (u, v)).collect();
    Ok(Batch { sign, pairs })
}

fn apply(graph: &mut DynamicGraph, batches: &[Batch]) -> Result<(), BatchError> {
    for Batch { sign, pairs } in batches {
        match sign.as_str() {
            "+" => _ = black_box(graph.insert_edges(pairs.iter().copied())?),
            "-" => _ = black_box(graph.remove_edges(pairs.iter().copied())?),
            _ => _ = black_box(graph.connected_many(pairs)),
        }
    }
    Ok(())
}

fn seconds(vertex_count: usize, batches: &[Batch], keeps_labels: bool) -> Result<f64, BatchError> {
    let (setup, timed) = batches.split_at(1);
    let mut graph = DynamicGraph::new(vertex_count);
    if keeps_labels {
        graph.keep_labels();
    }
    apply(&mut graph, setup)?;

    let start = Instant::now();
    apply(&mut graph, timed)?;
    Ok(start.elapsed().as_secs_f64())
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut lines = std::io::stdin().lines();
    let vertex_count = lines.next().ok_or("the input is empty")??.parse()?;

    let mut batches = Vec::new();
    for line in lines {
        let line = line?;
        if line.is_empty() {
            let without = seconds(vertex_count, &batches, false)?;
            let with = seconds(vertex_count, &batches, true)?;
            println!("{without} {with}");
        } else {
            batches.push(parse(&line)?);
        }
    }
    Ok(())
}
