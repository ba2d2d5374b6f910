//! Where the titles and the header end, and the edges begin.

use super::heading::Heading;
use super::pairs::{NamedPair, named_pairs};
use super::separator::Cut;
use super::table::{Row, Table, all_in, is_number};
use crate::columns::Columns;
use crate::edge_list::comments::comment_text;
use crate::edge_list::doubts::Doubt;
use crate::lines::Line;
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::separator::Separator;
use crate::text::quote;
use crate::time::dates::is_date;
use crate::words::is_digits;

/// How many rows of title may stand above the header.
const TITLE_ROWS: usize = 12;

#[derive(Default)]
pub struct Top<'a> {
    /// How many rows are titles or the header.
    pub rows: usize,
    pub titles: usize,
    /// The last of their lines.
    pub last_line: u64,
    /// Empty if there is none.
    pub header: Vec<&'a str>,
    pub is_header_commented: bool,
}

fn is_value(field: &str) -> bool {
    is_number(field) || is_date(field)
}

fn has_letters(row: &Row) -> bool {
    row.fields
        .iter()
        .any(|field| field.contains(char::is_alphabetic))
}

fn given_names(options: &Options) -> Option<&Columns> {
    options
        .columns
        .as_ref()
        .filter(|columns| columns.has_names())
}

/// A row that may name the columns of the rows below it.
struct Candidate<'a> {
    fields: &'a [&'a str],
    below: &'a [Row<'a>],
}

impl Candidate<'_> {
    fn other_rows(&self) -> impl Iterator<Item = &Row<'_>> {
        self.below.iter().filter(|row| row.fields != self.fields)
    }

    /// Whether one of two fields comes again as a vertex.
    fn recurs(&self, columns: [usize; 2]) -> bool {
        let names = columns.map(|column| self.fields.get(column));
        let has_name = |row: &Row| {
            columns
                .iter()
                .any(|&column| names.contains(&row.fields.get(column)))
        };
        self.other_rows().any(has_name)
    }

    /// `node1,node2` is a header, unless the vertices below are named in the same way.
    fn heads_with(&self, pair: &NamedPair, is_first_row: bool) -> bool {
        let names = pair.columns.map(|column| self.fields[column]);
        if !pair.is_marked {
            let is_unmistakable = [["source", "target"], ["from", "to"], ["src", "dst"]]
                .contains(&names.map(str::to_lowercase).each_ref().map(String::as_str));
            return (is_first_row && is_unmistakable) || !self.recurs(pair.columns);
        }

        // So are `B1` and `B2` below `A1` and `A2`.
        let is_cell = |name: &str| {
            name.split_at_checked(1)
                .is_some_and(|(letter, rest)| !is_digits(letter) && is_digits(rest))
        };

        let is_alike = |name: &&str| match pair.stem.len() {
            0 => name.len() == 1 && !is_number(name),
            1 if is_cell(names[0]) => is_cell(name),
            _ => Heading::new(name).joined.starts_with(&pair.stem) || names.contains(name),
        };

        let has_alike = |row: &Row| {
            pair.columns
                .iter()
                .any(|&column| row.fields.get(column).is_some_and(is_alike))
        };

        !self.below.is_empty()
            && !self.other_rows().take(ROWS_COMPARED).any(has_alike)
            && !self.recurs(pair.columns)
    }

    /// Data frames number the columns that have no names.
    fn is_numbered_header(&self) -> bool {
        let has_index = self.fields.first() == Some(&"");
        let numbers = &self.fields[usize::from(has_index)..];
        let counts_up = numbers
            .iter()
            .zip(0..)
            .all(|(field, number)| field.parse() == Ok(number));

        let heads_text = |column| all_in(self.below, column, |field| !is_number(field));
        numbers.len() > 1 && counts_up && (has_index || (heads_text(0) && heads_text(1)))
    }

    fn is_header(&self, is_first_row: bool, options: &Options) -> bool {
        if given_names(options).is_some_and(|columns| columns.names_in(self.fields) > 0) {
            return true;
        }
        if self.fields.len() < 2 || self.fields.iter().any(|field| is_value(field)) {
            return false;
        }

        let headings = Heading::all_of(self.fields);
        let pairs = named_pairs(&headings);
        if pairs
            .iter()
            .take(PAIRS_TRIED)
            .any(|pair| self.heads_with(pair, is_first_row))
        {
            return true;
        }

        let heads_values =
            |column: usize| !self.fields[column].is_empty() && all_in(self.below, column, is_value);
        let is_familiar = !self.below.is_empty() && headings.iter().all(Heading::is_familiar);
        (is_familiar || (0..self.fields.len()).any(heads_values)) && !self.recurs([0, 1])
    }

    /// Whether the first two fields are unlike every name below them.
    fn stands_out(&self) -> bool {
        const TRAITS: [fn(&str) -> bool; 3] = [
            |name| name.starts_with(char::is_uppercase),
            |name| name.contains(|c: char| c.is_ascii_digit()),
            |name| name.contains(['@', '/']),
        ];
        const LEAST_ROWS: usize = 3;

        if self.fields.len() < 2 || self.fields.iter().any(|field| is_value(field)) {
            return false;
        }
        let is_unlike = |column: usize| {
            let differs = |has: &fn(&str) -> bool| {
                !has(self.fields[column]) && all_in(self.below, column, has)
            };
            TRAITS.iter().any(differs)
        };
        let is_familiar = |column: usize| Heading::new(self.fields[column]).is_familiar();

        let is_lone_snake_case = |column: usize| {
            self.fields[column].contains('_')
                && all_in(self.below, column, |name| !name.contains('_'))
        };

        let is_odd =
            |column| is_unlike(column) || is_familiar(column) || is_lone_snake_case(column);
        self.below.len() >= LEAST_ROWS && is_odd(0) && is_odd(1) && !self.recurs([0, 1])
    }
}

