//! The words of the formats that hold only keywords and numbers.

use super::lines::{Line, quote};
use anyhow::Result;

/// A spreadsheet may have put commas, semicolons or quotes between them.
pub fn is_separator(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | '"')
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_separator).filter(|word| !word.is_empty())
}

/// The words before any comment.
pub fn data_words(text: &str) -> impl Iterator<Item = &str> {
    words(&text[..memchr::memchr2(b'#', b'%', text.as_bytes()).unwrap_or(text.len())])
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
    let word = word.ok_or_else(|| line.error(format!("{what} is missing")))?;
    word.parse().or_else(|_| {
        is_digits(word).then_some(u64::MAX).ok_or_else(|| {
            line.error(format!(
                "{what} must be a whole number from 0, not {}",
                quote(word)
            ))
        })
    })
}

/// The id of one of `count` vertices that are numbered from `first`, as an index from 0.
#[inline]
pub fn vertex(line: &Line, word: Option<&str>, first: u64, count: u32) -> Result<u32> {
    let index = whole_number(line, word, "a vertex")?
        .checked_sub(first)
        .filter(|&index| index < count.into());
    index.map(|index| index as u32).ok_or_else(|| {
        line.error(format!(
            "unknown vertex {}: the file declares {count}, numbered from {first}",
            quote(word.unwrap_or_default())
        ))
    })
}

/// A declared number of vertices, within the limit.
pub fn vertex_count(line: &Line, count: u64, limit: usize) -> Result<u32> {
    let remedy = if count > 1 << 30 {
        ""
    } else {
        "; --max-vertices raises it"
    };
    let refusal = || {
        line.error(format!(
            "the file has more vertices than the limit of {limit}{remedy}"
        ))
    };
    (count <= limit as u64)
        .then_some(count as u32)
        .ok_or_else(refusal)
}

pub fn expect_end(line: &Line, word: Option<&str>) -> Result<()> {
    word.map_or(Ok(()), |word| {
        Err(line.error(format!("unexpected {} at the end of the line", quote(word))))
    })
}
