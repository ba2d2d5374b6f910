//! Edge lists: two vertices in each row, perhaps with a time and an action, among other columns.
//!
//! `evidence` weighs the first rows and gives a `Layout`, by which `reader` reads the whole file.

mod actions;
mod comments;
mod doubts;
mod evidence;
mod layout;
mod reader;
mod time_columns;

pub use comments::{comment_text, is_empty_row};
pub use evidence::names_the_ends;

use crate::lines::{Lines, Sample};
use crate::options::Options;
use crate::problem::Result;
use crate::rows::Rows;

pub fn read(lines: &mut Lines, sample: &Sample, options: &Options) -> Result<Rows> {
    let layout = evidence::weigh(sample, options)?;
    reader::read(lines, layout, options)
}
