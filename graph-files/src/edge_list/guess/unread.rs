//! Doubts about what a layout leaves unread, or reads as it stands, though it could change the answer.

use super::Origin;
use super::doubts::Doubts;
use super::ends::is_sign;
use super::table::{Table, is_value};
use super::vocabulary::QUESTIONS;
use crate::columns::{Columns, spell};
use crate::edge_list::layout::Layout;
use crate::options::Options;
use crate::problem::Problem;
use crate::text::quote;
use crate::time::dates::is_time_of_day;
use crate::words::stands_for_no_vertex;

/// With no header, nothing says that a column of words or signs is of no account. `signs` is the
/// column that is watched for actions.
pub fn doubt_words(table: &Table, layout: &Layout, signs: Option<usize>, doubts: &mut Doubts) {
    let ends = [layout.source[0], layout.target[0]];
    let is_word = |cell: &str| !is_value(cell) && !is_time_of_day(cell);
    let holds_words = |column| {
        2 * table.values(column).filter(|it| is_word(it)).count() > table.values(column).count()
    };
    let starts_remark = |&column: &usize| {
        table
            .values(column)
            .any(|it| it.starts_with(['{', '#', '%']))
    };

    let read = [&layout.places(), layout.action.as_slice(), signs.as_slice()].concat();
    let mut columns = table.columns_except(&read);
    columns.truncate(
        columns
            .iter()
            .position(starts_remark)
            .unwrap_or(columns.len()),
    );
    columns.retain(|&column| {
        let names_rows = column < ends[0] && table.never_repeats(column);
        let stands_between = column < ends[1] && is_sign(table, column);
        let describes_the_ends = table.describe(ends, [column, column + 1])
            || (column > 0 && table.describe(ends, [column - 1, column]));
        holds_words(column) && !names_rows && !stands_between && !describes_the_ends
    });

    // One word throughout tells no rows apart.
    let first_word = |&column: &usize| table.values(column).next().unwrap_or_default().to_owned();
    let firsts = Vec::from_iter(columns.iter().map(first_word));
    let layout = layout.clone();
    doubts.test_rows(move |row, _| {
        let mut pairs = columns.iter().zip(&firsts);
        let (&column, first) = pairs.find(|&(&column, first)| row.raw(column) != first)?;

        let warning = Problem::new(format!(
            "column {} is not read, and its {} and {} may say what a row means",
            column + 1,
            quote(first),
            quote(row.raw(column))
        ));
        if first.is_empty() || row.raw(column).is_empty() {
            let warning = warning.remedy("format", "adjacency", "reads more neighbours there");
            return Some(warning.hint("separator", "keeps names with blanks whole"));
        }

        let as_end = Columns::at(&layout.source, &[column], &layout.time);
        let warning = warning.remedy("columns", layout.with_time(&layout.time), "leaves it");
        Some(warning.remedy("columns", as_end, "makes it an end"))
    });
}

/// What a cell says. Words count only in a column whose name asks whether a row is an edge.
fn answer(cell: &str, may_be_word: bool) -> Option<bool> {
    match cell {
        "1" | "1.0" | "1,0" => return Some(true),
        "0" | "0.0" | "0,0" => return Some(false),
        _ if !may_be_word => return None,
        _ => {}
    }

    match cell.to_lowercase().replace([' ', '_', '-'], "").as_str() {
        "true" | "t" | "yes" | "y" | "on" | "active" | "match" | "matched" => Some(true),
        "false" | "f" | "no" | "n" | "off" | "inactive" | "nomatch" | "nonmatch" | "notmatch"
        | "mismatch" | "unmatched" => Some(false),
        _ => None,
    }
}

/// A column whose first rows hold only yes and no.
struct Answers {
    column: usize,
    name: String,
    /// Its name is `match`, `in_service` or the like.
    is_question: bool,
    first: String,
}

impl Answers {
    /// If the cell is the opposite of the first.
    fn warning(&self, cell: &str) -> Option<Problem> {
        let Self { name, first, .. } = self;
        if cell == first {
            return None;
        }

        let yes = match [first, cell].map(|cell| answer(cell, self.is_question)) {
            [Some(true), Some(false)] => first,
            [Some(false), Some(true)] => cell,
            _ => return None,
        };
        let warning = Problem::new(format!(
            "column {name} holds {} and its opposite, and may say which rows are edges",
            quote(yes)
        ));
        let warning = warning.remedy("filter", format!("{name}={yes}"), "keeps those");
        Some(warning.remedy("filter", "none", "keeps all"))
    }
}

/// A column of yes and no may say which rows are edges. `read` are those that mean something else.
pub fn doubt_answers(
    table: &Table,
    read: &[usize],
    names: &[&str],
    origin: Origin,
    doubts: &mut Doubts,
) {
    let answers_in = |column: usize| {
        let is_question = table.heading(column).mentions(QUESTIONS);
        let has_answers = (is_question || !origin.is_graph)
            && !table.is_named_index(column)
            && table.all(column, |cell| answer(cell, is_question).is_some());
        Some(Answers {
            column,
            first: table
                .values(column)
                .next()
                .filter(|_| has_answers)?
                .to_owned(),
            name: spell(&[column], names),
            is_question,
        })
    };
    let mut columns = Vec::from_iter(
        table
            .columns_except(read)
            .into_iter()
            .filter_map(answers_in),
    );
    if columns
        .iter()
        .any(|it| it.is_question && table.distinct(it.column) > 1)
    {
        columns.retain(|it| it.is_question);
    }
    doubts.test_rows(move |row, _| columns.iter().find_map(|it| it.warning(row.raw(it.column))));
}

/// The rows below a header that are no edges, or are cut in the wrong places.
pub fn doubt_odd_rows(table: &Table, layout: &Layout, options: &Options, doubts: &mut Doubts) {
    // Only free text in the last column can explain a bare separator otherwise.
    let width = table.headings.len();
    let regular = Vec::from_iter(table.rows.iter().filter(|row| row.width() == width));
    let is_last_free = !layout.places().contains(&(width - 1))
        && regular.iter().all(|row| !is_value(row.field(width - 1)));
    if !is_last_free && 2 * regular.len() >= table.rows.len() {
        let cause = "a row has more cells than the header, so a name may lack its quotes";
        doubts.warn_of_row(Problem::new(cause), move |row| !row.raw(width).is_empty());
    }

    // A spreadsheet's row of sums would be an edge between two numbers.
    if options.filter.is_empty() && !layout.places().contains(&0) {
        let warning = Problem::new("a row of totals is read as an edge")
            .remedy("filter", "1!=total", "skips it")
            .remedy("filter", "none", "keeps it");
        doubts.warn_of_row(warning, |row| row.raw(0).eq_ignore_ascii_case("total"));
    }
}

/// A name may stand for no vertex, or be a slip.
pub fn doubt_names(is_minus_one_missing: bool, doubts: &mut Doubts) {
    doubts.test_file(move |rows, options| {
        let names = rows.vertices.names()?;
        let is_missing = |name: &&str| stands_for_no_vertex(name, is_minus_one_missing);
        let missing = names.texts().find(is_missing);
        let Some(name) = missing.filter(|_| options.skip_incomplete.is_none()) else {
            return names.warning();
        };

        let cause = format!(
            "{} is read as a vertex, but may mark a missing one",
            quote(name)
        );
        let warning = Problem::new(cause).remedy("skip_incomplete", "yes", "skips its rows");
        Some(warning.remedy("skip_incomplete", "no", "keeps them"))
    });
}
