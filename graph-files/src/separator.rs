//! Cutting a row into fields. CSV crates neither split on runs of blanks nor allow blanks around
//! quotes, and edge lists have both.

use crate::problem::{Problem, Result};
use crate::text::quote;
use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

/// Columns past this one are never looked at.
pub const MAX_COLUMNS: usize = 1024;

/// What stands between the fields of a row.
///
/// It is parsed from `space`, which is any run of blanks, from `tab`, `comma`, `semicolon` or
/// `bar`, or from the text itself.
///
/// ```
/// let mut options = graph_files::Options::default();
/// options.separator = Some(" to ".parse()?);
///
/// let file = graph_files::read(&b"New York to Boston"[..], "", &options)?;
/// assert_eq!(file.vertices.name(0), "New York");
/// # Ok::<(), graph_files::Problem>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Separator(Kind);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Kind {
    Blanks,
    Ascii(u8),
    Text(String),
}

static NAMES: [(&str, Separator); 5] = [
    ("space", Separator::BLANKS),
    ("tab", Separator::TAB),
    ("comma", Separator::COMMA),
    ("semicolon", Separator::SEMICOLON),
    ("bar", Separator::BAR),
];

impl FromStr for Separator {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self> {
        let name = text.to_lowercase();
        if let Some((_, named)) = NAMES
            .iter()
            .find(|(known, _)| *known == name.trim_end_matches('s'))
        {
            return Ok(named.clone());
        }

        match name.as_str() {
            " " | "whitespace" => Ok(Self::BLANKS),
            "\\t" => Ok(Self::TAB),
            "pipe" => Ok(Self::BAR),
            _ if text.is_empty() || text.contains(['"', '\n', '\r']) => Err(Problem::new(
                "expected space, tab, comma, semicolon, bar, or text without quotes or line ends",
            )),
            _ => Ok(Self::literal(text)),
        }
    }
}

impl fmt::Display for Separator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.name(), &self.0) {
            (None, Kind::Ascii(byte)) => write!(f, "{}", char::from(*byte)),
            (None, Kind::Text(text)) => f.write_str(text),
            (name, _) => f.write_str(name.unwrap_or_default()),
        }
    }
}

/// A quote is still open at the end of the text.
pub struct OpenQuote;

/// Where a field lies in its row, without the blanks and quotes around it.
#[derive(Clone, Copy)]
pub struct Span {
    start: usize,
    end: usize,
    is_quoted: bool,
}

/// A row that has been cut.
#[derive(Clone, Copy)]
pub struct Fields<'a> {
    pub text: &'a str,
    pub spans: &'a [Span],
}

impl<'a> Fields<'a> {
    /// A field with any doubled quotes as they stand. A missing one is empty.
    #[inline]
    pub fn raw(self, column: usize) -> &'a str {
        let span = self.spans.get(column);
        span.map_or("", |span| &self.text[span.start..span.end])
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

impl Separator {
    pub(crate) const BLANKS: Self = Self(Kind::Blanks);
    pub(crate) const TAB: Self = Self(Kind::Ascii(b'\t'));
    pub(crate) const COMMA: Self = Self(Kind::Ascii(b','));
    pub(crate) const SEMICOLON: Self = Self(Kind::Ascii(b';'));
    pub(crate) const BAR: Self = Self(Kind::Ascii(b'|'));

    pub(crate) fn literal(text: &str) -> Self {
        match text.as_bytes() {
            &[byte] => Self(Kind::Ascii(byte)),
            _ => Self(Kind::Text(text.to_owned())),
        }
    }

    fn name(&self) -> Option<&'static str> {
        let named = NAMES.iter().find(|(_, separator)| separator == self);
        named.map(|&(name, _)| name)
    }

    /// As in "split by commas".
    pub(crate) fn plural(&self) -> String {
        match self.name() {
            Some(name) => format!("{name}s"),
            None => quote(&self.to_string()),
        }
    }

    #[inline]
    pub(crate) fn is_blanks(&self) -> bool {
        matches!(self.0, Kind::Blanks)
    }

    /// Where the next separator starts.
    #[inline]
    pub(crate) fn find(&self, text: &str) -> Option<usize> {
        match &self.0 {
            Kind::Blanks => text.find(char::is_whitespace),
            Kind::Ascii(byte) => text.bytes().position(|other| other == *byte),
            Kind::Text(separator) => text.find(separator),
        }
    }

    /// A blank that is no separator, so that it may pad a field.
    #[inline]
    fn is_padding(&self, c: char) -> bool {
        c.is_whitespace() && !matches!(self.0, Kind::Ascii(byte) if char::from(byte) == c)
    }

    /// Replaces `spans` with those of the fields of `text`.
    #[inline]
    pub(crate) fn split(&self, text: &str, spans: &mut Vec<Span>) -> Result<(), OpenQuote> {
        let separator_length = match &self.0 {
            Kind::Blanks => 0,
            Kind::Ascii(_) => 1,
            Kind::Text(separator) => separator.len(),
        };

        spans.clear();
        let mut rest = text;
        loop {
            rest = rest.trim_start_matches(|c| self.is_padding(c));
            if rest.is_empty() && self.is_blanks() {
                return Ok(());
            }

            let quoted = if rest.starts_with('"') {
                closing_quote(rest).ok_or(OpenQuote)?
            } else {
                0
            };
            let end = self.find(&rest[quoted..]).map(|offset| quoted + offset);

            if spans.len() < MAX_COLUMNS {
                let field = rest[..end.unwrap_or(rest.len())].trim_end();
                spans.push(Span::of(field, text.len() - rest.len(), quoted));
            }
            match end {
                Some(end) => rest = &rest[end + separator_length..],
                None => return Ok(()),
            }
        }
    }

    /// The raw fields of a sample row, without the empty ones at its end.
    pub(crate) fn split_sample<'a>(&self, text: &'a str) -> Vec<&'a str> {
        // The fields before an open quote are enough to judge a row by.
        let mut spans = Vec::new();
        let _ = self.split(text, &mut spans);

        let mut fields: Vec<_> = spans
            .iter()
            .map(|span| &text[span.start..span.end])
            .collect();
        while fields.last() == Some(&"") {
            fields.pop();
        }
        fields
    }
}

impl Span {
    /// The first `quoted` bytes of the field are in quotes.
    #[inline]
    fn of(field: &str, start: usize, quoted: usize) -> Self {
        if quoted == 0 || quoted != field.len() {
            return Self {
                start,
                end: start + field.len(),
                is_quoted: false,
            };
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

/// The position just after the quote that closes the one at the start.
fn closing_quote(text: &str) -> Option<usize> {
    let mut at = 1;
    loop {
        at += text[at..].find('"')? + 1;
        if !text[at..].starts_with('"') {
            return Some(at);
        }
        at += 1;
    }
}
