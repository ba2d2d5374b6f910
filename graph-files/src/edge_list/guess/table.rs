//! The first rows of a file, and what can be measured in their columns.

use super::cut::Row;
use super::heading::Heading;
use super::vocabulary::INDEXES;
use crate::time::dates::{is_date, is_time_of_day};
use crate::time::{ONE, Ticks, Unit, parse_number, unix_unit};
use crate::words::{is_digits, is_missing};
use hashbrown::{HashMap, HashSet};
use std::cell::OnceCell;

/// Two columns with this kinship could well be the ends.
pub const KIN: f64 = 0.3;
/// The ends of a large graph may have no more than this kinship in its first rows.
pub const FAINT_KIN: f64 = 0.05;
/// Two columns with less overlap than this meet only by chance.
pub const STRANGERS: f64 = 0.15;

/// It may have a decimal comma.
pub fn number(field: &str) -> Option<Ticks> {
    if !field.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '+' | '-' | '.')) {
        return None;
    }
    parse_number(field).or_else(|| parse_number(&field.replace(',', ".")))
}

pub fn is_number(field: &str) -> bool {
    is_digits(field) || number(field).is_some()
}

pub fn is_zero(cell: &str) -> bool {
    cell.replace(',', ".").parse() == Ok(0.0)
}

pub fn is_value(field: &str) -> bool {
    is_number(field) || is_date(field)
}

/// Finer units are left out, as such numbers are more often ids.
pub fn is_unix_time(field: &str) -> bool {
    matches!(
        number(field).and_then(unix_unit),
        Some(Unit::Second | Unit::Millisecond)
    )
}

/// Whether there are values in a column, and all of them pass.
pub fn all_in(rows: &[Row], column: usize, test: impl Fn(&str) -> bool) -> bool {
    let mut values = values_in(rows, column).peekable();
    values.peek().is_some() && values.all(test)
}

fn values_in<'a>(rows: &[Row<'a>], column: usize) -> impl Iterator<Item = &'a str> {
    let rows = rows.iter().filter(|row| row.width() > 1);
    rows.map(move |row| row.field(column))
        .filter(|field| !is_missing(field))
}

/// What is known of a table before its columns are.
#[derive(Clone, Copy, Default)]
pub struct Origin {
    pub is_split_by_blanks: bool,
    /// There is a header, and it is no comment.
    pub has_true_header: bool,
    /// The columns that a document's format makes the ends.
    pub ends: Option<[usize; 2]>,
    /// A document declares its vertices. The other columns are then only attributes.
    pub is_graph: bool,
}

/// The rows below the header.
pub struct Table<'a> {
    pub rows: &'a [Row<'a>],
    pub origin: Origin,
    /// Empty if there is no header, and so are the headings.
    pub names: &'a [&'a str],
    pub headings: Vec<Heading>,
    /// The most columns that the header or any row has.
    pub width: usize,
    no_heading: Heading,
    sets: Vec<OnceCell<HashSet<&'a str>>>,
}

