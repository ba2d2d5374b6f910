//! Where the titles and the header end, and the edges begin.
//!
//! No row below the header is ever dropped. In a well-formed table, a row above it is dropped
//! without a warning only if it has one filled cell.

use super::cut::{Cut, Row};
use super::doubts::Doubts;
use super::header::{self, Naming};
use super::separator;
use super::table::{all_in, is_number, is_value};
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::text::quote;

#[derive(Default)]
pub struct Top<'a> {
    /// How many rows stand above the header, or above the edges if there is none.
    pub titles: usize,
    /// The lines that end with the last of those, or with a header in a comment.
    pub skipped_lines: usize,
    /// Empty if there is none.
    pub header: Vec<&'a str>,
    /// There is one, and it is no comment.
    pub has_true_header: bool,
}

impl<'a> Top<'a> {
    fn new(titles: &[Row], header: Option<&Row<'a>>) -> Self {
        Self {
            titles: titles.len(),
            skipped_lines: titles.last().map_or(0, |row| row.last_line()),
            header: header.map(|row| row.fields.clone()).unwrap_or_default(),
            has_true_header: header.is_some(),
        }
    }

    pub fn rows_below<'c>(&self, cut: &'c Cut<'a>) -> &'c [Row<'a>] {
        &cut.rows[self.titles + usize::from(self.has_true_header)..]
    }

    /// The header may be the last comment above the edges. `cut` has one row at least.
    pub fn find(
        sample: &'a str,
        cut: &Cut<'a>,
        options: &Options,
        doubts: &mut Doubts,
    ) -> Result<Self> {
        let rows = &cut.rows[..];
        check_that_rows_are_split(cut)?;
        if options.skip_lines.is_some() && options.header == Some(true) {
            return Ok(Self::new(&[], rows.first()));
        }

        let lead = Lead::of(cut);
        let mut titles = 0;
        if options.header != Some(false) {
            if let Some(at) = lead.header(cut, options) {
                doubts.warn(doubt_wide_title(cut, at).filter(|_| options.header.is_none()));
                return Ok(Self::new(&rows[..at], Some(&rows[at])));
            }
            titles = lead.sure_titles;
        }

        let mut top = Self::new(&rows[..titles], None);
        if let Some(names) = header::in_comment(sample, cut, &rows[titles..], options) {
            top.header = names;
            top.skipped_lines = rows[titles].line as usize - 1;
        } else if options.header == Some(true) {
            top = Self::by_the_callers_word(cut);
        } else if options.header.is_none() {
            doubts.warn(doubt_titles(rows, titles));
            doubt_first_row(&rows[titles..], doubts)?;
        }
        Ok(top)
    }

    /// The first row of several cells is the header, unless the caller means a count or a title
    /// that stands right above the edges.
    fn by_the_callers_word(cut: &Cut<'a>) -> Self {
        let (lone, rest) = cut.rows.split_at(cut.lone_cells());
        let is_count = |row: &Row| row.width() == 1 && !row.has_letters();

        let is_header = |row: &&Row| {
            lone.last()
                .is_none_or(|above| row.has_letters() && !is_count(above))
        };
        Self::new(lone, rest.first().filter(is_header))
    }
}

fn has_numbered_ends(row: &Row) -> bool {
    is_number(row.field(0)) && is_number(row.field(1))
}

fn check_that_rows_are_split(cut: &Cut) -> Result<()> {
    if cut.rows.iter().any(|row| row.width() > 1) {
        return Ok(());
    }

    let cause = "expected two vertices, separated by a space, tab, comma or semicolon";
    let refusal = Problem::at(cut.rows[0].line, cause);
    Err(match separator::unusual(&cut.rows) {
        Some(sign) => refusal.remedy("separator", sign, "splits the rows"),
        None => refusal.hint("separator", "names another"),
    })
}

/// How many of the first rows are of each kind. Each kind takes in the next.
struct Lead {
    /// They could be a title or a header.
    worded: usize,
    /// They are titles if a header follows.
    titles: usize,
    /// They are titles even if none does.
    sure_titles: usize,
}

impl Lead {
    fn of(cut: &Cut) -> Self {
        const MOST_ROWS: usize = 12;

        let rows = &cut.rows[..];
        let is_worded =
            |row: &&Row| row.filled() < 2 || row.has_letters() || row.field(0).is_empty();
        let worded = rows.iter().take(MOST_ROWS).take_while(is_worded).count();

        // Where the vertices are numbers, the words above them are no edges.
        let has_numbers_below = (0..2).all(|column| all_in(&rows[worded..], column, is_number));
        let is_prose =
            |row: &Row| has_numbers_below && !is_number(row.field(0)) && !is_number(row.field(1));
        let is_odd = |row: &Row| {
            is_prose(row) || (row.width() != cut.usual_width() && !has_numbered_ends(row))
        };

        let is_well_formed = cut.is_well_formed();
        let is_title = |row: &&Row| row.filled() < 2 || (!is_well_formed && is_odd(row));
        let titles = rows[..worded].iter().take_while(is_title).count();

        let is_sure = |row: &&Row| row.has_letters() && (row.filled() < 2 || has_numbers_below);
        let sure_titles = rows[..titles].iter().take_while(is_sure).count();
        Self {
            worded,
            titles,
            sure_titles,
        }
    }

