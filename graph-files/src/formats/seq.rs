//! Update sequences: `# vertices updates`, then `1 u v` to insert and `0 u v` to delete.

use super::preamble::find_header;
use crate::event::{Action, Event};
use crate::lines::Lines;
use crate::numbers::{vertex, vertex_count};
use crate::options::Options;
use crate::problem::Result;
use crate::rows::Rows;
use crate::text::quote;
use crate::vertices::Vertices;
use crate::words::{data_words, numbers_in_comment};

/// The update count is often wrong, and the format's own reader ignores it.
fn declared_vertices(text: &str) -> Option<u64> {
    match numbers_in_comment(text, '#')?[..] {
        [vertices, _updates] => Some(vertices),
        _ => None,
    }
}

pub fn is_header(text: &str) -> bool {
    declared_vertices(text).is_some()
}

pub fn read(lines: &mut Lines, options: &Options) -> Result<Rows> {
    let mut line = find_header(lines, is_header, "the header '# VERTICES UPDATES'")?;
    let count = declared_vertices(&line.text).expect("the line is a header");
    let count = vertex_count(&line, count, options.max_vertices)?;

    let mut rows = Rows::new(Vertices::numbered(count, 0));
    while lines.read(&mut line)? {
        let mut words = data_words(&line.text);
        let action = match words.next() {
            None => continue,
            Some("1") => Action::Insert,
            Some("0") => Action::Remove,
            Some(other) => {
                let cause = format!("an update starts with 1 or 0, not {}", quote(other));
                return Err(line.error(cause));
            }
        };

        let event = Event {
            action,
            source: vertex(&line, words.next(), 0, count)?,
            target: vertex(&line, words.next(), 0, count)?,
        };
        rows.push(event, line.number);
    }
    Ok(rows)
}
