//! From lines to rows, so that each line is read, counted as skipped, or refused.

use super::comments::{comment_text, is_empty_row};
use super::fields::{Fields, OpenQuote, Span, Splitter};
use super::layout::{SignedLine, Style};
use crate::lines::{Line, Lines, MAX_LINE_BYTES};
use crate::options::Options;
use crate::problem::Result;
use crate::separator::Separator;
use crate::text::{counted, quote};
use crate::words::SPREADSHEET_ERRORS;

pub struct Records<'a> {
    options: &'a Options,
    style: &'a Style<'a>,
    splitter: Splitter,
    /// The latest row, which may take several lines.
    pub line: Line,
    spans: Vec<Span>,
    awaits_header: bool,
    titles: usize,
    comments: usize,
    repeated_headers: usize,
}

impl<'a> Records<'a> {
    pub fn new(options: &'a Options, style: &'a Style<'a>) -> Self {
        let separator = options.separator.clone().unwrap_or(Separator::BLANKS);
        Self {
            options,
            style,
            splitter: Splitter::new(separator, options),
            line: Line::default(),
            spans: Vec::new(),
            awaits_header: options.header == Some(true),
            titles: 0,
            comments: 0,
            repeated_headers: 0,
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
            let is_skipped = self.line.number <= self.options.skip_lines.unwrap_or(0) as u64;
            if let Some(comment) = comment_text(&self.line.text, self.options)
                && (is_skipped || self.awaits_header || self.is_comment(comment)?)
            {
                self.comments += 1;
                continue;
            }
            if is_empty_row(&self.line.text) {
                continue;
            }
            if is_skipped {
                self.titles += 1;
                continue;
            }

            if let Err(open) = self.splitter.split(&self.line.text, &mut self.spans) {
                self.complete_quoted_row(open, lines)?;
            }
            if self.awaits_header {
                self.awaits_header = false;
            } else if self.repeats_header() {
                self.repeated_headers += 1;
            } else {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Appends lines until no quote is open: a quoted field may hold line breaks.
    fn complete_quoted_row(&mut self, open: OpenQuote, lines: &mut Lines) -> Result<()> {
        let splitter = &self.splitter;
        let mut next = Line::default();
        let mut outcome = Err(open);
        while let Err(open) = outcome {
            if self.line.text.len() > MAX_LINE_BYTES || !lines.read(&mut next)? {
                let refusal = self.line.error("a quote is never closed");
                return Err(refusal.remedy("quotes", "no", "reads quotes as plain text"));
            }

            self.line.text.extend(["\n", &next.text]);
            outcome = if splitter.closes_quote(&next.text) {
                splitter.resume(&self.line.text, open, &mut self.spans)
            } else {
                Err(open)
            };
        }
        Ok(())
    }

    /// Files that were joined repeat their header.
    #[inline]
    fn repeats_header(&self) -> bool {
        let header = &self.style.header;
        let fields = self.fields();
        !header.is_empty() && (0..header.len()).all(|column| fields.raw(column) == header[column])
    }

    /// `comment` is what follows the sign at the start of the line.
    fn is_comment(&self, comment: &str) -> Result<bool> {
        let Self {
            splitter, style, ..
        } = self;
        if self.options.comments.is_some() || splitter.cells(comment.trim_start()) == style.header {
            return Ok(true);
        }

        // Prose has any number of blanks, but seldom another separator.
        let mut spans = Vec::new();
        let has_open_quote = splitter.split(&self.line.text, &mut spans).is_err();
        let fields = Fields {
            text: &self.line.text,
            spans: &spans,
        };
        let is_wide = has_open_quote || spans.len() >= style.width;
        let is_row_like = if splitter.separator.is_blanks() {
            spans.len() == style.width
        } else {
            is_wide && (has_open_quote || fields.all().skip(1).any(|field| !field.is_empty()))
        };
        let is_error = SPREADSHEET_ERRORS
            .iter()
            .any(|error| self.line.text.starts_with(error));
        let has_empty_first_cell = splitter.separator.starts(&self.line.text);
        let is_sign_in_a_cell = style.signed_line == SignedLine::Row || has_empty_first_cell;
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
            && style.signed_line == SignedLine::Either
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

    /// Which lines were skipped.
    pub fn notes(&self) -> impl Iterator<Item = String> {
        let skipped = [
            (self.titles, "title line"),
            (self.comments, "comment"),
            (self.repeated_headers, "repeated header"),
        ];
        let skipped = skipped.into_iter().filter(|&(count, _)| count > 0);
        skipped.map(|(count, noun)| format!("{} skipped", counted(count, noun)))
    }
}
