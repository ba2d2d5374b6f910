//! The native half of the Python package. It converts arguments, results and errors, and leaves
//! every algorithm to `hdt` and `spanning-forest`.
//!
//! A call reads all of its arguments before it locks the graph, as that may run any Python code.
//! Only a query of a graph with weights reads its nodes under the lock.
//! What Python code still runs under the lock, in `__eq__` or in `__del__`, gets a `RuntimeError` if
//! it would see the graph half changed.

#![forbid(unsafe_code)]

mod arguments;
mod errors;
mod graph;
mod naming;
mod node;
mod package;
mod pickled;
mod results;
mod shared;
mod timeline;
mod weighted;

type Object<'py> = pyo3::Bound<'py, pyo3::PyAny>;

#[pyo3::pymodule(module = "dynamic_connectivity", gil_used = false)]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        graph::{GraphCore, IndexCore, KeyedCore},
        results::Change,
        shared::count_fork,
        timeline::{TimelineCore, number_ids},
        weighted::{ForestCore, ThresholdCore, WeightedCore},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        crate::package::import_all(module.py())
    }
}
