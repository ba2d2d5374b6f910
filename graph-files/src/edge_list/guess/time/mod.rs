//! Which columns hold the time and the end, how they are spelt, and what they count.

mod choice;
mod interval;
mod spelling;

use super::table::Table;
use crate::options::Options;

#[derive(Clone)]
pub struct TimeSearch<'a, 'rows> {
    pub table: &'a Table<'rows>,
    /// The columns that hold nothing else.
    pub open: Vec<usize>,
    pub is_split_by_blanks: bool,
    /// There is no header, or only a comment that looks like one.
    pub may_guess: bool,
    pub options: &'a Options,
}

impl TimeSearch<'_, '_> {
    fn first(&self, test: impl Fn(usize) -> bool) -> Option<usize> {
        self.open.iter().copied().find(|&column| test(column))
    }

    pub fn without(&self, taken: &[usize]) -> Self {
        let mut search = self.clone();
        search.open.retain(|column| !taken.contains(column));
        search
    }
}
