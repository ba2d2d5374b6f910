//! What the native calls use of the package's Python modules, none of which imports this one.

use crate::Object;
use numpy::{IntoPyArray, PyArrayMethods};
use pyo3::call::PyCallArgs;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;

/// A class or a function, by its module and its name.
pub struct Imported(&'static str, &'static str, PyOnceLock<Py<PyAny>>);

pub static PIECE: Imported = Imported::new("_records", "Piece");
pub static LABEL_CHANGE: Imported = Imported::new("_records", "LabelChange");
pub static SWAP: Imported = Imported::new("_records", "Swap");
pub static NEEDS_HELP: Imported = Imported::new("_nodes", "needs_help");
pub static NODE_AND_HASH: Imported = Imported::new("_nodes", "node_and_hash");
pub static ARE_SAME: Imported = Imported::new("_nodes", "are_same");
pub static IDS: Imported = Imported::new("_columns", "ids");
pub static NUMBERS: Imported = Imported::new("_columns", "numbers");
pub static ENDS: Imported = Imported::new("_edges", "ends");
pub static COLUMNS_OF: Imported = Imported::new("_edges", "columns_of");

impl Imported {
    const fn new(module: &'static str, name: &'static str) -> Self {
        Self(module, name, PyOnceLock::new())
    }

    fn get<'py>(&self, py: Python<'py>) -> PyResult<&Object<'py>> {
        let Self(module, name, found) = self;
        let import = || {
            let module = py.import(format!("dynamic_connectivity.{module}"))?;
            module.getattr(name).map(Bound::unbind)
        };
        Ok(found.get_or_try_init(py, import)?.bind(py))
    }

    pub fn call<'py>(&self, py: Python<'py>, with: impl PyCallArgs<'py>) -> PyResult<Object<'py>> {
        self.get(py)?.call1(with)
    }
}

/// Nothing can be imported once Python has begun to exit, and a `__del__` may still call a graph.
pub fn import_all(py: Python<'_>) -> PyResult<()> {
    let records = [&PIECE, &LABEL_CHANGE, &SWAP];
    let readers = [
        &NEEDS_HELP,
        &NODE_AND_HASH,
        &ARE_SAME,
        &IDS,
        &NUMBERS,
        &ENDS,
        &COLUMNS_OF,
    ];
    for imported in records.into_iter().chain(readers) {
        imported.get(py)?;
    }

    // Making and reading an array each load a part of NumPy.
    vec![0].into_pyarray(py).try_readonly()?;
    Ok(())
}
