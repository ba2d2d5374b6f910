//! What stands above a format's header line.

use crate::lines::{Line, Lines};
use crate::problem::{Problem, Result};
use crate::words::{first_word, is_digits};

/// Reads up to the line that `is_header` accepts. Titles and comments may come first, but no data.
pub fn find_header(
    lines: &mut Lines,
    is_header: impl Fn(&str) -> bool,
    expected: &str,
) -> Result<Line> {
    let mut line = Line::default();
    while lines.read(&mut line)? {
        if is_header(&line.text) {
            return Ok(line);
        }

        let word = first_word(&line.text);
        let is_dimacs_edge = matches!(word, "a" | "e");
        if is_digits(word) || is_dimacs_edge {
            break;
        }
    }

    let refusal = Problem::at(line.number.max(1), format!("expected {expected} first"));
    Err(refusal.hint("format", "names another format"))
}
