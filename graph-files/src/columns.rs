//! Columns as the caller names them.

use crate::problem::{Problem, Result};
use crate::separator::MAX_COLUMNS;
use crate::text::quote;
use std::fmt;
use std::str::FromStr;

/// The columns of the two ends and perhaps of the time, parsed from `SOURCE,TARGET[,TIME]`.
///
/// Each is a number from 1 or a name in the header. Several columns may be joined by `+`. The parts
/// of an end are then joined by `:`, and those of a time make one date.
///
/// ```
/// let mut options = graph_files::Options::default();
/// options.columns = Some("1+2,3+4".parse()?);
///
/// let file = graph_files::read(&b"user 7 item 7"[..], "", &options)?;
/// assert_eq!(file.vertices.name(1), "item:7");
/// # Ok::<(), graph_files::Problem>(())
/// ```
#[derive(Clone, Debug)]
pub struct Columns(Vec<String>);

fn is_valid(column: &str) -> bool {
    match column.parse::<i128>() {
        Ok(number) => (1..=MAX_COLUMNS as i128).contains(&number),
        Err(_) => !column.is_empty(),
    }
}

fn is_name(column: &str) -> bool {
    column.parse::<usize>().is_err()
}

impl FromStr for Columns {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self> {
        let roles: Vec<_> = text
            .split(',')
            .map(|role| role.trim().to_lowercase())
            .collect();
        let are_distinct = (0..roles.len()).all(|at| !roles[..at].contains(&roles[at]));

        if (2..=3).contains(&roles.len()) && are_distinct && roles.iter().all(|role| is_valid(role))
        {
            return Ok(Self(roles));
        }
        Err(Problem::new(format!(
            "expected SOURCE,TARGET or SOURCE,TARGET,TIME: \
             different columns, by name or by number from 1 to {MAX_COLUMNS}"
        )))
    }
}

impl fmt::Display for Columns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.join(","))
    }
}

impl Columns {
    pub(crate) fn has_names(&self) -> bool {
        self.0.iter().flat_map(|role| role.split('+')).any(is_name)
    }

    /// How many of the names a row holds.
    pub(crate) fn names_in(&self, row: &[&str]) -> usize {
        let is_named = |field: &&&str| {
            let field = field.to_lowercase();
            let names_it =
                |role: &String| *role == field || role.split('+').any(|part| part == field);
            is_name(&field) && self.0.iter().any(names_it)
        };
        row.iter().filter(is_named).count()
    }

    /// By places from 0. `time` may be empty.
    pub(crate) fn at(source: &[usize], target: &[usize], time: &[usize]) -> Self {
        Self::named([source, target, time], &[])
    }

    pub(crate) fn named(roles: [&[usize]; 3], header: &[&str]) -> Self {
        let roles = roles.into_iter().filter(|role| !role.is_empty());
        Self(
            roles
                .map(|role| spell(role, header).to_lowercase())
                .collect(),
        )
    }

    /// The places of the source, the target and any time. `header` is empty if the file has none.
    pub(crate) fn resolve(&self, header: &[&str]) -> Result<[Vec<usize>; 3]> {
        let source = places_of(&self.0[0], header)?;
        let target = places_of(&self.0[1], header)?;
        let time = self
            .0
            .get(2)
            .map(|time| places_of(time, header))
            .transpose()?;

        if source == target {
            return Err(Problem::new(
                "the source and the target are the same column",
            ));
        }
        Ok([source, target, time.unwrap_or_default()])
    }
}

/// The places of columns that are joined by `+`. A name may have a `+` of its own.
pub fn places_of(columns: &str, header: &[&str]) -> Result<Vec<usize>> {
    match place_of(columns, header) {
        Ok(place) => Ok(vec![place]),
        Err(_) => columns
            .split('+')
            .map(|part| place_of(part, header))
            .collect(),
    }
}

/// The place of a column that is given by number or by name.
pub fn place_of(column: &str, header: &[&str]) -> Result<usize> {
    const MOST_SHOWN: usize = 12;

    let column = column.trim().to_lowercase();
    if let Ok(number @ 1..=MAX_COLUMNS) = column.parse() {
        return Ok(number - 1);
    }
    if let Some(place) = header.iter().position(|name| name.to_lowercase() == column) {
        return Ok(place);
    }

    let missing = format!("there is no column {}", quote(&column));
    if header.is_empty() {
        let advice = "as no header was found; give its number from 1";
        return Err(Problem::new(format!("{missing}, {advice}")));
    }

    let mut names: Vec<_> = header
        .iter()
        .take(MOST_SHOWN)
        .map(|name| quote(name))
        .collect();
    if header.len() > MOST_SHOWN {
        names.push(format!("{} more", header.len() - MOST_SHOWN));
    }
    Err(Problem::new(format!(
        "{missing}; the header has {}",
        names.join(", ")
    )))
}

/// Columns as a caller would write them: each by its name if that is plain and finds it.
pub fn spell(places: &[usize], header: &[&str]) -> String {
    let spell = |&place: &usize| {
        let is_plain = |name: &str| name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let is_name = |name: &str| matches!(column_or_none(name), Ok(Some(_))) && is_plain(name);
        match header.get(place) {
            Some(&name) if is_name(name) && place_of(name, header) == Ok(place) => name.to_owned(),
            _ => (place + 1).to_string(),
        }
    };
    Vec::from_iter(places.iter().map(spell)).join("+")
}

/// Whether a column of an edge list holds the time at which its edge ends. It is parsed from `none`,
/// or from the column's name or number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum EndColumn {
    /// No edge has an end time.
    None,
    /// The column with this name, or this number from 1. An empty cell is an edge that never ends.
    /// Several may be joined by `+`. It is the time's own column if that holds whole intervals.
    Column(String),
}

impl FromStr for EndColumn {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self> {
        Ok(column_or_none(text)?.map_or(Self::None, Self::Column))
    }
}

impl fmt::Display for EndColumn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => f.write_str("none"),
            Self::Column(column) => f.write_str(column),
        }
    }
}

fn column_or_none(text: &str) -> Result<Option<String>> {
    match text.trim() {
        none if none.eq_ignore_ascii_case("none") => Ok(None),
        column if is_valid(column) => Ok(Some(column.to_owned())),
        _ => Err(Problem::new(format!(
            "expected none, a column's name, or its number from 1 to {MAX_COLUMNS}"
        ))),
    }
}

/// Whether a column of an edge list adds and removes edges. It is parsed from `none`, or from the
/// column's name or number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ActionColumn {
    /// Every row adds an edge.
    None,
    /// The column with this name, or this number from 1.
    Column(String),
}

impl FromStr for ActionColumn {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self> {
        Ok(column_or_none(text)?.map_or(Self::None, Self::Column))
    }
}

impl fmt::Display for ActionColumn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => f.write_str("none"),
            Self::Column(column) => f.write_str(column),
        }
    }
}
