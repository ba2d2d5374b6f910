//! Reading the rows of a batch, from any iterable or from an array.

use crate::node::shown;
use numpy::{Element, PyArrayDyn, PyReadonlyArrayDyn, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::exceptions::{PyIndexError, PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString, PyTuple};
use std::fmt::Display;

/// Reads each item of an iterable. A refusal of ours then names its row.
pub fn rows<'py, T>(
    items: &Bound<'py, PyAny>,
    read: impl Fn(&Bound<'py, PyAny>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    let mut rows = Vec::new();
    for (row, item) in items.try_iter()?.enumerate() {
        rows.push(read(&item?).map_err(|error| in_row(items.py(), row, error))?);
    }
    Ok(rows)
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

/// Reads the two ends of an edge.
pub fn pair<'py, T>(
    edge: &Bound<'py, PyAny>,
    read: impl Fn(&Bound<'py, PyAny>) -> PyResult<T>,
) -> PyResult<(T, T)> {
    if let Ok(tuple) = edge.cast::<PyTuple>()
        && tuple.len() == 2
    {
        return Ok((read(&tuple.get_item(0)?)?, read(&tuple.get_item(1)?)?));
    }

    let message = || format!("{} is not a pair of nodes", shown(edge));
    if edge.is_instance_of::<PyString>() || edge.is_instance_of::<PyBytes>() {
        // Two letters would pass for an edge, though they are far more often one node or a header.
        return Err(PyTypeError::new_err(message()));
    }
    let ends = edge
        .try_iter()
        .map_err(|_| PyTypeError::new_err(message()))?;

    // A third is enough to refuse it, and the iterator may be endless.
    match ends.take(3).collect::<PyResult<Vec<_>>>()?.as_slice() {
        [u, v] => Ok((read(u)?, read(v)?)),
        _ => Err(PyValueError::new_err(message())),
    }
}

pub fn unknown_vertex(vertex: impl Display) -> PyErr {
    PyIndexError::new_err(format!("the node {vertex} is not in the graph"))
}

/// Reads a number that may name a vertex. The caller checks it against the graph.
#[inline]
pub fn vertex(object: &Bound<'_, PyAny>) -> PyResult<usize> {
    object.extract().map_err(|error: PyErr| {
        if error.is_instance_of::<PyOverflowError>(object.py()) {
            unknown_vertex(shown(object))
        } else if error.is_instance_of::<PyTypeError>(object.py()) {
            PyTypeError::new_err(format!("the node {} is not an integer", shown(object)))
        } else {
            error
        }
    })
}

/// An array of shape (k,), or any iterable of integers.
pub fn vertices(items: &Bound<'_, PyAny>) -> PyResult<Vec<usize>> {
    if items.hasattr("__array__")? {
        return read_array(items, &[]);
    }
    rows(items, vertex)
}

/// An array of shape (k, 2), or any iterable of pairs of integers.
pub fn vertex_pairs(items: &Bound<'_, PyAny>) -> PyResult<Vec<(usize, usize)>> {
    if !items.hasattr("__array__")? {
        return rows(items, |edge| pair(edge, vertex));
    }

    let ends = read_array(items, &[2])?;
    let (pairs, _) = ends.as_chunks();
    Ok(pairs.iter().map(|&[u, v]| (u, v)).collect())
}

/// Copies the numbers out row by row, so that no other thread can change them during the batch.
fn read_array(items: &Bound<'_, PyAny>, row_shape: &[usize]) -> PyResult<Vec<usize>> {
    // The commonest array needs none of NumPy's calls, which take as long as a short batch does.
    if let Ok(array) = items.cast_exact::<PyArrayDyn<i64>>()
        && array.shape().get(1..) == Some(row_shape)
        && array.is_c_contiguous()
        && array.is_aligned()
    {
        return numbers::<i64>(items, row_shape.iter().product());
    }

    let numpy = items.py().import("numpy")?;
    if items.hasattr("mask")?
        && numpy
            .getattr("ma")?
            .call_method1("is_masked", (items,))?
            .is_truthy()?
    {
        return Err(PyValueError::new_err("the array has masked entries"));
    }

    let array = numpy.call_method1("asarray", (items,))?;
    let shape = array.cast::<PyUntypedArray>()?.shape().to_vec();

    // An array made from an empty list is flat, and holds floats.
    if shape == [0] {
        return Ok(Vec::new());
    }
    if shape.get(1..) != Some(row_shape) {
        let wanted = if row_shape.is_empty() {
            "(k,)"
        } else {
            "(k, 2)"
        };
        let actual = array.getattr("shape")?;
        return Err(PyValueError::new_err(format!(
            "the array has shape {actual}, and not {wanted}"
        )));
    }

    // This asks for aligned rows in native byte order, and copies only if it must.
    let as_type = |name| numpy.call_method1("require", (&array, name, "CA"));
    let row_len = row_shape.iter().product();
    let dtype = array.getattr("dtype")?;
    match dtype.getattr("kind")?.extract()? {
        'i' => numbers::<i64>(&as_type("int64")?, row_len),
        'u' => numbers::<u64>(&as_type("uint64")?, row_len),
        _ if shape[0] == 0 => Ok(Vec::new()),
        _ => Err(PyTypeError::new_err(format!(
            "the array holds {dtype}, and not integers"
        ))),
    }
}

fn numbers<T>(array: &Bound<'_, PyAny>, row_len: usize) -> PyResult<Vec<usize>>
where
    T: Element + Copy + Display + TryInto<usize>,
{
    let typed: PyReadonlyArrayDyn<'_, T> = array.extract()?;
    let given = typed.as_slice()?;

    // Checking apart from copying leaves both loops free of branches.
    let fits = |&number: &T| number.try_into().is_ok();
    if !given.iter().fold(true, |all, number| all & fits(number)) {
        let place = given.iter().take_while(|number| fits(number)).count();
        return Err(in_row(
            array.py(),
            place / row_len,
            unknown_vertex(given[place]),
        ));
    }
    Ok(given
        .iter()
        .map(|&number| number.try_into().unwrap_or(0))
        .collect())
}