/// The most pairs of names, and of rows, that a would-be header is tried with.
const PAIRS_TRIED: usize = 4;
const ROWS_COMPARED: usize = 256;

fn candidate<'a>(rows: &'a [Row<'a>], at: usize) -> Candidate<'a> {
    Candidate {
        fields: &rows[at].fields,
        below: &rows[at + 1..],
    }
}

fn top_of<'a>(rows: &[Row<'a>], count: usize, has_header: bool) -> Top<'a> {
    let Some(last) = rows[..count].last() else {
        return Top::default();
    };

    Top {
        rows: count,
        titles: count - usize::from(has_header),
        last_line: last.line,
        header: if has_header {
            last.fields.clone()
        } else {
            Vec::new()
        },
        is_header_commented: false,
    }
}

fn find_in_rows<'a>(rows: &[Row<'a>], options: &Options) -> Result<Top<'a>> {
    if options.header == Some(false) {
        return Ok(Top::default());
    }
    if candidate(rows, 0).is_numbered_header() {
        return Ok(top_of(rows, 1, true));
    }

    let width = rows[rows.len() / 2].fields.len();
    let worded = rows
        .iter()
        .take(TITLE_ROWS)
        .take_while(|row| has_letters(row))
        .count();

    // Where the vertices are numbers, the words above them are no edges.
    let has_numbers_below = (0..2).all(|column| all_in(&rows[worded..], column, is_number));
    let is_title = |row: &Row| {
        let starts_with_number = row.fields.iter().take(2).any(|field| is_number(field));
        row.fields.len() != width || (has_numbers_below && !starts_with_number)
    };
    let is_surely_title = |row: &&Row| {
        if has_numbers_below {
            is_title(row)
        } else {
            row.fields.len() < 2
        }
    };
    let titles = rows[..worded].iter().take_while(is_surely_title).count();

    // The best header has the given names, is as wide as the rows, names the ends, and is lowest.
    let merit = |&at: &usize| {
        let fields = &rows[at].fields;
        let given = given_names(options).map_or(0, |columns| columns.names_in(fields));
        (given, fields.len() >= width, names_the_ends(fields), at)
    };
    let places = (0..worded).take_while(|&at| at == 0 || is_title(&rows[at - 1]));
    let headers = places.filter(|&at| candidate(rows, at).is_header(at == 0, options));
    if let Some(at) = headers.max_by_key(merit) {
        return Ok(top_of(rows, titles.max(at + 1), at + 1 >= titles));
    }

    if options.header == Some(true) {
        let first_wide = rows.iter().position(|row| row.fields.len() > 1);
        return Ok(top_of(rows, first_wide.map_or(0, |at| at + 1), true));
    }
    if titles == rows.len() {
        let cause = "expected two vertices, separated by a space, tab, comma or semicolon";
        return Err(Problem::at(rows[0].line, cause).hint("separator", "names another"));
    }
    check_for_wide_title(&rows[titles..], width)?;
    Ok(top_of(rows, titles, false))
}

/// Over text names in columns split by spaces, a title has nothing to show but its width.
fn check_for_wide_title(rows: &[Row], width: usize) -> Result<()> {
    const LEAST_ROWS: usize = 4;

    let Some((first, rest)) = rows.split_first() else {
        return Ok(());
    };
    let is_odd = first.fields.len() != width && rest.iter().all(|row| row.fields.len() == width);
    let starts_with_numbers = first.fields.iter().take(2).all(|field| is_number(field));
    if rest.len() < LEAST_ROWS || !is_odd || !has_letters(first) || starts_with_numbers {
        return Ok(());
    }

    let cause = format!(
        "{} could be a title or an edge",
        quote(&first.fields.join(" "))
    );
    Err(Problem::at(first.line, cause)
        .remedy("header", "yes", "skips it")
        .remedy("header", "no", "reads it"))
}

