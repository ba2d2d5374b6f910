//! The start of a trial, as Python holds it.

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

#[pyclass(frozen, module = "dynamic_connectivity._native")]
pub struct Checkpoint(pub hdt::Checkpoint);

/// A rollback can fail in no other way.
pub fn ended_already<E>(_: E) -> PyErr {
    PyRuntimeError::new_err("the trial has ended already, with one around it")
}
