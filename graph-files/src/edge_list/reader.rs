//! From a table's rows to events. It obeys its options, and doubts nothing.

use super::fields::Fields;
use super::layout::{Layout, Style};
use super::time_columns;
use super::verb::Verb;
use crate::event::{Action, Event};
use crate::filter::Sieve;
use crate::lines::Line;
use crate::names::{Numbering, Side};
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::rows::Rows;
use crate::text::{counted, quote};
use crate::time::TimeReader;
use crate::time::spells::{self, Spell, is_unbounded};
use crate::vertices::Vertices;
use crate::words::{is_missing, stands_for_no_vertex};
use std::borrow::Cow;

pub struct Reader<'a> {
    layout: Layout,
    style: &'a Style<'a>,
    sieves: Vec<Sieve>,
    skips_incomplete: bool,
    target_side: Side,
    names: Numbering,
    times: TimeReader,
    rows: Rows,
    filtered_rows: usize,
    incomplete_rows: usize,
    buffer: String,
}

/// A cell that a row needs, and lacks.
struct Gap {
    role: &'static str,
    column: usize,
}

impl<'a> Reader<'a> {
    /// `names` has the vertices that are known already.
    pub fn new(options: &Options, style: &'a Style<'a>, names: Numbering) -> Result<Self> {
        let mut sieves = Vec::new();
        for filter in &options.filter {
            sieves.extend(filter.resolve(&style.names, style.most_columns, options.date_order)?);
        }

        Ok(Self {
            layout: Layout::of(options, &style.names)?,
            style,
            sieves,
            skips_incomplete: options.skip_incomplete == Some(true),
            target_side: Side::of_targets(options.two_sided == Some(true)),
            names,
            times: TimeReader::new(options),
            rows: Rows::without_vertices(),
            filtered_rows: 0,
            incomplete_rows: 0,
            buffer: String::new(),
        })
    }

    /// Returns the row's ends, unless it is skipped.
    #[inline]
    pub fn read_row(&mut self, fields: Fields, line: &Line) -> Result<Option<[u32; 2]>> {
        for sieve in &self.sieves {
            if !sieve.keeps(&fields.unescaped(sieve.column), line.number)? {
                self.filtered_rows += 1;
                return Ok(None);
            }
        }

        if let Some(gap) = self.gap(fields) {
            if !self.skips_incomplete {
                return Err(self.refusal(&gap, fields, line));
            }
            self.incomplete_rows += 1;
            self.rows.lacks_untimed_rows |= gap.role == "time";
            return Ok(None);
        }

        let source = self.name(&self.layout.source, fields);
        let target = self.name(&self.layout.target, fields);
        let event = Event {
            source: self.names.vertex(&source, Side::Left, line)?,
            target: self.names.vertex(&target, self.target_side, line)?,
            action: match self.layout.action {
                Some(column) => Verb::expect(fields.raw(column), line)?,
                None => Action::Insert,
            },
        };
        self.push(event, fields, line)?;
        Ok(Some([event.source, event.target]))
    }

    /// Adds a row's events with their times.
    #[inline]
    fn push(&mut self, event: Event, fields: Fields, line: &Line) -> Result<()> {
        let Some(&first) = self.layout.time.first() else {
            self.rows.push(event, line.number);
            return Ok(());
        };

        let cell = fields.raw(first);
        if self.holds_spells() {
            return self.push_spells(event, cell, line);
        }
        if let Some(instants) = spells::instants(cell) {
            for instant in instants {
                self.rows.push(event, line.number);
                self.times.push(instant, line)?;
            }
            return Ok(());
        }

        self.rows.push(event, line.number);
        self.push_time(|layout| &layout.time, fields, line)?;

        if let Some(&end) = self.layout.end.first() {
            self.rows.has_intervals = true;
            if !is_unbounded(fields.raw(end)) {
                self.rows.end_latest(line.number);
                let outcome = self.push_time(|layout| &layout.end, fields, line);
                outcome.map_err(|refusal| refusal.remedy("end_column", "none", "reads no ends"))?;
            }
        }
        Ok(())
    }

