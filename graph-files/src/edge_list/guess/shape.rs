//! Signs that the rows are no edges, or are cut in the wrong places.

use super::cut::Row;
use super::doubts::Doubts;
use super::ends::Ends;
use super::separator;
use super::table::{Table, is_number, is_zero};
use crate::columns::Columns;
use crate::edge_list::fields::Splitter;
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::separator::MAX_COLUMNS;
use crate::text::quote;
use crate::words::is_digits;
use hashbrown::HashSet;

/// Whether the rows, after any column of labels, have the cells of an adjacency matrix.
fn has_cells(rows: &[Row], labels: usize, is_whole: bool) -> bool {
    let cells = Vec::from_iter(
        rows.iter()
            .map(|row| row.fields.get(labels..).unwrap_or_default()),
    );
    let width = cells.first().map_or(0, |row| row.len());
    let all_cells = || cells.iter().flat_map(|row| row.iter());
    let is_even = cells.iter().all(|row| row.len() == width);
    if width < 3 || cells.len() < 3 || !is_even || !all_cells().all(|cell| is_number(cell)) {
        return false;
    }

    let is_cut_short = (width + labels == MAX_COLUMNS || !is_whole) && width > 100;
    let size = cells.len().min(width);
    let has_empty_diagonal = || (0..size).all(|at| is_zero(cells[at][at]));
    let is_symmetric =
        || (0..size).all(|row| (0..row).all(|column| cells[row][column] == cells[column][row]));
    let starts_empty = cells
        .iter()
        .filter(|row| is_zero(row[0]) && is_zero(row[1]));

    all_cells().all(|cell| matches!(*cell, "0" | "1" | "0.0" | "1.0"))
        || (width > 4 && 2 * starts_empty.count() > cells.len())
        || ((cells.len() == width || is_cut_short)
            && (has_empty_diagonal() || (width > 3 && is_symmetric())))
}

/// Whether the rows have the labels that the first one ends in.
pub fn has_labels_twice(first: &Row, rest: &[Row]) -> bool {
    let Some(corner @ (0 | 1)) = first.width().checked_sub(rest.len()) else {
        return false;
    };
    let labels = rest.iter().map(|row| row.field(0));
    rest.len() > 2 && labels.eq(first.fields[corner..].iter().copied())
}

/// `rows` are all the rows below any title, of which the first may be a header.
pub fn is_matrix(rows: &[Row], is_whole: bool) -> bool {
    rows.split_first().is_some_and(|(first, rest)| {
        has_labels_twice(first, rest)
            || [rows, rest].iter().any(|rows| has_cells(rows, 0, is_whole))
            || has_cells(rest, 1, is_whole)
    })
}

/// Refuses rows such as `(1, 2)` or `1 2;`, whose punctuation would become a part of the names.
pub fn check_punctuation(table: &Table, ends: &Ends) -> Result<()> {
    let [source, target] = ends.columns;
    let is_unclosed = |field: &str| {
        let count = |brackets: [char; 3]| field.matches(brackets).count();
        field.starts_with(['(', '[', '{']) && count(['(', '[', '{']) > count([')', ']', '}'])
    };
    let ends_in_mark = |field: &str| field.len() > 1 && field.ends_with([';', ',', ':']);

    let has_stray_mark = table.all(source, ends_in_mark) != table.all(target, ends_in_mark);
    if ends.are_named || !(table.all(source, is_unclosed) || has_stray_mark) {
        return Ok(());
    }

    let first = &table.rows[0];
    let text = quote(first.text);
    let cause = format!("the punctuation in {text} would become a part of the names; remove it");
    let columns = Columns::at(&[source], &[target], &[]);
    Err(Problem::at(first.line, cause).remedy("columns", columns, "keeps it"))
}

fn has_lists_of_numbers(table: &Table) -> bool {
    const MOST_WIDTHS: usize = 3;

    let widths = HashSet::<_>::from_iter(table.rows.iter().map(Row::filled));
    let has_only_digits = |column| table.all(column, is_digits);
    !table.has_header() && widths.len() > MOST_WIDTHS && (0..table.width).all(has_only_digits)
}

