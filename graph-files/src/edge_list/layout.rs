//! What the options say of a table's columns, and what they leave to its first rows.

use crate::columns::{self, ActionColumn, Columns, EndColumn};
use crate::options::Options;
use crate::problem::Result;

/// The columns that the options name, by their places from 0. A role that they leave out is empty.
#[derive(Clone, Default)]
pub struct Layout {
    /// One column, or the parts of a compound name.
    pub source: Vec<usize>,
    pub target: Vec<usize>,
    /// One column, or the parts of a date.
    pub time: Vec<usize>,
    /// The same as the time, if that holds whole intervals.
    pub end: Vec<usize>,
    pub action: Option<usize>,
}

/// What a line is that starts with a comment sign, and has as many fields as a row.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum SignedLine {
    Comment,
    Row,
    /// Among text names, `#rust,#go` may be an edge between hashtags.
    #[default]
    Either,
}

/// How a table's author writes. It follows from the options and the first rows, and is no choice.
#[derive(Default)]
pub struct Style<'a> {
    /// As the file has it, perhaps in a comment. It is empty if there is none.
    pub header: Vec<&'a str>,
    /// The header, with an empty name for any column of row names that it leaves out.
    pub names: Vec<&'a str>,
    /// The usual number of fields.
    pub width: usize,
    /// The most that the header or any of the first rows has.
    pub most_columns: usize,
    pub signed_line: SignedLine,
    /// No other end is negative, so -1 stands for none.
    pub is_minus_one_missing: bool,
    /// A data frame has written one end's whole numbers as `7.0`, as it does where some are missing.
    pub has_float_ids: bool,
    /// The times are written as 20240131.
    pub has_packed_dates: bool,
}

impl Layout {
    /// `names` is empty if there is no header.
    pub fn of(options: &Options, names: &[&str]) -> Result<Self> {
        let mut layout = Self::default();
        if let Some(columns) = &options.columns {
            [layout.source, layout.target, layout.time] = columns.resolve(names)?;
        }
        if let Some(EndColumn::Column(column)) = &options.end_column {
            layout.end = columns::places_of(column, names)?;
        }
        if let Some(ActionColumn::Column(column)) = &options.action_column {
            layout.action = Some(columns::place_of(column, names)?);
        }
        Ok(layout)
    }

    /// The inverse of [`Self::of`]. A column goes by its name if that is plain.
    pub fn write_to(&self, options: &mut Options, names: &[&str]) {
        let roles = [&self.source[..], &self.target, &self.time];
        options.columns = Some(Columns::named(roles, names));
        options.end_column = Some(match self.end[..] {
            [] => EndColumn::None,
            _ => EndColumn::Column(columns::spell(&self.end, names)),
        });
        options.action_column = Some(match self.action {
            None => ActionColumn::None,
            Some(column) => ActionColumn::Column(columns::spell(&[column], &[])),
        });
    }

    /// The same ends with another time, which may be empty.
    pub fn with_time(&self, time: &[usize]) -> Columns {
        Columns::at(&self.source, &self.target, time)
    }

    pub fn ends(&self) -> Vec<usize> {
        [&self.source[..], &self.target].concat()
    }

    /// The columns of the ends and of the times.
    pub fn places(&self) -> Vec<usize> {
        [&self.source[..], &self.target, &self.time, &self.end].concat()
    }
}
