//! Numbering the vertices of a file that names them.

use crate::lines::Line;
use crate::numbers::vertex_count;
use crate::problem::{Problem, Result};
use crate::text::quote;
use crate::words::is_digits;
use hashbrown::{DefaultHashBuilder, HashMap, HashTable};
use std::hash::BuildHasher;
use unicode_normalization::UnicodeNormalization;

/// One of the two sets of vertices of a bipartite file, such as its users or its items.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The sources.
    Left,
    /// The targets.
    Right,
}

impl Side {
    pub(crate) fn of_targets(is_two_sided: bool) -> Self {
        if is_two_sided {
            Self::Right
        } else {
            Self::Left
        }
    }
}

/// What tells one vertex from another. A file with one set of vertices has them all on the left.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Name<'a> {
    pub text: &'a str,
    pub side: Side,
}

/// Each vertex's name, all in one string.
#[derive(Clone, Debug, Default)]
pub struct NameList {
    text: String,
    entries: Vec<Entry>,
}

#[derive(Clone, Debug)]
struct Entry {
    /// Where the name ends in the string. It starts where the one before it ends.
    end: usize,
    side: Side,
}

impl NameList {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn get(&self, vertex: u32) -> Name<'_> {
        let entry = &self.entries[vertex as usize];
        let start = match vertex.checked_sub(1) {
            Some(previous) => self.entries[previous as usize].end,
            None => 0,
        };

        Name {
            text: &self.text[start..entry.end],
            side: entry.side,
        }
    }

    fn push(&mut self, name: Name) {
        self.text.push_str(name.text);
        self.entries.push(Entry {
            end: self.text.len(),
            side: name.side,
        });
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> {
        (0..self.len() as u32).map(|vertex| self.get(vertex).text)
    }

    /// Names are kept as written. This points out one that looks like a slip.
    pub fn warning(&self) -> Option<Problem> {
        let is_plain_number =
            |name: &str| is_digits(name) && (name == "0" || !name.starts_with('0'));
        let others = || self.texts().filter(|name| !is_plain_number(name));
        others().next()?;

        let mut spellings = HashMap::new();
        for name in self.texts() {
            // The two sides of a bipartite file may well have the same name.
            if let Some(earlier) = spellings.insert(folded(name), name)
                && earlier != name
            {
                let [earlier, name] = [earlier, name].map(quote);
                let cause = format!("{earlier} and {name} are read as different vertices");
                return Some(Problem::new(cause));
            }
        }

        // Several names such as `2_220kV` and `5_220kV` are a scheme, and no slip.
        let is_suffixed = |name: &&str| {
            name.starts_with(|c: char| c.is_ascii_digit()) && name.parse::<f64>().is_err()
        };
        let has_scheme = others().filter(is_suffixed).count() > 2;
        let is_stray = |name: &&str| {
            !(is_digits(name.trim_start_matches('-')) || has_scheme && is_suffixed(name))
        };

        let stray = others().find(is_stray)?;
        if 4 * others().count() >= self.len() {
            return None;
        }
        Some(Problem::new(format!(
            "{} is read as a vertex, though most are whole numbers",
            quote(stray)
        )))
    }
}

/// The same for names that differ only in case, Unicode form, a final stop or a number's spelling.
fn folded(name: &str) -> String {
    /// Different whole numbers beyond this may be the same `f64`.
    const EXACT_BELOW: f64 = 1e15;

    let name = if name.is_ascii() {
        name.to_ascii_lowercase()
    } else {
        name.nfkc().collect::<String>().to_lowercase()
    };
    match name.parse::<f64>() {
        Ok(number) if number.abs() < EXACT_BELOW => number.to_string(),
        _ => name.trim_end_matches('.').to_owned(),
    }
}

/// Numbers names in the order that they appear.
pub struct Numbering {
    names: NameList,
    /// The vertices whose names are short numbers. Their keys spare a look into `names`.
    short: HashMap<u64, u32>,
    /// The other vertices, by the hashes of their names.
    long: HashTable<u32>,
    hasher: DefaultHashBuilder,
    max_vertices: usize,
}

impl Numbering {
    pub fn new(max_vertices: usize) -> Self {
        Self {
            names: NameList::default(),
            short: HashMap::new(),
            long: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
            max_vertices,
        }
    }

    /// The vertex with this name, which is new if the name is.
    #[inline]
    pub fn vertex(&mut self, text: &str, side: Side, line: &Line) -> Result<u32> {
        let name = Name { text, side };
        let next = self.names.len() as u32;

        let vertex = if let Some(key) = short_key(name) {
            *self.short.entry(key).or_insert(next)
        } else {
            let entry = self.long.entry(
                self.hasher.hash_one(name),
                |&vertex| self.names.get(vertex) == name,
                |&vertex| self.hasher.hash_one(self.names.get(vertex)),
            );
            *entry.or_insert(next).get()
        };

        if vertex == next {
            vertex_count(line, u64::from(next) + 1, self.max_vertices)?;
            self.names.push(name);
        }
        Ok(vertex)
    }

    pub fn list(&self) -> &NameList {
        &self.names
    }

    pub fn finish(self) -> NameList {
        self.names
    }
}

/// A name of up to 15 digits as a number. One more digit in front tells the side, and keeps
/// leading zeros from being lost.
#[inline]
fn short_key(name: Name) -> Option<u64> {
    if name.text.len() > 15 {
        return None;
    }

    let mut key = 1 + name.side as u64;
    for byte in name.text.bytes() {
        if !byte.is_ascii_digit() {
            return None;
        }
        key = key * 10 + u64::from(byte - b'0');
    }
    Some(key)
}