    /// The place of the header among the rows.
    fn header(&self, cut: &Cut, options: &Options) -> Option<usize> {
        let rows = &cut.rows[..];
        let lone = cut.lone_cells();
        let is_header = |&at: &usize| header::is_header(cut, at, options);
        let naming = |at: usize| Naming::of(&rows[at].fields, options);

        // The best one names the ends, is as wide as the rows, and is lowest.
        let merit = |&at: &usize| (naming(at), rows[at].width() >= cut.usual_width(), at);
        let below_titles = (self.titles + 1)
            .min(self.worded)
            .max(lone + 1)
            .min(rows.len());
        let best = (lone..below_titles).filter(is_header).max_by_key(merit);

        // A spreadsheet pads a title of several cells to the width of the table.
        let is_unmistakable =
            |&at: &usize| matches!(naming(at), Naming::Plain | Naming::Given(2..));
        let lower = || {
            (below_titles..self.worded)
                .filter(is_unmistakable)
                .find(is_header)
        };
        best.filter(|&at| naming(at) > Naming::None)
            .or_else(lower)
            .or(best)
    }
}

/// `header` is the place of the header among the rows.
fn doubt_wide_title(cut: &Cut, header: usize) -> Option<Problem> {
    let is_row_like = |row: &&Row| row.width() == cut.rows[header].width() && row.filled() > 1;
    let title = cut.rows[..header].iter().find(is_row_like)?;

    let cause = format!(
        "{} is skipped as a title, though it has several cells",
        quote(title.text)
    );
    let warning = Problem::at(title.line, cause).remedy("header", "yes", "confirms it");
    (!cut.splitter.separator.is_blanks()).then_some(warning)
}

/// With no header below it, a title may be a header that was not split, or an incomplete row.
fn doubt_titles(rows: &[Row], titles: usize) -> Option<Problem> {
    let title = rows[..titles].last()?;
    let skipped = Problem::at(
        title.line,
        format!("{} is skipped as a title", quote(title.text)),
    );

    // Excel names its separator in a line such as `sep=,`.
    let is_padded_word =
        title.width() > 1 && title.filled() == 1 && !title.text.contains([' ', '=']);

    let warning = match separator::unusual(&rows[titles - 1..]) {
        Some(sign) => skipped.remedy("separator", sign, "splits it and all other rows"),
        None if is_padded_word => skipped.remedy("header", "no", "reads it as a row"),
        None => return None,
    };
    Some(warning)
}

/// The first edge may be a title or a header.
fn doubt_first_row(rows: &[Row], doubts: &mut Doubts) -> Result<()> {
    /// So many others make a row odd that is unlike all of them.
    const LEAST_OTHERS: usize = 3;

    let Some((first, rest)) = rows.split_first() else {
        return Ok(());
    };
    let with_remedies = |problem: Problem| {
        problem
            .remedy("header", "yes", "skips it")
            .remedy("header", "no", "reads it")
    };

    // Over text names in columns split by spaces, a title has nothing to show but its width.
    let is_other_width = |row: &Row| row.width() == rest[0].width() && row.width() != first.width();
    if rest.len() > LEAST_OTHERS
        && rest.iter().all(is_other_width)
        && first.has_letters()
        && !has_numbered_ends(first)
    {
        let cause = format!("{} could be a title or an edge", quote(first.text));
        return Err(with_remedies(Problem::at(first.line, cause)));
    }

    let is_unlike = |column| {
        all_in(rest, column, |name| {
            Look::of(name) != Look::of(first.field(column))
        })
    };
    let is_word = |column| !Look::of(first.field(column)).has_digit || is_unlike(column);
    if first.fields.iter().any(|field| is_value(field)) || !is_word(0) || !is_word(1) {
        return Ok(());
    }

    let warning = Problem::new("the first row's names never come again, so it may be a header");
    let looks_odd = rest.len() >= LEAST_OTHERS && is_unlike(0) && is_unlike(1);
    doubts.test_file(move |rows, _| {
        // The first row's ends have the lowest numbers.
        let (first, rest) = rows.events.split_first()?;
        let own = first.target + 1;
        let is_alone = rest
            .iter()
            .all(|event| event.source.min(event.target) >= own);

        let others_recur = rows.vertices.len() - (own as usize) < 2 * rest.len();
        (is_alone && (looks_odd || others_recur)).then(|| with_remedies(warning))
    });
    Ok(())
}

/// What the names of one column tend to have in common.
#[derive(PartialEq)]
struct Look {
    is_capitalised: bool,
    has_digit: bool,
    has_sign: bool,
}

impl Look {
    fn of(name: &str) -> Self {
        Self {
            is_capitalised: name.starts_with(char::is_uppercase),
            has_digit: name.contains(|c: char| c.is_ascii_digit()),
            has_sign: name.contains(['@', '/', '_']),
        }
    }
}
