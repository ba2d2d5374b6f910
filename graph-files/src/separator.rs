//! What stands between the fields of a row.

use crate::problem::{Problem, Result};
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

    #[inline]
    pub(crate) fn is_blanks(&self) -> bool {
        matches!(self.0, Kind::Blanks)
    }

    /// Where the next separator starts.
    #[inline]
    pub(crate) fn find(&self, text: &str) -> Option<usize> {
        match &self.0 {
            Kind::Blanks => {
                // Most fields are ASCII, which needs no decoding.
                let start = text.bytes().position(|byte| !byte.is_ascii_graphic())?;
                Some(start + text[start..].find(char::is_whitespace)?)
            }
            Kind::Ascii(byte) => text.bytes().position(|other| other == *byte),
            Kind::Text(separator) => text.find(separator),
        }
    }

    /// Whether the text starts with it. A blank may as well stand inside a field, so it never does.
    pub(crate) fn starts(&self, text: &str) -> bool {
        match &self.0 {
            Kind::Blanks => false,
            Kind::Ascii(byte) => text.as_bytes().first() == Some(byte),
            Kind::Text(separator) => text.starts_with(separator),
        }
    }

    /// A blank that is no separator, so that it may pad a field.
    #[inline]
    pub(crate) fn is_padding(&self, c: char) -> bool {
        c.is_whitespace() && !matches!(self.0, Kind::Ascii(byte) if char::from(byte) == c)
    }

    /// In bytes. A run of blanks counts as padding of the next field.
    #[inline]
    pub(crate) fn length(&self) -> usize {
        match &self.0 {
            Kind::Blanks => 0,
            Kind::Ascii(_) => 1,
            Kind::Text(separator) => separator.len(),
        }
    }
}
