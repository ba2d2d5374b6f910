//! A table of edges that was gathered from a document, and is then read as an edge list is.

use super::fields::{Fields, Span};
use super::guess::cut::Row;
use super::guess::plan;
use super::reader::Reader;
use crate::lines::{Line, SAMPLE_ROWS};
use crate::names::Numbering;
use crate::options::Options;
use crate::problem::Result;
use crate::rows::Rows;
use crate::separator::MAX_COLUMNS;
use hashbrown::HashMap;
use std::ops::Range;

/// Rows are sparse, as each edge may have attributes of its own.
#[derive(Default)]
pub struct StoredTable {
    /// Empty if the columns have no names.
    header: Vec<String>,
    columns: HashMap<String, usize>,
    /// The cells of a row that gives none in their columns.
    defaults: Vec<Cell>,
    text: String,
    cells: Vec<Cell>,
    rows: Vec<StoredRow>,
}

struct Cell {
    column: usize,
    text: Range<usize>,
}

struct StoredRow {
    line: u64,
    first_cell: usize,
}

/// A row as if it had been cut from a line.
#[derive(Default)]
struct Spread {
    line: Line,
    spans: Vec<Span>,
}

impl Spread {
    fn fields(&self) -> Fields<'_, '_> {
        Fields {
            text: &self.line.text,
            spans: &self.spans,
        }
    }
}

impl StoredTable {
    /// Names the first columns, before any row is added.
    pub fn name_columns(&mut self, names: impl IntoIterator<Item = String>) {
        self.header = names.into_iter().collect();
        self.columns = self.header.iter().cloned().zip(0..).collect();
    }

    /// The column with this name, which is new if the name is.
    fn column(&mut self, name: &str) -> usize {
        *self.columns.entry_ref(name).or_insert_with(|| {
            self.header.push(name.to_owned());
            self.header.len() - 1
        })
    }

    fn store(&mut self, column: usize, text: &str) -> Cell {
        let start = self.text.len();
        self.text.push_str(text.trim());
        Cell {
            column,
            text: start..self.text.len(),
        }
    }

    pub fn set_default(&mut self, name: &str, text: &str) {
        let column = self.column(name);
        let cell = self.store(column, text);
        self.defaults.push(cell);
    }

    pub fn start_row(&mut self, line: u64) {
        self.rows.push(StoredRow {
            line,
            first_cell: self.cells.len(),
        });
    }

    /// Adds a cell to the latest row. Of two in one column, the first counts.
    pub fn push(&mut self, column: usize, text: &str) {
        let cell = self.store(column, text);
        self.cells.push(cell);
    }

    pub fn push_named(&mut self, name: &str, text: &str) {
        let column = self.column(name);
        self.push(column, text);
    }

    fn spread(&self, row: usize, spread: &mut Spread) {
        let end = self
            .rows
            .get(row + 1)
            .map_or(self.cells.len(), |next| next.first_cell);
        let cells = self.cells[self.rows[row].first_cell..end]
            .iter()
            .chain(&self.defaults);

        let Spread { line, spans } = spread;
        line.number = self.rows[row].line;
        line.text.clear();
        spans.clear();
        for cell in cells.filter(|cell| cell.column < MAX_COLUMNS) {
            spans.resize(spans.len().max(cell.column + 1), Span::default());
            if spans[cell.column] != Span::default() {
                continue;
            }

            if !line.text.is_empty() {
                line.text.push(',');
            }
            let start = line.text.len();
            line.text.push_str(&self.text[cell.text.clone()]);
            spans[cell.column] = Span::bare(start..line.text.len());
        }
    }

    /// `declared` has the vertices of a document that lists them.
    pub fn read(&self, declared: Option<Numbering>, options: &Options) -> Result<Rows> {
        let mut sample = Vec::new();
        for row in 0..self.rows.len().min(SAMPLE_ROWS) {
            sample.push(Spread::default());
            self.spread(row, &mut sample[row]);
        }

        let header = Vec::from_iter(self.header.iter().take(MAX_COLUMNS).map(String::as_str));
        let sample = Vec::from_iter(
            sample
                .iter()
                .map(|row| Row::new(row.line.number, row.fields())),
        );
        let layout = plan::of_document(&sample, header, declared.is_some(), options)?;

        let mut reader = Reader::new(layout, declared, options);
        let mut spread = Spread::default();
        for row in 0..self.rows.len() {
            self.spread(row, &mut spread);
            reader.read_row(spread.fields(), &spread.line)?;
        }
        reader.finish()
    }
}
