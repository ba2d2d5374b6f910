//! Where the titles and the header end, and the edges begin.
//!
//! No row below the header is ever dropped. In a well-formed table, a row above it is a title only
//! if it has one filled cell.

use super::heading::Heading;
use super::pairs::{NamedPair, named_pairs};
use super::separator;
use super::table::{Table, all_in, is_number, is_value};
use crate::edge_list::comments::comment_text;
use crate::edge_list::cut::{Cut, Row, SampleText};
use crate::edge_list::doubts::{Doubt, Test};
use crate::edge_list::fields::Splitter;
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::separator::Separator;
use crate::text::quote;
use crate::words::is_digits;

/// How many rows of title may stand above the header.
const TITLE_ROWS: usize = 12;

#[derive(Default)]
pub struct Top<'a> {
    pub titles: usize,
    /// The last line of the titles and the header.
    pub last_line: u64,
    /// Empty if there is none.
    pub header: Vec<&'a str>,
    pub is_header_commented: bool,
    pub doubts: Vec<Doubt>,
}

impl<'a> Top<'a> {
    fn new(titles: &[Row], header: Option<&Row<'a>>) -> Self {
        Self {
            titles: titles.len(),
            last_line: header.or(titles.last()).map_or(0, |row| row.last_line),
            header: header.map(|row| row.fields.clone()).unwrap_or_default(),
            ..Self::default()
        }
    }
}

/// How many of the names that the caller gave a row holds.
fn given_names_in(fields: &[&str], options: &Options) -> usize {
    options
        .columns
        .as_ref()
        .map_or(0, |columns| columns.names_in(fields))
}

/// Whether a row's fields are names, two of which say "source" and "target" in some words.
pub fn names_the_ends(fields: &[&str]) -> bool {
    named_pairs(&Heading::all_of(fields))
        .iter()
        .any(|pair| !pair.is_marked)
}

/// A row that may name the columns of the rows below it.
struct Candidate<'a> {
    fields: &'a [&'a str],
    below: &'a [Row<'a>],
}

impl<'a> Candidate<'a> {
    fn at(rows: &'a [Row<'a>], at: usize) -> Self {
        Self {
            fields: &rows[at].fields,
            below: &rows[at + 1..],
        }
    }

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

/// Finds the titles and the header, which may be the last comment above the edges.
pub fn find<'a>(sample: &'a SampleText, cut: &Cut<'a>, options: &Options) -> Result<Top<'a>> {
    let rows = &cut.rows[..];
    let lone = cut.lone_cells();
    if lone == rows.len() && rows[0].width() < 2 {
        let cause = "expected two vertices, separated by a space, tab, comma or semicolon";
        let refusal = Problem::at(rows[0].line, cause);
        return Err(match separator::unusual(rows) {
            Some(sign) => refusal.remedy("separator", sign, "splits the rows"),
            None => refusal.hint("separator", "names another"),
        });
    }

    // Where the vertices are numbers, the words above them are no edges.
    let may_be_title =
        |row: &&Row| row.filled() < 2 || row.has_letters() || row.field(0).is_empty();
    let worded = rows
        .iter()
        .take(TITLE_ROWS)
        .take_while(may_be_title)
        .count();
    let has_numbers_below = (0..2).all(|column| all_in(&rows[worded..], column, is_number));
    let is_well_formed = cut.is_well_formed();
    let width = rows[rows.len() / 2].width();
    let is_title = |row: &Row| {
        let is_prose =
            has_numbers_below && !row.fields.iter().take(2).any(|field| is_number(field));
        row.filled() < 2 || (!is_well_formed && (is_prose || row.width() != width))
    };

    let titles = rows[..worded]
        .iter()
        .take_while(|row| is_title(row))
        .count();
    if options.header != Some(false)
        && let Some(top) = with_header(cut, titles, worded, options)
    {
        return Ok(top);
    }

    let is_sure_title = |row: &&Row| row.has_letters() && (row.filled() < 2 || has_numbers_below);
    let titles = rows[..titles].iter().take_while(is_sure_title).count();
    let titles = if options.header == Some(false) {
        0
    } else {
        titles
    };
    let mut top = Top::new(&rows[..titles], None);
    top.header = commented_header(sample, cut, &rows[titles..], options).unwrap_or_default();
    top.is_header_commented = !top.header.is_empty();
    if top.is_header_commented {
        top.last_line = rows[titles].line - 1;
    }

    match options.header {
        // A count is the only thing above the edges, and so is a title above numbers.
        Some(true) if !top.is_header_commented => {
            let is_count = rows[0].width() == 1 && !rows[0].has_letters();
            let header = rows
                .get(lone)
                .filter(|row| lone == 0 || (row.has_letters() && !is_count));
            top = Top::new(&rows[..lone], header);
        }
        None if !top.is_header_commented => top.doubts = doubt_top(rows, titles)?,
        _ => {}
    }
    Ok(top)
}

