//! The bytes in a pickle: the library's saved form, with its version and checksum, in postcard.
//!
//! Only `pickle` can save nodes, so they travel beside the bytes, in the graph's order.

use crate::graph::Value;
use crate::node::Node;
use hdt::LoadError;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use serde::{Serialize, Serializer};
use std::fmt::Display;

type Reader<'a> = postcard::Deserializer<'a, postcard::de_flavors::Slice<'a>>;

/// The ends of an edge, and the keys of its copies.
type NamedEdge = (Py<PyAny>, Py<PyAny>, Vec<Py<PyAny>>);

/// What version 2 of a pickle adds, as a dict.
#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
pub struct Extras {
    /// Little-endian floats in the order of the nodes, or none if all are zero.
    values: Vec<u8>,
    pub keys: Vec<NamedEdge>,
}

impl Extras {
    pub fn new(values: impl Iterator<Item = Value>, keys: Vec<NamedEdge>) -> Self {
        let mut values = Vec::from_iter(values.flat_map(|value| value.0.to_le_bytes()));
        if values.iter().all(|&byte| byte == 0) {
            values.clear();
        }
        Self { values, keys }
    }

    /// One for each of so many nodes, or none.
    pub fn values(&self, count: usize) -> PyResult<Vec<Value>> {
        let (floats, rest) = self.values.as_chunks();
        let values = Vec::from_iter(floats.iter().map(|&bytes| Value(f64::from_le_bytes(bytes))));

        let fits = rest.is_empty() && [0, count].contains(&values.len());
        if !fits || values.iter().any(|value| value.0.is_nan()) {
            return Err(damaged("it does not have one value for each node"));
        }
        Ok(values)
    }
}

/// A graph of nodes is thus saved as a numbered one is.
impl Serialize for Node {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_unit()
    }
}

pub fn damaged(cause: impl Display) -> PyErr {
    PyValueError::new_err(format!(
        "the pickled graph is damaged, or from a later release: {cause}"
    ))
}

pub fn save(graph: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(graph).expect("a graph has only lists of known length")
}

pub fn load<'a, G>(
    bytes: &'a [u8],
    load: impl FnOnce(&mut Reader<'a>) -> Result<G, LoadError<postcard::Error>>,
) -> PyResult<G> {
    let mut reader = Reader::from_bytes(bytes);
    let graph = load(&mut reader).map_err(|error| match error {
        LoadError::Format(postcard::Error::DeserializeUnexpectedEnd) => damaged("it ends early"),
        LoadError::Format(_) => damaged("its bytes are no graph"),
        refusal => damaged(refusal),
    })?;

    match reader.finalize() {
        Ok([]) => Ok(graph),
        _ => Err(damaged("bytes follow its end")),
    }
}
