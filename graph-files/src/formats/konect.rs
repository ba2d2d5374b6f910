//! KONECT: `% FORMAT WEIGHTS`, perhaps `% rows n n`, then `u v [weight [time]]`.

use super::preamble::find_header;
use crate::columns::{ActionColumn, Columns};
use crate::edge_list::{Fields, Layout, Reader, Span, Style};
use crate::lines::{Line, Lines, Sample};
use crate::names::{Numbering, Side};
use crate::numbers::vertex_count;
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::rows::{Direction, Rows};
use crate::text::{counted, quote};
use crate::vertices::Vertices;
use crate::words::{data_words, is_digits, is_separator, numbers_in_comment, words};

const TIME_COLUMN: usize = 3;

struct Banner {
    is_bipartite: bool,
    direction: Direction,
    /// Only then does the third column add and remove.
    is_dynamic: bool,
}

impl Banner {
    fn parse(text: &str) -> Option<Self> {
        let comment = text.trim_start_matches(is_separator).strip_prefix('%')?;
        let mut words = words(comment).map(str::to_lowercase);

        let kind = words.next()?;
        let direction = match kind.as_str() {
            "sym" | "bip" => Direction::Ignored,
            "asym" => Direction::Matters,
            _ => return None,
        };

        Some(Self {
            is_bipartite: kind == "bip",
            direction,
            is_dynamic: words.next().is_some_and(|weights| weights == "dynamic"),
        })
    }
}

pub fn is_banner(text: &str) -> bool {
    Banner::parse(text).is_some()
}

/// The line that follows the banner.
#[derive(Clone, Copy)]
struct Counts {
    rows: u64,
    sources: u64,
    targets: u64,
}

impl Counts {
    fn parse(text: &str) -> Option<Self> {
        match numbers_in_comment(text, '%')?[..] {
            [rows, sources, targets] => Some(Self {
                rows,
                sources,
                targets,
            }),
            _ => None,
        }
    }

    /// Adds the vertices that are counted here and stand in no row. `line` is for errors.
    fn add_isolated(self, rows: &mut Rows, line: &Line, options: &Options) -> Result<()> {
        let is_two_sided = rows.vertices.is_two_sided();
        let total = if is_two_sided {
            self.sources.saturating_add(self.targets)
        } else {
            self.sources.max(self.targets)
        };
        if total <= rows.vertices.len() as u64 {
            return Ok(());
        }

        let total = vertex_count(line, total, options.max_vertices)?;
        let left = if is_two_sided {
            self.sources as u32
        } else {
            total
        };
        let renumber = |vertex: u32| {
            let index = rows
                .vertices
                .name(vertex)
                .parse::<u32>()
                .ok()?
                .checked_sub(1)?;
            match rows.vertices.side(vertex) {
                Side::Left => (index < left).then_some(index),
                Side::Right => (index < total - left).then(|| left + index),
            }
        };

        let seen = 0..rows.vertices.len() as u32;
        let Some(numbers) = seen.map(renumber).collect::<Option<Vec<_>>>() else {
            rows.warnings.push(line.error(format!(
                "the count line declares {}, but the ids go beyond them, \
                 so those in no row are left out",
                counted(total, "vertex")
            )));
            return Ok(());
        };

        for event in &mut rows.events {
            event.source = numbers[event.source as usize];
            event.target = numbers[event.target as usize];
        }
        rows.vertices = if is_two_sided {
            Vertices::rows_and_columns(left, total - left)
        } else {
            Vertices::numbered(total, 1)
        };
        Ok(())
    }
}

/// The rows are an edge list's, with the options that the banner stands for.
pub fn read(lines: &mut Lines, sample: &Sample, options: &mut Options) -> Result<Rows> {
    let mut line = find_header(lines, is_banner, "'% sym', '% asym' or '% bip'")?;
    let banner = Banner::parse(&line.text).expect("the header is a banner");

    // The first row settles whether the file has times.
    let below = sample.lines.iter().skip(line.number as usize);
    let width = below
        .map(|row| data_words(&row.text).count())
        .find(|&width| width > 0);
    let time = Vec::from_iter((width > Some(TIME_COLUMN)).then_some(TIME_COLUMN));
    let forbids_times = time.is_empty() && options.columns.is_none();
    options
        .columns
        .get_or_insert_with(|| Columns::at(&[0], &[1], &time));

    let mut as_table = options.clone();
    as_table.two_sided.get_or_insert(banner.is_bipartite);
    as_table.action_column = banner
        .is_dynamic
        .then(|| ActionColumn::Column("3".to_owned()));
    as_table.skip_incomplete = None;

    let layout = Layout::of(&as_table, &[])?;
    let ends = layout.ends();
    let style = Style::default();
    let mut reader = Reader::new(&as_table, &style, Numbering::new(options.max_vertices))?;
    let mut declared = None;
    let mut spans = Vec::new();
    while lines.read(&mut line)? {
        let text = &line.text;
        let is_above_rows = spans.is_empty();
        let mut words = data_words(text).peekable();
        if words.peek().is_none() {
            if is_above_rows && declared.is_none() {
                declared = Counts::parse(text).map(|counts| (counts, line.clone()));
            }
            continue;
        }

        spans.clear();
        spans.extend(words.map(|word| Span::within(text, word)));
        let fields = Fields {
            text,
            spans: &spans,
        };
        if let Some(name) = ends
            .iter()
            .map(|&end| fields.raw(end))
            .find(|name| !is_digits(name))
        {
            return Err(line.error(format!(
                "a KONECT vertex is a whole number, not {}",
                quote(name)
            )));
        }
        if forbids_times && spans.len() > TIME_COLUMN {
            let refusal = line.error("this row has a time, and the first row has none");
            return Err(refusal.remedy("columns", "1,2", "ignores times"));
        }
        reader.read_row(fields, &line)?;
    }

    let mut rows = reader.finish(options)?;
    if let Some((mut counts, line)) = declared {
        if counts.rows != rows.events.len() as u64 {
            rows.warnings.push(Problem::new(format!(
                "the count line declares {}, but the file has {}, so it may be incomplete",
                counted(counts.rows, "row"),
                rows.events.len()
            )));
        }

        if layout.source > layout.target {
            std::mem::swap(&mut counts.sources, &mut counts.targets);
        }
        counts.add_isolated(&mut rows, &line, options)?;
    }

    rows.direction = banner.direction;
    Ok(rows)
}
