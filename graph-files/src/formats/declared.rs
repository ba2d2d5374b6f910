//! The formats that declare their size, then give one edge a line: Matrix Market, DIMACS and `.seq`.

use crate::event::{Action, Event};
use crate::lines::{Line, Lines};
use crate::problem::{Problem, Result};
use crate::rows::Rows;
use crate::text::counted;
use crate::text::quote;
use crate::words::{
    data_words, expect_end, is_digits, is_separator, starts_with_word, vertex, vertex_count,
    whole_number, words,
};
use crate::{Options, Vertices};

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
        if data_words(&line.text)
            .next()
            .is_some_and(|word| is_digits(word) || matches!(word, "a" | "e"))
        {
            break;
        }
    }
    let refusal = Problem::at(line.number.max(1), format!("expected {expected} first"));
    Err(refusal.hint("format", "names another format"))
}

pub fn is_matrix_banner(text: &str) -> bool {
    text.contains('%')
        && starts_with_word(
            text.trim_start_matches(|c| c == '%' || is_separator(c)),
            "MatrixMarket",
        )
}

pub fn matrix_market(lines: &mut Lines, options: &Options) -> Result<Rows> {
    let mut line = find_header(
        lines,
        is_matrix_banner,
        "the banner '%%MatrixMarket matrix coordinate ...'",
    )?;
    if !words(&line.text).any(|word| word.eq_ignore_ascii_case("coordinate")) {
        return Err(line.error(
            "only coordinate matrices are graphs, and the banner does not say 'coordinate'",
        ));
    }
    while lines.read(&mut line)? && data_words(&line.text).next().is_none() {}
    // A stray comment sign between the sizes is damage, so comments are not stripped here.
    let mut sizes = words(&line.text).take(4).collect::<Vec<_>>().into_iter();
    let mut size = |what: &str| {
        whole_number(
            &line,
            sizes.next(),
            &format!("in the size line 'rows columns entries', {what}"),
        )
    };
    let (height, width, entries) = (
        size("the row count")?,
        size("the column count")?,
        size("the entry count")?,
    );
    expect_end(
        &line,
        sizes.next().filter(|word| !word.starts_with(['%', '#'])),
    )?;
    let offset = if height == width { 0 } else { height };
    let count = vertex_count(&line, width.saturating_add(offset), options.max_vertices)?;
    let mut rows = Rows::new(Vertices::numbered(count, 1));
    if height != width {
        rows.vertices = Vertices::rows_and_columns(height as u32, width as u32);
        rows.notes.push("not square, so bipartite".to_owned());
    }
    while lines.read(&mut line)? {
        let mut words = data_words(&line.text);
        let Some(first) = words.next() else { continue };
        if rows.events.len() as u64 == entries {
            return Err(line.error(format!(
                "more entries than the {entries} that the size line declares"
            )));
        }
        rows.insert(
            vertex(&line, Some(first), 1, height as u32)?,
            offset as u32 + vertex(&line, words.next(), 1, width as u32)?,
        );
    }
    if rows.events.len() as u64 != entries {
        return Err(line.error(format!(
            "the file ends after {}, but the size line declares {entries}",
            counted(rows.events.len(), "entry")
        )));
    }
    Ok(rows)
}

pub fn dimacs(lines: &mut Lines, options: &Options) -> Result<Rows> {
    let mut line = find_header(
        lines,
        |text| starts_with_word(text, "p"),
        "the problem line 'p sp VERTICES ARCS'",
    )?;
    let mut sizes = words(&line.text).skip(2);
    let count = vertex_count(
        &line,
        whole_number(&line, sizes.next(), "the problem line's vertex count")?,
        options.max_vertices,
    )?;
    let arcs = whole_number(&line, sizes.next(), "the problem line's edge count")?;
    drop(sizes);
    let mut rows = Rows::new(Vertices::numbered(count, 1));
    while lines.read(&mut line)? {
        let mut words = data_words(&line.text);
        match words.next() {
            // `n` lines give a vertex's role or weight.
            None | Some("c" | "C" | "n" | "N") => {}
            Some("a" | "A" | "e" | "E") => rows.insert(
                vertex(&line, words.next(), 1, count)?,
                vertex(&line, words.next(), 1, count)?,
            ),
            Some(other) => {
                return Err(line.error(format!(
                    "expected 'a u v', 'e u v' or a 'c' comment, not {}",
                    quote(other)
                )));
            }
        }
    }
    // Published files count each edge once or twice, so a difference is no error.
    if rows.events.len() as u64 != arcs {
        rows.warnings.push(Problem::new(format!(
            "the problem line declares {}",
            counted(arcs, "edge")
        )));
    }
    Ok(rows)
}

/// The vertex count in `# vertices updates`.
pub fn seq_header(text: &str) -> Option<&str> {
    let sizes: Vec<_> = words(text.trim_start_matches(is_separator).strip_prefix('#')?)
        .take(3)
        .collect();
    (sizes.len() == 2 && sizes.iter().all(|word| is_digits(word))).then(|| sizes[0])
}

/// The header's update count is often wrong, and the format's own reader ignores it.
pub fn seq(lines: &mut Lines, options: &Options) -> Result<Rows> {
    let mut line = find_header(
        lines,
        |text| seq_header(text).is_some(),
        "the header '# VERTICES UPDATES'",
    )?;
    let count = vertex_count(
        &line,
        whole_number(&line, seq_header(&line.text), "the vertex count")?,
        options.max_vertices,
    )?;
    let mut rows = Rows::new(Vertices::numbered(count, 0));
    while lines.read(&mut line)? {
        let mut words = data_words(&line.text);
        let action = match words.next() {
            None => continue,
            Some("1") => Action::Insert,
            Some("0") => Action::Remove,
            Some(other) => {
                return Err(line.error(format!(
                    "an update starts with 1 or 0, not {}",
                    quote(other)
                )));
            }
        };
        rows.push(
            Event {
                action,
                source: vertex(&line, words.next(), 0, count)?,
                target: vertex(&line, words.next(), 0, count)?,
            },
            line.number,
        );
    }
    Ok(rows)
}
