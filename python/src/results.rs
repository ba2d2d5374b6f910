//! What calls return to Python.

use crate::Object;
use crate::package::Imported;
use numpy::{IntoPyArray, PyArray1, PyArray2, PyArrayMethods};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyType};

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
pub fn records<'py, R: pyo3::call::PyCallArgs<'py>>(
    py: Python<'py>,
    class: &Imported,
    rows: impl IntoIterator<Item = R>,
) -> PyResult<Vec<Object<'py>>> {
    rows.into_iter().map(|row| class.call(py, row)).collect()
}

/// A list's iterator, as networkx returns generators. The graph may change while it runs.
pub fn iterator<'py, T: IntoPyObject<'py>>(
    py: Python<'py>,
    items: Vec<T>,
) -> PyResult<Object<'py>> {
    Ok(PyList::new(py, items)?.try_iter()?.into_any())
}

/// No run counts as far as an int64 holds.
pub fn array(py: Python<'_>, numbers: impl IntoIterator<Item = u64>) -> Bound<'_, PyArray1<i64>> {
    Vec::from_iter(numbers.into_iter().map(|number| number as i64)).into_pyarray(py)
}

pub fn matrix<const WIDTH: usize>(
    py: Python<'_>,
    rows: impl IntoIterator<Item = [usize; WIDTH]>,
) -> PyResult<Bound<'_, PyArray2<i64>>> {
    let cells = Vec::from_iter(rows.into_iter().flatten().map(|cell| cell as i64));
    let shape = [cells.len() / WIDTH, WIDTH];
    cells.into_pyarray(py).reshape(shape)
}
