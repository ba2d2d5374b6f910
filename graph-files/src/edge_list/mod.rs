//! Edge lists: two vertices in each row, perhaps with a time and an action, among other columns.
//!
//! `plan` settles the layout from the options and the first rows. By its `Syntax`, `records` makes
//! rows of the lines, and by its `Layout`, `reader` makes events of the rows.

mod actions;
mod answers;
mod comments;
mod cut;
mod doubts;
mod evidence;
mod fields;
mod first_row;
mod layout;
pub mod matrix;
mod plan;
mod reader;
mod records;
mod stored;
mod time_columns;
mod unread;

pub use comments::{comment_text, is_empty_row};
pub use evidence::header::names_the_ends;
pub use stored::StoredTable;

use crate::lines::{Lines, Sample};
use crate::options::Options;
use crate::problem::Result;
use crate::rows::Rows;
use cut::SampleText;
use plan::Plan;
use reader::Reader;
use records::Records;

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
