//! Signs that the rows are no edges, or are cut in the wrong places.

use super::table::{Table, is_number, number};
use crate::edge_list::cut::Row;
use crate::edge_list::doubts::Doubt;
use crate::problem::{Problem, Result};
use crate::separator::MAX_COLUMNS;
use crate::text::quote;
use crate::words::is_digits;
use hashbrown::HashSet;

/// Whether the cells are those of an adjacency matrix. `rows` may have its header in front.
fn is_matrix(rows: &[Row], skipped_columns: usize, is_whole: bool) -> bool {
    let cells: Vec<_> = rows
        .iter()
        .map(|row| row.fields.get(skipped_columns..).unwrap_or_default())
        .collect();
    let width = cells.first().map_or(0, |row| row.len());
    if width < 3 || cells.len() < 3 || cells.iter().any(|row| row.len() != width) {
        return false;
    }

    let all_cells = || cells.iter().flat_map(|row| row.iter());
    let is_zero = |cell: &str| number(cell) == Some(0);
    let is_bit = |cell: &&str| matches!(*cell, "0" | "1" | "0.0" | "1.0");
    if all_cells().all(is_bit) {
        return true;
    }

    let is_square = cells.len() == width
        || (width == MAX_COLUMNS - skipped_columns || !is_whole) && width > 100;
    let size = cells.len().min(width);
    let has_empty_diagonal = || (0..size).all(|at| is_zero(cells[at][at]));
    let is_symmetric =
        || (0..size).all(|row| (0..row).all(|column| cells[row][column] == cells[column][row]));
    let is_sparse = || {
        width > 4
            && 2 * cells
                .iter()
                .filter(|row| is_zero(row[0]) && is_zero(row[1]))
                .count()
                > cells.len()
    };

    let has_shape =
        is_sparse() || (is_square && (has_empty_diagonal() || (width > 3 && is_symmetric())));
    has_shape && all_cells().all(|cell| is_number(cell))
}

/// Refuses a matrix. `rows` are all the rows below any title, of which the first may be a header.
pub fn check_for_matrix(rows: &[Row], is_whole: bool) -> Result<()> {
    let Some((first, rest)) = rows.split_first() else {
        return Ok(());
    };

    // A matrix with labels has the same ones along both sides.
    let labels = rest.iter().filter_map(|row| row.fields.first());
    let has_labels_from = |start: usize| {
        let names = first.fields.get(start..).unwrap_or_default();
        let is_square =
            names.len() == rest.len() && rest.iter().all(|row| row.fields.len() <= names.len() + 1);
        names.len() > 2 && is_square && names.iter().eq(labels.clone())
    };

    let is_labelled = has_labels_from(0) || has_labels_from(1);
    if !is_labelled
        && !is_matrix(rows, 0, is_whole)
        && !is_matrix(rest, 0, is_whole)
        && !is_matrix(rest, 1, is_whole)
    {
        return Ok(());
    }

    let cause = "this looks like an adjacency matrix, which is not read; \
                 save it as Matrix Market, or as one row for each edge";
    Err(Problem::at(first.line, cause).remedy("columns", "1,2", "reads it as an edge list"))
}

/// Refuses rows such as `(1, 2)` or `1 2;`, whose punctuation would become a part of the names.
pub fn check_punctuation(table: &Table, ends: [usize; 2]) -> Result<()> {
    let is_unclosed = |field: &str| {
        let count = |brackets: [char; 3]| field.matches(brackets).count();
        field.starts_with(['(', '[', '{']) && count(['(', '[', '{']) > count([')', ']', '}'])
    };
    let ends_in_mark = |field: &str| field.len() > 1 && field.ends_with([';', ',', ':']);

    let [source, target] = ends;
    let has_stray_mark = table.all(source, ends_in_mark) != table.all(target, ends_in_mark);
    if !table.all(source, is_unclosed) && !has_stray_mark {
        return Ok(());
    }

    let first = &table.rows[0];
    let cause = format!(
        "the punctuation in {} would become a part of the names; remove it",
        quote(first.text)
    );
    let columns = format!("{},{}", source + 1, target + 1);
    Err(Problem::at(first.line, cause).remedy("columns", columns, "keeps it"))
}

/// Rows of many widths may be lists of neighbours, or have blanks inside their names.
pub fn doubt_widths(table: &Table, ends: [usize; 2], is_split_by_blanks: bool) -> Option<Doubt> {
    let extras_start = ends[1] + 1;
    let extras = |row: &Row<'_>| -> usize {
        let fields = row.fields.iter().skip(extras_start);
        let is_extra = |field: &&&str| !field.is_empty() && !field.starts_with(['{', '#', '%']);
        fields.take_while(is_extra).count()
    };
    let counts: HashSet<_> = table.rows.iter().map(extras).collect();

    if counts.len() < 2 {
        return None;
    }

    let all_extras = |test: fn(&str) -> bool| {
        let passes = |row: &Row| {
            row.fields
                .iter()
                .skip(extras_start)
                .take(extras(row))
                .all(|field| test(field))
        };
        table.rows.iter().all(passes)
    };
    let has_numbered_ends = table.all(ends[0], is_digits) && table.all(ends[1], is_digits);

    let is_ragged = if has_numbered_ends {
        counts.len() > 3 && all_extras(is_digits)
    } else {
        let has_values_next = table.all(extras_start, |field| {
            field.starts_with(|c: char| !c.is_alphabetic())
        });
        !has_values_next && (is_split_by_blanks || counts.len() > 2)
    };

    if !is_ragged {
        return None;
    }

    let warning =
        Problem::new("the rows have different numbers of fields, and only two of each are ends")
            .remedy("format", "adjacency", "reads the others as more neighbours")
            .hint("separator", "keeps names with blanks whole");
    Some(Doubt::always(warning))
}

/// With too few other columns, an end is missing and the time has taken its place.
pub fn doubt_time_as_end(table: &Table, ends: [usize; 2]) -> Option<Doubt> {
    let is_time = |column: usize| table.is_named_time(column) || table.holds_dates(column);
    let [source, target] = ends;
    if is_time(source) == is_time(target) {
        return None;
    }

    let warning = Problem::new("one end looks like a time, so a column may be missing");
    let columns = format!("{},{}", source + 1, target + 1);
    Some(Doubt::always(warning.remedy(
        "columns",
        columns,
        "confirms the ends",
    )))
}
