//! Reading a table's rows by a known layout.

use super::actions::ActionWatch;
use super::doubts::{Doubt, Test};
use super::fields::Fields;
use super::layout::Layout;
use crate::event::{Action, Event};
use crate::lines::Line;
use crate::names::{Numbering, Side};
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::rows::Rows;
use crate::text::quote;
use crate::time::{DateOrder, TimeReader};
use crate::vertices::Vertices;
use std::borrow::Cow;

/// The first row, as a warning shows it.
struct FirstRow {
    line: u64,
    edge: String,
    time: String,
}

pub struct Reader<'a> {
    layout: Layout<'a>,
    options: &'a Options,
    target_side: Side,
    names: Numbering,
    times: TimeReader,
    actions: Option<ActionWatch>,
    rows: Rows,
    first_row: Option<FirstRow>,
    buffer: String,
}

impl<'a> Reader<'a> {
    pub fn new(layout: Layout<'a>, options: &'a Options) -> Self {
        let time = layout.time.as_ref();
        let order = match time {
            Some(time) if time.has_year_first => Some(DateOrder::Ymd),
            _ => options.date_order,
        };
        let mut times = TimeReader::new(order, options.time_unit);

        times.likely_unit = time.and_then(|time| time.unit);

        let is_two_sided = options.two_sided == Some(true);
        Self {
            options,
            target_side: if is_two_sided {
                Side::Right
            } else {
                Side::Left
            },
            names: Numbering::new(options.max_vertices),
            times,
            actions: layout.action.map(ActionWatch::new),
            rows: Rows::without_vertices(),
            first_row: None,
            buffer: String::new(),
            layout,
        }
    }

    #[inline]
    fn check_present(
        &self,
        role: &str,
        places: &[usize],
        fields: Fields,
        line: &Line,
    ) -> Result<()> {
        let Some(place) = places.iter().find(|&&place| fields.raw(place).is_empty()) else {
            return Ok(());
        };

        Err(self.missing(role, *place, fields, line))
    }

    #[cold]
    fn missing(&self, role: &str, place: usize, fields: Fields, line: &Line) -> Problem {
        let layout = &self.layout;
        let refusal = line.error(format!(
            "the {role} in column {} is missing from {}",
            place + 1,
            quote(&line.text),
        ));

        // A word that stands alone may count the rows, or be a vertex without neighbours.
        let is_alone = fields.spans.len() == 1;
        if !is_alone || !layout.header.is_empty() || self.options.describe_a_table() {
            refusal
        } else if self.first_row.is_none() {
            refusal.remedy("header", "yes", "skips a count or a title")
        } else {
            refusal.remedy("format", "adjacency", "reads lists of neighbours")
        }
    }

    #[inline]
    fn end<'f>(
        &self,
        role: &str,
        places: &[usize],
        fields: Fields<'f, '_>,
        line: &Line,
    ) -> Result<Cow<'f, str>> {
        if let &[place] = places {
            let name = fields.unescaped(place);
            if !name.is_empty() {
                return Ok(name);
            }
        }

        self.check_present(role, places, fields, line)?;
        let parts: Vec<_> = places
            .iter()
            .map(|&place| fields.unescaped(place))
            .collect();
        Ok(parts.join(":").into())
    }

    #[inline]
    pub fn read_row(&mut self, fields: Fields, line: &Line) -> Result<()> {
        let source_name = self.end("source", &self.layout.source, fields, line)?;
        let target_name = self.end("target", &self.layout.target, fields, line)?;
        if self.first_row.is_none() {
            self.remember_first_row(&source_name, &target_name, fields, line);
        }

        let source = self.names.vertex(&source_name, Side::Left, line)?;
        let target = self.names.vertex(&target_name, self.target_side, line)?;
        for doubt in &mut self.layout.doubts {
            if let Test::KindsDiffer(watch) = &mut doubt.test {
                watch.see([source, target], fields);
            }
        }

        if let Some(time) = &self.layout.time {
            self.check_present("time", &time.date, fields, line)?;
            time.read(fields, line, &mut self.buffer, &mut self.times)?;
        }

        let action = match &mut self.actions {
            Some(watch) => watch.action(fields.raw(watch.column), line)?,
            None => Action::Insert,
        };
        self.rows.push(
            Event {
                action,
                source,
                target,
            },
            line.number,
        );
        Ok(())
    }

    #[cold]
    fn remember_first_row(&mut self, source: &str, target: &str, fields: Fields, line: &Line) {
        let mut time = String::new();
        if let Some(columns) = &self.layout.time {
            columns.join(fields, &mut time);
        }

        self.first_row = Some(FirstRow {
            line: line.number,
            edge: format!("an edge from {} to {}", quote(source), quote(target)),
            time: quote(&time),
        });
    }

    pub fn finish(self) -> Result<Rows> {
        let mut layout = self.layout;
        let mut rows = self.rows;

        let names = self.names.finish();
        let mut warnings = Vec::from_iter(names.warning());
        rows.vertices = Vertices::named(names, self.target_side == Side::Right);

        // A row of counts would have no time.
        let may_count =
            self.options.header.is_none() && layout.header.is_empty() && layout.time.is_none();
        if may_count && starts_with_counts(&rows) {
            let warning = Problem::new("the first row may be the vertex and edge counts");
            warnings.push(warning.remedy("header", "yes", "skips it"));
        }

        rows.times = self.times.finish(&mut rows.warnings)?;
        if let Some(warning) = drop_constant_time(&mut layout, &mut rows) {
            warnings.push(warning);
        }

        rows.notes.push(layout.describe());
        if rows.vertices.is_two_sided() {
            rows.notes.push("bipartite".to_owned());
        }
        if let Some(actions) = &self.actions {
            warnings.extend(actions.settle(&mut rows)?);
        }

        let doubts = layout.doubts.into_iter().filter(|doubt| doubt.holds(&rows));
        warnings.extend(doubts.map(|doubt: Doubt| doubt.warning));
        if let Some(first) = self.first_row {
            let mut understood = format!("line {} is read as {}", first.line, first.edge);
            if rows.times.is_some() {
                understood.extend([" at time ", &first.time]);
            }
            rows.warnings
                .extend(warnings.into_iter().map(|warning| warning.and(&understood)));
        }
        Ok(rows)
    }
}

/// A column that was taken for want of a better one is a weight after all if it never changes.
fn drop_constant_time(layout: &mut Layout, rows: &mut Rows) -> Option<Problem> {
    let column = layout.time.as_ref().filter(|time| time.is_guess)?.date[0];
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

/// Whether the first row is `n m` for the rows below it.
fn starts_with_counts(rows: &Rows) -> bool {
    let Some((first, rest)) = rows.events.split_first() else {
        return false;
    };
    let number = |vertex: u32| rows.vertices.name(vertex).parse::<usize>().ok();

    if rest.is_empty() || number(first.target) != Some(rest.len()) {
        return false;
    }

    // The two counts may have become vertices themselves.
    let is_only_here = |&vertex: &u32| {
        !rest
            .iter()
            .any(|event| event.source == vertex || event.target == vertex)
    };
    let own = (0..=first.target).filter(is_only_here).count();
    number(first.source).is_some_and(|count| count >= rows.vertices.len() - own)
}
