//! METIS: `n m [fmt [ncon]]`, then each vertex's neighbours on a line of its own.

use super::preamble::find_header;
use crate::lines::{Line, Lines};
use crate::numbers::{expect_end, vertex, vertex_count, whole_number};
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::rows::Rows;
use crate::text::{counted, quote};
use crate::vertices::Vertices;
use crate::words::{data_words, is_digits, words};
use hashbrown::HashSet;

struct Header {
    vertices: u64,
    edges: u64,
    /// How many sizes and weights stand before a line's neighbours.
    leading_numbers: usize,
    has_edge_weights: bool,
}

impl Header {
    fn parse(line: &Line) -> Result<Self> {
        // The digits of `fmt`.
        const VERTEX_SIZES: u8 = 0b100;
        const VERTEX_WEIGHTS: u8 = 0b010;
        const EDGE_WEIGHTS: u8 = 0b001;

        let mut words = data_words(&line.text);
        let vertices = whole_number(line, words.next(), "the header's vertex count")?;
        let edges = whole_number(line, words.next(), "the header's edge count")?;

        let digits = words.next().unwrap_or("0");
        let Ok(flags @ 0..=0b111) = u8::from_str_radix(digits, 2) else {
            return Err(line.error(format!(
                "the header's fmt has up to three digits, each 0 or 1, not {}",
                quote(digits)
            )));
        };

        let weights = whole_number(
            line,
            words.next().or(Some("1")),
            "the header's weight count",
        )?;
        expect_end(line, words.next())?;

        let mut leading_numbers = usize::from(flags & VERTEX_SIZES != 0);
        if flags & VERTEX_WEIGHTS != 0 {
            leading_numbers += weights.clamp(1, u32::MAX.into()) as usize;
        }
        Ok(Self {
            vertices,
            edges,
            leading_numbers,
            has_edge_weights: flags & EDGE_WEIGHTS != 0,
        })
    }

    fn for_each_neighbor(&self, line: &Line, mut each: impl FnMut(u32)) -> Result<()> {
        let mut words = data_words(&line.text);
        for _ in 0..self.leading_numbers {
            expect_weight(line, words.next())?;
        }

        let count = self.vertices.try_into().unwrap_or(u32::MAX);
        while let Some(word) = words.next() {
            each(vertex(line, Some(word), 1, count)?);
            if self.has_edge_weights {
                expect_weight(line, words.next())?;
            }
        }
        Ok(())
    }
}

fn expect_weight(line: &Line, word: Option<&str>) -> Result<()> {
    if word.is_some_and(|word| word.parse::<f64>().is_ok()) {
        return Ok(());
    }
    Err(line.error("a weight that the header's fmt announces is missing or is no number"))
}

/// A blank line is no comment here: it is an isolated vertex.
fn is_comment(line: &Line) -> bool {
    words(&line.text)
        .next()
        .is_some_and(|word| word.starts_with(['%', '#']))
}

fn is_blank(line: &Line) -> bool {
    words(&line.text).next().is_none()
}

/// An edge, as one of its two ends lists it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Listing {
    low: u32,
    high: u32,
}

pub fn read(lines: &mut Lines, options: &Options) -> Result<Rows> {
    let starts_with_number = |text: &str| data_words(text).next().is_some_and(is_digits);
    let header_line = find_header(lines, starts_with_number, "the header 'VERTICES EDGES'")?;
    let header = Header::parse(&header_line)?;
    let count = vertex_count(&header_line, header.vertices, options.max_vertices)?;

    // Each edge is inserted at its lower end, and kept for comparison at its higher one.
    let mut rows = Rows::new(Vertices::numbered(count, 1));
    let mut by_higher = Vec::new();
    let mut line_of_vertex = Vec::new();
    let mut line = Line::default();
    while lines.read(&mut line)? {
        let u = line_of_vertex.len() as u32;
        if is_comment(&line) || (u == count && is_blank(&line)) {
            continue;
        }

        if u == count {
            return Err(line.error(format!(
                "more lines than the header's {}; a blank line counts as a vertex",
                counted(count, "vertex")
            )));
        }

        header.for_each_neighbor(&line, |v| {
            if u <= v {
                rows.insert(u, v);
            } else {
                by_higher.push(Listing { low: v, high: u });
            }
        })?;
        line_of_vertex.push(line.number);
    }

    let without_loops = by_higher.len() as u64;
    check_symmetry(&rows, by_higher, &line_of_vertex)?;

    // Blank last lines are easily lost, so it is the edge count that shows a file to be whole.
    if !(without_loops..=rows.events.len() as u64).contains(&header.edges) {
        return Err(header_line.error(format!(
            "the header declares {}, and the file has {}",
            counted(header.edges, "edge"),
            rows.events.len()
        )));
    }
    Ok(rows)
}

