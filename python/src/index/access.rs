//! Between a numbered graph's calls and the graph: its lock and its errors.

use super::IndexCore;
use crate::Object;
use crate::arguments::{absent_in_row, in_row, unknown_vertex, vertex};
use crate::graph::Numbered;
use crate::results::{matrix, too_many_edges};
use crate::shared::working_on;
use hdt::{BatchError, Error, Piece};
use numpy::PyArray2;
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;

pub type This<'py> = Bound<'py, IndexCore>;
pub type Pieces<'py> = Bound<'py, PyArray2<i64>>;

fn absence(u: usize, v: usize) -> String {
    format!("the edge {u}-{v} is not in the graph")
}

pub fn refusal(error: Error) -> PyErr {
    match error {
        Error::UnknownVertex { vertex, .. } => unknown_vertex(vertex),
        Error::NoSuchEdge { u, v } => PyKeyError::new_err(absence(u, v)),
        _ => too_many_edges(error),
    }
}

pub fn batch_refusal(py: Python<'_>, BatchError { index, cause, .. }: BatchError) -> PyErr {
    match cause {
        Error::NoSuchEdge { u, v } => absent_in_row(index, absence(u, v)),
        _ => in_row(py, index, refusal(cause)),
    }
}

/// Takes one vertex for each row.
pub fn check_vertices(
    py: Python<'_>,
    graph: &Numbered,
    vertices: impl Iterator<Item = usize>,
) -> PyResult<()> {
    match vertices
        .enumerate()
        .find(|&(_, v)| v >= graph.vertex_count())
    {
        Some((row, v)) => Err(in_row(py, row, unknown_vertex(v))),
        None => Ok(()),
    }
}

#[inline]
pub fn ask<T>(this: &This<'_>, question: impl FnOnce(&Numbered) -> T) -> PyResult<T> {
    let state = &this.as_super().get().state;
    state.read(this.py(), |state| question(state.graph().numbered()))
}

/// Asks about the whole graph.
pub fn survey<T: Send>(
    this: &This<'_>,
    question: impl FnOnce(&Numbered) -> T + Send,
) -> PyResult<T> {
    ask(this, |graph| {
        working_on(this.py(), graph.vertex_count(), || question(graph))
    })
}

/// Asks about vertices that must be in the graph.
#[inline]
pub fn ask_about<const N: usize, T>(
    this: &This<'_>,
    nodes: [&Object<'_>; N],
    question: impl FnOnce(&Numbered, [usize; N]) -> T,
) -> PyResult<T> {
    let mut numbers = [0; N];
    for (number, node) in numbers.iter_mut().zip(nodes) {
        *number = vertex(node)?;
    }

    ask(this, |graph| {
        match numbers.iter().find(|&&v| v >= graph.vertex_count()) {
            Some(unknown) => Err(unknown_vertex(unknown)),
            None => Ok(question(graph, numbers)),
        }
    })?
}

/// Asks something that takes updates to find out.
pub fn probe<T>(this: &This<'_>, question: impl FnOnce(&mut Numbered) -> T) -> PyResult<T> {
    let state = &this.as_super().get().state;
    state.write(this.py(), |state| {
        question(state.for_question().numbered_mut())
    })
}

#[inline]
pub fn change<T>(this: &This<'_>, update: impl FnOnce(&mut Numbered) -> T) -> PyResult<T> {
    let state = &this.as_super().get().state;
    state.write(this.py(), |state| update(state.for_update().numbered_mut()))
}

pub fn run_batch<'py>(
    this: &This<'py>,
    len: usize,
    batch: impl FnOnce(&mut Numbered) -> Result<Vec<Piece>, BatchError> + Send,
) -> PyResult<Pieces<'py>> {
    let py = this.py();
    let outcome = change(this, |graph| working_on(py, len, || batch(graph)))?;
    let pieces = outcome.map_err(|error| batch_refusal(py, error))?;
    matrix(py, pieces.iter().map(|piece| [piece.vertex, piece.size]))
}
