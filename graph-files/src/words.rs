//! The words of the formats that hold only keywords and numbers.

/// A spreadsheet may have put commas, semicolons or quotes between them.
pub fn is_separator(c: char) -> bool {
    !c.is_ascii_digit() && (c.is_whitespace() || matches!(c, ',' | ';' | '"'))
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

/// Whether the commas in a number stand where they would between thousands, as in `-1,234.5`.
pub fn may_mark_thousands(number: &str) -> bool {
    const GROUP: usize = 3;

    let unsigned = number.trim_start_matches(['+', '-']);
    let whole = unsigned.split_once('.').map_or(unsigned, |parts| parts.0);
    whole.split_once(',').is_some_and(|(first, rest)| {
        let has_full_groups = rest.split(',').all(|group| group.len() == GROUP);
        (1..=GROUP).contains(&first.len()) && first != "0" && has_full_groups
    })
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

/// Whether a name is what some program writes for a missing vertex.
#[inline]
pub fn stands_for_no_vertex(name: &str, is_minus_one_missing: bool) -> bool {
    is_missing(name) || (is_minus_one_missing && matches!(name, "-1" | "-1.0"))
}
