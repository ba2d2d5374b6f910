//! What calls return to Python.

use crate::Object;
use crate::graph::Value;
use hdt::LabelChange;
use numpy::{IntoPyArray, PyArray1, PyArray2, PyArrayMethods};
use pyo3::exceptions::{PyOverflowError, PyValueError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyList, PySet, PyType};

/// The package's named tuples.
#[derive(Clone, Copy)]
pub enum Record {
    Piece,
    LabelChange,
    Swap,
}

impl Record {
    const ALL: [Self; 3] = [Self::Piece, Self::LabelChange, Self::Swap];

    pub fn class(self, py: Python<'_>) -> PyResult<&Bound<'_, PyType>> {
        static CLASSES: [PyOnceLock<Py<PyType>>; 3] = [const { PyOnceLock::new() }; 3];

        let name = match self {
            Self::Piece => "Piece",
            Self::LabelChange => "LabelChange",
            Self::Swap => "Swap",
        };
        CLASSES[self as usize].import(py, "dynamic_connectivity._records", name)
    }
}

pub fn numpy(py: Python<'_>) -> PyResult<&Bound<'_, PyModule>> {
    static NUMPY: PyOnceLock<Py<PyModule>> = PyOnceLock::new();
    Ok(NUMPY
        .get_or_try_init(py, || py.import("numpy").map(Bound::unbind))?
        .bind(py))
}

/// Nothing can be imported once Python has begun to exit, and a `__del__` may still call a graph.
pub fn import_all(py: Python<'_>) -> PyResult<()> {
    for record in Record::ALL {
        record.class(py)?;
    }

    // Making and reading an array each load a part of NumPy.
    numpy(py)?;
    array(py, []).try_readonly()?;
    Ok(())
}

/// What the update of an edge u-v merged or split.
#[pyclass(frozen, eq, get_all, module = "dynamic_connectivity")]
#[derive(PartialEq)]
pub struct Change {
    /// "merged" or "split".
    kind: &'static str,
    /// The size of the component of u, before a merge or after a split.
    u_size: usize,
    /// The size of the component of v, before a merge or after a split.
    v_size: usize,
}

#[pymethods]
impl Change {
    #[new]
    fn new(kind: &str, u_size: usize, v_size: usize) -> PyResult<Self> {
        let Some(kind) = ["merged", "split"].into_iter().find(|&known| known == kind) else {
            return Err(PyValueError::new_err(format!(
                "the kind must be 'merged' or 'split', and not '{kind}'"
            )));
        };
        Ok(Self {
            kind,
            u_size,
            v_size,
        })
    }

    fn __reduce__<'py>(
        &self,
        py: Python<'py>,
    ) -> (Bound<'py, PyType>, (&'static str, usize, usize)) {
        (py.get_type::<Self>(), (self.kind, self.u_size, self.v_size))
    }

    fn __repr__(&self) -> String {
        let Self {
            kind,
            u_size,
            v_size,
        } = self;
        format!("Change(kind='{kind}', u_size={u_size}, v_size={v_size})")
    }
}

impl Change {
    /// `None` if the components are as they were.
    #[inline]
    pub fn of(change: hdt::Change) -> Option<Self> {
        let (kind, u_size, v_size) = match change {
            hdt::Change::Unchanged => return None,
            hdt::Change::Merged { u_size, v_size } => ("merged", u_size, v_size),
            hdt::Change::Split { u_size, v_size } => ("split", u_size, v_size),
        };
        Some(Self {
            kind,
            u_size,
            v_size,
        })
    }
}

/// Makes one of the package's named tuples from each row.
pub fn records<'py, R>(
    py: Python<'py>,
    record: Record,
    rows: impl IntoIterator<Item = R>,
) -> PyResult<Bound<'py, PyList>>
where
    R: pyo3::call::PyCallArgs<'py>,
{
    let class = record.class(py)?;
    let records = PyList::empty(py);
    for row in rows {
        records.append(class.call1(row)?)?;
    }
    Ok(records)
}

pub fn label_changes<'py>(
    py: Python<'py>,
    changes: &[LabelChange],
) -> PyResult<Bound<'py, PyList>> {
    let row = |change: &LabelChange| match *change {
        LabelChange::Began { label, from } => ("began", u64::from(label), from.map(u64::from)),
        LabelChange::Ended { label, into } => ("ended", u64::from(label), into.map(u64::from)),
    };
    records(py, Record::LabelChange, changes.iter().map(row))
}

/// A list's iterator, as networkx returns generators. The graph may change while it runs.
pub fn iterator<'py, T: IntoPyObject<'py>>(
    py: Python<'py>,
    items: Vec<T>,
) -> PyResult<Bound<'py, PyAny>> {
    Ok(PyList::new(py, items)?.try_iter()?.into_any())
}

/// An iterator over a set of each list.
pub fn sets<'py, T: IntoPyObject<'py>>(
    py: Python<'py>,
    lists: Vec<Vec<T>>,
) -> PyResult<Object<'py>> {
    let sets = lists.into_iter().map(|list| PySet::new(py, list));
    iterator(py, sets.collect::<PyResult<_>>()?)
}

/// No run counts as far as an int64 holds.
pub fn array(py: Python<'_>, numbers: impl IntoIterator<Item = u64>) -> Bound<'_, PyArray1<i64>> {
    Vec::from_iter(numbers.into_iter().map(|number| number as i64)).into_pyarray(py)
}

pub fn value_array(py: Python<'_>, values: Vec<Value>) -> Bound<'_, PyArray1<f64>> {
    Vec::from_iter(values.into_iter().map(|value| value.0)).into_pyarray(py)
}

pub fn matrix<const WIDTH: usize>(
    py: Python<'_>,
    rows: impl IntoIterator<Item = [usize; WIDTH]>,
) -> PyResult<Bound<'_, PyArray2<i64>>> {
    let cells = Vec::from_iter(rows.into_iter().flatten().map(|cell| cell as i64));
    let shape = [cells.len() / WIDTH, WIDTH];
    cells.into_pyarray(py).reshape(shape)
}

/// An edge whose ends and weight have been checked can be refused for no other reason.
pub fn too_many_edges(error: impl ToString) -> PyErr {
    PyOverflowError::new_err(error.to_string())
}
