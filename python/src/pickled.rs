//! The bytes in a pickle: the library's saved form, with its version and checksum, in postcard.
//!
//! Only `pickle` can save nodes, so they travel beside the bytes, in the graph's order.

use crate::errors::{damaged, no_memory};
use crate::node::Node;
use hdt::LoadError;
use pyo3::prelude::*;
use serde::{Serialize, Serializer};

type Reader<'a> = postcard::Deserializer<'a, postcard::de_flavors::Slice<'a>>;

/// A graph of nodes is thus saved as a numbered one is.
impl Serialize for Node {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_unit()
    }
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
        LoadError::TooLarge(count) => no_memory(count),
        refusal => damaged(refusal),
    })?;

    match reader.finalize() {
        Ok([]) => Ok(graph),
        _ => Err(damaged("bytes follow its end")),
    }
}
