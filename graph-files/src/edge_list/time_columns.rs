//! Putting a row's time together from the columns that hold it.

use super::fields::Fields;
use crate::lines::Line;
use crate::problem::Result;
use crate::text::quote;
use crate::words::{is_digits, is_missing, may_mark_thousands};
use std::fmt::Write;

/// Writes cells as one date: first its own parts, then those of the time of day, then `pm` or a zone.
pub fn join(places: &[usize], fields: Fields, text: &mut String) {
    const DATE_PARTS: usize = 3;

    text.clear();
    let mut cells = places.iter().map(|&column| fields.raw(column)).peekable();
    let mut parts = 0;
    while let Some(cell) = cells.next_if(|_| parts < DATE_PARTS) {
        // The parts may be those of `Jan 2, 1970`, or whole numbers that were saved as floats.
        let part = cell.trim_end_matches(',');
        let part = part.strip_suffix(".0").unwrap_or(part);
        if part.len() == "20240131".len() && is_digits(part) {
            text.extend([&part[..4], "-", &part[4..6], "-", &part[6..]]);
            parts = DATE_PARTS;
        } else {
            let joint = if parts == 0 { "" } else { "-" };
            let padding = if part.len() == 1 { "0" } else { "" };
            text.extend([joint, padding, part]);

            let signs = part
                .trim_end_matches('.')
                .bytes()
                .filter(|byte| b"-/. :".contains(byte));
            parts += if part.contains(':') {
                DATE_PARTS
            } else {
                1 + signs.count()
            };
        }
    }

    let is_number = |cell: &&str| cell.starts_with(|c: char| c.is_ascii_digit());
    let is_clock_part = |cell: &&str| is_number(cell) && !cell.contains(':');
    if !text.contains(':') && cells.peek().is_some_and(is_clock_part) {
        for joint in [' ', ':', ':'] {
            let part = cells.next_if(is_clock_part).unwrap_or_default();
            let _ = write!(text, "{joint}{part:0>2}");
        }
    }

    // Where rows differ in width, the next one's weight stands below this one's zone.
    let is_weight = |cell: &&str| is_number(cell) && cell.parse::<f64>().is_ok();
    for cell in cells.filter(|cell| !is_missing(cell) && !is_weight(cell)) {
        text.extend([" ", cell]);
    }
}

pub fn with_decimal_point(time: &str, line: &Line) -> Result<String> {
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