/// The header is among the first `worded` rows, of which the first `titles` may be titles.
fn with_header<'a>(
    cut: &Cut<'a>,
    titles: usize,
    worded: usize,
    options: &Options,
) -> Option<Top<'a>> {
    let rows = &cut.rows[..];
    let lone = cut.lone_cells();
    let is_header = |&at: &usize| Candidate::at(rows, at).is_header(at == lone, options);

    // The best header has the given names, names the ends, is as wide as the rows, and is lowest.
    let merit = |&at: &usize| {
        let fields = &rows[at].fields;
        let is_wide = fields.len() >= rows[rows.len() / 2].width();
        (
            given_names_in(fields, options),
            names_the_ends(fields),
            is_wide,
            at,
        )
    };
    let last = (titles + 1).min(worded).max(lone + 1).min(rows.len());
    let best = (lone..last).filter(is_header).max_by_key(merit);

    // A spreadsheet pads a title of several cells to the width of the table.
    let is_sure = |&at: &usize| {
        let pairs = named_pairs(&Heading::all_of(&rows[at].fields));
        given_names_in(&rows[at].fields, options) > 1 || pairs.iter().any(NamedPair::is_plain)
    };
    let has_names =
        |&at: &usize| is_sure(&at) || !named_pairs(&Heading::all_of(&rows[at].fields)).is_empty();
    let later = || (last..worded).filter(is_sure).find(is_header);
    let at = best.filter(has_names).or_else(later).or(best)?;

    let mut top = Top::new(&rows[..at], Some(&rows[at]));
    let is_row_like = |row: &&Row| row.width() == rows[at].width() && row.filled() > 1;
    if options.header.is_none()
        && !cut.splitter.separator.is_blanks()
        && let Some(title) = rows[..at].iter().find(is_row_like)
    {
        let cause = format!(
            "{} is skipped as a title, though it has several cells",
            quote(title.text)
        );
        let warning = Problem::at(title.line, cause).remedy("header", "yes", "confirms it");
        top.doubts.push(Doubt::always(warning));
    }
    Some(top)
}

fn commented_header<'a>(
    sample: &'a SampleText,
    cut: &Cut,
    data: &[Row],
    options: &Options,
) -> Option<Vec<&'a str>> {
    let mut above = sample.lines().take(data.first()?.line as usize - 1).rev();
    let comment = above.find_map(|text| comment_text(text, options))?;
    let comment = comment
        .trim_start_matches(['#', '%'])
        .trim_start_matches(' ');

    let blanks = Splitter::new(Separator::BLANKS, options);
    [&cut.splitter, &blanks].into_iter().find_map(|splitter| {
        let fields = splitter.cells(comment);
        let candidate = Candidate {
            fields: &fields,
            below: data,
        };
        candidate
            .is_commented_header(&splitter.separator, options)
            .then_some(fields)
    })
}

/// Without a header, the titles may be edges, and the first edge may be a header or a title.
fn doubt_top(rows: &[Row], titles: usize) -> Result<Vec<Doubt>> {
    const LEAST_ROWS: usize = 4;

    let mut doubts = Vec::new();
    let Some((first, rest)) = rows[titles..].split_first() else {
        return Ok(doubts);
    };

    let skipped = Problem::at(
        rows[0].line,
        format!("{} is skipped as a title", quote(rows[0].text)),
    );
    if titles > 0
        && let Some(sign) = separator::unusual(&rows[titles - 1..])
    {
        doubts.push(Doubt::always(skipped.remedy(
            "separator",
            sign,
            "splits it and all other rows",
        )));
    } else if titles > 0
        && rows[0].width() > 1
        && rows[0].filled() == 1
        && !rows[0].text.contains(' ')
    {
        doubts.push(Doubt::always(skipped.remedy(
            "header",
            "no",
            "reads it as a row",
        )));
    }

    let or_read = |problem: Problem| {
        problem
            .remedy("header", "yes", "skips it")
            .remedy("header", "no", "reads it")
    };

    // Over text names in columns split by spaces, a title has nothing to show but its width.
    let is_odd = rest.len() >= LEAST_ROWS
        && rest
            .iter()
            .all(|row| row.width() == rest[0].width() && row.width() != first.width());
    if is_odd && first.has_letters() && !first.fields.iter().take(2).all(|field| is_number(field)) {
        let cause = format!("{} could be a title or an edge", quote(first.text));
        return Err(or_read(Problem::at(first.line, cause)));
    }

    // A first row of words may be a header, even if no name comes twice, if it looks like no other.
    let has_digit = |name: &str| name.contains(|c: char| c.is_ascii_digit());
    let look = |name: &str| {
        [
            name.starts_with(char::is_uppercase),
            has_digit(name),
            name.contains(['@', '/', '_']),
        ]
    };
    let is_unlike = |column| all_in(rest, column, |name| look(name) != look(first.field(column)));
    let is_word = |column| {
        !is_value(first.field(column)) && (!has_digit(first.field(column)) || is_unlike(column))
    };

    if (0..first.width()).all(|column| !is_value(first.field(column))) && is_word(0) && is_word(1) {
        let looks_odd = rest.len() >= LEAST_ROWS - 1 && is_unlike(0) && is_unlike(1);
        doubts.push(Doubt {
            warning: or_read(Problem::new(
                "the first row's names never come again, so it may be a header",
            )),
            test: Test::FirstRowStandsAlone { looks_odd },
        });
    }
    Ok(doubts)
}

/// R writes each row's name first, and leaves that column out of the header.
pub fn has_row_names(header: &[&str], data: &[Row], doubts: &mut Vec<Doubt>) -> bool {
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

    if counts_rows && data.len() > 1 {
        let cause = "the header is one name short, so the first column may number the rows";
        let columns = format!("{},{}", source + 2, target + 2);
        let warning = Problem::new(cause).remedy("columns", columns, "skips that column");
        doubts.push(Doubt::always(warning));
    }
    false
}
