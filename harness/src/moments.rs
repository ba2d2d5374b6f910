//! The times at which `harness components` writes its rows.

use crate::history::History;
use crate::length::Length;
use crate::span::{Calendar, Span};
use anyhow::{Result, bail, ensure};
use graph_files::time::{Clock, ONE, Ticks, Times, parse_number};
use jiff::Timestamp;
use jiff::civil::DateTime;
use jiff::tz::Offset;
use std::str::FromStr;

const DEFAULT_ROWS: i128 = 200;
const MAX_ROWS: i128 = 100_000_000;

/// The time from which steps are counted.
#[derive(Clone, Copy)]
pub enum Origin {
    /// In the file's own unit.
    Number(Ticks),
    Date(Timestamp),
}

impl FromStr for Origin {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let in_utc = || Offset::UTC.to_timestamp(text.parse::<DateTime>()?);
        let date = || text.parse().or_else(|_| in_utc()).ok().map(Self::Date);
        let origin = parse_number(text).map(Self::Number).or_else(date);
        origin.ok_or("expected a number, or a date such as 2024-01-01 or 2024-01-01T00:00+01:00")
    }
}

impl Origin {
    fn ticks_in(self, file: &History) -> Result<Ticks> {
        match (self, file.clock()) {
            (Self::Date(date), Clock::Dates(_)) => Ok(date.as_nanosecond()),
            (Self::Date(date), Clock::Unix(unit)) => {
                Ok(date.as_nanosecond() * ONE / unit.nanoseconds())
            }
            (Self::Date(_), _) => bail!("--origin is a date, but the file has none; give a number"),
            (Self::Number(_), Clock::Dates(_)) => {
                bail!("the file has dates, so --origin must be one, such as 2024-01-01")
            }
            (Self::Number(ticks), _) => Ok(ticks),
        }
    }
}

/// Each step from the origin that is within the file's span, and then its end.
pub struct RowTimes {
    origin: Ticks,
    step: Span,
    /// The steps from the origin to the first row.
    first: i128,
    /// The rows, with the last one.
    count: usize,
    last: Ticks,
}

impl RowTimes {
    pub fn only_the_last(file: &History) -> Self {
        Self {
            origin: file.end(),
            step: Span::Fixed(1),
            first: 0,
            count: 1,
            last: file.end(),
        }
    }

    pub fn new(file: &History, every: Option<&Length>, origin: Option<Origin>) -> Result<Self> {
        let origin = origin.map(|origin| origin.ticks_in(file)).transpose()?;

        // From an origin, months are those of the calendar in any file with dates.
        let calendar = origin.and_then(|origin| {
            Calendar::of(&Times {
                values: vec![origin],
                clock: file.clock(),
            })
        });
        let step = match every {
            Some(every) => match every.months(file.clock()).zip(calendar) {
                Some((count, calendar)) => Span::Months(count, calendar),
                None => every.span_in(file, "--every")?,
            },
            None => Span::Fixed(file.step_for(DEFAULT_ROWS)),
        };

        let mut times = Self {
            origin: origin.unwrap_or(match step {
                Span::Fixed(_) => 0,
                Span::Months(..) => file.start(),
            }),
            step,
            ..Self::only_the_last(file)
        };
        times.first = times.steps_to(file.start());

        let count = times.steps_to(file.end()) - times.first + 1;
        ensure!(
            count <= MAX_ROWS,
            "--every gives {count} rows, and the limit is {MAX_ROWS}; take a longer step"
        );
        times.count = count as usize;
        Ok(times)
    }

    /// The fewest that reach a time. They are negative if it is before the origin.
    fn steps_to(&self, time: Ticks) -> i128 {
        if let Span::Fixed(step) = self.step {
            return (time - self.origin - 1).div_euclid(step) + 1;
        }

        let mut steps = 0;
        while (time..Ticks::MAX).contains(&self.after_steps(steps - 1)) {
            steps -= 1;
        }
        while self.after_steps(steps) < time {
            steps += 1;
        }
        steps
    }

    fn after_steps(&self, steps: i128) -> Ticks {
        match self.step {
            Span::Fixed(step) => self.origin + steps * step,
            Span::Months(count, calendar) => {
                calendar.add_months(self.origin, steps as i64 * i64::from(count))
            }
        }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn iter(&self) -> impl Iterator<Item = Ticks> {
        let steps = (self.first..).take(self.count - 1);
        steps
            .map(|steps| self.after_steps(steps))
            .chain([self.last])
    }
}
