//! Adjacency matrices, which are cut like edge lists and must not pass for them.

use super::guess::cut::Row;
use super::guess::separator;
use super::guess::shape::has_labels_twice;
use super::guess::table::{is_number, is_zero, number};
use super::layout::Style;
use super::records::Records;
use crate::lines::{Line, Lines, Sample, joined};
use crate::names::{Numbering, Side};
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::rows::Rows;
use crate::separator::MAX_COLUMNS;
use crate::text::quote;
use crate::vertices::Vertices;
use crate::words::is_missing;
use hashbrown::HashSet;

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
        Ok(rows)
    }
}

/// Each cell that is neither zero nor missing is an edge from its row to its column.
pub fn read(lines: &mut Lines, sample: &Sample, options: &mut Options) -> Result<Rows> {
    let text = joined(&sample.lines);
    let cut = separator::cut(&text, options)?;
    let is_title = |row: &&Row| row.filled() == 1 && row.has_letters() && !row.field(0).is_empty();
    let titles = cut
        .rows
        .iter()
        .take_while(is_title)
        .count()
        .min(cut.rows.len() - 1);
    let first = &cut.rows[titles];
    let margins = Margins::of(first, &cut.rows[titles + 1..], options);

    options.separator = Some(cut.splitter.separator.clone());
    options.skip_lines = Some(first.line as usize - 1);
    options.header = Some(margins.has_header);

    // A matrix needs its header's cells, so that must come as a row.
    let mut as_rows = options.clone();
    as_rows.header = Some(false);
    let style = Style {
        width: first.width(),
        ..Style::default()
    };
    let mut records = Records::new(&as_rows, &style);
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
