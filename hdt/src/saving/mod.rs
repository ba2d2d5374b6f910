//! Saving and loading through serde.

mod convert;
mod format;

use crate::keyed::{Keys, Lookup};
use crate::{Hdt, KeyedGraph};
use convert::{Damage, Loaded};
use dynamic_forest::LevelForest;
use format::Saved;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::hash::Hash;

fn refusal<E: de::Error>(damage: Damage) -> E {
    E::custom(format_args!("the saved graph cannot be loaded: {damage}"))
}

/// Saves the vertices, edges, values, labels and policy, in O(n + m log n). Checkpoints and
/// counters are not saved.
///
/// ```
/// use hdt::DynamicGraph;
///
/// let json = serde_json::to_string(&DynamicGraph::from_iter([(0, 1), (2, 3)]))?;
/// let graph: DynamicGraph = serde_json::from_str(&json)?;
/// assert!(graph.connected(2, 3) && !graph.connected(1, 2));
/// # Ok::<(), serde_json::Error>(())
/// ```
impl<F: LevelForest<Value: Serialize>> Serialize for Hdt<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let vertices = Vec::from_iter(0..self.vertex_count() as u32);
        self.save(&vertices, |_| ()).serialize(serializer)
    }
}

/// Loads over any forest, at the cost of [`Hdt::from_edges`] and of setting each value.
///
/// Damaged data is an error. A checksum covers all but the keys and the values, so damage that
/// turns one of those into another valid one goes unseen.
impl<'de, F: LevelForest<Value: Deserialize<'de>>> Deserialize<'de> for Hdt<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let saved = Saved::<(), F::Value>::deserialize(deserializer)?;
        let loaded = Self::from_saved(saved).map_err(refusal)?;
        Ok(loaded.graph)
    }
}

/// As for [`Hdt`], with the keys in their order.
impl<K: Serialize, F: LevelForest<Value: Serialize>> Serialize for KeyedGraph<K, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let saved = self.graph.save(&self.keys.vertices(), |v| self.keys.key(v));
        saved.serialize(serializer)
    }
}

/// As for [`Hdt`]. A key that stands twice is an error.
impl<'de, K, F> Deserialize<'de> for KeyedGraph<K, F>
where
    K: Deserialize<'de> + Hash + Eq,
    F: LevelForest<Value: Deserialize<'de>>,
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let saved = Saved::<K, F::Value>::deserialize(deserializer)?;
        let Loaded { graph, keys: given } = Hdt::from_saved(saved).map_err(refusal)?;

        let mut keys = Keys::new();
        keys.reserve(given.len());
        for (v, key) in given.into_iter().enumerate() {
            match keys.lookup(&key) {
                Lookup::Missing { hash } => _ = keys.insert(key, hash),
                Lookup::Found { vertex } => {
                    return Err(refusal(format!(
                        "vertices {vertex} and {v} have the same key"
                    )));
                }
            }
        }
        Ok(Self { graph, keys })
    }
}
