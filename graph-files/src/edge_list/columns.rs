//! Choosing columns: by the user's word, or by a header's names.

use super::fields::MAX_COLUMNS;
use crate::problem::{Problem, Result};
use crate::text::quote;
use std::str::FromStr;

/// The columns of the two ends, and of the time, from 0.
pub type Chosen = ([usize; 2], Option<usize>);

/// `SOURCE,TARGET[,TIME]`, each a number from 1 or a name in the header.
#[derive(Clone, Debug)]
pub struct Columns(Vec<String>);

impl FromStr for Columns {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self> {
        let parts: Vec<_> = text
            .split(',')
            .map(|part| part.trim().to_lowercase())
            .collect();
        let is_valid = |(at, part): (usize, &String)| {
            !part.is_empty()
                && !parts[..at].contains(part)
                && part.parse().map_or(true, |number: i128| {
                    (1..=MAX_COLUMNS as i128).contains(&number)
                })
        };
        if !(2..=3).contains(&parts.len()) || !parts.iter().enumerate().all(is_valid) {
            return Err(Problem::new(format!(
                "expected SOURCE,TARGET or SOURCE,TARGET,TIME: different columns, by name or by number from 1 to {MAX_COLUMNS}"
            )));
        }
        Ok(Self(parts))
    }
}

impl std::fmt::Display for Columns {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.0.join(","))
    }
}

impl Columns {
    pub(crate) fn has_names(&self) -> bool {
        self.0.iter().any(|part| part.parse::<usize>().is_err())
    }

    pub(crate) fn resolve(&self, header: Option<&[String]>) -> Result<Chosen> {
        let find = |part: &String| {
            let by_name = || header?.iter().position(|name| name.to_lowercase() == *part);
            let column = part
                .parse()
                .map(|number: usize| number - 1)
                .ok()
                .or_else(by_name);
            column.ok_or_else(|| {
                Problem::new(format!("no header has the column {}", quote(part)))
                    .hint("columns", "also takes numbers")
            })
        };
        Ok((
            [find(&self.0[0])?, find(&self.0[1])?],
            self.0.get(2).map(find).transpose()?,
        ))
    }
}

const SOURCES: &[&str] = &[
    "source", "src", "from", "sender", "origin", "orig", "tail", "caller", "follower", "citing",
    "parent", "ego", "start",
];
const TARGETS: &[&str] = &[
    "target",
    "dst",
    "to",
    "dest",
    "destination",
    "tgt",
    "trg",
    "receiver",
    "recipient",
    "sink",
    "head",
    "callee",
    "followee",
    "cited",
    "child",
    "alter",
    "end",
];
const TIMES: &[&str] = &[
    "timestamp",
    "time",
    "datetime",
    "unixtime",
    "unixts",
    "ts",
    "epoch",
    "date",
    "t",
    "when",
    "created",
    "createdat",
    "sent",
    "day",
    "year",
];
const OTHERS: &[&str] = &[
    "", "id", "index", "row", "no", "edge", "edgeid", "weight", "w", "value", "rating", "count",
    "amount", "cost", "length", "distance", "size", "bytes", "label", "type",
];

/// A name's lower-case words: `FromNodeId` and `from_node_id` both give from, node, id.
fn words_of(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for c in name.chars() {
        if c.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(if c.is_alphanumeric() { c } else { ' ' });
    }
    spaced
        .to_lowercase()
        .split_whitespace()
        .map(str::to_owned)
        .collect()
}

/// The column that best fits a list of synonyms: by its whole name, then by one of its words.
fn find(header: &[String], synonyms: &[&str], taken: &[usize]) -> Option<usize> {
    let rank = |name: &String| {
        let words = words_of(name);
        let whole = words.concat();
        let stem = whole
            .trim_end_matches("id")
            .trim_end_matches("node")
            .trim_end_matches("vertex");
        let exact = synonyms
            .iter()
            .position(|synonym| [whole.as_str(), stem].contains(synonym));
        let partial = || {
            synonyms
                .iter()
                .position(|synonym| synonym.len() > 1 && words.iter().any(|word| word == synonym))
        };
        exact.or_else(|| partial().map(|rank| rank + synonyms.len()))
    };
    let ranked = header
        .iter()
        .enumerate()
        .filter(|(column, _)| !taken.contains(column));
    ranked
        .filter_map(|(column, name)| Some((rank(name)?, column)))
        .min()
        .map(|(_, column)| column)
}

/// The ends, if the header calls them source and target or a synonym.
pub fn named_ends(header: &[String]) -> Option<[usize; 2]> {
    // `start_time` and `end_date` are no ends.
    let is_time = |column: &usize| {
        words_of(&header[*column])
            .iter()
            .any(|word| TIMES[..8].contains(&word.as_str()))
    };
    let mut taken: Vec<_> = (0..header.len()).filter(is_time).collect();
    let source = find(header, SOURCES, &taken)?;
    taken.push(source);
    Some([source, find(header, TARGETS, &taken)?])
}

/// Two names that differ only in a last 1 and 2 or a and b, or are u and v or i and j, with their stem.
pub fn paired_ends(header: &[String]) -> Option<([usize; 2], String)> {
    let names: Vec<_> = header
        .iter()
        .take(32)
        .map(|name| words_of(name).concat().trim_end_matches("id").to_owned())
        .collect();
    names.iter().enumerate().find_map(|(first, name)| {
        let endings = [("1", "2"), ("a", "b"), ("u", "v"), ("i", "j")].into_iter();
        endings
            .filter_map(|(one, other)| Some((name.strip_suffix(one)?, other)))
            .find_map(|(stem, other)| {
                Some((
                    [
                        first,
                        names
                            .iter()
                            .position(|name| name.strip_prefix(stem) == Some(other))?,
                    ],
                    stem.to_owned(),
                ))
            })
    })
}

pub fn named_time(header: &[String], ends: [usize; 2]) -> Option<usize> {
    find(header, TIMES, &ends)
}

/// Whether a name says that its column is neither an end nor a time.
pub fn is_other(name: &str) -> bool {
    OTHERS.contains(&words_of(name).concat().as_str())
}

/// Whether a name is that of a column of dates or of clock times.
pub fn mentions(name: &str, word: &str) -> bool {
    words_of(name).iter().any(|candidate| candidate == word)
}
