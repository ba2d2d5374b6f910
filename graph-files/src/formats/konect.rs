//! KONECT: `% FORMAT WEIGHTS`, perhaps `% rows n n`, then `u v [weight [time]]`.

use super::preamble::find_header;
use crate::event::{Action, Event};
use crate::lines::{Line, Lines};
use crate::names::{Numbering, Side};
use crate::numbers::vertex_count;
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::rows::{Direction, Rows};
use crate::text::{counted, quote};
use crate::time::TimeReader;
use crate::vertices::Vertices;
use crate::words::{data_words, is_digits, is_separator, numbers_in_comment, words};

const MOST_COLUMNS: usize = 8;
const SIGN_COLUMN: usize = 2;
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

#[derive(Clone, Copy)]
struct Places {
    source: usize,
    target: usize,
    time: Option<usize>,
}

impl Places {
    const USUAL: Self = Self {
        source: 0,
        target: 1,
        time: None,
    };

    fn given_by(options: &Options) -> Result<Option<Self>> {
        let Some(columns) = &options.columns else {
            return Ok(None);
        };

        let [source, target, time] = columns.resolve(&[])?;
        match (&source[..], &target[..], &time[..]) {
            (&[source], &[target], [] | [_]) => Ok(Some(Self {
                source,
                target,
                time: time.first().copied(),
            })),
            _ => {
                let refusal = Problem::new("the columns of a KONECT file cannot be joined");
                Err(refusal.remedy("format", "edges", "reads it as an edge list"))
            }
        }
    }

    fn describe(self) -> String {
        let ends = format!(
            "columns: source {}, target {}",
            self.source + 1,
            self.target + 1
        );
        match self.time {
            Some(time) => format!("{ends}, time {}", time + 1),
            None => ends,
        }
    }
}

struct Row<'a> {
    line: &'a Line,
    fields: [Option<&'a str>; MOST_COLUMNS],
}

impl<'a> Row<'a> {
    #[inline]
    fn field(&self, column: usize, what: &str) -> Result<&'a str> {
        let field = self.fields.get(column).copied().flatten();
        field.ok_or_else(|| {
            self.line
                .error(format!("{what} in column {} is missing", column + 1))
        })
    }

    #[inline]
    fn vertex(&self, column: usize, side: Side, names: &mut Numbering) -> Result<u32> {
        let name = self.field(column, "the vertex")?;
        if !is_digits(name) {
            let cause = format!("a KONECT vertex is a whole number, not {}", quote(name));
            return Err(self.line.error(cause));
        }
        names.vertex(name, side, self.line)
    }

    fn action(&self) -> Result<Action> {
        let sign = self.field(SIGN_COLUMN, "the +1 or -1")?;
        match sign.parse::<f64>() {
            Ok(1.0) => Ok(Action::Insert),
            Ok(-1.0) => Ok(Action::Remove),
            _ => {
                let cause = format!(
                    "in a dynamic file column 3 is +1 or -1, not {}",
                    quote(sign)
                );
                Err(self.line.error(cause))
            }
        }
    }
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

pub fn read(lines: &mut Lines, options: &mut Options) -> Result<Rows> {
    let mut line = find_header(lines, is_banner, "'% sym', '% asym' or '% bip'")?;
    let banner = Banner::parse(&line.text).expect("the header is a banner");
    let is_two_sided = options.two_sided.unwrap_or(banner.is_bipartite);
    let target_side = Side::of_targets(is_two_sided);

    let mut places = Places::given_by(options)?;
    let mut declared = None;
    let mut names = Numbering::new(options.max_vertices);
    let mut times = TimeReader::new(options);
    let mut rows = Rows::without_vertices();

    while lines.read(&mut line)? {
        let mut words = data_words(&line.text);
        let row = Row {
            line: &line,
            fields: std::array::from_fn(|_| words.next()),
        };
        if row.fields[0].is_none() {
            if rows.events.is_empty() && declared.is_none() {
                declared = Counts::parse(&line.text).map(|counts| (counts, line.clone()));
            }
            continue;
        }

        // The first row settles whether the file has times.
        let has_time = row.fields[TIME_COLUMN].is_some();
        let places = places.get_or_insert(Places {
            time: has_time.then_some(TIME_COLUMN),
            ..Places::USUAL
        });

        let event = Event {
            source: row.vertex(places.source, Side::Left, &mut names)?,
            target: row.vertex(places.target, target_side, &mut names)?,
            action: if banner.is_dynamic {
                row.action()?
            } else {
                Action::Insert
            },
        };
        rows.push(event, line.number);

        if let Some(column) = places.time {
            times.push(row.field(column, "the time")?, &line)?;
        } else if has_time && options.columns.is_none() {
            let refusal = line.error("this row has a time, and the first row has none");
            return Err(refusal.remedy("columns", "1,2", "ignores times"));
        }
    }

    let places = places.unwrap_or(Places::USUAL);
    rows.vertices = Vertices::named(names.finish(), is_two_sided);
    if let Some((mut counts, line)) = declared {
        if counts.rows != rows.events.len() as u64 {
            rows.warnings.push(Problem::new(format!(
                "the count line declares {}, but the file has {}, so it may be incomplete",
                counted(counts.rows, "row"),
                rows.events.len()
            )));
        }

        if places.source > places.target {
            std::mem::swap(&mut counts.sources, &mut counts.targets);
        }
        counts.add_isolated(&mut rows, &line, options)?;
    }

    rows.notes.push(places.describe());
    if banner.is_dynamic {
        rows.notes.push("column 3 adds and removes".to_owned());
    }

    rows.set_times(times, options)?;
    rows.direction = banner.direction;
    Ok(rows)
}
