//! DIMACS, and the PACE challenges' form of it: `p KIND n m`, then one edge on each line.

use super::preamble::find_header;
use crate::lines::{Line, Lines};
use crate::numbers::{vertex, vertex_count, whole_number};
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::rows::Rows;
use crate::text::{counted, quote};
use crate::vertices::Vertices;
use crate::words::{data_words, is_digits, starts_with_word, words};

struct ProblemLine {
    vertices: u64,
    edges: u64,
    /// An ordering of the vertices, one on each line, stands before the edges.
    has_ordering: bool,
}

impl ProblemLine {
    fn parse(line: &Line) -> Result<Self> {
        let mut words = words(&line.text).skip(1);
        // PACE's crossing minimisation counts the two layers of its graph apart.
        let has_layers = words.next() == Some("ocr");

        let what = "the problem line's vertex count";
        let mut vertices = whole_number(line, words.next(), what)?;
        if has_layers {
            vertices = vertices.saturating_add(whole_number(line, words.next(), what)?);
        }

        Ok(Self {
            vertices,
            edges: whole_number(line, words.next(), "the problem line's edge count")?,
            has_ordering: has_layers && words.next().is_some(),
        })
    }
}

pub fn read(lines: &mut Lines, options: &Options) -> Result<Rows> {
    let is_problem_line = |text: &str| starts_with_word(text, "p");
    let mut line = find_header(
        lines,
        is_problem_line,
        "the problem line 'p sp VERTICES ARCS'",
    )?;
    let declared = ProblemLine::parse(&line)?;
    let count = vertex_count(&line, declared.vertices, options.max_vertices)?;

    let mut rows = Rows::new(Vertices::numbered(count, 1));
    while lines.read(&mut line)? {
        let mut words = data_words(&line.text);
        let source = match words.next() {
            Some("a" | "A" | "e" | "E") => words.next(),
            // Comments, a vertex's role or weight, dimensions, coordinates and parameters.
            None | Some("c" | "C" | "n" | "N" | "d" | "D" | "v" | "V" | "x" | "X") => continue,
            Some(word) if is_digits(word) => Some(word),
            Some(other) => {
                let expected = "expected 'a u v', 'e u v', 'u v' or a 'c' comment";
                return Err(line.error(format!("{expected}, not {}", quote(other))));
            }
        };

        let target = words.next();
        if target.is_none() && declared.has_ordering && rows.events.is_empty() {
            continue;
        }

        rows.insert(
            vertex(&line, source, 1, count)?,
            vertex(&line, target, 1, count)?,
        );
    }

    // Published files count each edge once or twice, so a difference is no error.
    if rows.events.len() as u64 != declared.edges {
        rows.warnings.push(Problem::new(format!(
            "the problem line declares {}, but the file has {}",
            counted(declared.edges, "edge"),
            rows.events.len()
        )));
    }
    Ok(rows)
}
