//! A Python object as the key of a graph.

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use std::hash::{Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

pub struct Node {
    pub object: Py<PyAny>,
    hash: isize,
}

impl Node {
    #[inline]
    pub fn new(object: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(Self {
            hash: object.hash().map_err(|error| unhashable(object, error))?,
            object: object.clone().unbind(),
        })
    }

    /// One that is about to be added.
    #[inline]
    pub fn to_add(object: &Bound<'_, PyAny>) -> PyResult<Self> {
        if object.is_none() {
            return Err(PyValueError::new_err("None cannot be a node"));
        }
        Self::new(object)
    }

    pub fn to_python(&self, py: Python<'_>) -> Py<PyAny> {
        self.object.clone_ref(py)
    }
}

/// An object's `repr` for a message, which must not fail in its turn.
pub fn shown(object: &Bound<'_, PyAny>) -> String {
    match object.repr() {
        Ok(text) => text.to_string_lossy().into_owned(),
        Err(_) => "an object with no repr".to_owned(),
    }
}

/// Python's own message names only the type.
#[cold]
fn unhashable(object: &Bound<'_, PyAny>, error: PyErr) -> PyErr {
    let py = object.py();
    if !error.is_instance_of::<PyTypeError>(py) {
        return error;
    }

    let named = PyTypeError::new_err(format!("the node {} is unhashable", shown(object)));
    named.set_cause(py, Some(error));
    named
}

impl Clone for Node {
    fn clone(&self) -> Self {
        Self {
            object: Python::attach(|py| self.to_python(py)),
            hash: self.hash,
        }
    }
}

impl Hash for Node {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_isize(self.hash);
    }
}

/// Compares as a `dict` does. `Eq` has no way to fail, so an exception unwinds to [`comparing`].
/// A keyed graph promises that this changes nothing.
impl PartialEq for Node {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        if self.hash != other.hash {
            return false;
        }
        if self.object.is(&other.object) {
            return true;
        }

        let is_equal = Python::attach(|py| self.object.bind(py).eq(&other.object));
        is_equal.unwrap_or_else(|error| resume_unwind(Box::new(error)))
    }
}

impl Eq for Node {}

/// Runs work that may compare nodes, and raises again what their `__eq__` raised.
#[inline]
pub fn comparing<T>(work: impl FnOnce() -> T) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| match payload.downcast::<PyErr>() {
        Ok(error) => *error,
        Err(panic) => resume_unwind(panic),
    })
}
