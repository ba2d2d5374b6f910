//! Parsing the saved form into compact lists, with each check made as early as it can be.

use super::LoadError;
use super::format::{
    Contents, PLAIN_VERSION, SavedEdge, SavedVertex, VERSION_WITH_DISABLED, distinct_items,
};
use crate::multiedge::Multiedge;
use alloc::{string::String, vec::Vec};
use core::fmt;
use dynamic_forest::MAX_VERTICES;
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

/// About what a graph takes for a vertex with its label, which can be a single byte when it is saved.
const BYTES_PER_VERTEX: usize = 72;

/// Is given each key as it is read, and may say what is wrong with it.
pub type TakeKey<'a, K> = &'a mut dyn FnMut(K) -> Result<(), String>;

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(field_identifier, rename_all = "snake_case")]
enum Field {
    Version,
    Policy,
    Vertices,
    Labels,
    Checksum,
    Disabled,
}

const FIELDS: [Field; 6] = [
    Field::Version,
    Field::Policy,
    Field::Vertices,
    Field::Labels,
    Field::Checksum,
    Field::Disabled,
];
const NAMES: &[&str] = &[
    "version", "policy", "vertices", "labels", "checksum", "disabled",
];

pub fn read<'de, K: Deserialize<'de>, A: Deserialize<'de>, D: Deserializer<'de>>(
    deserializer: D,
    take_key: TakeKey<K>,
) -> Result<Contents<A>, LoadError<D::Error>> {
    let mut reader = Reader {
        contents: Contents::default(),
        version: 0,
        checksum: 0,
        take_key,
        field: Field::Version,
        refusal: None,
    };

    let outcome = deserializer.deserialize_struct("Graph", NAMES, &mut reader);
    let has_reached_list = outcome.is_ok() || reader.field == Field::Disabled;
    if has_reached_list && reader.version != reader.contents.version() {
        return Err(LoadError::Damaged(format!(
            "format version {VERSION_WITH_DISABLED}, and no other, has a list of distinct disabled vertices"
        )));
    }

    outcome.map_err(|error| reader.refusal.unwrap_or(LoadError::Format(error)))?;
    LoadError::check_checksum(reader.checksum, reader.contents.checksum())?;
    LoadError::check_memory(
        reader.contents.values.len(),
        BYTES_PER_VERTEX + size_of::<A>(),
    )?;
    Ok(reader.contents)
}

struct Reader<'a, K, A, E> {
    contents: Contents<A>,
    version: u32,
    checksum: u32,
    take_key: TakeKey<'a, K>,
    /// The one that comes next.
    field: Field,
    /// It is kept here, because some formats drop the text of an error.
    refusal: Option<LoadError<E>>,
}

impl<K, A, E> Reader<'_, K, A, E> {
    fn refuse<Stop: de::Error>(&mut self, cause: LoadError<E>) -> Stop {
        self.refusal = Some(cause);
        Stop::custom("the saved graph is refused")
    }

    fn take_vertex(&mut self, vertex: SavedVertex<K, A>) -> Result<(), String> {
        let v = self.contents.values.len() as u32;
        for SavedEdge(far, copies) in vertex.edges {
            if far > v || copies == 0 {
                return Err(format!(
                    "vertex {v} cannot list {copies} edges to vertex {far}"
                ));
            }
            self.contents.edges.push(Multiedge::new(far, v, copies));
        }

        self.contents.values.push(vertex.value);
        (self.take_key)(vertex.key)
    }
}

impl<'de, K: Deserialize<'de>, A: Deserialize<'de>, E> Visitor<'de> for &mut Reader<'_, K, A, E> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a saved graph")
    }

    fn visit_seq<S: SeqAccess<'de>>(self, mut fields: S) -> Result<(), S::Error> {
        for field in FIELDS {
            if field == Field::Disabled && self.version == PLAIN_VERSION {
                break;
            }
            self.field = field;
            let read = fields.next_element_seed(&mut *self)?;
            read.ok_or_else(|| de::Error::missing_field(NAMES[field as usize]))?;
        }
        Ok(())
    }

    fn visit_map<M: MapAccess<'de>>(self, mut fields: M) -> Result<(), M::Error> {
        let mut seen = Vec::new();
        while let Some(field) = fields.next_key()? {
            if seen.contains(&field) {
                return Err(de::Error::duplicate_field(NAMES[field as usize]));
            }
            seen.push(field);

            self.field = field;
            fields.next_value_seed(&mut *self)?;
        }

        // Some formats leave out a field that holds nothing.
        seen.extend([Field::Labels, Field::Disabled]);
        match FIELDS.into_iter().find(|field| !seen.contains(field)) {
            Some(field) => Err(de::Error::missing_field(NAMES[field as usize])),
            None => Ok(()),
        }
    }
}

impl<'de, K: Deserialize<'de>, A: Deserialize<'de>, E> DeserializeSeed<'de>
    for &mut Reader<'_, K, A, E>
{
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, field: D) -> Result<(), D::Error> {
        match self.field {
            Field::Version => match u32::deserialize(field)? {
                known @ (PLAIN_VERSION | VERSION_WITH_DISABLED) => self.version = known,
                other => return Err(self.refuse(LoadError::Version(other))),
            },
            Field::Policy => self.contents.policy = Deserialize::deserialize(field)?,
            Field::Vertices => field.deserialize_seq(Vertices(self))?,
            Field::Labels => self.contents.labels = Option::deserialize(field)?,
            Field::Checksum => self.checksum = u32::deserialize(field)?,
            Field::Disabled => self.contents.disabled = distinct_items(field)?,
        }
        Ok(())
    }
}

struct Vertices<'r, 'a, K, A, E>(&'r mut Reader<'a, K, A, E>);

impl<'de, K: Deserialize<'de>, A: Deserialize<'de>, E> Visitor<'de> for Vertices<'_, '_, K, A, E> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of vertices")
    }

    fn visit_seq<S: SeqAccess<'de>>(self, mut vertices: S) -> Result<(), S::Error> {
        let Self(reader) = self;
        let declared = vertices.size_hint().unwrap_or(0);

        while declared.max(reader.contents.values.len()) <= MAX_VERTICES {
            let Some(vertex) = vertices.next_element()? else {
                return Ok(());
            };
            if let Err(damage) = reader.take_vertex(vertex) {
                return Err(reader.refuse(LoadError::Damaged(damage)));
            }
        }

        let damage = format!("it has more than {MAX_VERTICES} vertices");
        Err(reader.refuse(LoadError::Damaged(damage)))
    }
}
