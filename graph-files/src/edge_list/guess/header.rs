//! Whether a row names the columns.

use super::cut::{Cut, Row};
use super::doubts::Doubts;
use super::heading::Heading;
use super::pairs::{NamedPair, named_pairs};
use super::table::{Table, all_in, is_number, is_value};
use crate::edge_list::comments::comment_text;
use crate::edge_list::fields::Splitter;
use crate::options::Options;
use crate::problem::Problem;
use crate::separator::Separator;
use crate::words::is_digits;

/// How many of the names that the caller gave a row holds.
fn given_names_in(fields: &[&str], options: &Options) -> usize {
    options
        .columns
        .as_ref()
        .map_or(0, |columns| columns.names_in(fields))
}

/// How well a row's fields name the ends. The worst comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Naming {
    None,
    /// As `node1` and `node2` do.
    Marked,
    /// As `from_stop` and `to_stop` do.
    Directed,
    /// As `from` and `to` do.
    Plain,
    /// They have this many of the caller's names.
    Given(usize),
}

impl Naming {
    pub fn of(fields: &[&str], options: &Options) -> Self {
        let of_pair = |pair: &NamedPair| match pair {
            _ if pair.is_plain() => Self::Plain,
            _ if pair.is_marked => Self::Marked,
            _ => Self::Directed,
        };
        match given_names_in(fields, options) {
            0 => named_pairs(&Heading::all_of(fields))
                .iter()
                .map(of_pair)
                .max()
                .unwrap_or(Self::None),
            count => Self::Given(count),
        }
    }
}

/// Whether a row's fields are names, two of which say "source" and "target" in some words.
pub fn names_the_ends(fields: &[&str]) -> bool {
    Naming::of(fields, &Options::default()) >= Naming::Directed
}

/// A row that may name the columns of the rows below it.
struct Candidate<'a> {
    fields: &'a [&'a str],
    below: &'a [Row<'a>],
}

impl Candidate<'_> {
    fn has_values(&self) -> bool {
        self.fields.iter().any(|field| is_value(field))
    }

    /// Whether a field below passes, in one of two columns. A repeated header does not count.
    fn has_below(&self, columns: [usize; 2], test: impl Fn(&str) -> bool) -> bool {
        let mut rows = self.below.iter().filter(|row| row.fields != self.fields);
        rows.any(|row| columns.iter().any(|&column| test(row.field(column))))
    }

    /// Whether one of two fields comes again as a vertex.
    fn recurs(&self, columns: [usize; 2]) -> bool {
        let names = columns.map(|column| self.fields.get(column));
        self.has_below(columns, |field| {
            !field.is_empty() && names.contains(&Some(&field))
        })
    }

    /// `node1,node2` is a header, unless the vertices below are named in the same way.
    fn heads_with(&self, pair: &NamedPair, is_first_row: bool) -> bool {
        let names = pair
            .columns
            .map(|column| self.fields[column].to_lowercase());
        if !pair.is_marked {
            let is_unmistakable = [["source", "target"], ["from", "to"], ["src", "dst"]]
                .contains(&names.each_ref().map(String::as_str));
            return (is_first_row && is_unmistakable) || !self.recurs(pair.columns);
        }

        // So are `B1` and `B2` below `A1` and `A2`.
        let is_cell = |name: &str| {
            name.split_at_checked(1)
                .is_some_and(|(letter, rest)| !is_digits(letter) && is_digits(rest))
        };
        let is_alike = |name: &str| match pair.stem.len() {
            0 => name.len() == 1 && !is_number(name),
            1 if is_cell(&names[0]) => is_cell(name),
            _ => Heading::new(name).joined.starts_with(&pair.stem),
        };
        !self.below.is_empty()
            && !self.has_below(pair.columns, is_alike)
            && !self.recurs(pair.columns)
    }

    /// Data frames number the columns that have no names.
    fn is_numbered_header(&self) -> bool {
        let has_index = self.fields.first() == Some(&"");
        let numbers = &self.fields[usize::from(has_index)..];
        let counts_up = (0..)
            .zip(numbers)
            .all(|(number, field)| field.parse() == Ok(number));

        let heads_text = |column| all_in(self.below, column, |field| !is_number(field));
        numbers.len() > 1 && counts_up && (has_index || (heads_text(0) && heads_text(1)))
    }

    fn is_header(&self, is_first_row: bool, options: &Options) -> bool {
        /// The most pairs of names that are tried.
        const PAIRS: usize = 4;

        if given_names_in(self.fields, options) > 0 || self.is_numbered_header() {
            return true;
        }

        if !self
            .fields
            .iter()
            .any(|field| field.contains(char::is_alphabetic))
        {
            return false;
        }

        // Among names that say which are the ends, others may be years or dates.
        let headings = Heading::all_of(self.fields);
        let has_values = self.has_values();
        let heads = |pair: &NamedPair| {
            (!has_values || (pair.is_plain() && is_first_row))
                && self.heads_with(pair, is_first_row)
        };
        if named_pairs(&headings).iter().take(PAIRS).any(heads) {
            return true;
        }

        let heads_values =
            |column: usize| !self.fields[column].is_empty() && all_in(self.below, column, is_value);
        let is_familiar = !self.below.is_empty() && Heading::are_familiar(&headings);
        !has_values
            && (is_familiar || (0..self.fields.len()).any(heads_values))
            && !self.recurs([0, 1])
    }

    /// Whether the fields of a comment name the columns. Prose must not pass.
    fn is_commented_header(&self, separator: &Separator, options: &Options) -> bool {
        if options
            .columns
            .as_ref()
            .is_some_and(|columns| columns.has_names())
        {
            return given_names_in(self.fields, options) > 0;
        }

        let headings = Heading::all_of(self.fields);
        let stands_for_ends = |pair: &NamedPair| {
            let [source, target] = pair.columns;
            let is_unlike_prose = source.abs_diff(target) == 1 || !separator.is_blanks();
            is_unlike_prose && self.heads_with(pair, true)
        };
        let has_names = named_pairs(&headings).first().is_some_and(stands_for_ends)
            || Heading::are_familiar(&headings);
        has_names && self.fields.len() == self.below[0].width() && !self.has_values()
    }
}

