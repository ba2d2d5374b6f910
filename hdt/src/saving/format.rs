//! Version 1 of the saved form. Stored graphs rely on every name and every order here.

use crate::{Label, Policy};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize};

pub const VERSION: u32 = 1;

/// No field is a count of things to allocate. Each vertex takes some bytes of its own, so a load
/// needs memory in proportion to the data.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Graph", deny_unknown_fields)]
pub struct Saved<K, A> {
    /// It comes first, so that a later format is refused by name and not as damage.
    #[serde(deserialize_with = "known_version")]
    pub version: u32,
    #[serde(with = "SavedPolicy")]
    pub policy: Policy,
    pub vertices: Vec<SavedVertex<K, A>>,
    pub labels: Option<SavedLabels>,
    pub checksum: u32,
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
    pub edges: Vec<SavedEdge>,
}

/// The place of the far end among the vertices, and the number of copies.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename = "Edge")]
pub struct SavedEdge(pub u32, pub u32);

#[derive(Serialize, Deserialize)]
#[serde(rename = "Labels", deny_unknown_fields)]
pub struct SavedLabels {
    pub issued: u64,
    /// In the order of the components' first vertices.
    pub of_components: Vec<Label>,
}

#[derive(Serialize, Deserialize)]
#[serde(
    remote = "Policy",
    rename = "Policy",
    rename_all = "snake_case",
    deny_unknown_fields
)]
enum SavedPolicy {
    Textbook,
    Probing { credit: u32 },
    Adaptive,
}

fn known_version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    let version = u32::deserialize(deserializer)?;
    if version != VERSION {
        return Err(D::Error::custom(format_args!(
            "the graph was saved in format version {version}, and this release reads version {VERSION}"
        )));
    }
    Ok(version)
}

impl<K, A> Saved<K, A> {
    /// The CRC-32 of all but the keys and the values, whose bytes only their format knows.
    pub fn true_checksum(&self) -> u32 {
        let mut crc = crc32fast::Hasher::new();
        let mut add = |number: u64| crc.update(&number.to_le_bytes());

        add(match self.policy {
            Policy::Textbook => 0,
            Policy::Adaptive => 1,
            Policy::Probing { credit } => 2 + u64::from(credit),
        });

        add(self.vertices.len() as u64);
        for vertex in &self.vertices {
            add(vertex.edges.len() as u64);
            for &SavedEdge(far, copies) in &vertex.edges {
                add(u64::from(copies) << u32::BITS | u64::from(far));
            }
        }

        if let Some(labels) = &self.labels {
            add(labels.issued);
            for &label in &labels.of_components {
                add(label.into());
            }
        }
        crc.finalize()
    }
}
