//! What the columns of a table of edges hold.

use super::actions::Candidate;
use super::doubts::Doubt;
use super::time_columns::TimeColumns;
use crate::columns;
use crate::text::quote;

pub struct Layout<'a> {
    /// Empty if there is none.
    pub header: Vec<&'a str>,
    /// One column, or the parts of a compound name.
    pub source: Vec<usize>,
    pub target: Vec<usize>,
    pub time: Option<TimeColumns>,
    pub action: Option<Candidate>,
    pub doubts: Vec<Doubt>,
}

impl Layout<'_> {
    pub fn describe(&self) -> String {
        let mut roles = vec![
            self.describe_role("source", &self.source),
            self.describe_role("target", &self.target),
        ];

        if let Some(time) = &self.time {
            roles.push(self.describe_role("time", &time.places()));
        }

        format!("columns: {}", roles.join(", "))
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
