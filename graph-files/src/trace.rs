//! Our own format: `vertices N`, then `+ u v`, `- u v` or `? u v` on each line.

use super::Options;
use super::graph_file::Rows;
use super::lines::{Line, Lines, error_at, quote};
use super::words::{data_words, expect_end, vertex, vertex_count, whole_number};
use crate::op::{Action, Op};
use anyhow::Result;

/// Reads up to and including `vertices N`, past any title, and returns N.
pub fn read_header(lines: &mut Lines, max_vertices: usize) -> Result<u32> {
    let (mut line, mut title) = (Line::default(), None::<Line>);
    while lines.read(&mut line)? {
        let mut words = data_words(&line.text);
        let Some(first) = words.next() else { continue };
        if first.eq_ignore_ascii_case("vertices") {
            let count = whole_number(&line, words.next(), "the vertex count")?;
            expect_end(&line, words.next())?;
            return vertex_count(&line, count, max_vertices);
        }
        let is_data = matches!(first, "+" | "-" | "?") || !line.text.contains(char::is_alphabetic);
        title.get_or_insert_with(|| line.clone());
        if is_data {
            break;
        }
    }
    Err(match title {
        Some(line) => line.error(format!(
            "a trace starts with 'vertices N', not {}",
            quote(&line.text)
        )),
        None => error_at(
            line.number.max(1),
            "a trace starts with 'vertices N', and this one is empty",
        ),
    })
}

/// The operation on a line, unless the line is blank or a comment.
#[inline]
pub fn parse_op(line: &Line, vertices: u32) -> Result<Option<Op>> {
    let mut words = data_words(&line.text);
    let action = match words.next() {
        None => return Ok(None),
        Some("+") => Action::Insert,
        Some("-") => Action::Remove,
        Some("?") => Action::Query,
        Some(other) => {
            return Err(line.error(format!(
                "unknown operation {}; expected '+ u v', '- u v' or '? u v'",
                quote(other)
            )));
        }
    };
    let (u, v) = (
        vertex(line, words.next(), 0, vertices)?,
        vertex(line, words.next(), 0, vertices)?,
    );
    expect_end(line, words.next())?;
    Ok(Some(Op { action, u, v }))
}

pub(super) fn read(lines: &mut Lines, options: &Options) -> Result<Rows> {
    let vertices = read_header(lines, options.max_vertices)?;
    let (mut rows, mut line) = (Rows::declared(vertices, 0), Line::default());
    while lines.read(&mut line)? {
        if let Some(op) = parse_op(&line, vertices)? {
            rows.push(op, line.number);
        }
    }
    Ok(rows)
}
