//! What a file's times count.

use super::number::{ONE, Ticks, format_number};
use std::fmt;

/// A unit of time, which is shown as its plural name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// 10⁻⁹ seconds.
    Nanosecond,
    /// 10⁻⁶ seconds.
    Microsecond,
    /// 10⁻³ seconds.
    Millisecond,
    /// The second.
    Second,
    /// 60 seconds.
    Minute,
    /// 60 minutes.
    Hour,
    /// 24 hours.
    Day,
    /// 7 days.
    Week,
    /// A twelfth of a year.
    Month,
    /// 365 days.
    Year,
}

impl Unit {
    /// Its length.
    pub const fn nanoseconds(self) -> i128 {
        match self {
            Self::Nanosecond => 1,
            Self::Microsecond => 1_000,
            Self::Millisecond => 1_000_000,
            Self::Second => 1_000_000_000,
            Self::Minute => 60 * Self::Second.nanoseconds(),
            Self::Hour => 60 * Self::Minute.nanoseconds(),
            Self::Day => 24 * Self::Hour.nanoseconds(),
            Self::Week => 7 * Self::Day.nanoseconds(),
            Self::Month => Self::Year.nanoseconds() / 12,
            Self::Year => 365 * Self::Day.nanoseconds(),
        }
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Nanosecond => "nanoseconds",
            Self::Microsecond => "microseconds",
            Self::Millisecond => "milliseconds",
            Self::Second => "seconds",
            Self::Minute => "minutes",
            Self::Hour => "hours",
            Self::Day => "days",
            Self::Week => "weeks",
            Self::Month => "months",
            Self::Year => "years",
        })
    }
}

/// The unit in which a number is a Unix time from 1973 to 2106, if there is one.
pub fn unix_unit(ticks: Ticks) -> Option<Unit> {
    const SECONDS: std::ops::Range<i128> = 100_000_000..1 << 32;

    let units = [
        Unit::Second,
        Unit::Millisecond,
        Unit::Microsecond,
        Unit::Nanosecond,
    ];

    units.into_iter().find(|unit| {
        let per_second = ONE / unit.nanoseconds();
        let scale = per_second * ONE;
        (SECONDS.start * scale..SECONDS.end * scale).contains(&ticks)
    })
}

/// What a file's times count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clock {
    /// Numbers in an unknown unit.
    Plain,
    /// Numbers in this unit, from an unknown start.
    Counted(Unit),
    /// Numbers in this unit since 1970.
    Unix(Unit),
    /// Dates, which are given as seconds since 1970. The unit is the one in which a user of the
    /// file would count, such as the day for `20240131`.
    Dates(Unit),
}

impl Clock {
    /// The unit of [`Times::values`], if it is known.
    pub fn unit(self) -> Option<Unit> {
        match self {
            Self::Plain => None,
            Self::Counted(unit) | Self::Unix(unit) => Some(unit),
            Self::Dates(_) => Some(Unit::Second),
        }
    }

    /// A time as seconds since 1970, if the start of the count is known.
    pub fn unix_seconds(self, ticks: Ticks) -> Option<f64> {
        let unit = match self {
            Self::Plain | Self::Counted(_) => return None,
            Self::Unix(unit) => unit,
            Self::Dates(_) => Unit::Second,
        };

        let seconds_per_unit = unit.nanoseconds() as f64 / ONE as f64;
        Some(ticks as f64 / ONE as f64 * seconds_per_unit)
    }

    /// Writes a time as a number, or as an ISO 8601 date in UTC if the file has dates.
    pub fn format(self, ticks: Ticks) -> String {
        if let Self::Dates(_) = self
            && let Ok(date) = jiff::Timestamp::from_nanosecond(ticks)
        {
            return date.to_string();
        }
        format_number(ticks)
    }

    pub(crate) fn describe(self) -> String {
        match self {
            Self::Plain => "times are plain numbers".to_owned(),
            Self::Counted(unit) => format!("times count {unit}"),
            Self::Unix(unit) => format!("times are Unix {unit}"),
            Self::Dates(Unit::Second) => {
                "times are dates, in UTC unless they give an offset".to_owned()
            }
            Self::Dates(unit) => format!("times are dates, counted in {unit}"),
        }
    }
}

/// The time of each event.
///
/// ```
/// use graph_files::time::{Clock, ONE, Unit};
///
/// let file = graph_files::read(&b"1,2,1700000000"[..], "", &Default::default())?;
/// let times = file.times.unwrap();
///
/// assert_eq!(times.values, [1_700_000_000 * ONE]);
/// assert_eq!(times.clock, Clock::Unix(Unit::Second));
/// # Ok::<(), graph_files::Problem>(())
/// ```
#[derive(Clone, Debug)]
pub struct Times {
    /// In rising order.
    pub values: Vec<Ticks>,
    /// What they count.
    pub clock: Clock,
}

impl Times {
    /// Sorts, keeping the order of ties. If anything moved, returns where each time came from.
    pub(crate) fn sort(&mut self) -> Option<Vec<u32>> {
        if self.values.is_sorted() {
            return None;
        }

        let mut numbered: Vec<_> = std::mem::take(&mut self.values)
            .into_iter()
            .zip(0..)
            .collect();
        numbered.sort_unstable();

        let (values, order) = numbered.into_iter().unzip();
        self.values = values;
        Some(order)
    }
}
