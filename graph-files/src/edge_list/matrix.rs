//! Adjacency matrices, which are cut like edge lists and must not pass for them.

use super::guess::cut::{Row, SampleText};
use super::guess::plan;
use super::guess::table::{is_number, number};
use super::records::{Records, SignedLine, Syntax};
use crate::lines::{Line, Lines, Sample};
use crate::names::{Numbering, Side};
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::rows::Rows;
use crate::separator::MAX_COLUMNS;
use crate::text::quote;
use crate::vertices::Vertices;
use crate::words::is_missing;
use hashbrown::HashSet;

fn is_zero(cell: &str) -> bool {
    cell.replace(',', ".").parse() == Ok(0.0)
}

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
fn has_labels_twice(first: &Row, rest: &[Row]) -> bool {
    let Some(corner @ (0 | 1)) = first.width().checked_sub(rest.len()) else {
        return false;
    };
    let labels = rest.iter().map(|row| row.field(0));
    rest.len() > 2 && labels.eq(first.fields[corner..].iter().copied())
}

/// Refuses a matrix. `rows` are all the rows below any title, of which the first may be a header.
pub fn refuse(rows: &[Row], is_whole: bool) -> Result<()> {
    let Some((first, rest)) = rows.split_first() else {
        return Ok(());
    };

    let is_matrix = has_labels_twice(first, rest)
        || [rows, rest].iter().any(|rows| has_cells(rows, 0, is_whole))
        || has_cells(rest, 1, is_whole);
    if !is_matrix {
        return Ok(());
    }

    Err(
        Problem::at(first.line, "this looks like an adjacency matrix")
            .remedy("format", "matrix", "reads it as one")
            .remedy("columns", "1,2", "as an edge list"),
    )
}

/// Which sides of a matrix have labels.
struct Margins {
    has_header: bool,
    has_row_labels: bool,
}

impl Margins {
    fn of(first: &Row, rest: &[Row], options: &Options) -> Self {
        let is_word = |cell: &str| !is_number(cell) && !is_missing(cell);
        let has_corner = first.field(0).is_empty()
            || rest.first().is_some_and(|row| row.width() > first.width());

        // A symmetric matrix has the same cells along both sides too, but a number in its corner.
        let has_labels_twice = !is_number(first.field(0)) && has_labels_twice(first, rest);

        // Data frames number their rows and columns.
        let counts_up = |cells: &mut dyn Iterator<Item = &str>| {
            let numbers = Vec::from_iter(cells.map(number));
            numbers.len() > 2 && numbers.is_sorted_by(|a, b| a.is_some() && a < b)
        };
        let has_names = first.fields.iter().skip(1).any(|cell| is_word(cell))
            || (first.width() == rest.len() && counts_up(&mut first.fields.iter().copied()));
        let has_header = options
            .header
            .unwrap_or(has_names || has_corner || has_labels_twice);

        let labels = || rest.iter().map(|row| row.field(0));
        let could_be_diagonal = first.width() == rest.len() && labels().next().is_some_and(is_zero);
        let has_numbered_rows =
            is_word(first.field(0)) && !could_be_diagonal && counts_up(&mut labels());
        Self {
            has_header,
            has_row_labels: labels().any(is_word)
                || (has_header && (has_corner || has_labels_twice || has_numbered_rows)),
        }
    }
}

/// The cells that are not zero, and the labels that the file gives.
#[derive(Default)]
struct Matrix {
    row_labels: Vec<String>,
    column_labels: Vec<String>,
    height: usize,
    width: usize,
    /// Each is a row and a column.
    entries: Vec<[usize; 2]>,
}

impl Matrix {
    fn push_row(&mut self, cells: &[String], line: &Line) -> Result<()> {
        if self.height == 0 {
            self.width = cells.len();
        } else if cells.len() != self.width {
            return Err(line.error(format!(
                "the row has {} cells, and the first has {}",
                cells.len(),
                self.width
            )));
        }

        for (column, cell) in cells
            .iter()
            .enumerate()
            .filter(|(_, cell)| !is_missing(cell) && !is_zero(cell))
        {
            if !is_number(cell) {
                return Err(line.error(format!("a cell must be a number, not {}", quote(cell))));
            }
            self.entries.push([self.height, column]);
        }
        self.height += 1;
        Ok(())
    }

