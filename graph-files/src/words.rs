//! The words of the formats that hold only keywords and numbers.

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

pub const SPREADSHEET_ERRORS: [&str; 7] = [
    "#N/A", "#REF!", "#DIV/0!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!",
];

/// Whether a cell is empty, or has what some program writes for a missing value.
#[inline]
pub fn is_missing(cell: &str) -> bool {
    const WORDS: [&str; 11] = [
        "NA", "N/A", "n/a", "<NA>", "NaN", "nan", "NaT", "NULL", "null", "None", "\\N",
    ];

    match cell.as_bytes() {
        [] => true,
        [b'0'..=b'9', ..] => false,
        _ => WORDS.contains(&cell) || SPREADSHEET_ERRORS.contains(&cell),
    }
}
