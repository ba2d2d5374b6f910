//! Edges with a start and an end, which are two events in a row.

use super::Rows;
use crate::event::Action;
use crate::lines::Line;
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::text::counted;
use crate::time::spells::Spell;
use crate::time::{Intervals, Ticks, TimeReader, Times};

impl Rows {
    /// Ends the edge that was just inserted.
    pub fn end_latest(&mut self, line: u64) {
        let mut event = self.events[self.events.len() - 1];
        event.action = Action::Remove;
        self.push(event, line);
    }

    /// Adds an edge for the length of a spell.
    pub fn push_spell(
        &mut self,
        [source, target]: [u32; 2],
        spell: Spell,
        times: &mut TimeReader,
        line: &Line,
    ) -> Result<()> {
        self.has_intervals = true;
        let row = self.events.len();
        self.insert(source, target);
        match spell.start {
            Some(start) => times.push(start.time, line)?,
            None => times.push_beginning(),
        }
        self.delayed
            .extend(spell.start.is_some_and(|it| it.is_open).then_some(row));

        if let Some(end) = spell.end {
            self.end_latest(line.number);
            times.push(end.time, line)?;
            self.delayed.extend((!end.is_open).then_some(row + 1));
        }
        Ok(())
    }

    /// Makes any intervals all of one kind, by moving the other bounds by one tick, and warns of
    /// those that hold no time. It must come before any sorting.
    pub fn set_times(&mut self, times: TimeReader, options: &mut Options) -> Result<()> {
        self.times = times.finish(options, &mut self.warnings)?;
        let Some(Times { values, .. }) = self.times.as_mut().filter(|_| self.has_intervals) else {
            return Ok(());
        };
        for &row in &self.delayed {
            values[row] += 1;
        }

        // The kind is that of the last end, so that this stays as it is written.
        let last_end = self.removals.iter().max_by_key(|end| values[end.row]);
        let is_closed = last_end.is_some_and(|end| self.delayed.contains(&end.row));
        self.intervals = Some(if is_closed {
            Intervals::Closed
        } else {
            Intervals::HalfOpen
        });

        // Under a window, an interval of no length counts as any other event does.
        let is_instant_lost = !is_closed && !options.expects_times;
        let mut lines = Vec::new();
        for removal in &self.removals {
            let start = values[removal.row - 1];
            let end = values[removal.row] - Ticks::from(is_closed);
            values[removal.row] = end.max(start);
            if end < start || (end == start && is_instant_lost) {
                lines.push(removal.line);
            }
        }

        if let Some(&first) = lines.first() {
            let rows = counted(lines.len(), "row");
            let cause =
                format!("an edge's end is not after its start, so it ends as it starts, in {rows}");
            let warning = Problem::at(first, cause).remedy("end_column", "none", "reads no ends");
            self.warnings.push(warning);
        }
        Ok(())
    }
}