    #[inline]
    fn push_time(
        &mut self,
        role: fn(&Layout) -> &[usize],
        fields: Fields,
        line: &Line,
    ) -> Result<()> {
        let places = role(&self.layout);
        let cell = fields.raw(places[0]);
        if places.len() > 1 {
            time_columns::join(places, fields, &mut self.buffer);
            self.times.push(&self.buffer, line)
        } else if self.style.has_packed_dates {
            self.times.push_packed(cell, line)
        } else if cell.bytes().any(|byte| byte == b',') {
            self.times
                .push(&time_columns::with_decimal_point(cell, line)?, line)
        } else {
            self.times.push(cell, line)
        }
    }

    #[inline]
    fn holds_spells(&self) -> bool {
        self.layout.end.first() == self.layout.time.first()
    }

    fn push_spells(&mut self, event: Event, cell: &str, line: &Line) -> Result<()> {
        let Some(spells) = Spell::parse_all(cell) else {
            let expected = "expected intervals such as '<[1, 2]; [5, 7]>'";
            let refusal = line.error(format!("{expected}, not {}", quote(cell)));
            return Err(self.or_without_times(refusal).remedy(
                "end_column",
                "none",
                "reads lists of times",
            ));
        };

        let ends = [event.source, event.target];
        let mut spells = spells.into_iter();
        spells.try_for_each(|spell| self.rows.push_spell(ends, spell, &mut self.times, line))
    }

    fn or_without_times(&self, refusal: Problem) -> Problem {
        refusal.remedy("columns", self.layout.with_time(&[]), "reads no times")
    }

    #[inline]
    fn gap(&self, fields: Fields) -> Option<Gap> {
        let layout = &self.layout;

        // `NA` may be Namibia, so it is a vertex unless the caller says otherwise.
        let is_skipped = |name| {
            self.skips_incomplete && stands_for_no_vertex(name, self.style.is_minus_one_missing)
        };
        for (role, columns) in [("source", &layout.source), ("target", &layout.target)] {
            for &column in columns {
                let name = fields.raw(column);
                if name.is_empty() || is_skipped(name) {
                    return Some(Gap { role, column });
                }
            }
        }

        // A whole date needs nothing from the columns after it.
        let first = fields.raw(*layout.time.first().filter(|_| !self.holds_spells())?);
        let parts = if first.len() < "1/2/03".len() { 3 } else { 1 };
        let mut dates = layout.time.iter().take(parts);
        let column = *dates.find(|&&column| is_missing(fields.raw(column)))?;
        Some(Gap {
            role: "time",
            column,
        })
    }

    #[cold]
    fn refusal(&self, gap: &Gap, fields: Fields, line: &Line) -> Problem {
        let refusal = line.error(format!(
            "the {} in column {} is missing from {}",
            gap.role,
            gap.column + 1,
            quote(&line.text),
        ));

        // A word that stands alone may count the rows, or be a vertex without neighbours.
        let is_alone = fields.spans.len() == 1 && self.style.header.is_empty();
        let refusal = if gap.role == "time" {
            self.or_without_times(refusal)
        } else if !is_alone {
            refusal
        } else if self.rows.events.is_empty() {
            refusal.remedy("header", "yes", "skips a count or a title")
        } else {
            refusal.remedy("format", "adjacency", "reads lists of neighbours")
        };
        refusal.remedy("skip_incomplete", "yes", "skips such rows")
    }

    #[inline]
    fn name<'f>(&self, columns: &[usize], fields: Fields<'f, '_>) -> Cow<'f, str> {
        let &[column] = columns else {
            let parts = Vec::from_iter(columns.iter().map(|&column| fields.unescaped(column)));
            return parts.join(":").into();
        };

        if self.style.has_float_ids
            && let Some(id) = fields.raw(column).strip_suffix(".0")
        {
            return id.into();
        }
        fields.unescaped(column)
    }

    /// Adds to the options the order of dates, which only the whole file shows.
    pub fn finish(self, options: &mut Options) -> Result<Rows> {
        let mut rows = self.rows;
        rows.vertices = Vertices::named(self.names.finish(), self.target_side == Side::Right);
        rows.set_times(self.times, options)?;

        if !self.sieves.is_empty() {
            let filtered = counted(self.filtered_rows, "row");
            rows.notes.push(format!("{filtered} filtered out"));
        }
        if self.skips_incomplete {
            let incomplete = counted(self.incomplete_rows, "incomplete row");
            rows.notes.push(format!("{incomplete} skipped"));
        }
        if rows.events.is_empty() && self.filtered_rows + self.incomplete_rows > 0 {
            rows.warnings
                .push(Problem::new("every row is filtered out or incomplete"));
        }
        Ok(rows)
    }
}
