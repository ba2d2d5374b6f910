//! Which columns hold the time and the end, how they are spelt, and what they count.

mod choice;
mod interval;
mod spelling;

use super::doubts::Doubts;
use super::table::Table;
use crate::columns::spell;
use crate::edge_list::layout::Layout;
use crate::options::Options;
use crate::problem::{Problem, Result};

#[derive(Clone)]
pub struct TimeSearch<'a, 'rows> {
    pub table: &'a Table<'rows>,
    /// The columns that hold nothing else.
    pub open: Vec<usize>,
    /// The caller's.
    pub options: &'a Options,
}

impl TimeSearch<'_, '_> {
    fn first(&self, test: impl Fn(usize) -> bool) -> Option<usize> {
        self.open.iter().copied().find(|&column| test(column))
    }

    fn without(&self, taken: &[usize]) -> Self {
        let mut search = self.clone();
        search.open.retain(|column| !taken.contains(column));
        search
    }

    /// Fills in the time and the end, of which the layout has what the caller gave.
    pub fn complete(&self, layout: &mut Layout, doubts: &mut Doubts) -> Result<()> {
        let options = self.options;

        // A graph's attributes give times only if the caller needs some.
        let mut guesses = self.clone();
        if self.table.origin.is_graph && !options.expects_times {
            guesses.open.retain(|&column| self.holds_spells(column));
        }

        if !layout.end.is_empty() {
            self.complete_interval(layout)?;
        } else if options.columns.is_some() {
            layout.time = self.completed(&layout.time);
        } else if options.end_column.is_none()
            && layout.action.is_none()
            && let Some([start, end]) = guesses.named_interval()
        {
            layout.time = start;
            layout.end = end;
        } else {
            let mut causes = Vec::new();
            layout.time = guesses.find(&mut causes).unwrap_or_default();
            self.doubt_choice(layout, causes, doubts);
        }

        if let [column] = layout.time[..]
            && options.end_column.is_none()
            && self.holds_intervals(column)
        {
            layout.end = vec![column];
        }

        let others = guesses.without(&layout.time);
        doubts.warn(
            others
                .doubt_end(layout)
                .or_else(|| others.doubt_time(layout)),
        );
        self.doubt_late_zone(layout, doubts);
        Ok(())
    }

    /// The caller gave the end.
    fn complete_interval(&self, layout: &mut Layout) -> Result<()> {
        let end = layout.end[0];
        let is_time = layout.time.contains(&end) && !self.holds_spells(end);
        if layout.action.is_some()
            || end >= self.table.width
            || layout.ends().contains(&end)
            || is_time
        {
            let cause = "the end time needs a column of its own, in a file without actions";
            return Err(Problem::new(cause));
        }

        layout.end = self.completed(&layout.end);
        let others = self.without(&layout.end);
        layout.time = match self.options.columns {
            Some(_) => others.completed(&layout.time),
            None if self.holds_spells(end) => vec![end],
            None => others.start().unwrap_or_default(),
        };
        if layout.time.is_empty() {
            let refusal = Problem::new("an end time needs a start");
            return Err(refusal.hint("columns", "names it, after the two ends"));
        }
        Ok(())
    }

    /// A doubt about the time changes nothing for a caller who does not need one.
    fn doubt_choice(&self, layout: &Layout, causes: Vec<String>, doubts: &mut Doubts) {
        let warning = |cause| Problem::new(cause).hint("columns", "names the time column, or none");
        for cause in causes.into_iter().filter(|_| self.options.expects_times) {
            doubts.warn(warning(cause));
        }

        // A column that was taken for want of a better one is a weight after all if it never changes.
        let column = match layout.time[..] {
            [column] if self.is_last_resort(column) => column,
            _ => return,
        };
        let without_time = layout.with_time(&[]);
        doubts.test_file(move |rows, options| {
            let (first, rest) = rows.times.as_ref()?.values.split_first()?;
            if rest.is_empty() || rest.iter().any(|time| time != first) {
                return None;
            }

            let cause = format!("column {} never changes", column + 1);
            if rows.lacks_untimed_rows {
                let doubt = Problem::new(cause + ", but the rows without it are skipped");
                return Some(doubt.remedy("columns", without_time, "reads no times"));
            }

            rows.times = None;
            options.columns = Some(without_time);
            Some(warning(
                cause + ", so it is no time, and rows are counted instead",
            ))
        });
    }

    /// An open column that looks like an end time.
    fn doubt_end(&self, layout: &Layout) -> Option<Problem> {
        if !layout.end.is_empty() || self.options.end_column.is_some() {
            return None;
        }

        let start = layout.time.first().copied();
        let end = self.likely_end(start)?;
        let name = spell(&[end], self.table.names);
        let mut warning = Problem::new(format!(
            "column {name} is not read, and may say when an edge ends"
        ));

        if self.holds_spells(end) {
            warning = warning.remedy("columns", layout.with_time(&[end]), "reads it");
        } else if start.is_some() {
            warning = warning.remedy("end_column", name, "reads it");
        } else {
            let start = self.without(&[end]).start()?;
            warning = warning.remedy("columns", layout.with_time(&start), "reads its start");
            warning = warning.remedy("end_column", name, "then its end");
        }
        Some(warning.remedy("end_column", "none", "leaves it"))
    }

    /// An open column that could give the times which the caller expects.
    fn doubt_time(&self, layout: &Layout) -> Option<Problem> {
        if !self.options.expects_times || self.options.columns.is_some() || !layout.time.is_empty()
        {
            return None;
        }

        let column = self.passed_over()?;
        let cause = format!(
            "rows are counted, as column {} is not taken for the time",
            column + 1
        );
        let warning =
            Problem::new(cause).remedy("columns", layout.with_time(&[column]), "takes it");
        Some(warning.remedy("columns", layout.with_time(&[]), "counts rows"))
    }
}
