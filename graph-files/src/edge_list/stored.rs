//! A table of edges that was gathered from a document, and is then read as an edge list is.

use super::fields::{Fields, Span};
use super::guess::cut::Row;
use super::guess::{self, table::Table};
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
    /// The columns that the format makes the ends.
    ends: Option<[usize; 2]>,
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

impl StoredTable {
    /// Names the first columns, before any row is added.
    pub fn name_columns(&mut self, names: impl IntoIterator<Item = String>) {
        self.header = names.into_iter().collect();
        self.columns = self.header.iter().cloned().zip(0..).collect();
    }

    /// Makes the columns with these names the ends.
    pub fn set_ends(&mut self, names: [&str; 2]) {
        self.ends = Some(names.map(|name| self.column(name)));
    }

    /// The column with this name, which is new if the name is.
    fn column(&mut self, name: &str) -> usize {
        *self.columns.entry_ref(name).or_insert_with(|| {
            self.header.push(name.to_owned());
            self.header.len() - 1
        })
    }

    fn store(&mut self, column: usize, text: &str) -> Cell {
        self.text.push(',');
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

    /// Of so many of the latest rows, in the columns whose names pass.
    pub fn latest_cells(&self, rows: usize, test: impl Fn(&str) -> bool) -> Vec<String> {
        let passes = Vec::from_iter(self.header.iter().map(|name| test(name)));
        let first = self.rows.get(self.rows.len().saturating_sub(rows));
        let cells = &self.cells[first.map_or(self.cells.len(), |row| row.first_cell)..];

        let cells = cells
            .iter()
            .filter(|cell| passes.get(cell.column) == Some(&true));
        cells
            .map(|cell| self.text[cell.text.clone()].to_owned())
            .collect()
    }

    /// Finds each column's cell, and returns the text of the row's own cells.
    fn spread(&self, row: usize, spans: &mut Vec<Span>) -> &str {
        let end = self
            .rows
            .get(row + 1)
            .map_or(self.cells.len(), |next| next.first_cell);
        let own = &self.cells[self.rows[row].first_cell..end];

        // The first cell of a column is written last.
        spans.clear();
        for cell in own
            .iter()
            .chain(&self.defaults)
            .rev()
            .filter(|it| it.column < MAX_COLUMNS)
        {
            spans.resize(spans.len().max(cell.column + 1), Span::default());
            spans[cell.column] = Span::bare(cell.text.clone());
        }

        let bounds = own.first().zip(own.last());
        bounds.map_or("", |(first, last)| {
            &self.text[first.text.start..last.text.end]
        })
    }

    fn fields<'spans>(&self, spans: &'spans [Span]) -> Fields<'_, 'spans> {
        Fields {
            text: &self.text,
            spans,
        }
    }

    /// `names` has any vertices that the document declares. It leaves in `options` those that it read by.
    pub fn read(&self, names: Numbering, options: &mut Options) -> Result<Rows> {
        let mut spans = Vec::new();
        let mut sample = Vec::new();
        for row in 0..self.rows.len().min(SAMPLE_ROWS) {
            let text = self.spread(row, &mut spans);
            let fields = self.fields(&spans);
            sample.push(Row {
                text,
                ..Row::new(self.rows[row].line, fields)
            });
        }

        let header = Vec::from_iter(self.header.iter().take(MAX_COLUMNS).map(String::as_str));
        let mut table = Table::new(&sample, &header);
        table.origin.has_true_header = table.has_header();
        table.origin.is_graph = names.list().len() > 0;
        table.origin.ends = self.ends;
        let mut guess = guess::of_document(&table, options)?;
        guess.style.names = header.clone();

        let mut reader = Reader::new(&guess.options, &guess.style, names)?;
        let mut line = Line::default();
        for row in 0..self.rows.len() {
            line.number = self.rows[row].line;
            self.spread(row, &mut spans).clone_into(&mut line.text);

            let ends = reader.read_row(self.fields(&spans), &line)?;
            guess.doubts.see(self.fields(&spans), line.number, ends);
        }

        *options = guess.options;
        let mut rows = reader.finish(options)?;
        guess.doubts.settle(&mut rows, options)?;
        Ok(rows)
    }
}
