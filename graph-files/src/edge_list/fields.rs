//! Cutting a row into fields. CSV crates neither split on runs of blanks nor allow blanks around
//! quotes, and edge lists have both.

use crate::words::is_digits;
use std::borrow::Cow;

/// Columns past this one are never looked at.
pub const MAX_COLUMNS: usize = 1024;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Delimiter {
    Blanks,
    Char(char),
}

/// A quote is still open at the end of the text.
pub struct OpenQuote;

impl Delimiter {
    /// The delimiter that cuts most rows into two fields or more, and most evenly.
    pub fn guess(rows: &[&str]) -> Self {
        let score = |delimiter: &Self| {
            let split = rows
                .iter()
                .map(|row| delimiter.split_all(row))
                .filter(|fields| fields.len() > 1 && !holds_a_whole_edge(&fields[0]));
            let mut widths: Vec<_> = split.map(|fields| fields.len()).collect();
            widths.sort_unstable();
            let commonest = widths
                .chunk_by(|a, b| a == b)
                .map(<[_]>::len)
                .max()
                .unwrap_or(0);
            (2 * widths.len() >= rows.len().max(1)).then_some((widths.len(), commonest))
        };
        // The last of equals wins: a comma is the likeliest to stand inside a field.
        let candidates = [',', '|', ';', '\t']
            .map(Self::Char)
            .into_iter()
            .filter_map(|delimiter| Some((score(&delimiter)?, delimiter)));
        candidates
            .max_by_key(|&(score, _)| score)
            .map_or(Self::Blanks, |(_, delimiter)| delimiter)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Blanks => "spaces",
            Self::Char('\t') => "tabs",
            Self::Char(',') => "commas",
            Self::Char(';') => "semicolons",
            Self::Char(_) => "bars",
        }
    }

    #[inline]
    fn ends_field(self, c: char) -> bool {
        if let Self::Char(delimiter) = self {
            c == delimiter
        } else {
            c.is_whitespace()
        }
    }

    /// Passes each trimmed, unquoted field to `each`, with its column.
    #[inline]
    pub fn split<'a>(
        self,
        mut rest: &'a str,
        mut each: impl FnMut(usize, Cow<'a, str>),
    ) -> Result<(), OpenQuote> {
        for column in 0.. {
            rest = rest.trim_start_matches(|c: char| c.is_whitespace() && Self::Char(c) != self);
            if self == Self::Blanks && rest.is_empty() {
                break;
            }
            let quoted = if rest.starts_with('"') {
                closing_quote(rest).ok_or(OpenQuote)?
            } else {
                0
            };
            let end = rest[quoted..]
                .find(|c| self.ends_field(c))
                .map_or(rest.len(), |offset| quoted + offset);
            let field = rest[..end].trim_end();
            each(
                column,
                if quoted > 0 && quoted == field.len() {
                    unquote(field)
                } else {
                    field.into()
                },
            );
            let mut after = rest[end..].chars();
            if after.next().is_none() {
                break;
            }
            rest = after.as_str();
        }
        Ok(())
    }

    /// The fields of a sample row, without the empty ones at its end.
    pub fn split_all(self, row: &str) -> Vec<String> {
        let mut fields = Vec::new();
        // The fields before an open quote are enough to judge a row by.
        let _ = self.split(row, |column, field| {
            fields.extend((column < MAX_COLUMNS).then(|| field.into_owned()))
        });
        fields.truncate(
            fields
                .iter()
                .rposition(|field| !field.is_empty())
                .map_or(0, |last| last + 1),
        );
        fields
    }
}

/// As in `1 2 0,5` or `a b {'x': 1, 'y': 2}`, where the comma is not what separates the ends.
fn holds_a_whole_edge(field: &str) -> bool {
    field
        .split_whitespace()
        .take(2)
        .filter(|word| is_digits(word))
        .count()
        == 2
        || field.contains(" {")
        || field.contains(" #")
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

fn unquote(field: &str) -> Cow<'_, str> {
    let inner = field[1..field.len() - 1].trim();
    if inner.contains('"') {
        inner.replace("\"\"", "\"").into()
    } else {
        inner.into()
    }
}
