//! Saving and loading a keyed graph.

use super::KeyedGraph;
use super::keys::Keys;
use crate::saving::contents_of;
use crate::{Hdt, LevelForest, LoadError};
use core::hash::Hash;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// As for [`Hdt`], with the keys in their order.
impl<K: Serialize, F: LevelForest<Value: Serialize>> Serialize for KeyedGraph<K, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        contents_of(&self.graph, &self.keys.listing()).write(self.vertices(), serializer)
    }
}

/// [`KeyedGraph::load`], with its error turned into the format's.
impl<'de, K: Deserialize<'de> + Hash + Eq, F: LevelForest<Value: Deserialize<'de>>> Deserialize<'de>
    for KeyedGraph<K, F>
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::load(deserializer).map_err(LoadError::into_format_error)
    }
}

impl<'de, K: Deserialize<'de> + Hash + Eq, F: LevelForest<Value: Deserialize<'de>>>
    KeyedGraph<K, F>
{
    /// Loads a saved graph with its keys. See [`Hdt::load`].
    ///
    /// # Errors
    /// As there. A key that stands twice is [`LoadError::Damaged`].
    pub fn load<D: Deserializer<'de>>(deserializer: D) -> Result<Self, LoadError<D::Error>> {
        let mut keys = Keys::new();
        let graph = Hdt::load_with_keys(deserializer, &mut |key| {
            let v = keys.len();
            match keys.find_or_insert(key) {
                first if first == v => Ok(()),
                first => Err(format!("vertices {first} and {v} have the same key")),
            }
        })?;
        Ok(Self::around(graph, keys))
    }
}
