//! A file's first rows, as one separator cuts them.

use crate::edge_list::comments::{comment_text, is_empty_row};
use crate::edge_list::fields::{Fields, Splitter};
use crate::options::Options;
use crate::separator::Separator;

#[derive(Clone)]
pub struct Row<'a> {
    pub line: u64,
    pub text: &'a str,
    /// Empty ones count too.
    pub fields: Vec<&'a str>,
}

impl<'a> Row<'a> {
    pub fn new(line: u64, fields: Fields<'a, '_>) -> Self {
        Self {
            line,
            text: fields.text,
            fields: fields.all().collect(),
        }
    }

    /// A later one than its first, if a quoted field holds line breaks.
    pub fn last_line(&self) -> usize {
        self.line as usize + self.text.matches('\n').count()
    }

    pub fn width(&self) -> usize {
        self.fields.len()
    }

    /// A field past the row's end is empty.
    pub fn field(&self, column: usize) -> &'a str {
        self.fields.get(column).copied().unwrap_or_default()
    }

    pub fn filled(&self) -> usize {
        self.fields.iter().filter(|field| !field.is_empty()).count()
    }

    pub fn has_letters(&self) -> bool {
        self.text.contains(char::is_alphabetic)
    }
}

/// The row that a text starts with. If its quote never closes, the fields before that are enough to
/// judge it by.
fn first_row<'a>(text: &'a str, line: u64, splitter: &Splitter) -> Row<'a> {
    let mut lines = text.split_terminator('\n');
    let mut end = lines.next().map_or(0, str::len);
    let mut spans = Vec::new();
    let mut outcome = splitter.split(&text[..end], &mut spans);

    let mut passed = end;
    while let Some(line) = lines.next().filter(|_| outcome.is_err()) {
        passed += line.len() + 1;
        if splitter.closes_quote(line) {
            end = passed;
            outcome = outcome.or_else(|open| splitter.resume(&text[..end], open, &mut spans));
        }
    }

    let text = &text[..end];
    Row::new(
        line,
        Fields {
            text,
            spans: &spans,
        },
    )
}

pub struct Cut<'a> {
    pub splitter: Splitter,
    /// Without empty rows and comments.
    pub rows: Vec<Row<'a>>,
    /// Most rows start with a comment sign, as those of hashtags or order numbers do.
    pub has_signed_rows: bool,
}

impl<'a> Cut<'a> {
    pub fn new(sample: &'a str, separator: Separator, options: &Options) -> Self {
        let splitter = Splitter::new(separator, options);
        let may_have_signed_rows = options.comments.is_none() && !splitter.separator.is_blanks();

        let mut rows: Vec<Row> = Vec::new();
        let mut signed = Vec::new();
        let mut next = options.skip_lines.unwrap_or(0);
        let mut rest = sample;
        for (index, text) in sample.lines().enumerate() {
            let from_here = rest;
            rest = &rest[text.len() + 1..];
            if index < next || is_empty_row(text) {
                continue;
            }

            if comment_text(text, options).is_none() {
                let row = first_row(from_here, index as u64 + 1, &splitter);
                next = row.last_line();
                rows.push(row);
            } else if may_have_signed_rows && let Some(above) = rows.last() {
                let row = first_row(from_here, index as u64 + 1, &splitter);
                if rows.iter().any(Row::has_letters)
                    && row.width() == above.width()
                    && row.filled() > 1
                {
                    next = row.last_line();
                    signed.push(row);
                }
            }
        }

        let has_signed_rows = !signed.is_empty() && signed.len() >= rows.len();
        if has_signed_rows {
            rows.append(&mut signed);
            rows.sort_by_key(|row| row.line);
        }
        Self {
            splitter,
            rows,
            has_signed_rows,
        }
    }

    /// That of the row in the middle.
    pub fn usual_width(&self) -> usize {
        self.rows[self.rows.len() / 2].width()
    }

    /// The leading rows that have one filled cell.
    pub fn lone_cells(&self) -> usize {
        self.rows.iter().take_while(|row| row.filled() < 2).count()
    }

    /// Whether the rows below those are a table by RFC 4180: cut by a mark, and all of one width.
    pub fn is_well_formed(&self) -> bool {
        !self.splitter.separator.is_blanks() && self.are_even(&self.rows[self.lone_cells()..])
    }

    /// Whether the rows have one width. The sample may end inside the last.
    pub fn are_even(&self, rows: &[Row]) -> bool {
        let is_open = |row: &Row| self.splitter.split(row.text, &mut Vec::new()).is_err();
        rows.iter()
            .all(|row| row.width() == rows[0].width() || is_open(row))
    }
}
