//! The bytes in a pickle: `hdt`'s saved form, with its version and checksum, in postcard.
//!
//! Only `pickle` can save nodes, so they travel beside the bytes, in the graph's order.

use crate::node::Node;
use hdt::KeyedGraph;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use serde::de::{DeserializeOwned, Error as _};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::cell::RefCell;

thread_local! {
    /// The nodes that the load on this thread has yet to take, last first. Serde has no other way
    /// to hand them in.
    static WAITING: RefCell<Vec<Node>> = const { RefCell::new(Vec::new()) };
}

impl Serialize for Node {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_unit()
    }
}

impl<'de> Deserialize<'de> for Node {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        <()>::deserialize(deserializer)?;
        WAITING
            .with_borrow_mut(Vec::pop)
            .ok_or_else(|| D::Error::custom("a node is missing"))
    }
}

pub fn damaged(cause: &str) -> PyErr {
    PyValueError::new_err(format!(
        "the pickled graph is damaged, or from a later release: {cause}"
    ))
}

pub fn save(graph: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(graph).expect("a graph has only lists of known length")
}

pub fn load<G: DeserializeOwned>(bytes: &[u8]) -> PyResult<G> {
    match postcard::take_from_bytes(bytes) {
        Ok((graph, [])) => Ok(graph),
        Ok(_) => Err(damaged("bytes follow its end")),
        Err(postcard::Error::DeserializeUnexpectedEnd) => Err(damaged("it ends early")),
        // Postcard drops the text of an error.
        Err(_) => Err(damaged("its version, its checksum or its nodes are wrong")),
    }
}

pub fn load_with_nodes(bytes: &[u8], mut nodes: Vec<Node>) -> PyResult<KeyedGraph<Node>> {
    nodes.reverse();
    let count = nodes.len();

    // A node's `__eq__` may start another load, but only once this one has taken all its nodes.
    let earlier = WAITING.replace(nodes);
    let loaded = crate::node::comparing(|| load::<KeyedGraph<Node>>(bytes));
    drop(WAITING.replace(earlier));

    let graph = loaded??;
    if graph.vertex_count() != count {
        return Err(damaged("it has more nodes than vertices"));
    }
    Ok(graph)
}
