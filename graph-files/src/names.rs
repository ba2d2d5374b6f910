//! Vertices and their original names.

use super::lines::{Line, quote};
use super::words;
use anyhow::Result;
use hashbrown::{DefaultHashBuilder, HashMap, HashTable};
use std::borrow::Cow;
use std::hash::BuildHasher;
use unicode_normalization::UnicodeNormalization;

/// Numbers names in the order that they appear. A bipartite file has a set for each side.
#[derive(Default)]
pub struct Names {
    text: String,
    /// Where each name ends in `text`, and whether it is on the right side.
    ends: Vec<(usize, bool)>,
    /// Short names are their own keys, which spares a look into `text`.
    short: HashMap<u64, u32>,
    long: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

/// Packs up to 15 digits, leading zeros included.
#[inline]
fn short_key(name: &str, right: bool) -> Option<u64> {
    let digit = |key: u64, byte: u8| {
        byte.is_ascii_digit()
            .then(|| key * 10 + u64::from(byte - b'0'))
    };
    (name.len() <= 15).then(|| name.bytes().try_fold(1 + u64::from(right), digit))?
}

fn entry<'a>(text: &'a str, ends: &[(usize, bool)], vertex: usize) -> (&'a str, bool) {
    let start = vertex.checked_sub(1).map_or(0, |previous| ends[previous].0);
    (&text[start..ends[vertex].0], ends[vertex].1)
}

impl Names {
    #[inline]
    pub fn intern(&mut self, name: &str, right: bool, line: &Line, limit: usize) -> Result<u32> {
        let new = self.ends.len() as u32;
        let vertex = if let Some(key) = short_key(name, right) {
            *self.short.entry(key).or_insert(new)
        } else {
            let stored = |&vertex: &u32| entry(&self.text, &self.ends, vertex as usize);
            let hash = self.hasher.hash_one((name, right));
            *self
                .long
                .entry(
                    hash,
                    |vertex| stored(vertex) == (name, right),
                    |vertex| self.hasher.hash_one(stored(vertex)),
                )
                .or_insert(new)
                .get()
        };
        if vertex == new {
            words::vertex_count(line, u64::from(new) + 1, limit)?;
            self.text.push_str(name);
            self.ends.push((self.text.len(), right));
        }
        Ok(vertex)
    }

    /// Names are kept as written. This points out one that looks like a slip.
    pub fn warning(&self) -> Option<String> {
        let names = || (0..self.ends.len()).map(|vertex| entry(&self.text, &self.ends, vertex).0);
        let mut others = names()
            .filter(|name| !words::is_digits(name) || name.len() > 1 && name.starts_with('0'));
        let first_other = others.next()?;
        let mut spellings = HashMap::new();
        if let Some((earlier, later)) =
            names().find_map(|name| Some((spellings.insert(folded(name), name)?, name)))
        {
            return Some(format!(
                "warning: {} and {} are read as different vertices",
                quote(earlier),
                quote(later)
            ));
        }
        let is_stray = !words::is_digits(first_other.trim_start_matches('-'))
            && 4 * (1 + others.count()) < self.ends.len();
        is_stray.then(|| {
            format!(
                "warning: {} is read as a vertex, though most are whole numbers",
                quote(first_other)
            )
        })
    }
}

/// The same for names that differ only in case, Unicode form, a final stop or a number's spelling.
fn folded(name: &str) -> String {
    let name = name.nfkc().collect::<String>().to_lowercase();
    let exact_number = name
        .parse::<f64>()
        .ok()
        .filter(|number| number.abs() < 1e15);
    exact_number.map_or_else(
        || name.trim_end_matches('.').to_owned(),
        |number| number.to_string(),
    )
}

pub enum Vertices {
    /// The format declares them, and numbers them from `first`. In a bipartite graph, the first
    /// `left` are one side and the rest are numbered anew.
    Declared {
        count: u32,
        first: u32,
        left: Option<u32>,
    },
    /// Each exists from its first event.
    Named { names: Box<Names>, bipartite: bool },
}

impl Vertices {
    #[expect(clippy::len_without_is_empty)]
    pub fn len(&self) -> usize {
        match self {
            Self::Declared { count, .. } => *count as usize,
            Self::Named { names, .. } => names.ends.len(),
        }
    }

    pub fn is_bipartite(&self) -> bool {
        matches!(
            self,
            Self::Declared { left: Some(_), .. }
                | Self::Named {
                    bipartite: true,
                    ..
                }
        )
    }

    /// The name as the file has it, and whether the vertex is on the right side.
    pub fn name(&self, vertex: usize) -> (Cow<'_, str>, bool) {
        match self {
            Self::Declared { first, left, .. } => {
                let on_right = left.and_then(|left| vertex.checked_sub(left as usize));
                (
                    (on_right.unwrap_or(vertex) + *first as usize)
                        .to_string()
                        .into(),
                    on_right.is_some(),
                )
            }
            Self::Named { names, .. } => {
                let (name, right) = entry(&names.text, &names.ends, vertex);
                (name.into(), right)
            }
        }
    }
}