    /// A side without labels takes those of the other if the matrix is square, or else numbers.
    fn complete_labels(&mut self, line: &Line) -> Result<()> {
        let labels = &mut self.column_labels;
        if labels.len() == self.width + 1 {
            labels.remove(0);
        } else if !labels.is_empty() && labels.len() != self.width {
            return Err(line.error(format!(
                "the header has {} labels for {} columns",
                labels.len(),
                self.width
            )));
        }

        let is_square = self.height == self.width;
        let stand_ins = |others: &[String], count: usize| match others {
            [_, ..] if is_square => others.to_vec(),
            _ => (1..=count).map(|number| number.to_string()).collect(),
        };
        if self.row_labels.is_empty() {
            self.row_labels = stand_ins(&self.column_labels, self.height);
        }
        if self.column_labels.is_empty() {
            self.column_labels = stand_ins(&self.row_labels, self.width);
        }
        Ok(())
    }

    fn into_rows(self, line: &Line, options: &Options) -> Result<Rows> {
        let [of_rows, of_columns] =
            [&self.row_labels, &self.column_labels].map(HashSet::<_>::from_iter);
        let is_two_sided = options.two_sided.unwrap_or(of_rows != of_columns);

        let share_words = of_rows
            .intersection(&of_columns)
            .any(|label| !is_number(label));

        let mut names = Numbering::new(options.max_vertices);
        let mut number_all = |labels: &[String], side| -> Result<Vec<u32>> {
            labels
                .iter()
                .map(|label| names.vertex(label, side, line))
                .collect()
        };
        let sources = number_all(&self.row_labels, Side::Left)?;
        let targets = number_all(&self.column_labels, Side::of_targets(is_two_sided))?;

        let mut rows = Rows::new(Vertices::named(names.finish(), is_two_sided).declared());
        for [row, column] in self.entries {
            rows.insert(sources[row], targets[column]);
        }

        if is_two_sided && options.two_sided.is_none() && (self.height == self.width || share_words)
        {
            let warning = Problem::new(
                "the rows and the columns have different labels, and are two sets of vertices",
            );
            rows.warnings
                .push(warning.remedy("two_sided", "yes", "confirms it"));
        }
        rows.notes
            .extend(is_two_sided.then(|| "bipartite".to_owned()));
        Ok(rows)
    }
}

/// Each cell that is neither zero nor missing is an edge from its row to its column.
pub fn read(lines: &mut Lines, sample: &Sample, options: &Options) -> Result<Rows> {
    let text = SampleText::new(&sample.lines);
    let cut = plan::cut(&text, options)?;
    let is_title = |row: &&Row| row.filled() == 1 && row.has_letters() && !row.field(0).is_empty();
    let titles = cut
        .rows
        .iter()
        .take_while(is_title)
        .count()
        .min(cut.rows.len() - 1);
    let first = &cut.rows[titles];
    let margins = Margins::of(first, &cut.rows[titles + 1..], options);

    let syntax = Syntax {
        splitter: cut.splitter.clone(),
        skip_through: first.line - 1,
        titles,
        header: Vec::new(),
        has_quoted_header: false,
        width: first.width(),
        signed_line: SignedLine::Either,
    };
    let mut records = Records::new(syntax, options);
    let mut matrix = Matrix::default();
    while records.advance(lines)? {
        let fields = records.fields();
        let mut cells = Vec::from_iter(
            (0..fields.spans.len()).map(|column| fields.unescaped(column).into_owned()),
        );
        if cells.len() == MAX_COLUMNS {
            let cause = format!(
                "a matrix must have fewer than {MAX_COLUMNS} columns; save it as Matrix Market"
            );
            return Err(records.line.error(cause));
        }

        if margins.has_header && matrix.column_labels.is_empty() {
            matrix.column_labels = cells;
            continue;
        }
        if margins.has_row_labels {
            matrix.row_labels.push(cells.remove(0));
        }
        matrix.push_row(&cells, &records.line)?;
    }

    matrix.complete_labels(&records.line)?;
    let mut rows = matrix.into_rows(&records.line, options)?;
    rows.notes.splice(..0, records.notes());
    Ok(rows)
}
