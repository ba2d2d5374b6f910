//! Reading the nodes of a numbered graph, one by one or from an array.

use super::{in_row, pair, pair_rows, plain_array, rows};
use crate::Object;
use crate::node::{Node, shown};
use crate::results::numpy;
use dynamic_forest::MAX_VERTICES;
use dynamic_forest::support::{pair_key, pair_of};
use numpy::{Element, PyArrayDyn, PyReadonlyArrayDyn, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::exceptions::{PyIndexError, PyMemoryError, PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyList};
use std::fmt::Display;

pub fn unknown_vertex(vertex: impl Display) -> PyErr {
    PyIndexError::new_err(format!("the node {vertex} is not in the graph"))
}

/// Reads a number that may name a vertex. The caller checks it against the graph.
#[inline]
pub fn vertex(object: &Object<'_>) -> PyResult<usize> {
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

/// In a batch, a list of booleans is meant as a mask, and not as the nodes 0 and 1.
#[inline]
fn listed_vertex(object: &Object<'_>) -> PyResult<usize> {
    if object.is_instance_of::<PyBool>() {
        return Err(PyTypeError::new_err(format!(
            "the node {} is a bool, and not an integer",
            shown(object)
        )));
    }
    vertex(object)
}

/// Checks a number of new vertices. Rust aborts when it runs out of memory, so this asks the
/// allocator first.
pub fn check_room(present: usize, more: i64) -> PyResult<usize> {
    /// About what a vertex takes, with its label.
    const BYTES_PER_VERTEX: usize = 72;

    let room = MAX_VERTICES - present;
    let Some(more) = usize::try_from(more).ok().filter(|&more| more <= room) else {
        return Err(PyValueError::new_err(format!(
            "the number of nodes must be from 0 to {room}, and not {more}"
        )));
    };

    let mut probe = Vec::<u8>::new();
    let reserved = probe.try_reserve_exact(more.saturating_mul(BYTES_PER_VERTEX));
    std::hint::black_box(&probe);
    reserved.map_err(|_| PyMemoryError::new_err(format!("there is no memory for {more} nodes")))?;
    Ok(more)
}

/// An array of shape (k,), or any iterable of integers.
pub fn vertices(items: &Object<'_>) -> PyResult<Vec<usize>> {
    if items.hasattr("__array__")? {
        return read_array(items, &[]);
    }
    rows(items, listed_vertex)
}

/// An array of shape (k, 2), or any iterable of pairs of integers.
pub fn vertex_pairs(items: &Object<'_>) -> PyResult<Vec<(usize, usize)>> {
    if !items.hasattr("__array__")? {
        return pair_rows(items, |edge| pair(edge, listed_vertex));
    }

    let ends = read_array(items, &[2])?;
    let (pairs, _) = ends.as_chunks();
    Ok(pairs.iter().map(|&[u, v]| (u, v)).collect())
}

/// An array of shape (k, j, 2), or any iterable of what [`vertex_pairs`] reads.
pub fn outages_of_vertices(items: &Object<'_>) -> PyResult<Vec<Vec<(usize, usize)>>> {
    let shape = items.cast::<PyUntypedArray>().map(|array| array.shape());
    let Ok(&[_, width @ (1..), 2]) = shape else {
        return rows(items, vertex_pairs);
    };

    let ends = read_array(items, &[width, 2])?;
    let (pairs, _) = ends.as_chunks();
    let outage = |pairs: &[[usize; 2]]| pairs.iter().map(|&[u, v]| (u, v)).collect();
    Ok(pairs.chunks(width).map(outage).collect())
}

/// Each pair once, whichever way round it stands.
pub fn distinct_edges(
    pairs: impl Iterator<Item = [u32; 2]>,
) -> impl Iterator<Item = (usize, usize)> {
    let mut keys = Vec::from_iter(pairs.map(|[u, v]| pair_key(u, v)));
    keys.sort_unstable();
    keys.dedup();
    keys.into_iter().map(|key| widened(pair_of(key)))
}

pub fn widened([u, v]: [u32; 2]) -> (usize, usize) {
    (u as usize, v as usize)
}

/// Copies the numbers out row by row, so that no other thread can change them during the batch.
fn read_array(items: &Object<'_>, row_shape: &[usize]) -> PyResult<Vec<usize>> {
    // The commonest array needs none of NumPy's calls, which take as long as a short batch does.
    if let Ok(array) = items.cast_exact::<PyArrayDyn<i64>>()
        && array.shape().get(1..) == Some(row_shape)
        && array.is_c_contiguous()
        && array.is_aligned()
    {
        return numbers::<i64>(items, row_shape.iter().product());
    }

    let numpy = numpy(items.py())?;
    let array = plain_array(items)?;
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
        // Columns of pandas' own integers come as objects, and any other with a gap as floats.
        'O' => cells(&array, row_len, listed_vertex),
        kind if kind == 'f'
            && numpy
                .call_method1("isnan", (&array,))?
                .call_method0("any")?
                .is_truthy()? =>
        {
            cells(&array, row_len, |cell| Node::present(cell).map(|_| 0))
        }
        _ => Err(PyTypeError::new_err(format!(
            "the array holds {dtype}, and not integers"
        ))),
    }
}

/// Reads an array's cells one by one.
fn cells(
    array: &Object<'_>,
    row_len: usize,
    read: fn(&Object<'_>) -> PyResult<usize>,
) -> PyResult<Vec<usize>> {
    let cells = array.call_method0("ravel")?.call_method0("tolist")?;
    let places = cells.cast::<PyList>()?.iter().enumerate();
    places
        .map(|(place, cell)| {
            read(&cell).map_err(|error| in_row(array.py(), place / row_len, error))
        })
        .collect()
}

fn numbers<T>(array: &Object<'_>, row_len: usize) -> PyResult<Vec<usize>>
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
