//! Edge lists: two vertices in each row, perhaps with a time and an action, among other columns.
//!
//! From the first rows, `guess` completes the caller's options, and lists its doubts. `records`
//! then makes rows of the lines, and `reader` makes events of the rows. Those two only obey the
//! options. The doubts see each row go by, and become warnings at the end.

mod comments;
mod fields;
mod guess;
mod layout;
pub mod matrix;
mod reader;
mod records;
mod stored;
mod time_columns;
mod verb;

pub use comments::{comment_text, is_empty_row};
pub use fields::{Fields, Span};
pub use guess::header::names_the_ends;
pub use guess::is_table;
pub use layout::{Layout, Style};
pub use reader::Reader;
pub use stored::StoredTable;

use crate::lines::{Lines, Sample, joined};
use crate::names::Numbering;
use crate::options::Options;
use crate::problem::Result;
use crate::rows::Rows;
use records::Records;

/// Leaves in `options` those that it read by.
pub fn read(lines: &mut Lines, sample: &Sample, options: &mut Options) -> Result<Rows> {
    let text = joined(&sample.lines);
    let mut guess = guess::of_file(&text, sample.is_whole, options)?;

    let mut records = Records::new(&guess.options, &guess.style);
    let names = Numbering::new(options.max_vertices);
    let mut reader = Reader::new(&guess.options, &guess.style, names)?;
    while records.advance(lines)? {
        let ends = reader.read_row(records.fields(), &records.line)?;
        guess
            .doubts
            .see(records.fields(), records.line.number, ends);
    }

    *options = guess.options.clone();
    let mut rows = reader.finish(options)?;
    guess.doubts.settle(&mut rows, options)?;
    rows.notes.splice(..0, records.notes());
    Ok(rows)
}
