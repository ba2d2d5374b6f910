//! The native half of the Python package. It converts arguments, results and errors, and leaves
//! every algorithm to `hdt`.
//!
//! A call reads all of its arguments before it borrows the graph, as that may run any Python code.
//! What Python code still runs during a borrow, in `__eq__`, in `__del__` or on another thread, gets
//! a `RuntimeError` if it touches the graph.

#![forbid(unsafe_code)]

mod arguments;
mod index;
mod keyed;
mod node;
mod pickled;
mod results;
mod trials;

#[pyo3::pymodule(module = "dynamic_connectivity")]
mod _native {
    #[pymodule_export]
    use crate::{index::IndexCore, keyed::KeyedCore, results::Change, trials::Checkpoint};
}
