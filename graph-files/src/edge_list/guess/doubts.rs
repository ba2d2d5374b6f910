//! The ways in which a guess may be wrong, and what in the whole file would show each.

use super::action::ActionWatch;
use crate::edge_list::fields::Fields;
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::rows::Rows;
use crate::text::quote;

/// It is given a row, and the vertices at its ends unless it is skipped.
type RowTest = Box<dyn FnMut(Fields, Option<[u32; 2]>) -> Option<Problem>>;

/// It is given the events in the order of the file. It may correct them, and the options to match.
type FileTest = Box<dyn FnOnce(&mut Rows, &mut Options) -> Option<Problem>>;

enum Doubt {
    Sure(Problem),
    Row(RowTest),
    File(FileTest),
    Actions(ActionWatch),
}

#[derive(Default)]
pub struct Doubts {
    list: Vec<Doubt>,
    /// That of the first row that is read.
    first_line: Option<u64>,
}

impl Doubts {
    /// For a doubt that no later row can remove.
    pub fn warn(&mut self, warning: impl Into<Option<Problem>>) {
        self.list.extend(warning.into().map(Doubt::Sure));
    }

    /// Warns at the first row of which the test says something.
    pub fn test_rows(
        &mut self,
        test: impl FnMut(Fields, Option<[u32; 2]>) -> Option<Problem> + 'static,
    ) {
        self.list.push(Doubt::Row(Box::new(test)));
    }

    /// Warns at the first row that is read and is odd.
    pub fn warn_of_row(&mut self, warning: Problem, is_odd: impl Fn(Fields) -> bool + 'static) {
        self.test_rows(move |row, ends| (ends.is_some() && is_odd(row)).then(|| warning.clone()));
    }

    pub fn test_file(
        &mut self,
        test: impl FnOnce(&mut Rows, &mut Options) -> Option<Problem> + 'static,
    ) {
        self.list.push(Doubt::File(Box::new(test)));
    }

    /// It must be the last doubt, as it sorts the events.
    pub fn watch_actions(&mut self, watch: Option<ActionWatch>) {
        self.list.extend(watch.map(Doubt::Actions));
    }

    #[inline]
    pub fn see(&mut self, fields: Fields, line: u64, ends: Option<[u32; 2]>) {
        if self.first_line.is_none() {
            self.first_line = ends.map(|_| line);
        }

        for doubt in &mut self.list {
            match doubt {
                Doubt::Row(test) => {
                    if let Some(warning) = test(fields, ends) {
                        *doubt = Doubt::Sure(warning.on_line(line));
                    }
                }
                Doubt::Actions(watch) if ends.is_some() => watch.see(fields, line),
                _ => {}
            }
        }
    }

    /// Adds the warnings to the rows.
    pub fn settle(self, rows: &mut Rows, options: &mut Options) -> Result<()> {
        let first = rows.events.first().copied();
        let first_time = rows.times.as_ref().map(|it| it.clock.format(it.values[0]));

        let mut warnings = Vec::new();
        for doubt in self.list {
            warnings.extend(match doubt {
                Doubt::Sure(warning) => Some(warning),
                Doubt::Row(_) => None,
                Doubt::File(test) => test(rows, options),
                Doubt::Actions(watch) => watch.settle(rows, options)?,
            });
        }

        // The first row lets the user judge the guess at a glance.
        if let Some((line, event)) = self.first_line.zip(first) {
            let [source, target] =
                [event.source, event.target].map(|it| quote(&rows.vertices.name(it)));
            let mut example = format!("line {line} is read as an edge from {source} to {target}");
            if let Some(time) = first_time.filter(|_| rows.times.is_some()) {
                example.extend([" at time ", &quote(&time)]);
            }
            rows.warnings
                .extend(warnings.into_iter().map(|it| it.and(&example)));
        }
        Ok(())
    }
}
