//! The saved form. Stored graphs rely on every name and every order here.

use crate::multiedge::Multiedge;
use crate::{Label, Policy};
use alloc::vec::Vec;
use core::fmt;
use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// A graph is saved in the first version that can hold it, so that older programs can load it.
pub const PLAIN_VERSION: u32 = 1;
pub const VERSION_WITH_DISABLED: u32 = 2;

/// All that is saved of a graph but its keys. A vertex takes no room here but that of its value.
pub struct Contents<A> {
    pub policy: Policy,
    /// One for each vertex.
    pub values: Vec<A>,
    /// In service or not, in the order of their higher ends.
    pub edges: Vec<Multiedge>,
    pub labels: Option<SavedLabels>,
    /// In rising order.
    pub disabled: Vec<u32>,
}

/// The version comes first, so that a later format is refused by name and not as damage.
#[derive(Serialize)]
#[serde(rename = "Graph")]
struct SavedGraph<'a, K, A> {
    version: u32,
    policy: Policy,
    vertices: Vec<SavedVertex<K, &'a A>>,
    labels: &'a Option<SavedLabels>,
    checksum: u32,
    #[serde(skip_serializing_if = "<[u32]>::is_empty")]
    disabled: &'a [u32],
}

#[derive(Serialize, Deserialize)]
#[serde(
    rename = "Vertex",
    deny_unknown_fields,
    bound(deserialize = "K: Deserialize<'de>, A: Deserialize<'de>")
)]
pub struct SavedVertex<K, A> {
    /// `()` in a numbered graph. Naming a function keeps serde from taking a lost field for `None`.
    #[serde(deserialize_with = "K::deserialize")]
    pub key: K,
    #[serde(deserialize_with = "A::deserialize")]
    pub value: A,
    /// To itself and to earlier vertices, in rising order.
    #[serde(deserialize_with = "distinct_items")]
    pub edges: Vec<SavedEdge>,
}

/// The place of the far end among the vertices, and the number of copies.
#[derive(PartialEq, Serialize, Deserialize)]
#[serde(rename = "Edge")]
pub struct SavedEdge(pub u32, pub u32);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Labels", deny_unknown_fields)]
pub struct SavedLabels {
    pub issued: u64,
    /// In the order of the components' first vertices.
    #[serde(deserialize_with = "distinct_items")]
    pub of_components: Vec<Label>,
}

/// Reads a list, and stops at an item that repeats the one before, as in a tail of zeros.
pub fn distinct_items<'de, T, D>(list: D) -> Result<Vec<T>, D::Error>
where
    T: Deserialize<'de> + PartialEq,
    D: Deserializer<'de>,
{
    struct Items<T>(Vec<T>);

    impl<'de, T: Deserialize<'de> + PartialEq> Visitor<'de> for Items<T> {
        type Value = Vec<T>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("a list")
        }

        fn visit_seq<S: SeqAccess<'de>>(mut self, mut items: S) -> Result<Vec<T>, S::Error> {
            while let Some(item) = items.next_element()? {
                if self.0.last() == Some(&item) {
                    return Err(de::Error::custom(
                        "an edge, a vertex or a label is listed twice",
                    ));
                }
                self.0.push(item);
            }
            Ok(self.0)
        }
    }

    list.deserialize_seq(Items(Vec::new()))
}

impl<A> Default for Contents<A> {
    fn default() -> Self {
        Self {
            policy: Policy::default(),
            values: Vec::new(),
            edges: Vec::new(),
            labels: None,
            disabled: Vec::new(),
        }
    }
}

impl<A> Contents<A> {
    pub fn write<K: Serialize, S: Serializer>(
        &self,
        keys: impl Iterator<Item = K>,
        serializer: S,
    ) -> Result<S::Ok, S::Error>
    where
        A: Serialize,
    {
        let mut vertices = Vec::with_capacity(self.values.len());
        for ((key, value), edges) in keys.zip(&self.values).zip(self.edges_by_vertex()) {
            let edges = edges
                .iter()
                .map(|edge| SavedEdge(edge.ends[0], edge.copies))
                .collect();
            vertices.push(SavedVertex { key, value, edges });
        }

        let graph = SavedGraph {
            version: self.version(),
            policy: self.policy,
            vertices,
            labels: &self.labels,
            checksum: self.checksum(),
            disabled: &self.disabled,
        };
        graph.serialize(serializer)
    }

    pub fn version(&self) -> u32 {
        match self.disabled[..] {
            [] => PLAIN_VERSION,
            _ => VERSION_WITH_DISABLED,
        }
    }

    /// The CRC-32 of all but the keys and the values, whose bytes only their format knows.
    pub fn checksum(&self) -> u32 {
        let mut crc = crc32fast::Hasher::new();
        let mut add = |number: u64| crc.update(&number.to_le_bytes());

        add(match self.policy {
            Policy::Textbook => 0,
            Policy::Adaptive => 1,
            Policy::Probing { credit } => 2 + u64::from(credit),
        });

        add(self.values.len() as u64);
        for edges in self.edges_by_vertex() {
            add(edges.len() as u64);
            for edge in edges {
                add(u64::from(edge.copies) << u32::BITS | u64::from(edge.ends[0]));
            }
        }

        if let Some(labels) = &self.labels {
            add(labels.issued);
            for &label in &labels.of_components {
                add(label.into());
            }
        }

        for &v in &self.disabled {
            add(v.into());
        }
        crc.finalize()
    }

    fn edges_by_vertex(&self) -> impl Iterator<Item = &[Multiedge]> {
        let mut lists = self
            .edges
            .chunk_by(|a, b| a.ends[1] == b.ends[1])
            .peekable();
        let vertices = 0..self.values.len() as u32;
        vertices.map(move |v| lists.next_if(|list| list[0].ends[1] == v).unwrap_or(&[]))
    }
}
