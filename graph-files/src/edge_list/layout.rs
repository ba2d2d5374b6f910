//! How an edge list is to be read.

use super::actions::Candidate;
use super::doubts::Doubt;
use super::time_columns::TimeColumns;
use crate::columns;
use crate::separator::Separator;
use crate::text::{counted, quote};

pub struct Layout<'a> {
    pub separator: Separator,
    /// Titles and the header end with this line.
    pub skip_through: u64,
    pub titles: usize,
    /// Empty if there is none.
    pub header: Vec<&'a str>,
    /// One column, or the parts of a compound name.
    pub source: Vec<usize>,
    pub target: Vec<usize>,
    pub time: Option<TimeColumns>,
    pub action: Option<Candidate>,
    /// The ends in the sample are all numbers.
    pub has_numbered_ends: bool,
    pub doubts: Vec<Doubt>,
}

impl Layout<'_> {
    pub fn describe(&self) -> Vec<String> {
        let mut notes = vec![format!("split by {}", self.separator.plural())];
        if self.titles > 0 {
            notes.push(format!("{} skipped", counted(self.titles, "title line")));
        }
        if self.header.is_empty() {
            notes.push("no header".to_owned());
        }

        let mut roles = vec![
            self.describe_role("source", &self.source),
            self.describe_role("target", &self.target),
        ];

        if let Some(time) = &self.time {
            roles.push(self.describe_role("time", &time.places()));
        }

        notes.push(format!("columns: {}", roles.join(", ")));
        notes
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
