//! A file's first rows, as one separator cuts them.

use crate::edge_list::comments::{comment_text, is_empty_row};
use crate::edge_list::fields::{Fields, Splitter};
use crate::lines::Line;
use crate::options::Options;
use crate::separator::Separator;
use std::ops::Range;

#[derive(Clone)]
pub struct Row<'a> {
    pub line: u64,
    /// A later one if a quoted field holds line breaks.
    pub last_line: u64,
    pub text: &'a str,
    /// Empty ones count too.
    pub fields: Vec<&'a str>,
}

impl<'a> Row<'a> {
    pub fn new(line: u64, fields: Fields<'a, '_>) -> Self {
        Self {
            line,
            last_line: line,
            text: fields.text,
            fields: fields.all().collect(),
        }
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

/// A file's first lines in one string, so that a row of several lines is a slice of it.
pub struct SampleText {
    text: String,
    lines: Vec<Range<usize>>,
}

impl SampleText {
    pub fn new(lines: &[Line]) -> Self {
        let mut text = String::new();
        let mut ranges = Vec::new();
        for line in lines {
            ranges.push(text.len()..text.len() + line.text.len());
            text.extend([&line.text, "\n"]);
        }
        Self {
            text,
            lines: ranges,
        }
    }

    pub fn lines(&self) -> impl DoubleEndedIterator<Item = &str> + ExactSizeIterator {
        self.lines.iter().map(|range| &self.text[range.clone()])
    }

    /// The row that starts on the line with this index. If its quote never closes, the fields
    /// before that are enough to judge it by.
    fn row_at(&self, first: usize, splitter: &Splitter) -> Row<'_> {
        let through = |last: usize| &self.text[self.lines[first].start..self.lines[last].end];

        let mut spans = Vec::new();
        let mut last = first;
        let mut outcome = splitter.split(through(first), &mut spans);
        while let Err(open) = outcome {
            let closes =
                |&index: &usize| splitter.closes_quote(&self.text[self.lines[index].clone()]);
            let Some(closing) = (last + 1..self.lines.len()).find(closes) else {
                break;
            };

            last = closing;
            outcome = splitter.resume(through(last), open, &mut spans);
        }

        let fields = Fields {
            text: through(last),
            spans: &spans,
        };
        Row {
            last_line: last as u64 + 1,
            ..Row::new(first as u64 + 1, fields)
        }
    }
}

pub struct Cut<'a> {
    pub splitter: Splitter,
    /// Without empty rows and comments.
    pub rows: Vec<Row<'a>>,
    /// Most rows start with a comment sign, as those of hashtags or order numbers do.
    pub has_signed_rows: bool,
}

impl<'a> Cut<'a> {
    pub fn new(sample: &'a SampleText, separator: Separator, options: &Options) -> Self {
        let splitter = Splitter::new(separator, options);
        let may_have_signed_rows = options.comments.is_none() && !splitter.separator.is_blanks();

        let mut rows: Vec<Row> = Vec::new();
        let mut signed = Vec::new();
        let mut next = options.skip_lines.unwrap_or(0);
        for (index, text) in sample.lines().enumerate() {
            if index < next || is_empty_row(text) {
                continue;
            }

            if comment_text(text, options).is_none() {
                let row = sample.row_at(index, &splitter);
                next = row.last_line as usize;
                rows.push(row);
            } else if may_have_signed_rows && let Some(above) = rows.last() {
                let row = sample.row_at(index, &splitter);
                if rows.iter().any(Row::has_letters)
                    && row.width() == above.width()
                    && row.filled() > 1
                {
                    next = row.last_line as usize;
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