impl<'a> Table<'a> {
    pub fn new(rows: &'a [Row<'a>], header: &'a [&'a str]) -> Self {
        let last_filled = |row: &Row| row.fields.iter().rposition(|field| !field.is_empty());
        let widest = rows
            .iter()
            .filter_map(last_filled)
            .max()
            .map(|last| last + 1);
        let width = widest.unwrap_or(0).max(header.len()).max(2);

        Self {
            rows,
            origin: Origin::default(),
            names: header,
            headings: Heading::all_of(header),
            width,
            no_heading: Heading::default(),
            sets: vec![OnceCell::new(); width],
        }
    }

    pub fn columns_except(&self, taken: &[usize]) -> Vec<usize> {
        (0..self.width)
            .filter(|column| !taken.contains(column))
            .collect()
    }

    pub fn has_header(&self) -> bool {
        !self.headings.is_empty()
    }

    /// A column without a name has an empty one.
    pub fn heading(&self, column: usize) -> &Heading {
        self.headings.get(column).unwrap_or(&self.no_heading)
    }

    /// Whether the header says that a column is neither an end nor a time.
    pub fn is_named_other(&self, column: usize) -> bool {
        self.headings.get(column).is_some_and(Heading::is_other)
    }

    pub fn is_named_index(&self, column: usize) -> bool {
        self.headings
            .get(column)
            .is_some_and(|heading| heading.is(INDEXES))
    }

    /// Right after `s`, a `t` is the target.
    pub fn is_named_time(&self, column: usize) -> bool {
        let heading = self.heading(column);
        let follows_s = column > 0 && self.heading(column - 1).is(&["s"]);
        heading.is_time() && !(heading.is(&["t"]) && follows_s)
    }

    /// The fields that are not missing.
    pub fn values(&self, column: usize) -> impl Iterator<Item = &'a str> {
        values_in(self.rows, column)
    }

    pub fn numbers(&self, column: usize) -> Vec<Ticks> {
        self.values(column).filter_map(number).collect()
    }

    pub fn all(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        all_in(self.rows, column, test)
    }

    /// A few rows from all over the sample, which tell most things as well as all of them.
    pub fn spread_rows(&self) -> impl ExactSizeIterator<Item = &'a Row<'a>> {
        const ENOUGH: usize = 64;

        self.rows
            .iter()
            .step_by(self.rows.len().div_ceil(ENOUGH).max(1))
    }

    /// Whether half the rows pass, so that a damaged value is reported and not overlooked.
    pub fn most(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        let fields = self.spread_rows().map(|row| row.field(column));
        let passed = fields.filter(|field| !field.is_empty() && test(field));
        2 * passed.count() >= self.spread_rows().len().max(1)
    }

    pub fn holds_dates(&self, column: usize) -> bool {
        self.most(column, is_date)
    }

    pub fn holds_times_of_day(&self, column: usize) -> bool {
        self.most(column, is_time_of_day)
    }

    /// Dates or Unix times.
    pub fn holds_moments(&self, column: usize) -> bool {
        self.most(column, |field| is_unix_time(field) || is_date(field))
    }

    pub fn holds_fractions(&self, column: usize) -> bool {
        let is_fraction =
            |field: &str| !is_digits(field) && number(field).is_some_and(|ticks| ticks % ONE != 0);
        self.most(column, is_fraction)
    }

    /// Whether a column has only numbers up to ten, as ratings and counts do.
    pub fn holds_small_numbers(&self, column: usize) -> bool {
        self.all(column, |field| {
            number(field).is_some_and(|ticks| ticks <= 10 * ONE)
        })
    }

    /// The lesser of two columns' largest numbers as a share of the greater, if both have numbers.
    pub fn size_ratio(&self, a: usize, b: usize) -> Option<f64> {
        let [a, b] = [a, b].map(|column| self.numbers(column).into_iter().max());
        Some(if a? == b? {
            1.0
        } else {
            a.min(b)? as f64 / a.max(b)?.max(1) as f64
        })
    }

    pub fn are_of_one_size(&self, a: usize, b: usize) -> bool {
        self.size_ratio(a, b).is_none_or(|ratio| ratio >= 0.5)
    }

    /// Whether two columns both hold words, whole numbers or fractions.
    pub fn are_of_one_kind(&self, a: usize, b: usize) -> bool {
        self.most(a, is_number) == self.most(b, is_number)
            && self.holds_fractions(a) == self.holds_fractions(b)
    }

    /// Whether two columns both hold words, or both hold whole numbers of about one size.
    pub fn are_alike(&self, a: usize, b: usize) -> bool {
        let are_of_one_kind =
            self.are_of_one_kind(a, b) && self.most(b, |_| true) && !self.holds_fractions(a);
        let are_small = self.holds_small_numbers(a) && self.holds_small_numbers(b);
        are_of_one_kind && (are_small || self.are_of_one_size(a, b))
    }

    /// Whether a column holds numbers that change, and fall in at most one row of twenty.
    pub fn rises(&self, column: usize) -> bool {
        let numbers = self.numbers(column);
        let falls = numbers.windows(2).filter(|pair| pair[0] > pair[1]).count();

        let changes = numbers.windows(2).any(|pair| pair[0] < pair[1]);
        changes && 20 * falls <= numbers.len() && self.most(column, is_number)
    }

    /// Whether a column holds numbers that go up and down.
    pub fn wavers(&self, column: usize) -> bool {
        self.distinct(column) > 1 && !self.rises(column)
    }

    fn set(&self, column: usize) -> Option<&HashSet<&'a str>> {
        Some(
            self.sets
                .get(column)?
                .get_or_init(|| self.values(column).collect()),
        )
    }

    pub fn distinct(&self, column: usize) -> usize {
        self.set(column).map_or(0, HashSet::len)
    }

    /// How many different values two columns have between them.
    pub fn distinct_in_both(&self, [a, b]: [usize; 2]) -> usize {
        self.distinct(a) + self.distinct(b) - self.shared(a, b)
    }

    pub fn never_repeats(&self, column: usize) -> bool {
        self.distinct(column) == self.rows.len()
    }

    /// How many rows have the same value in two columns.
    pub fn loops(&self, [a, b]: [usize; 2]) -> usize {
        self.rows
            .iter()
            .filter(|row| row.field(a) == row.field(b))
            .count()
    }

    /// Whether two other columns give each vertex one value, at whichever end it stands.
    pub fn describe(&self, ends: [usize; 2], others: [usize; 2]) -> bool {
        let mut values = HashMap::new();
        let mut agrees = |vertex, value| *values.entry(vertex).or_insert(value) == value;

        let is_new =
            |&column: &usize| !ends.contains(&column) && self.most(column, |it| !is_value(it));
        let mut cells = self.rows.iter().flat_map(|row| [0, 1].map(|at| (row, at)));
        let has_recurring_vertex = self.distinct_in_both(ends) < 2 * self.rows.len();
        has_recurring_vertex
            && others.iter().all(is_new)
            && cells.all(|(row, at)| agrees(row.field(ends[at]), row.field(others[at])))
    }

    fn shared(&self, a: usize, b: usize) -> usize {
        match (self.set(a), self.set(b)) {
            (Some(a), Some(b)) => a.intersection(b).count(),
            _ => 0,
        }
    }

    /// The share of the richer column's values that the other has too. It is high for two ends.
    pub fn kinship(&self, a: usize, b: usize) -> f64 {
        self.shared(a, b) as f64 / self.distinct(a).max(self.distinct(b)).max(1) as f64
    }

    /// The share of the poorer column's values that the other has too. It is low for strangers.
    pub fn overlap(&self, a: usize, b: usize) -> f64 {
        self.shared(a, b) as f64 / self.distinct(a).min(self.distinct(b)).max(1) as f64
    }
}
