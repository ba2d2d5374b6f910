//! What a layout leaves unread, though it could change the answer.

use super::doubts::Doubt;
use super::table::{Table, is_value};
use super::time::TimeSearch;
use super::vocabulary::QUESTIONS;
use crate::columns::{spell_choice, spell_name};
use crate::edge_list::answers::{AnswerWatch, answer};
use crate::edge_list::fields::Fields;
use crate::edge_list::layout::Layout;
use crate::options::Options;
use crate::problem::Problem;

fn with_time(layout: &Layout, time: &[usize]) -> String {
    spell_choice(&layout.source, &layout.target, time)
}

/// A column that looks like an end time. `unread` searches the columns that are not read.
pub fn doubt_end(unread: &TimeSearch, layout: &Layout) -> Option<Problem> {
    if layout.end.is_some() || unread.options.end_column.is_some() {
        return None;
    }

    let start = layout.time_places().first().copied();
    let end = unread.likely_end(start)?;
    let name = spell_name(end, &layout.header);
    let mut warning = Problem::new(format!(
        "column {name} is not read, and may say when an edge ends"
    ));

    if unread.holds_spells(end) {
        warning = warning.remedy("columns", with_time(layout, &[end]), "reads it");
    } else if start.is_some() {
        warning = warning.remedy("end_column", name, "reads it");
    } else {
        let start = unread.without(&[end]).start()?.places();
        warning = warning.remedy("columns", with_time(layout, &start), "reads its start");
        warning = warning.remedy("end_column", name, "then its end");
    }
    Some(warning.remedy("end_column", "none", "leaves it"))
}

/// A column that could give the times which the caller expects.
pub fn doubt_time(unread: &TimeSearch, layout: &Layout) -> Option<Problem> {
    let options = unread.options;
    if !options.expects_times || options.columns.is_some() || layout.time.is_some() {
        return None;
    }

    let column = unread.passed_over()?;
    let cause = format!(
        "rows are counted, as column {} is not taken for the time",
        column + 1
    );
    let warning = Problem::new(cause).remedy("columns", with_time(layout, &[column]), "takes it");
    Some(warning.remedy("columns", with_time(layout, &[]), "counts rows"))
}

/// The columns that may say which rows are edges.
pub fn answers(table: &Table, layout: &Layout) -> Vec<AnswerWatch> {
    let watch = |column: usize| {
        let is_named = table.heading(column).mentions(QUESTIONS);
        let has_answers = table.all(column, |cell| answer(cell, is_named).is_some());
        (has_answers && !table.is_named_index(column)).then(|| AnswerWatch::new(column, is_named))
    };
    let unread = table.columns_except(&layout.places());
    unread.into_iter().filter_map(watch).collect()
}

/// A row with more cells than the header may have a bare separator in a name. Only free text in
/// the last column can explain it otherwise.
pub fn doubt_overflow(table: &Table, layout: &Layout) -> Option<Doubt> {
    let width = layout.header.len();
    let regular = Vec::from_iter(table.rows.iter().filter(|row| row.width() == width));
    let is_last_free = !layout.places().contains(&(width - 1))
        && regular.iter().all(|row| !is_value(row.field(width - 1)));
    if is_last_free || 2 * regular.len() < table.rows.len() {
        return None;
    }

    let cause = "a row has more cells than the header, so a name may lack its quotes";
    let overflows = move |fields: Fields| !fields.raw(width).is_empty();
    Some(Doubt::if_some_row(Problem::new(cause), overflows))
}

/// A spreadsheet's row of sums would be an edge between two numbers.
pub fn doubt_totals(layout: &Layout, options: &Options) -> Option<Doubt> {
    let warning =
        Problem::new("a row of totals is read as an edge").remedy("filter", "1!=total", "skips it");
    let is_total = |fields: Fields| fields.raw(0).eq_ignore_ascii_case("total");

    let is_in_doubt = options.filter.is_empty() && !layout.places().contains(&0);
    is_in_doubt.then(|| Doubt::if_some_row(warning.remedy("filter", "none", "keeps it"), is_total))
}
