//! How each program saves a table.

use crate::table::{Cell, Table};
use fastrand::Rng;

pub const WRITERS: [fn(&Table, &mut Rng) -> Saved; 3] = [pandas, r, spreadsheet];

pub struct Saved {
    pub text: String,
    pub separator: &'static str,
    /// The number that the table's first column has in the file.
    pub first_column: usize,
}

struct Style {
    separator: &'static str,
    line_end: &'static str,
    missing: &'static str,
    decimal_point: &'static str,
    quotes_all_text: bool,
    escaped_quote: &'static str,
    index: Option<Index>,
}

struct Index {
    /// R's `write.table` leaves it out.
    name: Option<&'static str>,
    cell: fn(u32) -> Cell,
}

const PLAIN: Style = Style {
    separator: ",",
    line_end: "\n",
    missing: "",
    decimal_point: ".",
    quotes_all_text: false,
    escaped_quote: "\"\"",
    index: None,
};

impl Style {
    fn cell(&self, cell: &Cell) -> String {
        match cell {
            Cell::Missing => self.missing.to_owned(),
            Cell::Whole(number) => number.to_string(),
            Cell::Fraction(number) => format!("{number:?}").replace('.', self.decimal_point),
            Cell::Text(text)
                if self.quotes_all_text
                    || text.contains(['"', '\n'])
                    || text.contains(self.separator) =>
            {
                format!("\"{}\"", text.replace('"', self.escaped_quote))
            }
            Cell::Text(text) => text.clone(),
        }
    }

    fn line(&self, cells: impl Iterator<Item = Cell>) -> String {
        Vec::from_iter(cells.map(|cell| self.cell(&cell))).join(self.separator) + self.line_end
    }

    fn save(&self, table: &Table) -> Saved {
        let index = self.index.as_ref();
        let names = index
            .and_then(|index| index.name)
            .into_iter()
            .chain(table.columns.iter().map(|column| column.name));
        let mut text = self.line(names.map(|name| Cell::Text(name.to_owned())));

        for row in 0..table.row_count() {
            let cells = table.columns.iter().map(|column| column.cells[row].clone());
            text += &self.line(
                index
                    .map(|index| (index.cell)(row as u32))
                    .into_iter()
                    .chain(cells),
            );
        }
        Saved {
            text,
            separator: self.separator,
            first_column: 1 + usize::from(index.is_some()),
        }
    }
}

fn pandas(table: &Table, rng: &mut Rng) -> Saved {
    let index = Index {
        name: Some(""),
        cell: Cell::Whole,
    };
    let style = Style {
        separator: rng.choice([",", ",", "\t", "|"]).unwrap(),
        index: rng.bool().then_some(index),
        ..PLAIN
    };
    style.save(table)
}

/// As `write.csv`, or as `write.table`.
fn r(table: &Table, rng: &mut Rng) -> Saved {
    let is_csv = rng.bool();
    let index = Index {
        name: is_csv.then_some(""),
        cell: |row| Cell::Text((row + 1).to_string()),
    };
    let style = Style {
        separator: if is_csv {
            ","
        } else {
            rng.choice([" ", "\t"]).unwrap()
        },
        missing: "NA",
        quotes_all_text: true,
        escaped_quote: if is_csv { "\"\"" } else { "\\\"" },
        index: rng.bool().then_some(index),
        ..PLAIN
    };
    style.save(table)
}

fn spreadsheet(table: &Table, rng: &mut Rng) -> Saved {
    let is_continental = rng.bool();
    let style = Style {
        separator: if is_continental { ";" } else { "," },
        line_end: "\r\n",
        decimal_point: if is_continental { "," } else { "." },
        ..PLAIN
    };

    let padded = |first: Cell| {
        let padding = (1..table.columns.len()).map(|_| Cell::Missing);
        style.line([first].into_iter().chain(padding))
    };
    let mut top = String::from("\u{feff}");
    if rng.bool() {
        let title = rng.choice(["Links", "All links, by year", "2024"]).unwrap();
        top += &padded(Cell::Text(title.to_owned()));
        top += &padded(Cell::Missing).repeat(rng.usize(..2));
    }

    let mut saved = style.save(table);
    saved.text.insert_str(0, &top);
    saved
}
