//! Edge lists: two vertices in each row, perhaps with a time and an action, among other columns.
//!
//! `plan` settles the layout from the options and the first rows. By its `Syntax`, `records` makes
//! rows of the lines, and by its `Layout`, `reader` makes events of the rows.

mod actions;
mod answers;
mod comments;
mod fields;
mod first_row;
mod guess;
mod layout;
pub mod matrix;
mod reader;
mod records;
mod stored;
mod time_columns;

pub use comments::{comment_text, is_empty_row};
pub use guess::header::names_the_ends;
pub use stored::StoredTable;

use crate::lines::{Lines, Sample};
use crate::options::Options;
use crate::problem::Result;
use crate::rows::Rows;
use guess::cut::{Row, SampleText};
use guess::plan::{self, Plan};
use guess::top::Top;
use reader::Reader;
use records::Records;

/// Whether the first lines are plainly a table, whatever else their numbers may resemble: rows of
/// one width below a header, or with gaps that no list has.
pub fn is_table(sample: &Sample, options: &Options) -> bool {
    const LINES: usize = 256;

    let text = SampleText::new(&sample.lines[..sample.lines.len().min(LINES)]);
    let Ok(cut) = plan::cut(&text, options) else {
        return false;
    };

    // Under the option, any first row would pass for a header.
    let mut options = options.clone();
    options.header = options.header.filter(|has_header| !has_header);
    let top = Top::find(&text, &cut, &options).unwrap_or_default();

    let below = &cut.rows[cut.rows.partition_point(|row| row.line <= top.last_line)..];
    let has_header = !top.is_header_commented && !top.header.is_empty();
    let has_gap = |row: &Row| row.fields[..row.filled()].contains(&"");
    let fits =
        |row: &Row| (has_header && row.width().abs_diff(top.header.len()) <= 1) || has_gap(row);
    cut.are_even(below) && below.iter().any(fits)
}

pub fn read(lines: &mut Lines, sample: &Sample, options: &Options) -> Result<Rows> {
    let text = SampleText::new(&sample.lines);
    let Plan { syntax, layout } = plan::of_file(&text, sample.is_whole, options)?;

    let mut records = Records::new(syntax, options);
    let mut reader = Reader::new(layout, None, options);
    while records.advance(lines)? {
        reader.read_row(records.fields(), &records.line)?;
    }

    let mut rows = reader.finish()?;
    rows.notes.splice(..0, records.notes());
    rows.warnings.extend(records.warning());
    Ok(rows)
}
