//! Saving and loading a keyed graph.

use super::KeyedGraph;
use super::keys::Keys;
#[cfg(doc)]
use crate::Hdt;
use crate::saving::{contents_of, graph_of, read};
use crate::{LevelForest, LoadError};
use alloc::string::String;
use core::hash::Hash;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// As for [`Hdt`], with the keys in their order.
impl<K: Serialize, F: LevelForest<Value: Serialize>> Serialize for KeyedGraph<K, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        contents_of(&self.graph).write(self.vertices(), serializer)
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

impl<'de, K: Hash + Eq, F: LevelForest<Value: Deserialize<'de>>> KeyedGraph<K, F> {
    /// Loads a saved graph with its keys. See [`Hdt::load`].
    ///
    /// **Needs the feature `serde`.**
    ///
    /// # Errors
    /// As there. A key that stands twice is [`LoadError::Damaged`].
    pub fn load<D: Deserializer<'de>>(deserializer: D) -> Result<Self, LoadError<D::Error>>
    where
        K: Deserialize<'de>,
    {
        Self::load_as(deserializer, Ok)
    }

    /// Loads a numbered graph, or one whose keys were saved as `()`, and gives its vertices these
    /// keys in their order. It suits keys that serde cannot save.
    ///
    /// **Needs the feature `serde`.**
    ///
    /// ```
    /// let bytes = postcard::to_stdvec(&hdt::DynamicGraph::from_iter([(0, 2)]))?;
    /// let reader = &mut postcard::Deserializer::from_bytes(&bytes);
    /// let graph = hdt::KeyedGraph::<char>::load_with_keys(reader, ['a', 'b', 'c']).unwrap();
    /// assert!(graph.connected(&'a', &'c'));
    /// # Ok::<(), postcard::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`load`](Self::load). Too many keys or too few are [`LoadError::Damaged`].
    pub fn load_with_keys<D: Deserializer<'de>>(
        deserializer: D,
        keys: impl IntoIterator<Item = K>,
    ) -> Result<Self, LoadError<D::Error>> {
        const MISMATCH: &str = "there is not one key for each vertex";

        let mut keys = keys.into_iter();
        let graph = Self::load_as(deserializer, |()| keys.next().ok_or(MISMATCH))?;
        match keys.next() {
            Some(_) => Err(LoadError::Damaged(MISMATCH.into())),
            None => Ok(graph),
        }
    }

    fn load_as<Saved: Deserialize<'de>, D: Deserializer<'de>>(
        deserializer: D,
        mut key_for: impl FnMut(Saved) -> Result<K, &'static str>,
    ) -> Result<Self, LoadError<D::Error>> {
        let mut keys = Keys::new();
        let mut count = 0;
        let contents = read(deserializer, &mut |saved| {
            let v = count;
            count += 1;
            match keys.find_or_insert(key_for(saved).map_err(String::from)?) {
                first if first == v => Ok(()),
                first => Err(format!("vertices {first} and {v} have the same key")),
            }
        })?;

        let graph = graph_of(contents).map_err(LoadError::Damaged)?;
        Ok(Self::around(graph, keys))
    }
}
