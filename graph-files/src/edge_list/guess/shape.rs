//! Signs that the rows are no edges, or are cut in the wrong places.

use super::cut::Row;
use super::doubts::Doubt;
use super::table::{Table, is_number};
use crate::columns::spell_choice;
use crate::problem::{Problem, Result};
use crate::text::quote;
use crate::words::is_digits;
use hashbrown::HashSet;

/// Refuses rows such as `(1, 2)` or `1 2;`, whose punctuation would become a part of the names.
pub fn check_punctuation(table: &Table, [source, target]: [usize; 2]) -> Result<()> {
    let is_unclosed = |field: &str| {
        let count = |brackets: [char; 3]| field.matches(brackets).count();
        field.starts_with(['(', '[', '{']) && count(['(', '[', '{']) > count([')', ']', '}'])
    };
    let ends_in_mark = |field: &str| field.len() > 1 && field.ends_with([';', ',', ':']);

    let has_stray_mark = table.all(source, ends_in_mark) != table.all(target, ends_in_mark);
    if !table.all(source, is_unclosed) && !has_stray_mark {
        return Ok(());
    }

    let first = &table.rows[0];
    let text = quote(first.text);
    let cause = format!("the punctuation in {text} would become a part of the names; remove it");
    let columns = spell_choice(&[source], &[target], &[]);
    Err(Problem::at(first.line, cause).remedy("columns", columns, "keeps it"))
}

/// Rows of many widths may be lists of neighbours, or have blanks inside their names.
pub fn doubt_widths(table: &Table, ends: [usize; 2], is_split_by_blanks: bool) -> Option<Doubt> {
    let is_extra = |field: &&str| !field.is_empty() && !field.starts_with(['{', '#', '%']);
    let extras = table.rows.iter().map(|row| {
        let fields = row.fields.iter().copied().skip(ends[1] + 1);
        fields.take_while(is_extra)
    });
    let widths = HashSet::<_>::from_iter(extras.clone().map(Iterator::count)).len();

    let is_ragged = if ends.iter().all(|&end| table.all(end, is_digits)) {
        widths > 3 && extras.flatten().all(is_digits)
    } else {
        let has_values_next =
            table.all(ends[1] + 1, |field| !field.starts_with(char::is_alphabetic));
        !has_values_next && widths > if is_split_by_blanks { 1 } else { 2 }
    };

    let warning =
        Problem::new("the rows have different numbers of fields, and only two of each are ends")
            .remedy("format", "adjacency", "reads the others as more neighbours")
            .hint("separator", "keeps names with blanks whole");
    is_ragged.then(|| Doubt::always(warning))
}

/// Doubts that two columns are ends, where no others could be.
pub fn doubt_ends(table: &Table, [source, target]: [usize; 2]) -> Option<Doubt> {
    const LONG_ROW: usize = 6;

    let is_time = |column: usize| table.is_named_time(column) || table.holds_dates(column);
    let is_of_one_kind = |row: &Row| {
        row.fields
            .iter()
            .all(|field| is_number(field) == is_number(row.fields[0]))
    };
    let lies_flat =
        !table.has_header() && (2..=3).contains(&table.rows.len()) && table.width >= LONG_ROW;

    let cause = if is_time(source) != is_time(target) {
        "one end looks like a time, so a column may be missing"
    } else if lies_flat && table.rows.iter().all(is_of_one_kind) {
        "there are few rows and many columns; if each column is an edge, transpose the table"
    } else {
        return None;
    };
    let columns = spell_choice(&[source], &[target], &[]);
    Some(Doubt::always(Problem::new(cause).remedy(
        "columns",
        columns,
        "confirms the ends",
    )))
}
