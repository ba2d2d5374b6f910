//! When a node or an edge is live, in the formats whose edges last only as long as their nodes.

use super::clock::{Clock, Unit};
use super::dates::{self, Reading};
use super::number::{Ticks, parse_number};
use super::spells::{Bound, Spell};
use crate::problem::{Problem, Result};
use crate::text::quote;
use jiff::tz::TimeZone;

/// One end of a period. The fields are in the order of their weight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Moment {
    ticks: Ticks,
    /// 1 for just after that time, -1 for just before it, and otherwise 0.
    lean: i8,
    is_date: bool,
}

impl Moment {
    /// `inward` is the lean of an open bound.
    fn new(bound: Option<Bound>, inward: i8, zone: &TimeZone, line: u64) -> Result<Self> {
        let Some(Bound { time, is_open }) = bound else {
            return Ok(Self {
                ticks: Ticks::MAX * Ticks::from(-inward),
                lean: 0,
                is_date: false,
            });
        };

        let number = parse_number(time);
        let Some(Reading::Certain(ticks)) = number
            .map(Reading::Certain)
            .or_else(|| dates::parse_in(time, zone))
        else {
            let cause = format!("the time {} is neither a number nor a date", quote(time));
            return Err(Problem::at(line, cause));
        };
        Ok(Self {
            ticks,
            lean: if is_open { inward } else { 0 },
            is_date: number.is_none(),
        })
    }

    /// Nothing, if it is no bound.
    fn text(self) -> String {
        match self.is_date {
            _ if self.ticks.abs() == Ticks::MAX => String::new(),
            true => Clock::Dates(Unit::Second).format(self.ticks),
            false => Clock::Plain.format(self.ticks),
        }
    }
}

/// Periods from a start through an end, sorted.
#[derive(Clone)]
pub struct Lifetime(Vec<[Moment; 2]>);

impl Lifetime {
    /// `zone` is that of the dates which give none.
    pub fn new(spells: &[Spell], zone: &TimeZone, line: u64) -> Result<Self> {
        let mut periods = Vec::new();
        for spell in spells {
            let start = Moment::new(spell.start, 1, zone, line)?;
            let end = Moment::new(spell.end, -1, zone, line)?;
            periods.push([start, end]);
        }

        periods.sort_unstable();
        Ok(Self(periods))
    }

    /// The times that it has in common with another.
    pub fn within(&self, other: &Self) -> Self {
        let mut periods = Vec::new();
        let mut ones = self.0.iter().peekable();
        let mut others = other.0.iter().peekable();
        while let (Some(&&[start, end]), Some(&&[other_start, other_end])) =
            (ones.peek(), others.peek())
        {
            let common = [start.max(other_start), end.min(other_end)];
            if common.is_sorted() {
                periods.push(common);
            }

            if end < other_end {
                ones.next();
            } else {
                others.next();
            }
        }
        Self(periods)
    }

    /// As [`Spell::parse_all`] reads it.
    pub fn to_cell(&self) -> String {
        let write = |&[start, end]: &[Moment; 2]| {
            let opening = if start.lean == 0 { '[' } else { '(' };
            let closing = if end.lean == 0 { ']' } else { ')' };
            format!("{opening}{},{}{closing}", start.text(), end.text())
        };

        match self.0[..] {
            [] => "<empty>".to_owned(),
            _ => format!("<{}>", Vec::from_iter(self.0.iter().map(write)).join(";")),
        }
    }
}
