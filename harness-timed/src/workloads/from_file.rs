//! Turning a graph file into operations.

use super::live_ends::ask_about_live_ends;
use super::script::Script;
use super::{Ask, Parameters};
use crate::history::History;
use crate::measure::check_memory;
use crate::span::Span;
use crate::trace::{Op, Trace, key_pair};
use anyhow::{Result, ensure};
use graph_files::Format;

/// Where the updates of a file's trace come from.
#[derive(Clone, Copy)]
pub enum Updates {
    /// The file is a trace, and stands as it is, queries and all.
    Recorded,
    /// The file's own insertions and deletions.
    Own,
    /// Its edges arrive, and expire this much later.
    Windowed(Span),
    /// It is a static graph, whose edges go and come at random.
    Churn,
}

impl Updates {
    pub fn of(file: &History, window: Option<Span>) -> Self {
        match window {
            Some(window) => Self::Windowed(window),
            None if file.format == Format::Trace => Self::Recorded,
            None if file.has_deletions() => Self::Own,
            None if file.times.is_some() => Self::Windowed(Span::Fixed(file.step_for(10))),
            None => Self::Churn,
        }
    }
}

/// Unless it is recorded, the file must hold no queries, and gains random ones.
pub fn trace_of_file(file: &History, updates: Updates, parameters: &Parameters) -> Result<Trace> {
    let vertices = file.vertices.len();
    let has_edge = file.ops.iter().any(|op| op.u != op.v);
    ensure!(
        has_edge || matches!(updates, Updates::Recorded),
        "the file has no edge between two vertices"
    );

    let parameters = Parameters {
        vertices,
        ..*parameters
    };

    let mut trace = match updates {
        Updates::Recorded => {
            return Ok(Trace {
                vertices,
                ops: file.ops.clone(),
                setup: 0,
            });
        }
        Updates::Own => with_queries(&file.ops, &parameters)?,
        Updates::Windowed(window) => {
            let timeline = file.timeline(Some(window));
            let changes = timeline
                .changes()
                .take_while(|&(_, time)| time <= file.end());
            let updates = Vec::from_iter(changes.map(|(update, _)| Op::of_update(update)));
            with_queries(&updates, &parameters)?
        }
        Updates::Churn => {
            let edges = Vec::from_iter(file.distinct_pairs().into_iter().map(key_pair));
            let absent = edges.len() / 10;

            let mut script = Script::new(&parameters);
            script.churn(edges, absent);
            script.finish()
        }
    };

    if parameters.ask == Ask::LiveEnds {
        ask_about_live_ends(&mut trace, parameters.seed);
    }
    Ok(trace)
}

fn with_queries(updates: &[Op], parameters: &Parameters) -> Result<Trace> {
    let share = parameters.query_share;
    ensure!(
        share < 1.0,
        "--queries 1 leaves no room for the file's updates"
    );
    let operations = (updates.len() as f64 / (1.0 - share)) as usize;
    check_memory(parameters.vertices, operations)?;

    // The file's updates end the trace, and no count does.
    let mut script = Script::new(&Parameters {
        operations: usize::MAX,
        ..*parameters
    });

    for op in updates.iter() {
        script.update(op.action, (op.u, op.v));
    }
    Ok(script.finish())
}
