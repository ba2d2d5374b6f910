//! A Python object as the key of a graph.

use crate::Object;
use crate::errors::shown;
use crate::package::{ARE_SAME, NEEDS_HELP, NODE_AND_HASH};
use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString, PyType};
use std::hash::{Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::OnceLock;

/// Distinct nodes, numbered as they came.
pub type Nodes = IndexSet<Node, DefaultHashBuilder>;

/// An int whose hash is below this is most likely that number.
const SMALL: isize = isize::MAX >> 8;

pub struct Node {
    pub object: Py<PyAny>,
    /// The hash, above a bit that is set for an int that is its own hash. Two such are compared
    /// without a look at either.
    tag: isize,
}

#[inline(always)]
fn needs_help(object: &Object<'_>) -> PyResult<bool> {
    /// The first types that were found to need none. Asking takes as long as a query does.
    static PLAIN: [OnceLock<Py<PyType>>; 8] = [const { OnceLock::new() }; 8];

    #[cold]
    fn ask(kind: Bound<'_, PyType>) -> PyResult<bool> {
        let needs_help = NEEDS_HELP.call(kind.py(), (&kind,))?.is_truthy()?;
        if !needs_help && let Some(vacant) = PLAIN.iter().find(|it| it.get().is_none()) {
            _ = vacant.set(kind.unbind());
        }
        Ok(needs_help)
    }

    let is_its_type = |kind: &Py<PyType>| kind.as_ptr().cast() == object.get_type_ptr();
    let is_plain = PLAIN.iter().map_while(OnceLock::get).any(is_its_type);
    Ok(!is_plain && ask(object.get_type())?)
}

/// The number in one of Arrow's scalars, not all of which are numbers to Python.
pub fn value_of<'py, T: FromPyObjectOwned<'py>>(object: &Object<'py>) -> Option<T> {
    Node::new(object)
        .ok()?
        .to_python(object.py())
        .extract()
        .ok()
}

fn missing(object: &Object<'_>) -> PyErr {
    PyValueError::new_err(format!("the node {} is missing", shown(object)))
}

impl Node {
    #[inline(always)]
    fn with_hash(object: &Object<'_>, hash: isize) -> Self {
        let is_own_hash = object.is_exact_instance_of::<PyInt>()
            && (0..SMALL).contains(&hash)
            && object.extract().is_ok_and(|number: isize| number == hash);
        Self {
            object: object.clone().unbind(),
            tag: hash << 1 | isize::from(is_own_hash),
        }
    }

    #[inline(always)]
    fn called(noun: &str, object: &Object<'_>) -> PyResult<Self> {
        if needs_help(object)? {
            return Self::helped(noun, object);
        }
        let hash = object.hash();
        Ok(Self::with_hash(
            object,
            hash.map_err(|error| unhashable(noun, object, error))?,
        ))
    }

    #[cold]
    fn helped(noun: &str, object: &Object<'_>) -> PyResult<Self> {
        let found = NODE_AND_HASH.call(object.py(), (object,));
        let (node, hash) = found
            .map_err(|error| unhashable(noun, object, error))?
            .extract()?;
        Ok(Self::with_hash(&node, hash))
    }

    #[inline]
    pub fn new(object: &Object<'_>) -> PyResult<Self> {
        Self::called("node", object)
    }

    /// The key of an edge is kept and compared as a node is.
    pub fn edge_key(object: &Object<'_>) -> PyResult<Self> {
        Self::called("key", object)
    }

    /// One that is about to be added. As in a `dict`, it may be NaN.
    #[inline]
    pub fn to_add(object: &Object<'_>) -> PyResult<Self> {
        let node = Self::new(object)?;
        match node.object.is_none(object.py()) {
            true => Err(missing(object)),
            false => Ok(node),
        }
    }

    /// An id from a table. A missing one would join all the records that lack theirs.
    #[inline]
    pub fn present(object: &Object<'_>) -> PyResult<Self> {
        let node = Self::to_add(object)?;
        let kept = node.object.bind(object.py());
        let is_common =
            kept.is_exact_instance_of::<PyString>() || kept.is_exact_instance_of::<PyInt>();
        match !is_common && kept.ne(kept)? {
            true => Err(missing(object)),
            false => Ok(node),
        }
    }

    /// Those of a pickle. It may have two spellings of one id as two nodes, or a mark of a gap as
    /// one. Such a node is kept apart.
    pub fn pickled(objects: &[Object<'_>]) -> PyResult<Vec<Self>> {
        let mut nodes = objects
            .iter()
            .map(Self::new)
            .collect::<PyResult<Vec<_>>>()?;
        let are_helped = objects
            .iter()
            .map(needs_help)
            .collect::<PyResult<Vec<_>>>()?;
        if !are_helped.contains(&true) {
            return Ok(nodes);
        }

        comparing(|| {
            let others = nodes
                .iter()
                .zip(&are_helped)
                .filter(|&(_, &is_helped)| !is_helped);
            let mut taken = Nodes::from_iter(others.map(|(node, _)| node.clone()));
            for (place, object) in objects.iter().enumerate().filter(|&(at, _)| are_helped[at]) {
                let node = &mut nodes[place];
                if node.object.is_none(object.py()) || !taken.insert(node.clone()) {
                    *node = Self::apart(object)?;
                }
            }
            Ok(nodes)
        })?
    }

    /// One that is equal only to others that are kept apart.
    pub fn apart(object: &Object<'_>) -> PyResult<Self> {
        Ok(Self::with_hash(object, !object.hash()?))
    }

    pub fn number(py: Python<'_>, number: usize) -> Self {
        Self::new(&PyInt::new(py, number)).expect("an int has a hash")
    }

    /// Whether it is this very `int`, and not only equal to it.
    pub fn is_number(&self, number: usize) -> bool {
        self.tag == (number as isize) << 1 | 1
    }

    /// It is the same for equal nodes.
    #[inline]
    pub fn short_hash(&self) -> isize {
        self.tag >> 1
    }

    #[inline]
    pub fn to_python<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.object.bind(py).clone()
    }

    #[inline(never)]
    fn is_equal_in_python(&self, other: &Self) -> bool {
        let is_equal = Python::attach(|py| {
            let pair = (&self.object, &other.object);
            Ok(pair.0.bind(py).eq(pair.1)? || ARE_SAME.call(py, pair)?.is_truthy()?)
        });
        is_equal.unwrap_or_else(|error: PyErr| resume_unwind(Box::new(error)))
    }
}

/// Python's own message names only the type.
#[cold]
fn unhashable(noun: &str, object: &Object<'_>, error: PyErr) -> PyErr {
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
            object: Python::attach(|py| self.object.clone_ref(py)),
            tag: self.tag,
        }
    }
}

impl Hash for Node {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_isize(self.short_hash());
    }
}

/// Compares as a `dict` does. `Eq` has no way to fail, so an exception unwinds to [`comparing`].
/// A keyed graph promises that this changes nothing.
impl PartialEq for Node {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let are_own_hashes = self.tag & other.tag & 1 == 1;
        self.short_hash() == other.short_hash()
            && (are_own_hashes || self.object.is(&other.object) || self.is_equal_in_python(other))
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
