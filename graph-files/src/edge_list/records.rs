//! From lines to rows, so that each line is read, counted as skipped, or refused.

use super::comments::{comment_text, is_empty_row};
use super::fields::{Fields, OpenQuote, Span, Splitter};
use crate::lines::{Line, Lines, MAX_LINE_BYTES};
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::text::{counted, quote};
use crate::words::SPREADSHEET_ERRORS;

/// What a line is that starts with a comment sign, and has as many fields as a row.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum SignedLine {
    Comment,
    Row,
    /// Among text names, `#rust,#go` may be an edge between hashtags.
    Either,
}

/// How an edge list's lines make rows.
pub struct Syntax<'a> {
    pub splitter: Splitter,
    /// Titles and the header end with this line.
    pub skip_through: u64,
    pub titles: usize,
    /// As the file has it. It is empty if there is none.
    pub header: Vec<&'a str>,
    pub has_quoted_header: bool,
    /// The usual number of fields.
    pub width: usize,
    pub signed_line: SignedLine,
}

pub struct Records<'a> {
    syntax: Syntax<'a>,
    options: &'a Options,
    /// The latest row, which may take several lines.
    pub line: Line,
    spans: Vec<Span>,
    comments: usize,
    repeated_headers: usize,
    /// The first quote that may have swallowed rows.
    warning: Option<Problem>,
}

impl<'a> Records<'a> {
    pub fn new(syntax: Syntax<'a>, options: &'a Options) -> Self {
        Self {
            syntax,
            options,
            line: Line::default(),
            spans: Vec::new(),
            comments: 0,
            repeated_headers: 0,
            warning: None,
        }
    }

    /// Those of the latest row.
    #[inline]
    pub fn fields(&self) -> Fields<'_, '_> {
        Fields {
            text: &self.line.text,
            spans: &self.spans,
        }
    }

    /// Moves to the next row, if there is one.
    #[inline]
    pub fn advance(&mut self, lines: &mut Lines) -> Result<bool> {
        while lines.read(&mut self.line)? {
            let is_above_rows = self.line.number <= self.syntax.skip_through;
            if let Some(comment) = comment_text(&self.line.text, self.options)
                && (is_above_rows || self.is_comment(comment)?)
            {
                self.comments += 1;
                continue;
            }
            if is_above_rows || is_empty_row(&self.line.text) {
                continue;
            }

            if let Err(open) = self.syntax.splitter.split(&self.line.text, &mut self.spans) {
                self.complete_quoted_row(open, lines)?;
            }
            if !self.repeats_header() {
                return Ok(true);
            }
            self.repeated_headers += 1;
        }
        Ok(false)
    }

    /// Appends lines until no quote is open: a quoted field may hold line breaks.
    fn complete_quoted_row(&mut self, open: OpenQuote, lines: &mut Lines) -> Result<()> {
        let splitter = &self.syntax.splitter;
        let number = self.line.number;
        let without_quotes = |cause: &str| {
            Problem::at(number, cause).remedy("quotes", "no", "reads quotes as plain text")
        };

        let mut next = Line::default();
        let mut outcome = Err(open);
        while let Err(open) = outcome {
            if self.line.text.len() > MAX_LINE_BYTES || !lines.read(&mut next)? {
                return Err(without_quotes("a quote is never closed"));
            }

            self.line.text.extend(["\n", &next.text]);
            outcome = if splitter.closes_quote(&next.text) {
                splitter.resume(&self.line.text, open, &mut self.spans)
            } else {
                Err(open)
            };
        }

        // A program that writes quotes puts them around other fields too.
        let could_be_stray =
            !self.syntax.has_quoted_header && self.line.text.matches('"').count() == 2;
        let is_in_doubt = could_be_stray && self.options.quotes.is_none() && self.warning.is_none();
        if is_in_doubt && self.line.text.lines().all(|text| self.is_row_like(text)) {
            let cause = format!(
                "a quote runs on to line {}, though each of those lines could be a row",
                next.number
            );
            self.warning = Some(without_quotes(&cause).remedy("quotes", "yes", "confirms it"));
        }
        Ok(())
    }

    /// Whether a line would be empty or a whole row, if its quotes meant nothing.
    fn is_row_like(&self, text: &str) -> bool {
        let fields = self.syntax.splitter.cells(&text.replace('"', "")).len();

        // Prose has any number of blanks, but seldom another separator.
        let is_wide = fields > self.syntax.width && !self.syntax.splitter.separator.is_blanks();
        fields == self.syntax.width || is_wide || text.trim().is_empty()
    }

    /// Files that were joined repeat their header.
    #[inline]
    fn repeats_header(&self) -> bool {
        let header = &self.syntax.header;
        let fields = self.fields();
        !header.is_empty() && (0..header.len()).all(|column| fields.raw(column) == header[column])
    }

    /// `comment` is what follows the sign at the start of the line.
    fn is_comment(&self, comment: &str) -> Result<bool> {
        let syntax = &self.syntax;
        if self.options.comments.is_some()
            || syntax.splitter.cells(comment.trim_start()) == syntax.header
        {
            return Ok(true);
        }

        // Prose has any number of blanks, but seldom another separator.
        let mut spans = Vec::new();
        let has_open_quote = syntax.splitter.split(&self.line.text, &mut spans).is_err();
        let fields = Fields {
            text: &self.line.text,
            spans: &spans,
        };
        let is_wide = has_open_quote || spans.len() >= syntax.width;
        let is_row_like = if syntax.splitter.separator.is_blanks() {
            spans.len() == syntax.width
        } else {
            is_wide && (has_open_quote || fields.all().skip(1).any(|field| !field.is_empty()))
        };
        let is_error = SPREADSHEET_ERRORS
            .iter()
            .any(|error| self.line.text.starts_with(error));
        let has_empty_first_cell = syntax.splitter.separator.starts(&self.line.text);
        let is_sign_in_a_cell = syntax.signed_line == SignedLine::Row || has_empty_first_cell;
        let is_skipped_anyway = is_error && self.options.skip_incomplete == Some(true);
        if is_skipped_anyway || (is_row_like && is_sign_in_a_cell) {
            return Ok(false);
        }

        let text = quote(&self.line.text);
        if is_error {
            let cause = format!("{text} starts with a spreadsheet's error value");
            return Err(self
                .line
                .error(cause)
                .remedy("skip_incomplete", "yes", "skips such rows"));
        }
        if is_row_like
            && syntax.signed_line == SignedLine::Either
            && comment.starts_with(char::is_alphanumeric)
        {
            return Err(self
                .line
                .error(format!("{text} could be a comment or an edge"))
                .remedy("comments", "", "reads such rows")
                .remedy("comments", "#%", "skips them"));
        }
        Ok(true)
    }

    /// How the lines were split, and which were skipped.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = vec![format!(
            "split by {}",
            self.syntax.splitter.separator.plural()
        )];
        let skipped = [
            (self.syntax.titles, "title line"),
            (self.comments, "comment"),
            (self.repeated_headers, "repeated header"),
        ];
        for (count, noun) in skipped.into_iter().filter(|&(count, _)| count > 0) {
            notes.push(format!("{} skipped", counted(count, noun)));
        }
        notes
    }

    pub fn warning(self) -> Option<Problem> {
        self.warning
    }
}
