//! Reading values and weights, which are kept as floats.

use super::{in_row, plain_array, rows};
use crate::Object;
use crate::node::shown;
use numpy::{PyReadonlyArray1, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyFloat;

/// Up to this, a float holds every integer.
const EXACT_LIMIT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

fn missing_number() -> PyErr {
    PyValueError::new_err("the number is missing: it is NaN")
}

/// A number that is not NaN. An integer that a float would round is refused.
pub fn real(object: &Object<'_>) -> PyResult<f64> {
    let number: f64 = object.extract().map_err(|error: PyErr| {
        if !error.is_instance_of::<PyTypeError>(object.py()) {
            return error;
        }
        PyTypeError::new_err(format!("{} is not a number", shown(object)))
    })?;

    if number.is_nan() {
        return Err(missing_number());
    }
    if number.abs() >= EXACT_LIMIT
        && !object.is_instance_of::<PyFloat>()
        && let Ok(integer) = object.call_method0("__index__")
        && integer.ne(number)?
    {
        let message = format!("{integer} is too large for a float to hold exactly");
        return Err(PyValueError::new_err(message));
    }
    Ok(number)
}

/// An array of shape (k,), or any iterable of numbers.
pub fn reals(items: &Object<'_>) -> PyResult<Vec<f64>> {
    if !items.hasattr("__array__")? {
        return rows(items, real);
    }

    let array = plain_array(items)?;
    if array.cast::<PyUntypedArray>()?.ndim() != 1 {
        let shape = array.getattr("shape")?;
        return Err(PyValueError::new_err(format!(
            "the array has shape {shape}, and not (k,)"
        )));
    }

    let dtype = array.getattr("dtype")?;
    match dtype.getattr("kind")?.extract()? {
        'f' => {}
        'b' | 'i' | 'u' | 'O' => return rows(&array.call_method0("tolist")?, real),
        _ => {
            return Err(PyTypeError::new_err(format!(
                "the array holds {dtype}, and not numbers"
            )));
        }
    }

    let floats: PyReadonlyArray1<'_, f64> =
        array.call_method1("astype", ("float64",))?.extract()?;
    let floats = floats.as_slice()?.to_vec();
    match floats.iter().position(|float| float.is_nan()) {
        Some(row) => Err(in_row(items.py(), row, missing_number())),
        None => Ok(floats),
    }
}

/// The same, where there must be one for each of so many things.
pub fn reals_for(items: &Object<'_>, count: usize, things: &str) -> PyResult<Vec<f64>> {
    let numbers = reals(items)?;
    check_count(&numbers, count, things)?;
    Ok(numbers)
}

pub fn check_count(numbers: &[f64], count: usize, things: &str) -> PyResult<()> {
    if numbers.len() == count {
        return Ok(());
    }
    let message = format!("there are {} numbers for {count} {things}", numbers.len());
    Err(PyValueError::new_err(message))
}

/// The values that are given to some nodes.
pub enum Values<N> {
    ByNode(Vec<(N, f64)>),
    /// One for each node, in the graph's order.
    InOrder(Vec<f64>),
}

/// A mapping, which a pandas Series is too, or else a list of numbers.
pub fn values<'py, N>(
    given: &Object<'py>,
    node: impl Fn(&Object<'py>) -> PyResult<N>,
) -> PyResult<Values<N>> {
    if !given.hasattr("items")? {
        return reals(given).map(Values::InOrder);
    }

    let read = |item: &Object<'py>| Ok((node(&item.get_item(0)?)?, real(&item.get_item(1)?)?));
    rows(&given.call_method0("items")?, read).map(Values::ByNode)
}
