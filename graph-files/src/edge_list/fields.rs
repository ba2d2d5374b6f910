//! Cutting a row into fields.
//!
//! On a well-formed table this agrees with the `csv` crate, and a test holds it to that. That crate
//! cannot take its place: it does not split on runs of blanks, cuts inside a quote that follows a
//! blank, and reads the rest of the file into a quote that is never closed.

use crate::options::Options;
use crate::separator::{MAX_COLUMNS, Separator};
use std::borrow::Cow;
use std::ops::Range;

/// A quote that is still open at the end of the text.
pub struct OpenQuote {
    at: usize,
}

/// Where a field lies in its row, without the blanks and quotes around it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Span {
    start: usize,
    end: usize,
    is_quoted: bool,
}

/// A row that has been cut.
#[derive(Clone, Copy)]
pub struct Fields<'a, 'spans> {
    pub text: &'a str,
    pub spans: &'spans [Span],
}

impl<'a> Fields<'a, '_> {
    /// A field with any doubled quotes as they stand. A missing one is empty.
    #[inline]
    pub fn raw(self, column: usize) -> &'a str {
        let span = self.spans.get(column);
        span.map_or("", |span| &self.text[span.start..span.end])
    }

    /// Only a field that opens with a quote can hold one, and most rows have no such field.
    #[inline]
    pub fn has_line_break(self) -> bool {
        let has_quote =
            |span: &Span| span.is_quoted || self.text.as_bytes().get(span.start) == Some(&b'"');
        self.spans.iter().any(has_quote) && self.text.contains('\n')
    }

    pub fn all(self) -> impl Iterator<Item = &'a str> {
        (0..self.spans.len()).map(move |column| self.raw(column))
    }

    #[inline]
    pub fn unescaped(self, column: usize) -> Cow<'a, str> {
        let raw = self.raw(column);
        let is_quoted = self.spans.get(column).is_some_and(|span| span.is_quoted);

        if is_quoted && raw.contains('"') {
            raw.replace("\"\"", "\"").into()
        } else {
            raw.into()
        }
    }
}

#[derive(Clone)]
pub struct Splitter {
    pub separator: Separator,
    has_quotes: bool,
}

impl Splitter {
    pub fn new(separator: Separator, options: &Options) -> Self {
        Self {
            separator,
            has_quotes: options.quotes != Some(false),
        }
    }

    /// Replaces `spans` with those of the fields of `text`.
    #[inline]
    pub fn split(&self, text: &str, spans: &mut Vec<Span>) -> Result<(), OpenQuote> {
        spans.clear();
        self.resume(text, OpenQuote { at: 0 }, spans)
    }

    /// Whether a line closes a quote that an earlier one left open.
    pub fn closes_quote(&self, line: &str) -> bool {
        line.contains('"') && self.closing_quote(&format!("\"{line}")).is_some()
    }

    /// Goes on splitting a row to which lines have been added.
    #[inline]
    pub fn resume(
        &self,
        text: &str,
        open: OpenQuote,
        spans: &mut Vec<Span>,
    ) -> Result<(), OpenQuote> {
        let mut rest = &text[open.at..];
        loop {
            if !is_visible(rest.as_bytes().first()) {
                rest = rest.trim_start_matches(|c| self.separator.is_padding(c));
            }
            if rest.is_empty() && self.separator.is_blanks() {
                return Ok(());
            }

            let quoted = if self.has_quotes && rest.starts_with('"') {
                let at = text.len() - rest.len();
                self.closing_quote(rest).ok_or(OpenQuote { at })?
            } else {
                0
            };
            let end = self
                .separator
                .find(&rest[quoted..])
                .map(|offset| quoted + offset);

            if spans.len() < MAX_COLUMNS {
                let mut field = &rest[..end.unwrap_or(rest.len())];
                if !is_visible(field.as_bytes().last()) {
                    field = field.trim_end();
                }
                spans.push(Span::of(field, text.len() - rest.len(), quoted));
            }
            match end {
                Some(end) => rest = &rest[end + self.separator.length()..],
                None => return Ok(()),
            }
        }
    }

    /// The position just after the quote that closes the one at the start. R's `\"` counts as a
    /// quote in the text only where the field would otherwise be malformed.
    fn closing_quote(&self, text: &str) -> Option<usize> {
        let closing = undoubled_quote(text);
        let is_at_field_end = |end: usize| end == text.len() || self.separator.starts(&text[end..]);
        if closing.is_some_and(is_at_field_end)
            || !text[..closing.unwrap_or(text.len())].contains("\\\"")
        {
            return closing;
        }

        let mut ends = text.match_indices('"').skip(1).map(|(at, _)| at + 1);
        ends.find(|&end| !text[..end - 1].ends_with('\\'))
    }

    /// The raw fields before any quote that stays open.
    pub fn cells<'a>(&self, text: &'a str) -> Vec<&'a str> {
        let mut spans = Vec::new();
        let _ = self.split(text, &mut spans);
        Fields {
            text,
            spans: &spans,
        }
        .all()
        .collect()
    }
}

/// Most fields start and end so, and then need no decoding to look for blanks.
#[inline]
fn is_visible(byte: Option<&u8>) -> bool {
    byte.is_some_and(u8::is_ascii_graphic)
}

impl Span {
    pub fn bare(Range { start, end }: Range<usize>) -> Self {
        Self {
            start,
            end,
            is_quoted: false,
        }
    }

    /// `part` must be a slice of the text.
    #[inline]
    pub fn within(text: &str, part: &str) -> Self {
        let start = part.as_ptr().addr() - text.as_ptr().addr();
        Self::bare(start..start + part.len())
    }

    /// The first `quoted` bytes of the field are in quotes.
    #[inline]
    fn of(field: &str, start: usize, quoted: usize) -> Self {
        if quoted == 0 || quoted != field.len() {
            return Self::bare(start..start + field.len());
        }

        let inner = field[1..quoted - 1].trim_end();
        let end = start + 1 + inner.len();
        Self {
            start: end - inner.trim_start().len(),
            end,
            is_quoted: true,
        }
    }
}

/// The position just after the first quote, past the one at the start, that is not doubled.
fn undoubled_quote(text: &str) -> Option<usize> {
    let mut at = 1;
    loop {
        at += text[at..].find('"')? + 1;
        if !text[at..].starts_with('"') {
            return Some(at);
        }
        at += 1;
    }
}
