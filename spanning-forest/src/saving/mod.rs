//! Saving and loading through serde.

mod format;

use crate::engine::Edges;
use crate::forest::check_edge;
use crate::{SpanningForest, ThresholdGraph};
use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt::Display;
use dynamic_forest::{LoadError, MAX_VERTICES};
use format::{Contents, Kind, SavedEdge};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// What a forest takes for a vertex while it is built.
const FOREST_BYTES_PER_VERTEX: usize = 64;

/// What a threshold graph takes for a vertex, beside the room for a weight.
const THRESHOLD_BYTES_PER_VERTEX: usize = 8;

fn damaged<E>(damage: impl Display) -> LoadError<E> {
    LoadError::Damaged(damage.to_string())
}

/// Reads a graph of one kind, and checks all but its edges' ends and weights.
fn read<'de, W: Deserialize<'de>, D: Deserializer<'de>>(
    deserializer: D,
    kind: Kind,
) -> Result<Contents<W>, LoadError<D::Error>> {
    let contents = Contents::read(deserializer)?;
    if contents.kind != kind {
        return Err(damaged(format_args!(
            "it is a {:?}, not a {kind:?}",
            contents.kind
        )));
    }
    if contents.vertex_count as usize > MAX_VERTICES {
        return Err(damaged(format_args!(
            "it has more than {MAX_VERTICES} vertices"
        )));
    }

    let ids = contents.edges.iter().map(|edge| edge.0);
    if !ids.chain([contents.next_id]).is_sorted_by(u64::lt) {
        return Err(damaged("its edges' ids do not rise"));
    }
    Ok(contents)
}

/// Saves the vertices, the goal, and the edges with their ids, in O(n + m log m).
///
/// ```
/// use spanning_forest::SpanningForest;
///
/// let mut forest = SpanningForest::new(2);
/// let id = forest.insert_edge(0, 1, 7)?;
/// let loaded: SpanningForest<i32> = serde_json::from_str(&serde_json::to_string(&forest)?)?;
/// assert_eq!(loaded.weight(id), 7);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl<W: Serialize> Serialize for SpanningForest<W> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let table = self.table();
        let saved = |slot| SavedEdge(table.id(slot).into(), table.ends(slot), table.weight(slot));
        let mut edges = Vec::from_iter(table.slots().map(saved));
        edges.sort_unstable_by_key(|edge| edge.0);

        let contents = Contents {
            kind: Kind::SpanningForest,
            goal: table.goal(),
            vertex_count: table.vertex_count() as u32,
            next_id: table.next_id(),
            edges,
        };
        contents.write(serializer)
    }
}

impl<'de, W: PartialOrd + Clone + Deserialize<'de>> SpanningForest<W> {
    /// Loads a saved forest, at the cost of [`from_edges`](Self::from_edges). Unlike `Deserialize`,
    /// it names the cause of a refusal even in a format whose errors carry no text.
    ///
    /// **Needs the feature `serde`.**
    ///
    /// # Errors
    /// Damaged data is refused. A checksum covers all but the weights, so damage that turns one into
    /// another valid one goes unseen. A few bytes can hold any number of isolated vertices, and are
    /// refused at once if the allocator has no room for those.
    pub fn load<D: Deserializer<'de>>(deserializer: D) -> Result<Self, LoadError<D::Error>> {
        let contents = read(deserializer, Kind::SpanningForest)?;
        LoadError::check_memory(contents.vertex_count as usize, FOREST_BYTES_PER_VERTEX)?;

        let mut table = Edges::new(contents.vertex_count as usize, contents.goal);
        for SavedEdge(id, [u, v], weight) in contents.edges {
            let ends = check_edge(&table, u as usize, v as usize, &weight).map_err(damaged)?;
            table.skip_to(id);
            table.insert(ends, weight);
        }

        table.skip_to(contents.next_id);
        Ok(Self::spanning(table))
    }
}

/// [`SpanningForest::load`], with its error turned into the format's.
impl<'de, W: PartialOrd + Clone + Deserialize<'de>> Deserialize<'de> for SpanningForest<W> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::load(deserializer).map_err(LoadError::into_format_error)
    }
}

/// Saves the vertices, the goal, and fewer than n edges that give the same answers, in O(n).
impl<W: Serialize> Serialize for ThresholdGraph<W> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let links = self.links();
        let saved = |(id, (ends, weight))| SavedEdge(id, ends, weight);

        let contents = Contents {
            kind: Kind::ThresholdGraph,
            goal: links.goal(),
            vertex_count: links.vertex_count() as u32,
            next_id: links.link_count() as u64,
            edges: (0..).zip(links.iter()).map(saved).collect(),
        };
        contents.write(serializer)
    }
}

impl<'de, W: PartialOrd + Clone + Deserialize<'de>> ThresholdGraph<W> {
    /// Loads a saved graph, in O(n log n).
    ///
    /// **Needs the feature `serde`.**
    ///
    /// # Errors
    /// As for [`SpanningForest::load`].
    pub fn load<D: Deserializer<'de>>(deserializer: D) -> Result<Self, LoadError<D::Error>> {
        let contents = read(deserializer, Kind::ThresholdGraph)?;
        let bytes_each = THRESHOLD_BYTES_PER_VERTEX + size_of::<W>();
        LoadError::check_memory(contents.vertex_count as usize, bytes_each)?;

        let mut graph = Self::with_goal(contents.vertex_count as usize, contents.goal);
        for SavedEdge(_, [u, v], weight) in contents.edges {
            graph
                .insert_edge(u as usize, v as usize, weight)
                .map_err(damaged)?;
        }
        Ok(graph)
    }
}

/// [`ThresholdGraph::load`], with its error turned into the format's.
impl<'de, W: PartialOrd + Clone + Deserialize<'de>> Deserialize<'de> for ThresholdGraph<W> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::load(deserializer).map_err(LoadError::into_format_error)
    }
}
