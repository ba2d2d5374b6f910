//! Putting a row's time together from the columns that hold it.

use super::fields::Fields;
use crate::lines::Line;
use crate::problem::Result;
use crate::text::quote;
use crate::time::zones::zone;
use crate::time::{TimeReader, Unit};
use crate::words::{is_digits, may_mark_thousands};
use std::fmt::Write;

#[derive(Clone, Default)]
pub struct TimeColumns {
    /// One column with a number or a date, or one for each part of a date.
    pub date: Vec<usize>,
    /// One column with the time of day, or one for each of its parts, or none.
    pub clock: Vec<usize>,
    /// The columns that may hold `pm` or a zone.
    pub suffixes: Vec<usize>,
    /// A suffix such as `+02` is an offset, and no weight.
    pub has_short_offsets: bool,
    /// The dates are written as 20240131.
    pub is_packed: bool,
    /// The names of the parts put the year first.
    pub has_year_first: bool,
    /// What the column's name or spelling says that it counts.
    pub unit: Option<Unit>,
    /// Nothing says that the column holds times, but the caller needs some.
    pub is_guess: bool,
}

impl TimeColumns {
    pub fn single(column: usize) -> Self {
        Self {
            date: vec![column],
            ..Self::default()
        }
    }

    pub fn places(&self) -> Vec<usize> {
        [&self.date[..], &self.clock].concat()
    }

    /// Passes a row's time to `times`. `buffer` is scratch space.
    #[inline]
    pub fn read(
        &self,
        fields: Fields,
        line: &Line,
        buffer: &mut String,
        times: &mut TimeReader,
    ) -> Result<()> {
        let first = fields.raw(self.date[0]);
        if self.date.len() > 1 || !self.clock.is_empty() || !self.suffixes.is_empty() {
            self.join(fields, buffer);
            times.push(buffer, line)
        } else if self.is_packed {
            times.push_packed(first, line)
        } else if first.bytes().any(|byte| byte == b',') {
            times.push(&with_decimal_point(first, line)?, line)
        } else {
            times.push(first, line)
        }
    }

    /// Writes the columns as one date.
    pub fn join(&self, fields: Fields, text: &mut String) {
        text.clear();
        self.write_date(fields, text);

        for (index, &column) in self.clock.iter().enumerate() {
            let joint = if index == 0 { ' ' } else { ':' };
            let _ = write!(text, "{joint}{:0>2}", fields.raw(column));
        }
        let is_bare_hour = self.clock.len() == 1 && is_digits(fields.raw(self.clock[0]));
        if is_bare_hour {
            text.push_str(":00");
        }

        let suffixes = self.suffixes.iter().map(|&column| fields.raw(column));
        for suffix in suffixes.take_while(|suffix| self.is_suffix(suffix)) {
            text.extend([" ", suffix]);
        }
    }

    fn write_date(&self, fields: Fields, text: &mut String) {
        let first = fields.raw(self.date[0]);
        if self.is_packed && first.len() == 8 && is_digits(first) {
            text.extend([&first[..4], "-", &first[4..6], "-", &first[6..]]);
            return;
        }

        for (index, &column) in self.date.iter().enumerate() {
            if index > 0 {
                text.push('-');
            }

            // The parts may be those of `Jan 2, 1970`, or whole numbers that were saved as floats.
            let part = fields.raw(column).trim_end_matches(',');
            let part = part
                .strip_suffix(".0")
                .filter(|_| self.date.len() > 1)
                .unwrap_or(part);
            let width = if self.date.len() > 1 { 2 } else { 0 };
            let _ = write!(text, "{part:0>width$}");
        }
    }

    fn is_suffix(&self, field: &str) -> bool {
        const FULL_OFFSET: usize = "+0200".len();

        let is_short_number = field.starts_with(['+', '-']) && field.len() < FULL_OFFSET;
        if field.is_empty() || (is_short_number && !self.has_short_offsets) {
            return false;
        }

        let word = field.to_lowercase();
        word == "am" || word == "pm" || zone(&word).is_some()
    }
}

fn with_decimal_point(time: &str, line: &Line) -> Result<String> {
    let parts = time.split_once(',');
    let Some((whole, fraction)) =
        parts.filter(|(whole, fraction)| is_digits(whole) && is_digits(fraction))
    else {
        return Ok(time.to_owned());
    };

    if may_mark_thousands(time) {
        return Err(line.error(format!(
            "the comma in the time {} could mark decimals or thousands; \
             write it with a point or with neither",
            quote(time)
        )));
    }
    Ok(format!("{whole}.{fraction}"))
}
