//! Which columns hold the time, how it is spelt, and what it counts.

mod choice;
mod spelling;

use super::table::Table;
use crate::options::Options;

pub struct TimeSearch<'a, 'rows> {
    pub table: &'a Table<'rows>,
    /// The columns that hold nothing else.
    pub open: Vec<usize>,
    pub is_split_by_blanks: bool,
    /// There is no header, or only a comment that looks like one.
    pub may_guess: bool,
    pub options: &'a Options,
}