/// Refuses a file in which only one end of some edge lists it.
fn check_symmetry(rows: &Rows, mut by_higher: Vec<Listing>, line_of_vertex: &[u64]) -> Result<()> {
    let edges = rows.events.iter().filter(|event| !event.is_loop());
    let mut by_lower = Vec::from_iter(edges.map(|event| Listing {
        low: event.source,
        high: event.target,
    }));
    by_lower.sort_unstable();
    by_higher.sort_unstable();

    // Where the sorted lists first differ, the lesser entry is the one that lacks a partner.
    let pairs = by_lower.iter().zip(&by_higher);
    let matched = pairs.take_while(|(a, b)| a == b).count();
    let unmatched = [by_lower.get(matched), by_higher.get(matched)];
    let Some(edge) = unmatched.into_iter().flatten().min() else {
        return Ok(());
    };

    let mut lister = edge.low;
    let mut listed = edge.high;
    if by_lower.get(matched) != Some(edge) {
        std::mem::swap(&mut lister, &mut listed);
    }

    let fault = if (listed as usize) < line_of_vertex.len() {
        "does not list it back"
    } else {
        "has no line: the file ends early"
    };
    let cause = format!("vertex {} lists {}, which {fault}", lister + 1, listed + 1);
    Err(Problem::at(line_of_vertex[lister as usize], cause))
}

/// How much a file's first lines look like METIS and not like an edge list.
pub enum Likeness {
    Clear,
    /// It is valid as both.
    Possible,
    /// It is not valid METIS, though it could be a damaged one.
    Damaged,
    None,
}

/// `sample` starts at the would-be header.
pub fn likeness(sample: &[Line], is_whole: bool) -> Likeness {
    let Some((first, rest)) = sample.split_first() else {
        return Likeness::None;
    };
    let rows: Vec<_> = rest.iter().filter(|line| !is_comment(line)).collect();

    let width = |line: &Line| data_words(&line.text).count();
    let mut widths: HashSet<_> = rows.iter().map(|row| width(row)).collect();
    widths.remove(&0);
    let is_table = widths.iter().all(|&other| other == width(first));

    let invalid = if is_table {
        Likeness::None
    } else {
        Likeness::Damaged
    };
    let Ok(header) = Header::parse(first) else {
        return invalid;
    };

    // Read the rows as METIS, keeping the arcs between vertices whose lines are in the sample.
    let (listed, extra) = rows.split_at(header.vertices.min(rows.len() as u64) as usize);
    let mut arcs = HashSet::new();
    let mut entries = 0;
    let mut is_valid = extra.iter().all(|row| is_blank(row));
    for (u, row) in (0..).zip(listed) {
        let outcome = header.for_each_neighbor(row, |v| {
            entries += 1;
            if (v as usize) < listed.len() {
                arcs.insert((u, v));
            }
        });
        is_valid &= outcome.is_ok();
    }

    // In METIS every arc is returned, and the header counts each edge once.
    let is_returned = |&&(u, v): &&(u32, u32)| u != v && arcs.contains(&(v, u));
    let returned = arcs.iter().filter(is_returned).count();
    is_valid &= returned == arcs.len();
    is_valid &= if is_whole {
        entries == header.edges.saturating_mul(2)
    } else {
        returned > 0 || !is_table
    };

    // No edge list has this many different widths, or so many arcs that return by chance.
    let is_ragged = widths.len() > 3 && returned > 0;
    let is_symmetric = returned >= 20 && 2 * returned > arcs.len();
    let lists_every_vertex = listed.len() as u64 == header.vertices && !listed.is_empty();

    if is_ragged || is_symmetric || (is_valid && !is_table) {
        Likeness::Clear
    } else if is_valid && (entries > 0 || lists_every_vertex) {
        Likeness::Possible
    } else {
        invalid
    }
}
