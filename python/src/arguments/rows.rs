//! Reading the rows of a batch one by one.

use crate::Object;
use crate::errors::{in_row, shown};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyList, PyString, PyTuple};

/// Whether its rows are read as they stand.
#[inline]
pub fn is_list(given: &Object<'_>) -> bool {
    given.is_exact_instance_of::<PyList>() || given.is_exact_instance_of::<PyTuple>()
}

/// Reads each item of an iterable. A refusal of ours then names its row.
pub fn rows<'py, T>(
    items: &Object<'py>,
    read: impl Fn(&Object<'py>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    let read_row = |row, item| read(&item).map_err(|error| in_row(items.py(), row, error));

    // A short list is read faster without an iterator of Python's.
    if let Ok(list) = items.cast_exact::<PyList>() {
        let mut rows = Vec::with_capacity(list.len());
        for (row, item) in list.iter().enumerate() {
            rows.push(read_row(row, item)?);
        }
        return Ok(rows);
    }

    let places = items.try_iter()?.enumerate();
    places.map(|(row, item)| read_row(row, item?)).collect()
}

/// The two ends of an edge, and then its key if it may have one and does.
#[inline]
pub fn parts<'py>(edge: &Object<'py>, may_have_key: bool) -> PyResult<Bound<'py, PyTuple>> {
    let message = || format!("{} is not a pair of nodes", shown(edge));
    let parts = match edge.cast::<PyTuple>() {
        Ok(tuple) => tuple.clone(),
        Err(_) => {
            // Two letters, or the two names of a record's fields, would pass for an edge.
            let is_other = edge.is_instance_of::<PyString>()
                || edge.is_instance_of::<PyBytes>()
                || edge.is_instance_of::<PyDict>();
            let parts = edge.try_iter().ok().filter(|_| !is_other);
            let parts = parts.ok_or_else(|| PyTypeError::new_err(message()))?;

            // A fourth is enough to refuse it, and the iterator may be endless.
            PyTuple::new(edge.py(), parts.take(4).collect::<PyResult<Vec<_>>>()?)?
        }
    };

    match parts.len() {
        2 => Ok(parts),
        3 if may_have_key => Ok(parts),
        _ => Err(PyValueError::new_err(message())),
    }
}
