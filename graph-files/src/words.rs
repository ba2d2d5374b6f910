//! The words of the formats that hold only keywords and numbers.

use crate::lines::Line;
use crate::problem::Result;
use crate::text::quote;

/// No limit that the caller sets goes beyond this.
const MOST_VERTICES: u64 = 1 << 30;

/// A spreadsheet may have put commas, semicolons or quotes between them.
pub fn is_separator(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | '"')
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_separator).filter(|word| !word.is_empty())
}

/// The words before any comment.
pub fn data_words(text: &str) -> impl Iterator<Item = &str> {
    let comment = memchr::memchr2(b'#', b'%', text.as_bytes());
    words(&text[..comment.unwrap_or(text.len())])
}

/// The first word before any comment, or nothing.
pub fn first_word(text: &str) -> &str {
    data_words(text).next().unwrap_or_default()
}

/// The numbers in a comment that holds nothing else.
pub fn numbers_in_comment(text: &str, sign: char) -> Option<Vec<u64>> {
    let comment = text.trim_start_matches(is_separator).strip_prefix(sign)?;
    let number = |word: &str| is_digits(word).then(|| word.parse().unwrap_or(u64::MAX));
    words(comment).map(number).collect()
}

pub fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn starts_with_word(text: &str, keyword: &str) -> bool {
    words(text)
        .next()
        .is_some_and(|word| word.eq_ignore_ascii_case(keyword))
}

/// A count or an id. One too large for any limit comes back as `u64::MAX`.
#[inline]
pub fn whole_number(line: &Line, word: Option<&str>, what: &str) -> Result<u64> {
    let Some(word) = word else {
        return Err(line.error(format!("{what} is missing")));
    };

    match word.parse() {
        Ok(number) => Ok(number),
        Err(_) if is_digits(word) => Ok(u64::MAX),
        Err(_) => {
            let word = quote(word);
            Err(line.error(format!("{what} must be a whole number from 0, not {word}")))
        }
    }
}

/// The id of one of `count` vertices that are numbered from `first`, as an index from 0.
#[inline]
pub fn vertex(line: &Line, word: Option<&str>, first: u64, count: u32) -> Result<u32> {
    let id = whole_number(line, word, "a vertex")?;

    match id.checked_sub(first) {
        Some(index) if index < count.into() => Ok(index as u32),
        _ => Err(line.error(format!(
            "unknown vertex {}: the file declares {count}, numbered from {first}",
            quote(word.unwrap_or_default())
        ))),
    }
}

/// A number of vertices, if it is within the limit.
pub fn vertex_count(line: &Line, count: u64, limit: usize) -> Result<u32> {
    let limit = MOST_VERTICES.min(limit as u64);
    if count <= limit {
        return Ok(count as u32);
    }

    let refusal = line.error(format!(
        "the file has more vertices than the limit of {limit}"
    ));
    if count > MOST_VERTICES {
        return Err(refusal);
    }
    Err(refusal.hint("max_vertices", "raises it"))
}

pub fn expect_end(line: &Line, word: Option<&str>) -> Result<()> {
    match word {
        None => Ok(()),
        Some(word) => Err(line.error(format!("unexpected {} at the end of the line", quote(word)))),
    }
}
