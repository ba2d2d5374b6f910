//! Markdown tables, for the terminal and for the report's page.

use comfy_table::{CellAlignment, presets};

pub struct Table {
    /// What a page calls it. Several tables may share a name, and then stand together.
    pub name: &'static str,
    pub text: String,
}

/// A table in the making.
pub struct Draft {
    pub caption: String,
    pub header: Vec<String>,
    /// How many of the first columns hold text. The rest hold numbers.
    pub text_columns: usize,
    pub lines: Vec<Vec<String>>,
}

impl Draft {
    /// `None` if it has no lines.
    pub fn named(self, name: &'static str) -> Option<Table> {
        if self.lines.is_empty() {
            return None;
        }

        let mut table = comfy_table::Table::new();
        table
            .load_style(presets::ASCII_MARKDOWN)
            .set_header(self.header)
            .add_rows(self.lines);

        for column in table.column_iter_mut().skip(self.text_columns) {
            column.set_cell_alignment(CellAlignment::Right);
        }

        Some(Table {
            name,
            text: format!("{}\n\n{table}", self.caption),
        })
    }
}
