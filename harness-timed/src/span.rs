//! Lengths of time in a file's own terms.

use graph_files::time::{Clock, ONE, Ticks, Times, Unit};
use jiff::civil::DateTime;
use jiff::tz::Offset;
use jiff::{Timestamp, ToSpan};

#[derive(Clone, Copy)]
pub enum Span {
    /// In the unit of the file's times.
    Fixed(Ticks),
    /// On monthly data, a month of any fixed length would sometimes hold two, or none.
    Months(u16, Calendar),
}

/// The calendar of a file whose times are all on the same day of their months.
#[derive(Clone, Copy)]
pub struct Calendar {
    unit: Unit,
    /// That day is the last one, whatever its number.
    has_last_days: bool,
}

impl Span {
    /// The time that is this much later.
    #[inline]
    pub fn after(self, time: Ticks) -> Ticks {
        match self {
            Self::Fixed(length) => time + length,
            Self::Months(count, calendar) => calendar.add_months(time, count.into()),
        }
    }
}

fn date_of(time: Ticks, unit: Unit) -> Option<DateTime> {
    let nanoseconds = time.checked_mul(unit.nanoseconds())? / ONE;
    let timestamp = Timestamp::from_nanosecond(nanoseconds).ok()?;
    Some(Offset::UTC.to_datetime(timestamp))
}

impl Calendar {
    /// `None` unless the times are monthly.
    pub fn of(times: &Times) -> Option<Self> {
        let unit = match times.clock {
            Clock::Dates(_) => Unit::Second,
            Clock::Unix(unit) => unit,
            Clock::Plain | Clock::Counted(_) => return None,
        };

        let first_day = date_of(*times.values.first()?, unit)?.day();
        let mut has_one_day = true;
        let mut has_last_days = true;
        for equal in times.values.chunk_by(|a, b| a == b) {
            let date = date_of(equal[0], unit)?;
            has_one_day &= date.day() == first_day;
            has_last_days &= date.day() == date.days_in_month();
            if !has_one_day && !has_last_days {
                return None;
            }
        }
        Some(Self {
            unit,
            has_last_days,
        })
    }

    /// A time past the calendar's end is later than any other.
    pub fn add_months(self, time: Ticks, months: i64) -> Ticks {
        let later = || {
            let months = 1.month().checked_mul(months).ok()?;
            let mut date = date_of(time, self.unit)?.checked_add(months).ok()?;
            if self.has_last_days {
                date = date.last_of_month();
            }

            let nanoseconds = Offset::UTC.to_timestamp(date).ok()?.as_nanosecond();
            Some(nanoseconds * ONE / self.unit.nanoseconds())
        };
        later().unwrap_or(Ticks::MAX)
    }
}
