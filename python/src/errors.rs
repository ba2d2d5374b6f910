//! The exceptions that several calls raise.

use crate::Object;
use dynamic_forest::MAX_VERTICES;
use pyo3::exceptions::{
    PyIndexError, PyKeyError, PyMemoryError, PyOverflowError, PyTypeError, PyValueError,
};
use pyo3::prelude::*;
use std::fmt::Display;

/// An object's `repr` for a message, which must not fail in its turn.
pub fn shown(object: &Object<'_>) -> String {
    match object.repr() {
        Ok(text) => text.to_string_lossy().into_owned(),
        Err(_) => "an object with no repr".to_owned(),
    }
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

/// `in_row` passes a KeyError as it is, since it may be the user's own.
pub fn absent_in_row(row: usize, message: impl Display) -> PyErr {
    PyKeyError::new_err(format!("row {row}: {message}"))
}

pub fn unknown_vertex(vertex: impl Display) -> PyErr {
    PyIndexError::new_err(format!("the node {vertex} is not in the graph"))
}

pub fn no_keys() -> PyErr {
    PyTypeError::new_err("only the edges of a MultiGraph have keys")
}

pub fn no_memory(node_count: usize) -> PyErr {
    PyMemoryError::new_err(format!("there is no memory for {node_count} nodes"))
}

pub fn too_many_nodes() -> PyErr {
    PyValueError::new_err(format!("there are more than {MAX_VERTICES} nodes"))
}

/// An edge whose ends and weight have been checked can be refused for no other reason.
pub fn too_many_edges(error: impl ToString) -> PyErr {
    PyOverflowError::new_err(error.to_string())
}

/// A batch that holds only what the graph has can fail in no other way.
pub fn fickle_nodes() -> PyErr {
    PyValueError::new_err("the nodes' __eq__ gave different answers to one question")
}

pub fn damaged(cause: impl Display) -> PyErr {
    PyValueError::new_err(format!(
        "the pickled graph is damaged, or from a later release: {cause}"
    ))
}
