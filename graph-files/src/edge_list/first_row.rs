//! A table's first row, which warnings show, and which may hold counts and no edge.

use super::fields::Fields;
use crate::problem::Problem;
use crate::rows::Rows;
use crate::text::quote;

pub struct FirstRow {
    line: u64,
    source: String,
    target: String,
    time: String,
    /// The row's fields, if they are all whole numbers.
    numbers: Option<Vec<u64>>,
}

impl FirstRow {
    pub fn new(line: u64, fields: Fields, [source, target]: [&str; 2], time: &str) -> Self {
        let filled = fields.all().filter(|field| !field.is_empty());
        Self {
            line,
            source: quote(source),
            target: quote(target),
            time: quote(time),
            numbers: filled.map(|field| field.parse().ok()).collect(),
        }
    }

    /// A clause for a warning.
    pub fn as_understood(&self, has_time: bool) -> String {
        let Self {
            line,
            source,
            target,
            time,
            ..
        } = self;

        let edge = format!("line {line} is read as an edge from {source} to {target}");
        if has_time {
            format!("{edge} at time {time}")
        } else {
            edge
        }
    }

    /// Warns if the row could count the vertices and the rows below it.
    pub fn doubt_counts(&self, rows: &Rows) -> Option<Problem> {
        let (first, rest) = rows
            .events
            .split_first()
            .filter(|(_, rest)| !rest.is_empty())?;
        let others = rest.len() as u64;

        let is_within = |vertex: u32, last: u64| {
            let id = rows.vertices.name(vertex).parse::<u64>();
            id.is_ok_and(|id| (1..=last).contains(&id))
        };

        // Most matrices are square, and one that was cut short has too few entries.
        let counts_entries = |is_square: bool, entries: u64| {
            if is_square && rows.times.is_none() {
                entries >= others
            } else {
                entries == others && others > 1
            }
        };

        match *self.numbers.as_deref()? {
            [height, width, entries]
                if counts_entries(height == width, entries)
                    && rest
                        .iter()
                        .all(|it| is_within(it.source, height) && is_within(it.target, width)) =>
            {
                let cause =
                    "the first row may be the size line of a matrix that has lost its banner";
                let warning = Problem::new(cause).remedy("format", "matrix-market", "reads that");
                Some(warning.remedy("header", "no", "reads an edge"))
            }

            // A row of counts would have no time.
            [vertices, edges, ..] if edges == others && rows.times.is_none() => {
                // The two counts may have become vertices themselves.
                let is_only_here = |&vertex: &u32| {
                    !rest
                        .iter()
                        .any(|it| it.source == vertex || it.target == vertex)
                };
                let own = (0..=first.target).filter(is_only_here).count();

                let warning = Problem::new("the first row may be the vertex and edge counts");
                let has_room = vertices >= (rows.vertices.len() - own) as u64;
                has_room.then(|| warning.remedy("header", "yes", "skips it"))
            }
            _ => None,
        }
    }
}