/// Doubts that two columns are ends, where no others could be.
pub fn doubt_ends(table: &Table, ends: &Ends, given: &Options) -> Option<Problem> {
    const LONG_ROW: usize = 6;

    if let Some(sign) = separator::within_names(table.rows).filter(|_| given.separator.is_none()) {
        let warning = Problem::new(format!(
            "every row has {sign:?} equally often in its first name"
        ));
        return Some(warning.remedy("separator", sign, "splits the rows there"));
    }

    let [source, target] = ends.columns;
    let differ_in = |test: &dyn Fn(usize) -> bool| test(source) != test(target);
    let is_named_end = |column| {
        table
            .heading(column)
            .is(&["source", "target", "from", "to", "src", "dst"])
    };
    let is_of_one_kind = |row: &Row| {
        row.fields
            .iter()
            .all(|field| is_number(field) == is_number(row.fields[0]))
    };
    let lies_flat =
        !table.has_header() && (2..=3).contains(&table.rows.len()) && table.width >= LONG_ROW;

    let cause = if differ_in(&|column| table.is_named_time(column) || table.holds_dates(column)) {
        "one end looks like a time, so a column may be missing"
    } else if ends.are_named {
        return None;
    } else if differ_in(&is_named_end) && !table.are_of_one_kind(source, target) {
        "the header names one end, and the other is unlike it, so a column may be missing"
    } else if lies_flat && table.rows.iter().all(is_of_one_kind) {
        "there are few rows and many columns; if each column is an edge, transpose the table"
    } else if given.format.is_none() && has_lists_of_numbers(table) {
        let cause = "the rows have different numbers of fields, and only two of each are ends";
        return Some(Problem::new(cause).remedy("format", "adjacency", "reads the others too"));
    } else {
        return None;
    };
    let columns = Columns::at(&[source], &[target], &[]);
    Some(Problem::new(cause).remedy("columns", columns, "confirms the ends"))
}

/// A stray quote may swallow rows. A program that writes quotes puts them around other fields too.
pub fn doubt_quotes(splitter: &Splitter, width: usize, doubts: &mut Doubts) {
    let splitter = splitter.clone();
    let is_row_like = move |text: &str| {
        let fields = splitter.cells(&text.replace('"', "")).len();

        // Prose has any number of blanks, but seldom another separator.
        let is_wide = fields > width && !splitter.separator.is_blanks();
        fields == width || is_wide || text.trim().is_empty()
    };

    doubts.test_rows(move |row, _| {
        let could_be_stray = row.has_line_break() && row.text.matches('"').count() == 2;
        (could_be_stray && row.text.lines().all(&is_row_like)).then(|| {
            let lines = row.text.lines().count();
            Problem::new(format!(
                "a quote runs over {lines} lines, though each of them could be a row"
            ))
            .remedy("quotes", "no", "reads quotes as plain text")
            .remedy("quotes", "yes", "confirms it")
        })
    });
}

/// A first row of whole numbers may count the vertices and the rows below it.
pub fn doubt_counts(table: &Table, doubts: &mut Doubts) {
    let first = table.rows.iter().take(1).flat_map(|row| &row.fields);
    let numbers = first
        .filter(|field| !field.is_empty())
        .map(|field| field.parse().ok());
    let Some(numbers) = numbers.collect::<Option<Vec<u64>>>() else {
        return;
    };

    doubts.test_file(move |rows, _| {
        let rest = rows.events.get(1..).filter(|rest| !rest.is_empty())?;
        let others = rest.len() as u64;
        let is_within = |vertex: u32, last: u64| {
            let id = rows.vertices.name(vertex).parse::<u64>();
            id.is_ok_and(|id| (1..=last).contains(&id))
        };

        // Most matrices are square, and one that was cut short has too few entries.
        let has_no_time = rows.times.is_none();
        if let [height, width, entries] = numbers[..]
            && ((entries == others && others > 1)
                || (entries >= others && height == width && has_no_time))
            && rest
                .iter()
                .all(|it| is_within(it.source, height) && is_within(it.target, width))
        {
            let cause = "the first row may be the size line of a matrix that has lost its banner";
            let warning = Problem::new(cause).remedy("format", "matrix-market", "reads that");
            return Some(warning.remedy("header", "no", "reads an edge"));
        }

        // The two counts may have become vertices themselves.
        let is_only_here = |&vertex: &u32| {
            rest.iter()
                .all(|it| it.source != vertex && it.target != vertex)
        };
        let vertices =
            || rows.vertices.len() - (0..=rows.events[0].target).filter(is_only_here).count();
        let counts =
            has_no_time && numbers.get(1) == Some(&others) && numbers[0] >= vertices() as u64;

        let warning = Problem::new("the first row may be the vertex and edge counts");
        counts.then(|| warning.remedy("header", "yes", "skips it"))
    });
}