/// Whether the row at this place names the columns of those below it.
pub fn is_header(cut: &Cut, at: usize, options: &Options) -> bool {
    let candidate = Candidate {
        fields: &cut.rows[at].fields,
        below: &cut.rows[at + 1..],
    };
    candidate.is_header(at == cut.lone_cells(), options)
}

/// The names in the last comment above the edges, if it has names.
pub fn in_comment<'a>(
    sample: &'a str,
    cut: &Cut,
    data: &[Row],
    options: &Options,
) -> Option<Vec<&'a str>> {
    let above = sample.lines().take(data.first()?.line as usize - 1);
    let comment = above
        .filter_map(|text| comment_text(text, options))
        .last()?;
    let comment = comment
        .trim_start_matches(['#', '%'])
        .trim_start_matches(' ');

    for splitter in [&cut.splitter, &Splitter::new(Separator::BLANKS, options)] {
        let fields = splitter.cells(comment);
        let candidate = Candidate {
            fields: &fields,
            below: data,
        };
        if candidate.is_commented_header(&splitter.separator, options) {
            return Some(fields);
        }
    }
    None
}

/// R writes each row's name first, and leaves that column out of the header.
pub fn has_row_names(header: &[&str], data: &[Row], given: &Options, doubts: &mut Doubts) -> bool {
    let table = Table::new(data, header);
    let is_one_short = data.iter().all(|row| row.width() == header.len() + 1)
        && data.iter().any(|row| !row.field(header.len()).is_empty());
    if !is_one_short || !table.never_repeats(0) {
        return false;
    }

    // R quotes its row names even when they are numbers.
    let has_row_numbers = table.all(0, is_digits);
    let is_quoted = |row: &Row| row.text.starts_with('"');
    if has_row_numbers && data.iter().all(is_quoted) {
        return true;
    }

    let pairs = named_pairs(&table.headings);
    let [source, target] = pairs.first().map_or([0, 1], |pair| pair.columns);
    let fits = table.are_of_one_kind(source, target);
    if (fits && !table.are_of_one_kind(source + 1, target + 1)) || table.holds_moments(target + 1) {
        return false;
    }

    let counts_rows = has_row_numbers && !table.wavers(0);
    let shares_if_shifted =
        table.kinship(source, target) == 0.0 && table.kinship(source + 1, target + 1) > 0.0;
    if (counts_rows && !fits) || shares_if_shifted {
        return true;
    }

    let goes_by_names = given
        .columns
        .as_ref()
        .is_none_or(|columns| columns.has_names());
    if counts_rows && data.len() > 1 && goes_by_names {
        let cause = "the header is one name short, so the first column may number the rows";
        let columns = format!("{},{}", source + 2, target + 2);
        doubts.warn(Problem::new(cause).remedy("columns", columns, "skips that column"));
    }
    false
}
