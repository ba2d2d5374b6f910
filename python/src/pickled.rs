//! The bytes in a pickle: `hdt`'s saved form, with its version and checksum, in postcard.
//!
//! Only `pickle` can save nodes, so they travel beside the bytes, in the graph's order.

use crate::node::{Node, comparing};
use hdt::{DynamicGraph, KeyedGraph, LoadError};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use serde::{Serialize, Serializer};
use std::fmt::Display;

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

pub fn load(bytes: &[u8]) -> PyResult<DynamicGraph> {
    let mut reader = postcard::Deserializer::from_bytes(bytes);
    finished(DynamicGraph::load(&mut reader), reader)
}

pub fn load_with_nodes(bytes: &[u8], nodes: Vec<Node>) -> PyResult<KeyedGraph<Node>> {
    let mut reader = postcard::Deserializer::from_bytes(bytes);
    let loaded = comparing(|| KeyedGraph::load_with_keys(&mut reader, nodes))?;
    finished(loaded, reader)
}

fn finished<'a, G>(
    loaded: Result<G, LoadError<postcard::Error>>,
    reader: postcard::Deserializer<'a, postcard::de_flavors::Slice<'a>>,
) -> PyResult<G> {
    let graph = loaded.map_err(|error| match error {
        LoadError::Format(postcard::Error::DeserializeUnexpectedEnd) => damaged("it ends early"),
        LoadError::Format(_) => damaged("its bytes are no graph"),
        refusal => damaged(refusal),
    })?;

    match reader.finalize() {
        Ok([]) => Ok(graph),
        _ => Err(damaged("bytes follow its end")),
    }
}
