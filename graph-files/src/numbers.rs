//! The counts and ids on a line, with errors that name the line.

use crate::lines::Line;
use crate::problem::Result;
use crate::text::quote;
use crate::words::is_digits;

/// No limit that the caller sets goes beyond this.
const MOST_VERTICES: u64 = 1 << 30;

/// A count or an id. One too large for any limit comes back as `u64::MAX`.
#[inline]
pub fn whole_number(line: &Line, word: Option<&str>, what: &str) -> Result<u64> {
    let Some(word) = word else {
        return Err(line.error(format!("{what} is missing")));
    };

    match word.parse() {
        Ok(number) => Ok(number),
        Err(_) if is_digits(word) => Ok(u64::MAX),
        Err(_) => {
            let word = quote(word);
            Err(line.error(format!("{what} must be a whole number from 0, not {word}")))
        }
    }
}

/// The id of one of `count` vertices that are numbered from `first`, as an index from 0.
#[inline]
pub fn vertex(line: &Line, word: Option<&str>, first: u64, count: u32) -> Result<u32> {
    let id = whole_number(line, word, "a vertex")?;

    match id.checked_sub(first) {
        Some(index) if index < count.into() => Ok(index as u32),
        _ => Err(line.error(format!(
            "unknown vertex {}: the file declares {count}, numbered from {first}",
            quote(word.unwrap_or_default())
        ))),
    }
}

/// A number of vertices, if it is within the limit.
pub fn vertex_count(line: &Line, count: u64, limit: usize) -> Result<u32> {
    let limit = MOST_VERTICES.min(limit as u64);
    if count <= limit {
        return Ok(count as u32);
    }

    let refusal = line.error(format!(
        "the file has more vertices than the limit of {limit}"
    ));
    if count > MOST_VERTICES {
        return Err(refusal);
    }
    Err(refusal.hint("max_vertices", "raises it"))
}

pub fn expect_end(line: &Line, word: Option<&str>) -> Result<()> {
    match word {
        None => Ok(()),
        Some(word) => Err(line.error(format!("unexpected {} at the end of the line", quote(word)))),
    }
}
