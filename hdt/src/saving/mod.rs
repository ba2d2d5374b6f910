//! Saving and loading through serde.

mod convert;
mod format;
mod read;

pub use convert::{contents_of, graph_of};
pub use read::read;

use crate::Hdt;
use dynamic_forest::{LevelForest, LoadError};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Saves the vertices, edges, values, labels and policy, and which vertices are disabled, in
/// O(n + m log n). Checkpoints and counters are not saved.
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
        contents_of(self).write(core::iter::repeat(()), serializer)
    }
}

/// [`Hdt::load`], with its error turned into the format's.
impl<'de, F: LevelForest<Value: Deserialize<'de>>> Deserialize<'de> for Hdt<F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::load(deserializer).map_err(LoadError::into_format_error)
    }
}

impl<'de, F: LevelForest<Value: Deserialize<'de>>> Hdt<F> {
    /// Loads a saved graph over any forest, at the cost of [`from_edges`](Self::from_edges) and of
    /// setting each value. Unlike `Deserialize`, it names the cause of a refusal even in a format
    /// whose errors carry no text.
    ///
    /// **Needs the feature `serde`.**
    ///
    /// ```
    /// use hdt::{DynamicGraph, LoadError};
    ///
    /// let mut bytes = postcard::to_stdvec(&DynamicGraph::new(3))?;
    /// bytes[0] = 9;
    /// let loaded = DynamicGraph::load(&mut postcard::Deserializer::from_bytes(&bytes));
    /// assert_eq!(loaded.unwrap_err(), LoadError::Version(9));
    /// # Ok::<(), postcard::Error>(())
    /// ```
    ///
    /// # Errors
    /// Damaged data is refused. A checksum covers all but the keys and the values, so damage that
    /// turns one of those into another valid one goes unseen.
    pub fn load<D: Deserializer<'de>>(deserializer: D) -> Result<Self, LoadError<D::Error>> {
        let contents = read(deserializer, &mut |()| Ok(()))?;
        graph_of(contents).map_err(LoadError::Damaged)
    }
}