/// Whether a row's fields are names, two of which say "source" and "target" in some words.
pub fn names_the_ends(fields: &[&str]) -> bool {
    named_pairs(&Heading::all_of(fields))
        .iter()
        .any(|pair| !pair.is_marked)
}

/// Whether the fields of a comment name the columns. Prose must not pass.
fn is_commented_header(
    names: &[&str],
    separator: &Separator,
    data: &[Row],
    options: &Options,
) -> bool {
    if let Some(columns) = given_names(options) {
        return columns.names_in(names) > 0;
    }
    if names.len() != data[0].fields.len() || names.iter().any(|name| is_value(name)) {
        return false;
    }

    let candidate = Candidate {
        fields: names,
        below: data,
    };
    let headings = Heading::all_of(names);

    let stands_for_ends = |pair: &NamedPair| {
        let [source, target] = pair.columns;
        let is_unlike_prose = source.abs_diff(target) == 1 || !separator.is_blanks();
        is_unlike_prose && candidate.heads_with(pair, true)
    };

    named_pairs(&headings).first().is_some_and(stands_for_ends)
        || headings.iter().all(Heading::is_familiar)
}

/// Finds the titles and the header, which may be the last comment above the edges.
pub fn find<'a>(sample: &'a [Line], cut: &Cut<'a>, options: &Options) -> Result<Top<'a>> {
    let mut top = find_in_rows(&cut.rows, options)?;
    let data = &cut.rows[top.rows..];
    if !top.header.is_empty() || data.is_empty() {
        return Ok(top);
    }

    let mut above = sample[..data[0].line as usize - 1].iter().rev();
    let last_comment =
        above.find_map(|line| Some((line.number, comment_text(&line.text, options)?)));
    let Some((line, comment)) = last_comment else {
        return Ok(top);
    };

    for separator in [&cut.separator, &Separator::BLANKS] {
        let names = separator.split_sample(comment.trim_start_matches(['#', '%']).trim_start());
        if is_commented_header(&names, separator, data, options) {
            top.header = names;
            top.is_header_commented = true;
            top.last_line = top.last_line.max(line);
            break;
        }
    }
    Ok(top)
}

/// A first row of unknown words above other words may be a header or an edge.
pub fn doubt_first_row(data: &[Row], doubts: &mut Vec<Doubt>) {
    if !data.is_empty() && candidate(data, 0).stands_out() {
        let warning = Problem::new("the first row is unlike the others, and may be a header")
            .remedy("header", "yes", "skips it")
            .remedy("header", "no", "reads it");
        doubts.push(Doubt::always(warning));
    }
}

/// R writes each row's name first, and leaves that column out of the header.
pub fn has_row_names(header: &[&str], data: &[Row], doubts: &mut Vec<Doubt>) -> bool {
    let table = Table::new(data, header);
    let last = header.len();
    let is_one_short = !data.is_empty() && data.iter().all(|row| row.fields.len() == last + 1);

    if !is_one_short || !table.never_repeats(0) {
        return false;
    }

    // R quotes its row names even when they are numbers.
    let has_row_numbers = table.all(0, is_digits) && !table.wavers(0);
    if has_row_numbers && data.iter().all(|row| row.text.starts_with('"')) {
        return true;
    }

    let pairs = named_pairs(&table.headings);
    let [source, target] = pairs.first().map_or([0, 1], |pair| pair.columns);
    let is_alike = |a, b| {
        table.all(a, is_number) == table.all(b, is_number)
            && table.holds_fractions(a) == table.holds_fractions(b)
    };

    if !is_alike(source + 1, target + 1) && is_alike(source, target)
        || table.holds_moments(target + 1)
    {
        return false;
    }

    let as_written = table.kinship(source, target);
    let shifted = table.kinship(source + 1, target + 1);
    if (has_row_numbers && !is_alike(source, target)) || (as_written == 0.0 && shifted > 0.0) {
        return true;
    }

    if has_row_numbers && data.len() > 1 {
        let columns = format!("{},{}", source + 2, target + 2);
        let warning =
            Problem::new("the header is one name short, so the first column may number the rows");
        doubts.push(Doubt::always(warning.remedy(
            "columns",
            columns,
            "skips that column",
        )));
    }
    false
}
