//! Version 1 of the saved form. Stored graphs rely on every name and every order here.

use crate::Goal;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use dynamic_forest::LoadError;
use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

const VERSION: u32 = 1;

/// The version comes first, so that a later format is refused by name and not as damage.
#[derive(Serialize)]
#[serde(rename = "Weighted")]
struct Saved<W> {
    version: u32,
    checksum: u32,
    graph: Contents<W>,
}

#[derive(Deserialize)]
#[serde(field_identifier, rename_all = "snake_case")]
enum Field {
    Version,
    Checksum,
    Graph,
}

const NAMES: &[&str] = &["version", "checksum", "graph"];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    SpanningForest,
    ThresholdGraph,
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Graph", deny_unknown_fields)]
pub struct Contents<W> {
    pub kind: Kind,
    pub goal: Goal,
    pub vertex_count: u32,
    pub next_id: u64,
    /// By rising id.
    pub edges: Vec<SavedEdge<W>>,
}

/// The id, the ends and the weight.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Edge")]
pub struct SavedEdge<W>(pub u64, pub [u32; 2], pub W);

impl<W> Contents<W> {
    /// The CRC-32 of all but the weights, whose bytes only their format knows.
    fn checksum(&self) -> u32 {
        let mut crc = crc32fast::Hasher::new();
        let mut add = |number: u64| crc.update(&number.to_le_bytes());

        add(self.kind as u64);
        add(self.goal as u64);
        add(self.vertex_count.into());
        add(self.next_id);
        for &SavedEdge(id, [u, v], _) in &self.edges {
            add(id);
            add(u64::from(u) << u32::BITS | u64::from(v));
        }
        crc.finalize()
    }

    pub fn write<S: Serializer>(self, serializer: S) -> Result<S::Ok, S::Error>
    where
        W: Serialize,
    {
        let saved = Saved {
            version: VERSION,
            checksum: self.checksum(),
            graph: self,
        };
        saved.serialize(serializer)
    }

    pub fn read<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Self, LoadError<D::Error>>
    where
        W: Deserialize<'de>,
    {
        let mut version = VERSION;
        let reader = Reader {
            version: &mut version,
            weight: PhantomData,
        };

        match deserializer.deserialize_struct("Weighted", NAMES, reader) {
            _ if version != VERSION => Err(LoadError::Version(version)),
            Err(error) => Err(LoadError::Format(error)),
            Ok(saved) => LoadError::check_checksum(saved.checksum, saved.graph.checksum())
                .map(|()| saved.graph),
        }
    }
}

/// What deriving would give, but the version is known even if the rest cannot be read.
struct Reader<'a, W> {
    version: &'a mut u32,
    weight: PhantomData<W>,
}

fn required<T, E: de::Error>(value: Option<T>, field: Field) -> Result<T, E> {
    value.ok_or_else(|| E::missing_field(NAMES[field as usize]))
}

impl<'de, W: Deserialize<'de>> Visitor<'de> for Reader<'_, W> {
    type Value = Saved<W>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a saved graph with weights")
    }

    fn visit_seq<S: SeqAccess<'de>>(self, mut fields: S) -> Result<Saved<W>, S::Error> {
        *self.version = required(fields.next_element()?, Field::Version)?;
        Ok(Saved {
            version: *self.version,
            checksum: required(fields.next_element()?, Field::Checksum)?,
            graph: required(fields.next_element()?, Field::Graph)?,
        })
    }

    fn visit_map<M: MapAccess<'de>>(self, mut fields: M) -> Result<Saved<W>, M::Error> {
        let mut version = None;
        let mut checksum = None;
        let mut graph = None;

        while let Some(field) = fields.next_key()? {
            match field {
                Field::Version if version.is_none() => {
                    *self.version = fields.next_value()?;
                    version = Some(*self.version);
                }
                Field::Checksum if checksum.is_none() => checksum = Some(fields.next_value()?),
                Field::Graph if graph.is_none() => graph = Some(fields.next_value()?),
                _ => return Err(de::Error::duplicate_field(NAMES[field as usize])),
            }
        }

        Ok(Saved {
            version: required(version, Field::Version)?,
            checksum: required(checksum, Field::Checksum)?,
            graph: required(graph, Field::Graph)?,
        })
    }
}
