//! What the columns of a table of edges hold.

use super::actions::Candidate;
use super::answers::AnswerWatch;
use super::guess::doubts::Doubt;
use super::time_columns::TimeColumns;
use crate::columns;
use crate::filter::Sieve;
use crate::text::quote;

/// Where a row says that its edge ends.
#[derive(Clone)]
pub enum End {
    Columns(TimeColumns),
    /// The time's column holds whole intervals.
    InSpells,
}

impl End {
    pub fn places(&self) -> Vec<usize> {
        match self {
            Self::Columns(columns) => columns.places(),
            Self::InSpells => Vec::new(),
        }
    }
}

#[derive(Default)]
pub struct Layout<'a> {
    /// Empty if there is none.
    pub header: Vec<&'a str>,
    /// One column, or the parts of a compound name.
    pub source: Vec<usize>,
    pub target: Vec<usize>,
    pub time: Option<TimeColumns>,
    pub end: Option<End>,
    pub action: Option<Candidate>,
    pub sieves: Vec<Sieve>,
    /// No other end is negative, so -1 stands for none.
    pub is_minus_one_missing: bool,
    /// A data frame has written one end's whole numbers as `7.0`, as it does where some are missing.
    pub has_float_ids: bool,
    pub answers: Vec<AnswerWatch>,
    pub doubts: Vec<Doubt>,
}

impl Layout<'_> {
    pub fn ends(&self) -> Vec<usize> {
        [&self.source[..], &self.target].concat()
    }

    /// Empty if there is no time.
    pub fn time_places(&self) -> Vec<usize> {
        self.time.iter().flat_map(TimeColumns::places).collect()
    }

    /// The columns of the ends and of the times.
    pub fn places(&self) -> Vec<usize> {
        let end = self.end.iter().flat_map(End::places).collect();
        [self.ends(), self.time_places(), end].concat()
    }

    pub fn describe(&self) -> String {
        let mut roles = vec![
            self.describe_role("source", &self.source),
            self.describe_role("target", &self.target),
        ];

        if let Some(time) = &self.time {
            roles.push(self.describe_role("time", &time.places()));
        }

        if let Some(End::Columns(end)) = &self.end {
            roles.push(self.describe_role("end", &end.places()));
        }

        let header = if self.header.is_empty() {
            "no header; "
        } else {
            ""
        };
        format!("{header}columns: {}", roles.join(", "))
    }

    fn describe_role(&self, role: &str, places: &[usize]) -> String {
        let names = places.iter().filter_map(|&place| self.header.get(place));
        let names: Vec<_> = names.map(|name| quote(name)).collect();

        let numbers = columns::spell(places);
        if names.is_empty() {
            format!("{role} {numbers}")
        } else {
            format!("{role} {numbers} ({})", names.join(", "))
        }
    }
}
