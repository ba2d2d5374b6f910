//! What stands between the fields.

use super::cut::{Cut, Row};
use super::heading::Heading;
use super::pairs::named_pairs;
use super::table::{KIN, Table};
use crate::edge_list::comments::is_empty_row;
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::separator::Separator;
use crate::time::dates::month_number;
use crate::words::is_digits;
use std::cmp::Reverse;

/// The later ones win a tie: a comma is the likeliest to stand inside a field.
const MARKS: [Separator; 4] = [
    Separator::COMMA,
    Separator::BAR,
    Separator::SEMICOLON,
    Separator::TAB,
];

/// An arrow stands before any that is a part of it.
const ARROWS: [&str; 9] = ["<->", "-->", "->", "=>", "→", " -- ", " - ", "--", "::"];

/// How well a separator cuts a sample. The fields are in the order of their weight.
#[derive(PartialEq, PartialOrd)]
struct Score {
    /// The rows that it does not split.
    whole: Reverse<usize>,
    /// The rows that do not have the commonest width.
    uneven: Reverse<usize>,
    kinship: f64,
}

/// Cuts a sample into rows, of which there is then one at least.
pub fn cut<'a>(sample: &'a str, options: &Options) -> Result<Cut<'a>> {
    let cut = match &options.separator {
        Some(given) => Cut::new(sample, given.clone(), options),
        None => likeliest_cut(sample, options),
    };
    if !cut.rows.is_empty() {
        return Ok(cut);
    }

    let last_line = sample.lines().count().max(1) as u64;
    let refusal = Problem::at(last_line, "the file holds no edges");
    if sample.lines().all(is_empty_row) {
        return Err(refusal);
    }
    Err(refusal.remedy("comments", "", "reads its comments as rows"))
}

fn likeliest_cut<'a>(sample: &'a str, options: &Options) -> Cut<'a> {
    let cut_by = |separator| Cut::new(sample, separator, options);
    let blanks = cut_by(Separator::BLANKS);

    // A header that is one word by every usual separator may name the ends by another.
    if let Some(sign) = unusual(&blanks.rows)
        && let header = blanks.rows[0].text
        && !header.contains([' ', '\t', ',', ';', '|'])
        && !named_pairs(&Heading::all_of(&Vec::from_iter(header.split(sign)))).is_empty()
    {
        return cut_by(Separator::literal(&sign.to_string()));
    }

    let is_in = |mark: &Separator, row: &Row| mark.find(row.text).is_some();
    let marks = MARKS
        .into_iter()
        .filter(|mark| blanks.rows.iter().any(|row| is_in(mark, row)));

    let best = marks
        .map(cut_by)
        .filter_map(|cut| Some((score(&cut)?, cut)))
        .reduce(|best, next| if next.0 >= best.0 { next } else { best });
    match best {
        Some((score, cut)) if score.kinship > 0.0 || !is_outdone(&cut, &blanks) => cut,
        _ => match ARROWS
            .into_iter()
            .find(|arrow| separates(arrow, &blanks.rows))
        {
            Some(arrow) => cut_by(Separator::literal(arrow)),
            None => blanks,
        },
    }
}

fn kinship(cut: &Cut) -> f64 {
    Table::new(&cut.rows, &[]).kinship(0, 1)
}

/// `None` unless the mark splits half of the rows, and does so before their ends are over.
fn score(cut: &Cut) -> Option<Score> {
    let split = Vec::from_iter(cut.rows.iter().filter(|row| row.filled() > 1));
    let first = split.first()?;
    let kinship = kinship(cut);

    // A header has no values that could mislead.
    let is_vouched_for = kinship > 0.0
        || !first.text.trim().contains(' ')
        || (!holds_a_whole_edge(first.fields[0])
            && !named_pairs(&Heading::all_of(&first.fields)).is_empty());
    let is_in_quote = |field: &str| field.contains(" \"") && field.matches('"').count() % 2 == 1;
    let counts = |row: &&Row| {
        !is_in_quote(row.fields[0]) && (is_vouched_for || !holds_a_whole_edge(row.fields[0]))
    };

    let whole = cut.rows.len() - split.into_iter().filter(counts).count();

    // A title that a spreadsheet has padded is as wide as the rows.
    let mut widths = Vec::from_iter(cut.rows.iter().map(Row::width).filter(|&width| width > 1));
    widths.sort_unstable();
    let even = widths.chunk_by(|a, b| a == b).map(<[_]>::len).max()?;
    (2 * whole <= cut.rows.len()).then_some(Score {
        whole: Reverse(whole),
        uneven: Reverse(cut.rows.len() - even),
        kinship,
    })
}

