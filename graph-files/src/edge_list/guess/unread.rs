//! Doubts about what a layout leaves unread, or reads as it stands, though it could change the answer.

use super::doubts::Doubts;
use super::ends::is_sign;
use super::table::{Table, is_value};
use super::vocabulary::QUESTIONS;
use crate::columns::spell;
use crate::edge_list::layout::Layout;
use crate::options::Options;
use crate::problem::Problem;
use crate::text::quote;
use crate::time::dates::is_time_of_day;
use crate::words::stands_for_no_vertex;

/// Whether a column has words or signs, and nothing about the ends accounts for them.
fn holds_stray_words(table: &Table, column: usize, ends: [usize; 2]) -> bool {
    let is_word = |cell: &&str| !is_value(cell) && !is_time_of_day(cell);
    let words = table.values(column).filter(is_word).count();

    let starts_remark = |column| {
        table
            .values(column)
            .any(|it| it.starts_with(['{', '#', '%']))
    };
    let names_rows = column < ends[0] && table.never_repeats(column);
    let stands_between = column < ends[1] && is_sign(table, column);
    let describes_ends = |first| table.describe(ends, [first, first + 1]);
    2 * words > table.values(column).count()
        && !(names_rows || stands_between || (ends[1] + 1..=column).any(starts_remark))
        && !(column.saturating_sub(1)..=column).any(describes_ends)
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

/// A column that is not read. While it keeps its first value, it tells no rows apart.
struct Unread {
    column: usize,
    name: String,
    first: String,
    /// Its first rows hold only yes and no. Otherwise they hold words.
    has_answers: bool,
    /// Its name is `match`, `in_service` or the like.
    is_question: bool,
}

impl Unread {
    fn warning(&self, cell: &str) -> Option<Problem> {
        let Self { name, first, .. } = self;
        let is_opposite = || answer(cell, self.is_question) == answer(first, true).map(|it| !it);
        if cell == first || (self.has_answers && !is_opposite()) {
            return None;
        }

        let values = format!("{} and {}", quote(first), quote(cell));
        let warning = Problem::new(format!(
            "column {name} is not read, and its {values} may say which rows are edges"
        ));
        let yes = if answer(cell, true) == Some(true) {
            cell
        } else {
            first
        };
        let warning = warning.remedy("filter", format!("{name}={yes}"), "keeps those");
        let warning = warning.remedy("filter", "none", "keeps all");
        Some(match cell {
            _ if self.has_answers => warning,
            "" => warning.hint("separator", "keeps names with blanks whole"),
            _ => warning.hint("columns", "names other ends"),
        })
    }
}

/// A column of yes and no may say which rows are edges. So may one of words, beside `bare_ends`
/// that were guessed without a header. The columns in `read` mean something else.
pub fn doubt_columns(
    table: &Table,
    read: &[usize],
    bare_ends: Option<[usize; 2]>,
    doubts: &mut Doubts,
) {
    let mut columns = Vec::new();
    for column in table.columns_except(read) {
        let is_question = table.heading(column).mentions(QUESTIONS);
        let has_answers = (is_question || !table.origin.is_graph)
            && !table.is_named_index(column)
            && table.all(column, |cell| answer(cell, is_question).is_some());

        if has_answers || bare_ends.is_some_and(|ends| holds_stray_words(table, column, ends)) {
            columns.push(Unread {
                column,
                name: spell(&[column], table.names),
                first: table.values(column).next().unwrap_or_default().to_owned(),
                has_answers,
                is_question,
            });
        }
    }

    let is_telling = |it: &Unread| it.is_question && table.distinct(it.column) > 1;
    if columns.iter().any(is_telling) {
        columns.retain(is_telling);
    }
    if !columns.is_empty() {
        doubts
            .test_rows(move |row, _| columns.iter().find_map(|it| it.warning(row.raw(it.column))));
    }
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
