//! The lines of an edge list that hold no edge.

use crate::options::Options;

/// Whether a row is empty, or has only separators and pairs of quotes.
#[inline]
pub fn is_empty_row(text: &str) -> bool {
    let is_filler = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '|' | '"');
    text.chars().all(is_filler) && text.matches('"').count().is_multiple_of(2)
}

/// The text after the comment sign, if the row has one.
#[inline]
pub fn comment_text<'a>(text: &'a str, options: &Options) -> Option<&'a str> {
    let text = text.trim_start();
    if let Some(signs) = &options.comments {
        return text.strip_prefix(|c| signs.contains(c));
    }

    match text.as_bytes() {
        // The row's first cell is empty.
        [b'#' | b'%', ..]
            if options
                .separator
                .as_ref()
                .is_some_and(|given| given.starts(text)) =>
        {
            None
        }
        [b'#' | b'%', ..] => Some(&text[1..]),
        // A spreadsheet quotes a comment that has a comma in it.
        [b'/', b'/', b' ', ..] | [b'"', b'#', b' ', ..] => Some(&text[3..]),
        _ => None,
    }
}
