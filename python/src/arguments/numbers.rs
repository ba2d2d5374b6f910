//! Reading values and weights, which are kept as floats.

use super::rows::rows;
use crate::Object;
use crate::errors::shown;
use crate::node::value_of;
use crate::package::NUMBERS;
use half::f16;
use numpy::{PyArrayDescrMethods, PyReadonlyArray1, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyFloat;
use std::cell::Cell;

/// Up to this, a float holds every integer.
const EXACT_LIMIT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

/// A number that is not NaN. An integer that a float would round is refused.
pub fn real(object: &Object<'_>) -> PyResult<f64> {
    let number: f64 = object.extract().or_else(|error: PyErr| {
        if !error.is_instance_of::<PyTypeError>(object.py()) {
            return Err(error);
        }
        let message = || format!("{} is not a number", shown(object));
        value_of(object).ok_or_else(|| PyTypeError::new_err(message()))
    })?;

    if number.is_nan() {
        return Err(PyValueError::new_err("NaN is a missing number"));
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

/// The bits of the floats that some weights came as. Fewer is less.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precision {
    Half = 16,
    Single = 32,
    Double = 64,
}

impl Precision {
    pub fn of_bits(bits: usize) -> Self {
        match bits {
            16 => Self::Half,
            32 => Self::Single,
            _ => Self::Double,
        }
    }

    /// That of one number, of NumPy's or of Arrow's.
    #[inline]
    pub fn of(number: &Object<'_>) -> PyResult<Self> {
        if number.is_instance_of::<PyFloat>() {
            return Ok(Self::Double);
        }
        Ok(match number.get_type().name()?.to_str()? {
            "float16" | "HalfFloatScalar" => Self::Half,
            "float32" | "FloatScalar" => Self::Single,
            _ => Self::Double,
        })
    }

    /// The nearest such float, or the number itself if it is beyond them all.
    pub fn round(self, number: f64) -> f64 {
        let rounded = match self {
            Self::Half => f16::from_f64(number).to_f64(),
            Self::Single => f64::from(number as f32),
            Self::Double => number,
        };
        if rounded.is_finite() { rounded } else { number }
    }
}

/// A column of numbers.
pub struct Reals {
    pub numbers: Vec<f64>,
    /// The least among them.
    pub precision: Precision,
}

impl Reals {
    pub fn read(given: &Object<'_>) -> PyResult<Self> {
        let column = NUMBERS.call(given.py(), (given,))?;
        if let Ok(array) = column.cast::<PyUntypedArray>() {
            let floats: PyReadonlyArray1<'_, f64> =
                array.call_method1("astype", ("f8",))?.extract()?;
            return Ok(Self {
                numbers: floats.as_slice()?.to_vec(),
                precision: Precision::of_bits(8 * array.dtype().itemsize()),
            });
        }

        let precision = Cell::new(Precision::Double);
        let numbers = rows(&column, |number| {
            precision.set(Precision::of(number)?.min(precision.get()));
            real(number)
        })?;
        Ok(Self {
            numbers,
            precision: precision.get(),
        })
    }

    /// There must be one for each of so many things.
    pub fn check_count(&self, count: usize, things: &str) -> PyResult<()> {
        match self.numbers.len() {
            len if len == count => Ok(()),
            len => Err(PyValueError::new_err(format!(
                "there are {len} numbers for {count} {things}"
            ))),
        }
    }
}
