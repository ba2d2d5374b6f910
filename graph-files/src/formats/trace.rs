//! Our own format: `vertices N`, then `+ u v`, `- u v` or `? u v` on each line.

use crate::event::{Action, Event};
use crate::lines::{Line, Lines};
use crate::numbers::{expect_end, vertex, vertex_count, whole_number};
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::rows::Rows;
use crate::text::quote;
use crate::vertices::Vertices;
use crate::words::data_words;
use std::fmt;
use std::io::Read;

/// Reads a trace one event at a time, so that a pipe can be answered as its lines arrive.
///
/// It holds one line in memory, and so does not check that a removed edge is present.
///
/// ```
/// use graph_files::{Action, TraceReader};
///
/// let mut trace = TraceReader::new(&b"vertices 2\n? 0 1\n"[..], &Default::default())?;
/// assert_eq!(trace.vertex_count(), 2);
///
/// let event = trace.next_event(|| {})?.unwrap();
/// assert_eq!(event.action, Action::Query);
/// assert_eq!(trace.line_number(), 2);
/// # Ok::<(), graph_files::Problem>(())
/// ```
pub struct TraceReader<'a> {
    lines: Lines<'a>,
    line: Line,
    vertex_count: u32,
}

impl<'a> TraceReader<'a> {
    /// Reads up to the line `vertices N`. Of the options, only `encoding` and `max_vertices`
    /// apply.
    ///
    /// # Errors
    ///
    /// If the source cannot be read, has no such line, or declares too many vertices.
    pub fn new(source: impl Read + 'a, options: &Options) -> Result<Self, Problem> {
        let mut lines = Lines::new(source, options.encoding.as_deref())?;
        let vertex_count = read_header(&mut lines, options, |refusal| refusal)?;

        Ok(Self {
            lines,
            line: Line::default(),
            vertex_count,
        })
    }

    /// The number of vertices that the trace declares.
    pub fn vertex_count(&self) -> usize {
        self.vertex_count as usize
    }

    /// The line that the latest event stood on, from 1.
    pub fn line_number(&self) -> u64 {
        self.line.number
    }

    /// The next event, or `None` at the end, in time linear in the bytes read.
    ///
    /// `before_waiting` is called before each read that may block. It is the moment to flush
    /// answers that the other end of a pipe is waiting for.
    ///
    /// # Errors
    ///
    /// If the source cannot be read, or a line is no operation on declared vertices.
    pub fn next_event(
        &mut self,
        mut before_waiting: impl FnMut(),
    ) -> Result<Option<Event>, Problem> {
        loop {
            if self.lines.may_block() {
                before_waiting();
            }
            if !self.lines.read(&mut self.line)? {
                return Ok(None);
            }

            if let Some(event) = parse_event(&self.line, self.vertex_count)? {
                return Ok(Some(event));
            }
        }
    }
}

impl fmt::Debug for TraceReader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TraceReader")
            .field("vertex_count", &self.vertex_count)
            .field("line_number", &self.line.number)
            .finish_non_exhaustive()
    }
}

/// Reads up to and including `vertices N`, past any title, and returns N.
///
/// `advise` may add to the refusal of a file that starts with something else.
fn read_header(
    lines: &mut Lines,
    options: &Options,
    advise: fn(Problem) -> Problem,
) -> Result<u32> {
    let mut line = Line::default();
    let mut first_other = None;
    while lines.read(&mut line)? {
        let mut words = data_words(&line.text);
        let Some(first) = words.next() else { continue };

        if first.eq_ignore_ascii_case("vertices") {
            let count = whole_number(&line, words.next(), "the vertex count")?;
            expect_end(&line, words.next())?;
            return vertex_count(&line, count, options.max_vertices);
        }

        first_other.get_or_insert_with(|| line.clone());
        let is_title = !matches!(first, "+" | "-" | "?") && line.text.contains(char::is_alphabetic);
        if !is_title {
            break;
        }
    }

    let rule = "a trace starts with 'vertices N'";
    Err(match first_other {
        Some(other) => advise(other.error(format!("{rule}, not {}", quote(&other.text)))),
        None => Problem::at(line.number.max(1), format!("{rule}, and this one is empty")),
    })
}

/// The event on a line, unless the line is blank or a comment.
#[inline]
fn parse_event(line: &Line, vertex_count: u32) -> Result<Option<Event>> {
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

    let source = vertex(line, words.next(), 0, vertex_count)?;
    let target = vertex(line, words.next(), 0, vertex_count)?;
    expect_end(line, words.next())?;

    Ok(Some(Event {
        action,
        source,
        target,
    }))
}

pub fn read(lines: &mut Lines, options: &Options) -> Result<Rows> {
    let advise =
        |refusal: Problem| refusal.remedy("action_column", 1, "reads + and - rows without it");
    let count = read_header(lines, options, advise)?;
    let mut rows = Rows::new(Vertices::numbered(count, 0));

    let mut line = Line::default();
    while lines.read(&mut line)? {
        if let Some(event) = parse_event(&line, count)? {
            rows.push(event, line.number);
        }
    }
    Ok(rows)
}
