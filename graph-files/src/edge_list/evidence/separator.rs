//! What stands between the fields.

use super::heading::Heading;
use super::pairs::named_pairs;
use super::table::{Row, Table};
use crate::lines::Line;
use crate::separator::Separator;
use crate::time::dates::month_number;
use crate::words::is_digits;
use hashbrown::HashSet;

/// The later ones win a tie: a comma is the likeliest to stand inside a field.
const MARKS: [Separator; 4] = [
    Separator::COMMA,
    Separator::BAR,
    Separator::SEMICOLON,
    Separator::TAB,
];

/// An arrow stands before any that is a part of it.
const ARROWS: [&str; 9] = ["<->", "-->", "->", "=>", "→", " -- ", " - ", "--", "::"];

/// A sample as one separator cuts it.
pub struct Cut<'a> {
    pub separator: Separator,
    pub rows: Vec<Row<'a>>,
}

/// How well a separator cuts a sample. The fields are in the order of their weight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    /// The rows that have two fields or more.
    split: usize,
    /// Those of them that have the commonest width.
    even: usize,
}

impl<'a> Cut<'a> {
    pub fn new(lines: &[&'a Line], separator: Separator) -> Self {
        let row = |line: &&'a Line| Row {
            line: line.number,
            text: &line.text,
            fields: separator.split_sample(&line.text),
        };
        let rows = lines.iter().map(row).collect();
        Self { separator, rows }
    }

    fn kinship(&self) -> f64 {
        Table::new(&self.rows, &[]).kinship(0, 1)
    }

    /// A header has no values that could mislead.
    fn has_split_header(&self) -> bool {
        let first = &self.rows[0];
        let has_no_blanks = !first.text.trim().contains(' ');
        first.fields.len() > 1
            && (has_no_blanks || !named_pairs(&Heading::all_of(&first.fields)).is_empty())
    }

    /// `None` unless half the rows have two fields that pass.
    fn score_of(&self, passes: impl Fn(&Row) -> bool) -> Option<Score> {
        let split = self
            .rows
            .iter()
            .filter(|row| row.fields.len() > 1 && passes(row));
        let mut widths: Vec<_> = split.map(|row| row.fields.len()).collect();
        widths.sort_unstable();

        let score = Score {
            split: widths.len(),
            even: widths.chunk_by(|a, b| a == b).map(<[_]>::len).max()?,
        };
        (2 * score.split >= self.rows.len()).then_some(score)
    }

    fn score(&self) -> Option<Score> {
        let wary = self.score_of(|row| !holds_a_whole_edge(row.fields[0]));
        let vouched_for = || self.has_split_header() || self.kinship() > 0.0;
        wary.or_else(|| self.score_of(|_| true).filter(|_| vouched_for()))
    }

    /// As in `Ann Bo 0,5`, where the mark stands in a later field and the ends come before it.
    fn is_outdone_by_blanks(&self, lines: &[&Line]) -> bool {
        let least_words = if self.separator == Separator::TAB {
            2
        } else {
            3
        };

        let has_room = |row: &Row| {
            row.fields
                .first()
                .is_some_and(|first| first.split_whitespace().count() >= least_words)
        };

        self.rows.iter().all(has_room)
            && self.kinship() == 0.0
            && Cut::new(lines, Separator::BLANKS).kinship() >= 0.3
    }
}

/// Whether a first field is like that of `1 2 0,5`, `a b Jan 2, 1970`, `a b {'x': 1, 'y': 2}` or
/// `a b # one, two`, and unlike that of `Main Pump #1,Tank`.
fn holds_a_whole_edge(field: &str) -> bool {
    let mut words = field.split_whitespace();
    let (Some(first), Some(second)) = (words.next(), words.next()) else {
        return false;
    };

    let starts_remark = |word: &str| match word.as_bytes() {
        [b'#', digit, ..] => !digit.is_ascii_digit(),
        [b'#' | b'{', ..] => true,
        _ => false,
    };
    let mut last_words = words.clone().rev();

    let ends_in_day = last_words.next().is_some_and(is_digits)
        && last_words
            .next()
            .is_some_and(|word| month_number(&word.to_lowercase()).is_some());
    (is_digits(first) && is_digits(second)) || ends_in_day || words.any(starts_remark)
}

fn is_common(separator: &Separator, lines: &[&Line]) -> bool {
    let with_it = lines
        .iter()
        .filter(|line| separator.find(&line.text).is_some());
    2 * with_it.count() >= lines.len()
}

fn by_marks<'a>(lines: &[&'a Line]) -> Option<Cut<'a>> {
    let mut best: Option<(Score, Cut)> = None;
    for mark in MARKS.into_iter().filter(|mark| is_common(mark, lines)) {
        let cut = Cut::new(lines, mark);
        let Some(score) = cut.score() else { continue };

        let is_better = best.as_ref().is_none_or(|(best_score, best_cut)| {
            score > *best_score || (score == *best_score && cut.kinship() >= best_cut.kinship())
        });
        if is_better {
            best = Some((score, cut));
        }
    }

    let (_, cut) = best?;
    (!cut.is_outdone_by_blanks(lines)).then_some(cut)
}

/// An arrow separates the ends, unless blanks do that already.
fn by_arrows<'a>(lines: &[&'a Line], blanks: &Cut) -> Option<Cut<'a>> {
    let split_rows = blanks.rows.iter().filter(|row| row.fields.len() > 1);
    let has_bare_rows = 2 * split_rows.count() < lines.len();

    let separates = |arrow: &&str| {
        is_common(&Separator::literal(arrow), lines)
            && (has_bare_rows || joins_long_names(arrow.trim(), blanks))
    };
    let arrow = ARROWS.into_iter().find(separates)?;
    Some(Cut::new(lines, Separator::literal(arrow)))
}

/// As in `New York -> Boston`, but not in `20 a -> b`, `a -> b red` or `a b -`.
fn joins_long_names(arrow: &str, blanks: &Cut) -> bool {
    let mut places = HashSet::new();
    let mut has_more_words = false;
    for row in &blanks.rows {
        let place = row.fields.iter().position(|field| *field == arrow);
        let Some(place) = place.filter(|&place| place > 0 && place + 1 < row.fields.len()) else {
            return false;
        };

        let mut others = row.fields[..place - 1]
            .iter()
            .chain(row.fields.get(place + 2));
        has_more_words |= others.any(|word| word.starts_with(char::is_alphabetic));
        places.insert([place, row.fields.len()]);
    }

    let is_table = places.len() == 1 && places.iter().all(|&[place, _]| place == 1);
    let table = Table::new(&blanks.rows, &[]);
    has_more_words && !is_table && !(table.all(0, is_digits) && table.all(1, is_digits))
}

/// Cuts the lines, of which there is one at least, by their likeliest separator.
pub fn cut<'a>(lines: &[&'a Line]) -> Cut<'a> {
    by_marks(lines).unwrap_or_else(|| {
        let blanks = Cut::new(lines, Separator::BLANKS);
        by_arrows(lines, &blanks).unwrap_or(blanks)
    })
}
