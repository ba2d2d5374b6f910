//! What updates return to Python.

use hdt::LabelChange;
use pyo3::prelude::*;
use pyo3::types::PyList;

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
    class: &str,
    rows: impl IntoIterator<Item = R>,
) -> PyResult<Bound<'py, PyList>>
where
    R: pyo3::call::PyCallArgs<'py>,
{
    let class = py.import("dynamic_connectivity._records")?.getattr(class)?;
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
    records(py, "LabelChange", changes.iter().map(row))
}

/// A list's iterator, as networkx returns generators. The graph may change while it runs.
pub fn iterator<'py, T: IntoPyObject<'py>>(
    py: Python<'py>,
    items: Vec<T>,
) -> PyResult<Bound<'py, PyAny>> {
    Ok(PyList::new(py, items)?.try_iter()?.into_any())
}
