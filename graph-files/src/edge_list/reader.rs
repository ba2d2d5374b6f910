//! Reading a table's rows by a known layout.

use super::actions::ActionWatch;
use super::fields::Fields;
use super::first_row::FirstRow;
use super::layout::{End, Layout};
use crate::columns::spell_choice;
use crate::event::{Action, Event};
use crate::lines::Line;
use crate::names::{Numbering, Side};
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::rows::Rows;
use crate::text::{counted, quote};
use crate::time::spells::{Spell, is_unbounded};
use crate::time::{DateOrder, Intervals, TimeReader};
use crate::vertices::Vertices;
use crate::words::is_missing;
use std::borrow::Cow;

pub struct Reader<'a> {
    layout: Layout<'a>,
    options: &'a Options,
    target_side: Side,
    names: Numbering,
    has_declared_names: bool,
    times: TimeReader,
    actions: Option<ActionWatch>,
    rows: Rows,
    first_row: Option<FirstRow>,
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
    /// `declared` has the vertices of a document that lists them.
    pub fn new(layout: Layout<'a>, declared: Option<Numbering>, options: &'a Options) -> Self {
        let time = layout.time.as_ref();
        let order = match time {
            Some(time) if time.has_year_first => Some(DateOrder::Ymd),
            _ => options.date_order,
        };
        let mut times = TimeReader::new(order, options.time_unit);
        times.likely_unit = time.and_then(|time| time.unit);

        Self {
            options,
            target_side: Side::of_targets(options.two_sided == Some(true)),
            has_declared_names: declared.is_some(),
            names: declared.unwrap_or_else(|| Numbering::new(options.max_vertices)),
            times,
            actions: layout.action.map(ActionWatch::new),
            rows: Rows::without_vertices(),
            first_row: None,
            filtered_rows: 0,
            incomplete_rows: 0,
            buffer: String::new(),
            layout,
        }
    }

    #[inline]
    pub fn read_row(&mut self, fields: Fields, line: &Line) -> Result<()> {
        for sieve in &self.layout.sieves {
            if !sieve.keeps(&fields.unescaped(sieve.column), line.number)? {
                self.filtered_rows += 1;
                return Ok(());
            }
        }

        if let Some(gap) = self.gap(fields) {
            if self.options.skip_incomplete != Some(true) {
                return Err(self.refusal(&gap, fields, line));
            }
            self.incomplete_rows += 1;
            return Ok(());
        }

        let source_name = self.name(&self.layout.source, fields);
        let target_name = self.name(&self.layout.target, fields);
        if self.first_row.is_none() {
            self.remember_first_row([&source_name, &target_name], fields, line);
        }

        let source = self.names.vertex(&source_name, Side::Left, line)?;
        let target = self.names.vertex(&target_name, self.target_side, line)?;
        for doubt in &mut self.layout.doubts {
            doubt.see([source, target], fields, line.number);
        }
        for watch in &mut self.layout.answers {
            watch.see(fields);
        }

        let action = match &mut self.actions {
            Some(watch) => watch.action(fields.raw(watch.column), line)?,
            None => Action::Insert,
        };
        self.push(
            Event {
                action,
                source,
                target,
            },
            fields,
            line,
        )
    }

    /// Adds a row's event with its time, and any that ends it.
    #[inline]
    fn push(&mut self, event: Event, fields: Fields, line: &Line) -> Result<()> {
        let Some(time) = &self.layout.time else {
            self.rows.push(event, line.number);
            return Ok(());
        };

        if let Some(End::InSpells) = self.layout.end {
            let cell = fields.raw(time.date[0]);
            let Some(spells) = Spell::parse_all(cell) else {
                let cause = format!(
                    "expected intervals such as '<[1, 2]; [5, 7]>', not {}",
                    quote(cell)
                );
                return Err(self.or_without_times(line.error(cause)));
            };

            for spell in spells {
                self.rows
                    .push_spell([event.source, event.target], spell, &mut self.times, line)?;
            }
            return Ok(());
        }

        self.rows.push(event, line.number);
        time.read(fields, line, &mut self.buffer, &mut self.times)?;

        if let Some(End::Columns(end)) = &self.layout.end {
            self.rows.intervals = Some(Intervals::HalfOpen);
            if !is_unbounded(fields.raw(end.date[0])) {
                self.rows.end_latest(line.number);
                let outcome = end.read(fields, line, &mut self.buffer, &mut self.times);
                outcome.map_err(|refusal| refusal.remedy("end_column", "none", "reads no ends"))?;
            }
        }
        Ok(())
    }

    fn or_without_times(&self, refusal: Problem) -> Problem {
        let ends = spell_choice(&self.layout.source, &self.layout.target, &[]);
        refusal.remedy("columns", ends, "reads no times")
    }

    fn stands_for_no_vertex(&self, name: &str) -> bool {
        is_missing(name) || (self.layout.is_minus_one_missing && matches!(name, "-1" | "-1.0"))
    }

    #[inline]
    fn gap(&self, fields: Fields) -> Option<Gap> {
        let layout = &self.layout;
        let skips = self.options.skip_incomplete == Some(true);

        // `NA` may be Namibia, so it is a vertex unless the caller says otherwise.
        for (role, columns) in [("source", &layout.source), ("target", &layout.target)] {
            for &column in columns {
                let name = fields.raw(column);
                if name.is_empty() || (skips && self.stands_for_no_vertex(name)) {
                    return Some(Gap { role, column });
                }
            }
        }

        if let Some(End::InSpells) = layout.end {
            return None;
        }
        let mut dates = layout.time.as_ref()?.date.iter();
        let column = *dates.find(|&&column| is_missing(fields.raw(column)))?;
        Some(Gap {
            role: "time",
            column,
        })
    }

    #[cold]
    fn refusal(&self, gap: &Gap, fields: Fields, line: &Line) -> Problem {
        let layout = &self.layout;
        let refusal = line.error(format!(
            "the {} in column {} is missing from {}",
            gap.role,
            gap.column + 1,
            quote(&line.text),
        ));

        // A word that stands alone may count the rows, or be a vertex without neighbours.
        let is_alone = fields.spans.len() == 1 && layout.header.is_empty();
        let refusal = if gap.role == "time" {
            self.or_without_times(refusal)
        } else if !is_alone || self.options.describe_a_table() {
            refusal
        } else if self.first_row.is_none() {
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

        if self.layout.has_float_ids
            && let Some(id) = fields.raw(column).strip_suffix(".0")
        {
            return id.into();
        }
        fields.unescaped(column)
    }

    #[cold]
    fn remember_first_row(&mut self, ends: [&str; 2], fields: Fields, line: &Line) {
        let mut time = String::new();
        if let Some(columns) = &self.layout.time {
            columns.join(fields, &mut time);
        }
        self.first_row = Some(FirstRow::new(line.number, fields, ends, &time));
    }

    /// Points out a name that stands for no vertex, or else one that looks like a slip.
    fn doubt_names(&self) -> Option<Problem> {
        if self.has_declared_names {
            return None;
        }

        let names = self.names.list();
        let mut missing = names.texts().filter(|name| self.stands_for_no_vertex(name));
        let Some(name) = missing
            .next()
            .filter(|_| self.options.skip_incomplete.is_none())
        else {
            return names.warning();
        };

        let cause = format!(
            "{} is read as a vertex, but may mark a missing one",
            quote(name)
        );
        let warning = Problem::new(cause).remedy("skip_incomplete", "yes", "skips its rows");
        Some(warning.remedy("skip_incomplete", "no", "keeps them"))
    }

    fn note_skipped_rows(&mut self) {
        let rows = &mut self.rows;
        if !self.layout.sieves.is_empty() {
            rows.notes.push(format!(
                "{} filtered out",
                counted(self.filtered_rows, "row")
            ));
        }
        if self.options.skip_incomplete == Some(true) {
            rows.notes.push(format!(
                "{} skipped",
                counted(self.incomplete_rows, "incomplete row")
            ));
        }

        if rows.events.is_empty() && self.filtered_rows + self.incomplete_rows > 0 {
            rows.warnings
                .push(Problem::new("every row is filtered out or incomplete"));
        }
    }

    pub fn finish(mut self) -> Result<Rows> {
        let mut warnings = Vec::from_iter(self.doubt_names());
        self.note_skipped_rows();

        let mut layout = self.layout;
        let mut rows = self.rows;
        rows.vertices = Vertices::named(self.names.finish(), self.target_side == Side::Right);
        rows.times = self.times.finish(&mut rows.warnings)?;
        rows.check_intervals(self.options.expects_times);
        warnings.extend(drop_constant_time(&mut layout, &mut rows));

        // These look at the first event, so they come before anything sorts.
        if self.options.header.is_none() && layout.header.is_empty() {
            warnings.extend(
                self.first_row
                    .as_ref()
                    .and_then(|first| first.doubt_counts(&rows)),
            );
        }
        let doubts = std::mem::take(&mut layout.doubts);
        warnings.extend(doubts.into_iter().filter_map(|doubt| doubt.settle(&rows)));

        rows.notes.insert(0, layout.describe());
        if rows.vertices.is_two_sided() {
            rows.notes.push("bipartite".to_owned());
        }
        if let Some(actions) = &self.actions {
            let warning = actions.settle(&mut rows)?;
            if warning.is_some() || rows.has_removals() || actions.is_given() {
                layout
                    .answers
                    .retain(|watch| watch.column != actions.column);
            }
            warnings.extend(warning);
        }

        layout.answers.sort_by_key(|watch| !watch.is_named);
        warnings.extend(
            layout
                .answers
                .iter()
                .find_map(|watch| watch.warning(&layout.header)),
        );

        if let Some(first) = self.first_row {
            let understood = first.as_understood(rows.times.is_some());
            rows.warnings
                .extend(warnings.into_iter().map(|warning| warning.and(&understood)));
        }
        Ok(rows)
    }
}

/// A column that was taken for want of a better one is a weight after all if it never changes.
fn drop_constant_time(layout: &mut Layout, rows: &mut Rows) -> Option<Problem> {
    let column = layout
        .time
        .as_ref()
        .filter(|time| time.is_guess && layout.end.is_none())?
        .date[0];
    let (first, rest) = rows.times.as_ref()?.values.split_first()?;
    if rest.is_empty() || rest.iter().any(|time| time != first) {
        return None;
    }

    layout.time = None;
    rows.times = None;

    let cause = format!(
        "column {} never changes, so it is no time, and rows are counted instead",
        column + 1
    );
    Some(Problem::new(cause).hint("columns", "names the time column, or none"))
}
