use super::Parameters;
use super::script::Script;
use crate::input::time::Ticks;
use crate::input::{Format, GraphFile, Timeline};
use crate::trace::{Trace, key_pair};
use anyhow::{Result, ensure};

/// Turns a file into operations, and returns the window that was used. A trace stands as it is.
/// Any other file gains random queries: one with deletions between its own updates, one with times
/// under a window, and a static graph under churn.
pub fn trace_of_file(
    file: GraphFile,
    window: Option<Ticks>,
    parameters: &Parameters,
) -> Result<(Trace, Option<Ticks>)> {
    let vertices = file.vertices.len();
    if file.format == Format::Trace && window.is_none() {
        return Ok((Trace { vertices, ops: file.ops, setup: 0 }, None));
    }
    let file = file.without_queries();
    ensure!(file.ops.iter().any(|op| op.u != op.v), "the file has no edge between two vertices");
    let has_deletions = file.has_deletions();
    let default_window = || file.times.as_ref().filter(|_| !has_deletions).map(|_| file.step_for(10));
    let window = window.or_else(default_window);
    if window.is_none() && !has_deletions {
        let mut script = Script::new(&Parameters { vertices, ..*parameters });
        let edges: Vec<_> = file.distinct_pairs().into_iter().map(key_pair).collect();
        let absent = edges.len() / 10;
        script.churn(edges, absent);
        return Ok((script.finish(), None));
    }
    let mut updates = Vec::new();
    if window.is_some() {
        Timeline::new(&file, window).advance(file.span().1, |op| updates.push(op));
    } else {
        updates = file.ops;
    }
    let share = parameters.query_share;
    ensure!(share < 1.0, "--queries 1 leaves no room for the file's updates");
    crate::measure::check_memory(vertices, (updates.len() as f64 / (1.0 - share)) as usize)?;
    let mut script = Script::new(&Parameters { vertices, operations: usize::MAX, ..*parameters });
    updates.into_iter().for_each(|op| script.update(op.action, (op.u, op.v)));
    Ok((script.finish(), window))
}
