//! METIS: `n m [fmt [ncon]]`, then each vertex's neighbours on a line of its own.

use super::Options;
use super::declared::find_header;
use super::graph_file::Rows;
use super::lines::{Line, Lines, error_at, quote};
use super::words::{data_words, expect_end, is_digits, vertex, vertex_count, whole_number, words};
use crate::op::{key_pair, pair_key};
use crate::text::counted;
use anyhow::Result;
use hashbrown::HashSet;

struct Header {
    vertices: u64,
    edges: u64,
    /// The sizes and weights before a line's neighbours.
    leading: usize,
    edge_weights: bool,
}

impl Header {
    fn parse(line: &Line) -> Result<Self> {
        let mut words = data_words(&line.text);
        let vertices = whole_number(line, words.next(), "the header's vertex count")?;
        let edges = whole_number(line, words.next(), "the header's edge count")?;
        let digits = words.next().unwrap_or("0");
        let flags = u8::from_str_radix(digits, 2)
            .ok()
            .filter(|&flags| flags < 8);
        let flags = flags.ok_or_else(|| {
            line.error(format!(
                "the header's fmt has up to three digits, each 0 or 1, not {}",
                quote(digits)
            ))
        })?;
        let weights = whole_number(
            line,
            words.next().or(Some("1")),
            "the header's weight count",
        )?
        .clamp(1, u32::MAX.into()) as usize;
        expect_end(line, words.next())?;
        let leading = usize::from(flags & 4 != 0) + if flags & 2 != 0 { weights } else { 0 };
        Ok(Self {
            vertices,
            edges,
            leading,
            edge_weights: flags & 1 != 0,
        })
    }

    fn neighbors(&self, line: &Line, mut each: impl FnMut(u32)) -> Result<()> {
        let mut words = data_words(&line.text);
        let weight =
            |word: Option<&str>| match word {
                Some(word) if word.parse::<f64>().is_ok() => Ok(()),
                _ => Err(line
                    .error("a weight that the header's fmt announces is missing or is no number")),
            };
        (0..self.leading).try_for_each(|_| weight(words.next()))?;
        while let Some(word) = words.next() {
            each(vertex(
                line,
                Some(word),
                1,
                self.vertices.try_into().unwrap_or(u32::MAX),
            )?);
            if self.edge_weights {
                weight(words.next())?;
            }
        }
        Ok(())
    }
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

pub fn read(lines: &mut Lines, options: &Options) -> Result<Rows> {
    let mut line = find_header(
        lines,
        |text| data_words(text).next().is_some_and(is_digits),
        "the header 'VERTICES EDGES'",
    )?;
    let (header, header_line) = (Header::parse(&line)?, line.number);
    let mut rows = Rows::declared(
        vertex_count(&line, header.vertices, options.max_vertices)?,
        1,
    );
    let (mut line_of, mut backward) = (Vec::new(), Vec::new());
    while lines.read(&mut line)? {
        let (u, is_extra) = (
            line_of.len() as u32,
            line_of.len() as u64 == header.vertices,
        );
        if is_comment(&line) || is_extra && is_blank(&line) {
            continue;
        } else if is_extra {
            return Err(line.error(format!(
                "more lines than the header's {}; a blank line counts as a vertex",
                counted(header.vertices, "vertex")
            )));
        }
        header.neighbors(&line, |v| {
            if u <= v {
                rows.insert(u, v)
            } else {
                backward.push(pair_key(u, v))
            }
        })?;
        line_of.push(line.number);
    }
    let mut forward: Vec<_> = rows
        .ops
        .iter()
        .filter(|op| op.u != op.v)
        .map(|op| op.key())
        .collect();
    forward.sort_unstable();
    backward.sort_unstable();
    if let Some(at) =
        (0..forward.len().max(backward.len())).find(|&at| forward.get(at) != backward.get(at))
    {
        let key = *forward
            .get(at)
            .into_iter()
            .chain(backward.get(at))
            .min()
            .expect("the lists differ");
        let (low, high) = key_pair(key);
        let (lister, listed) = if forward.get(at) == Some(&key) {
            (low, high)
        } else {
            (high, low)
        };
        let cause = if (listed as usize) < line_of.len() {
            "does not list it back"
        } else {
            "has no line: the file ends early"
        };
        return Err(error_at(
            line_of[lister as usize],
            format!("vertex {} lists {}, which {cause}", lister + 1, listed + 1),
        ));
    }
    // Blank last lines are easily lost, so it is the edge count that shows a file to be whole.
    if !(forward.len() as u64..=rows.ops.len() as u64).contains(&header.edges) {
        return Err(error_at(
            header_line,
            format!(
                "the header declares {}, and the file has {}",
                counted(header.edges, "edge"),
                rows.ops.len()
            ),
        ));
    }
    Ok(rows)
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
    let widths: HashSet<_> = rows
        .iter()
        .map(|row| data_words(&row.text).count())
        .filter(|&width| width > 0)
        .collect();
    let is_table = widths
        .iter()
        .all(|&width| width == data_words(&first.text).count());
    let invalid = if is_table {
        Likeness::None
    } else {
        Likeness::Damaged
    };
    let Ok(header) = Header::parse(first) else {
        return invalid;
    };
    let (listed, extra) = rows.split_at(
        rows.len()
            .min(header.vertices.try_into().unwrap_or(usize::MAX)),
    );
    let (mut arcs, mut entries) = (HashSet::new(), 0);
    let mut is_valid = extra.iter().all(|row| is_blank(row));
    for (u, row) in (0..).zip(listed) {
        let record = |v: u32| {
            entries += 1;
            arcs.extend(((v as usize) < listed.len()).then_some((u, v)));
        };
        is_valid &= header.neighbors(row, record).is_ok();
    }
    let returned = arcs
        .iter()
        .filter(|&&(u, v)| u != v && arcs.contains(&(v, u)))
        .count();
    is_valid &= returned == arcs.len()
        && if is_whole {
            entries == header.edges.saturating_mul(2)
        } else {
            returned > 0 || !is_table
        };
    // No edge list has this many different widths, or so many arcs that return by chance.
    let is_unlike_edges =
        widths.len() > 3 && header.vertices >= listed.len() as u64 / 2 && returned > 0
            || returned >= 20 && 2 * returned > arcs.len();
    if is_unlike_edges || is_valid && !is_table {
        Likeness::Clear
    } else if is_valid
        && (entries > 0 || listed.len() as u64 == header.vertices && !listed.is_empty())
    {
        Likeness::Possible
    } else {
        invalid
    }
}