/// As in `Ann Bo 0,5`, where the mark stands in a later field and the ends come before it.
fn is_outdone(cut: &Cut, blanks: &Cut) -> bool {
    let least_words = if cut.splitter.separator == Separator::TAB {
        2
    } else {
        3
    };
    let has_room = |row: &Row| row.field(0).split_whitespace().count() >= least_words;
    cut.rows.iter().all(has_room) && kinship(blanks) >= KIN
}

/// Whether a first field is like that of `1 2 0,5`, `a b Jan 2, 1970`, `a b {'x': 1, 'y': 2}` or
/// `a b # one, two`, and unlike that of `Main Pump #1,Tank`.
fn holds_a_whole_edge(field: &str) -> bool {
    let words = Vec::from_iter(field.split_whitespace());
    let starts_remark = |word: &&str| match word.as_bytes() {
        [b'#', digit, ..] => !digit.is_ascii_digit(),
        [b'#' | b'{', ..] => true,
        _ => false,
    };

    match words[..] {
        [first, second, ..] if is_digits(first) && is_digits(second) => true,
        [_, _, .., month, day]
            if is_digits(day) && month_number(&month.to_lowercase()).is_some() =>
        {
            true
        }
        _ => words.iter().skip(2).any(starts_remark),
    }
}

/// An arrow separates the ends, unless blanks do that already. `rows` are cut by blanks.
fn separates(arrow: &str, rows: &[Row]) -> bool {
    let holds_for_half =
        |test: &dyn Fn(&Row) -> bool| 2 * rows.iter().filter(|row| test(row)).count() >= rows.len();
    holds_for_half(&|row| row.text.contains(arrow))
        && (!holds_for_half(&|row| row.width() > 1) || joins_long_names(arrow.trim(), rows))
}

/// As in `New York -> Boston`, but not in `20 a -> b`, `a -> b red` or `a b -`.
fn joins_long_names(arrow: &str, rows: &[Row]) -> bool {
    let mut is_table = true;
    let mut has_more_words = false;
    for row in rows {
        let place = row.fields.iter().position(|field| *field == arrow);
        let Some(place) = place.filter(|&place| place > 0 && place + 1 < row.width()) else {
            return false;
        };

        let mut others = row.fields[..place - 1]
            .iter()
            .chain(row.fields.get(place + 2));
        has_more_words |= others.any(|word| word.starts_with(char::is_alphabetic));
        is_table &= place == 1 && row.width() == rows[0].width();
    }

    let has_numbered_ends = |row: &Row| is_digits(row.field(0)) && is_digits(row.field(1));
    has_more_words && !is_table && !rows.iter().all(has_numbered_ends)
}

/// A sign that every row has equally often, and that may be a separator which is seldom guessed.
pub fn unusual(rows: &[Row]) -> Option<char> {
    let first = rows.first()?.text;
    let is_even = |&sign: &char| {
        let count = first.matches(sign).count();
        count > 0
            && rows
                .iter()
                .all(|row| row.text.matches(sign).count() == count)
    };
    "#%~^!$&*=@:/+\\¦§\x01\x1f".chars().find(is_even)
}

/// Such a sign, if each row's first field has it several times, as no date or address does.
pub fn within_names(rows: &[Row]) -> Option<char> {
    let sign = unusual(rows).filter(|sign| !":/\\".contains(*sign))?;
    let has_several = |row: &Row| row.field(0).matches(sign).count() > 1;
    (rows.len() > 1 && rows.iter().all(has_several)).then_some(sign)
}
