//! Collecting a file's times, and working out what they count.

use super::clock::{Clock, Times, Unit, unix_unit};
use super::date_order::OpenOrder;
use super::dates::{self, Reading};
use super::number::{Ticks, parse_number};
use crate::lines::Line;
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::text::quote;

/// How a time is written. All of a file's are written in one way.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Number,
    Date,
    TimeOfDay,
}

pub struct TimeReader {
    values: Vec<Ticks>,
    /// How many of the values come before each time that is the earliest, whichever that is.
    beginnings: Vec<usize>,
    order: OpenOrder,
    kind: Kind,
    given_unit: Option<Unit>,
}

fn refusal(text: &str, line: &Line, cause: &str) -> Problem {
    line.error(format!("the time {} {cause}", quote(text)))
}

impl TimeReader {
    pub fn new(options: &Options) -> Self {
        Self {
            values: Vec::new(),
            beginnings: Vec::new(),
            order: OpenOrder::new(options.date_order),
            kind: Kind::Number,
            given_unit: options.time_unit,
        }
    }

    #[inline]
    pub fn push(&mut self, text: &str, line: &Line) -> Result<()> {
        let (kind, ticks) = if let Some(ticks) = parse_number(text) {
            (Kind::Number, ticks)
        } else if let Some(ticks) = dates::parse_time_of_day(text) {
            (Kind::TimeOfDay, ticks)
        } else {
            (Kind::Date, self.read_date(text, line)?)
        };

        if self.values.is_empty() {
            self.kind = kind;
        } else if self.kind != kind {
            let cause = "is not of the earlier rows' kind: \
                         dates, times of day and numbers cannot be mixed";
            return Err(refusal(text, line, cause));
        }

        self.values.push(ticks);
        Ok(())
    }

    /// Adds the file's earliest time, which is known only at its end.
    pub fn push_beginning(&mut self) {
        self.beginnings.push(self.values.len());
    }

    fn insert_beginnings(&mut self, earliest: Ticks) {
        if self.beginnings.is_empty() {
            return;
        }

        let mut values = Vec::with_capacity(self.values.len() + self.beginnings.len());
        let mut copied = 0;
        for &before in &self.beginnings {
            values.extend(&self.values[copied..before]);
            values.push(earliest);
            copied = before;
        }
        values.extend(&self.values[copied..]);
        self.values = values;
    }

    /// For a file whose first rows all have dates such as 20240131.
    pub fn push_packed(&mut self, text: &str, line: &Line) -> Result<()> {
        let Some(date) = dates::parse_packed(text) else {
            let refusal = refusal(text, line, "is no date, as those of the earlier rows are");
            return Err(refusal.remedy("time_unit", "s", "reads them all as numbers"));
        };

        self.kind = Kind::Date;
        self.values.push(date.ticks);
        Ok(())
    }

    fn read_date(&mut self, text: &str, line: &Line) -> Result<Ticks> {
        match dates::parse_any(text) {
            Some(Reading::Certain(ticks)) => Ok(ticks),
            Some(Reading::Open {
                candidates,
                first_part,
            }) => self
                .order
                .push(candidates, first_part, self.values.len(), text, line),
            None => {
                let refusal = refusal(text, line, "is neither a number nor a date");
                Err(refusal.hint("columns", "names the time column, or none"))
            }
        }
    }

    fn clock(&self, latest: Ticks) -> Clock {
        if self.kind == Kind::Date {
            return Clock::Dates(self.given_unit.unwrap_or(Unit::Second));
        }
        if self.kind == Kind::TimeOfDay {
            return Clock::Counted(Unit::Second);
        }

        match (self.given_unit, unix_unit(latest)) {
            (Some(unit), unix) if unix != Some(unit) => Clock::Counted(unit),
            (_, Some(unit)) => Clock::Unix(unit),
            (_, None) => Clock::Plain,
        }
    }

    fn passes_midnight(&self) -> bool {
        const HALF_A_DAY: Ticks = Unit::Day.nanoseconds() / 2;

        let mut steps = self.values.array_windows();
        steps.any(|[earlier, later]| earlier - later > HALF_A_DAY)
    }

    /// The times in the order of the file, if there are any. The order of their parts joins the options.
    pub fn finish(
        mut self,
        options: &mut Options,
        warnings: &mut Vec<Problem>,
    ) -> Result<Option<Times>> {
        let warning = self
            .order
            .settle(&mut self.values, &mut options.date_order)?;
        warnings.extend(warning);

        if self.kind == Kind::TimeOfDay && self.passes_midnight() {
            let cause =
                "the times have no dates and are read as of one day, though they start again";
            warnings
                .push(Problem::new(cause).hint("columns", "joins a date to them, as DATE+TIME"));
        }

        let (Some(&earliest), Some(&latest)) = (self.values.iter().min(), self.values.iter().max())
        else {
            return Ok(None);
        };

        self.insert_beginnings(earliest);
        Ok(Some(Times {
            clock: self.clock(latest),
            values: self.values,
        }))
    }
}
