//! Reading the rows of a batch, from any iterable.

mod numbers;
mod table;
mod vertices;

pub use numbers::{Values, check_count, real, reals_for, values};
pub use table::{Columns, Table};
pub use vertices::{
    check_room, distinct_edges, outages_of_vertices, unknown_vertex, vertex, vertex_pairs,
    vertices, widened,
};

use crate::Object;
use crate::node::shown;
use crate::results::numpy;
use pyo3::exceptions::{PyIndexError, PyKeyError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyString, PyTuple};
use std::fmt::Display;

/// Reads each item of an iterable. A refusal of ours then names its row.
pub fn rows<'py, T>(
    items: &Object<'py>,
    read: impl Fn(&Object<'py>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    // A short list is read faster without an iterator of Python's.
    if let Ok(list) = items.cast_exact::<PyList>() {
        let mut rows = Vec::with_capacity(list.len());
        for (row, item) in list.iter().enumerate() {
            rows.push(read(&item).map_err(|error| in_row(items.py(), row, error))?);
        }
        return Ok(rows);
    }

    let mut rows = Vec::new();
    for (row, item) in items.try_iter()?.enumerate() {
        rows.push(read(&item?).map_err(|error| in_row(items.py(), row, error))?);
    }
    Ok(rows)
}

/// The rows of a list of edges. A table and a graph iterate over something else, which
/// could pass for edges.
pub fn pair_rows<'py, T>(
    edges: &Object<'py>,
    read: impl Fn(&Object<'py>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    let rows = rows(edges, read)?;

    let is_plain =
        edges.is_exact_instance_of::<PyList>() || edges.is_exact_instance_of::<PyTuple>();
    if !is_plain && (is_table(edges)? || edges.hasattr("is_multigraph")?) {
        return Err(PyTypeError::new_err(format!(
            "give pairs of nodes, and not a {}: pass a graph's edges, or zip two columns of a table",
            edges.get_type().name()?
        )));
    }
    Ok(rows)
}

/// The rows of a list of nodes. An array gives Python's own numbers, which are faster to compare.
pub fn node_rows<'py, T>(
    nodes: &Object<'py>,
    read: impl Fn(&Object<'py>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    if is_text(nodes) || is_table(nodes)? {
        return Err(PyTypeError::new_err(format!(
            "give a list of nodes, and not a {}",
            nodes.get_type().name()?
        )));
    }

    let kind = nodes
        .getattr("dtype")
        .and_then(|dtype| dtype.getattr("kind"));
    match kind.and_then(|kind| kind.extract()) {
        Ok('i' | 'u' | 'O') => rows(&nodes.call_method0("tolist")?, read),
        _ => rows(nodes, read),
    }
}

/// A database's result has columns too, but no shape, and iterates over its rows.
fn is_table(object: &Object<'_>) -> PyResult<bool> {
    Ok(object.hasattr("columns")? && object.hasattr("shape")?)
}

fn is_text(object: &Object<'_>) -> bool {
    object.is_instance_of::<PyString>() || object.is_instance_of::<PyBytes>()
}

/// An exception of any other type is the user's own, and passes as it is.
pub fn in_row(py: Python<'_>, row: usize, error: PyErr) -> PyErr {
    let kind = error.get_type(py);
    let ours = [
        py.get_type::<PyTypeError>(),
        py.get_type::<PyValueError>(),
        py.get_type::<PyIndexError>(),
    ];
    if !ours.iter().any(|ours| ours.is(&kind)) {
        return error;
    }

    let named = PyErr::from_type(kind, format!("row {row}: {}", error.value(py)));
    named.set_cause(py, error.cause(py));
    named
}

/// The two ends of an edge, and its key if it may have one and does.
#[inline]
pub fn parts<'py>(
    edge: &Object<'py>,
    may_have_key: bool,
) -> PyResult<([Object<'py>; 2], Option<Object<'py>>)> {
    let message = || format!("{} is not a pair of nodes", shown(edge));
    let tuple = match edge.cast::<PyTuple>() {
        Ok(tuple) => tuple.clone(),
        // Two letters would pass for an edge, though they are far more often one node or a header.
        Err(_) if is_text(edge) => return Err(PyTypeError::new_err(message())),
        Err(_) => {
            let parts = edge
                .try_iter()
                .map_err(|_| PyTypeError::new_err(message()))?;

            // A fourth is enough to refuse it, and the iterator may be endless.
            PyTuple::new(edge.py(), parts.take(4).collect::<PyResult<Vec<_>>>()?)?
        }
    };

    let key = match tuple.len() {
        2 => None,
        3 if may_have_key => Some(tuple.get_item(2)?),
        _ => return Err(PyValueError::new_err(message())),
    };
    Ok(([tuple.get_item(0)?, tuple.get_item(1)?], key))
}

/// Reads the two ends of an edge.
#[inline]
pub fn pair<'py, T>(
    edge: &Object<'py>,
    read: impl Fn(&Object<'py>) -> PyResult<T>,
) -> PyResult<(T, T)> {
    let ([u, v], _) = parts(edge, false)?;
    Ok((read(&u)?, read(&v)?))
}

/// `in_row` passes a KeyError as it is, since it may be the user's own.
pub fn absent_in_row(row: usize, message: impl Display) -> PyErr {
    PyKeyError::new_err(format!("row {row}: {message}"))
}

/// As `numpy.asarray`, which would drop a mask.
fn plain_array<'py>(items: &Object<'py>) -> PyResult<Object<'py>> {
    let numpy = numpy(items.py())?;
    if items.hasattr("_mask")? {
        let masked = numpy.getattr("ma")?.call_method1("is_masked", (items,))?;
        if masked.is_truthy()? {
            return Err(PyValueError::new_err("the array has masked entries"));
        }
    }
    numpy.call_method1("asarray", (items,))
}
