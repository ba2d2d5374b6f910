//! A Python object as the key of a graph.

use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;
use pyo3::exceptions::{PyKeyError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString};
use std::hash::{Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

/// Distinct nodes, numbered as they came.
pub type Nodes = IndexSet<Node, DefaultHashBuilder>;

pub struct Node {
    pub object: Py<PyAny>,
    hash: isize,
}

impl Node {
    #[inline]
    pub fn new(object: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(Self {
            hash: object
                .hash()
                .map_err(|error| unhashable("node", object, error))?,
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

    /// An id from a table. A missing one would join all the records that lack theirs.
    #[inline]
    pub fn present(object: &Bound<'_, PyAny>) -> PyResult<Self> {
        let node = Self::new(object)?;
        if object.is_exact_instance_of::<PyString>() || object.is_exact_instance_of::<PyInt>() {
            return Ok(node);
        }

        // NaN and NaT differ from themselves, and pandas' NA refuses to say.
        let is_missing = match object.ne(object) {
            Err(error) if error.is_instance_of::<PyTypeError>(object.py()) => true,
            differs => differs? || object.is_none(),
        };
        if is_missing {
            return Err(PyValueError::new_err(format!(
                "an id is missing: it is {}",
                shown(object)
            )));
        }
        Ok(node)
    }

    /// The key of an edge is kept and compared as a node is.
    pub fn edge_key(object: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(Self {
            hash: object
                .hash()
                .map_err(|error| unhashable("key", object, error))?,
            object: object.clone().unbind(),
        })
    }

    pub fn number(py: Python<'_>, number: usize) -> Self {
        Self::new(PyInt::new(py, number).as_any()).expect("an int has a hash")
    }

    /// Whether it is this very `int`, and not only equal to it.
    pub fn is_number(&self, py: Python<'_>, number: usize) -> bool {
        let object = self.object.bind(py);
        object.is_exact_instance_of::<PyInt>()
            && object.extract::<usize>().is_ok_and(|it| it == number)
    }

    #[inline]
    pub fn python_hash(&self) -> isize {
        self.hash
    }

    /// It tells the nodes of one graph apart, and runs none of the user's code.
    pub fn address(&self) -> usize {
        self.object.as_ptr().addr()
    }

    pub fn to_python(&self, py: Python<'_>) -> Py<PyAny> {
        self.object.clone_ref(py)
    }
}

/// What becomes a Python list.
pub type Objects = Vec<Py<PyAny>>;

pub fn objects<'a>(py: Python<'_>, nodes: impl IntoIterator<Item = &'a Node>) -> Objects {
    nodes.into_iter().map(|node| node.to_python(py)).collect()
}

pub fn unknown_node(node: &Bound<'_, PyAny>) -> PyErr {
    PyKeyError::new_err(format!("the node {} is not in the graph", shown(node)))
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
fn unhashable(noun: &str, object: &Bound<'_, PyAny>, error: PyErr) -> PyErr {
    let py = object.py();
    if !error.is_instance_of::<PyTypeError>(py) {
        return error;
    }

    let named = PyTypeError::new_err(format!("the {noun} {} is unhashable", shown(object)));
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
