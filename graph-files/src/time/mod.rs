//! Times and lengths of time. They are exact decimals, so that a window's edge is never blurred.

mod dates;

pub use dates::DateOrder;

use crate::lines::Line;
use crate::problem::{Problem, Result};
use crate::text::quote;
use dates::Reading;

/// Billionths of the file's own unit, which for dates is the second.
pub type Ticks = i128;
/// One of the file's units.
pub const ONE: Ticks = 1_000_000_000;

/// Far beyond nanoseconds since 1970, and far from overflow.
const LARGEST: f64 = 1e24;

/// Digits past the ninth decimal are dropped.
pub fn parse_number(text: &str) -> Option<Ticks> {
    if let Ok(whole) = text.parse::<i64>() {
        return Some(Ticks::from(whole) * ONE);
    }
    text.parse::<f64>()
        .ok()
        .filter(|number| number.abs() < LARGEST)?;
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let whole = whole.trim_start_matches(['+', '-']);
    let kept = usize::try_from(whole.len() as i64 + i64::from(exponent.parse::<i16>().ok()?) + 9)
        .unwrap_or(0);
    let digits = whole
        .bytes()
        .chain(fraction.bytes())
        .chain(std::iter::repeat(b'0'))
        .take(kept);
    let ticks = digits.fold(0, |ticks, digit| ticks * 10 + Ticks::from(digit - b'0'));
    Some(if text.starts_with('-') { -ticks } else { ticks })
}

/// Writes a time as a decimal, without trailing zeros.
pub fn format_number(ticks: Ticks) -> String {
    let text = format!(
        "{}{}.{:09}",
        if ticks < 0 { "-" } else { "" },
        ticks.abs() / ONE,
        ticks.abs() % ONE
    );
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

/// If a number is a Unix time from 1973 to 2106, how many of its units make a second.
fn unix_rate(ticks: Ticks) -> Option<Ticks> {
    [1, 1_000, 1_000_000, ONE]
        .into_iter()
        .find(|rate| (100_000_000..1 << 32).contains(&(ticks / ONE / rate)))
}

pub(crate) fn is_date(text: &str) -> bool {
    dates::parse(text).is_some()
}

/// Whether a field is a date, or Unix seconds or milliseconds.
pub(crate) fn looks_like_time(text: &str) -> bool {
    parse_number(text).map_or_else(
        || is_date(text),
        |ticks| unix_rate(ticks).is_some_and(|rate| rate <= 1_000),
    )
}

/// What a file's times count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clock {
    /// Numbers in an unknown unit.
    Plain,
    /// With this many units in a second.
    Unix(Ticks),
    /// Seconds since 1970, written as dates.
    Dates,
}

impl Clock {
    /// Seconds since 1970, if the times are dates.
    pub fn unix_seconds(self, ticks: Ticks) -> Option<f64> {
        (self != Self::Plain).then(|| ticks as f64 / (ONE * self.per_second()) as f64)
    }

    /// How many of the file's units make a second.
    pub fn per_second(self) -> Ticks {
        if let Self::Unix(rate) = self { rate } else { 1 }
    }

    /// Writes a time as the file does: as a number, or as an ISO 8601 date in UTC.
    pub fn format(self, ticks: Ticks) -> String {
        let date = (self == Self::Dates)
            .then(|| jiff::Timestamp::from_nanosecond(ticks).ok())
            .flatten();
        date.map_or_else(|| format_number(ticks), |date| date.to_string())
    }
}

/// One time for each event.
#[derive(Clone, Debug)]
pub struct Times {
    /// In rising order.
    pub values: Vec<Ticks>,
    /// What they count.
    pub clock: Clock,
}

impl Times {
    /// Sorts, keeping the order of ties. If anything moved, returns where each time came from.
    pub(super) fn sort(&mut self) -> Option<Vec<u32>> {
        if self.values.is_sorted() {
            return None;
        }
        let mut pairs: Vec<_> = std::mem::take(&mut self.values)
            .into_iter()
            .zip(0..)
            .collect();
        pairs.sort_unstable();
        let order;
        (self.values, order) = pairs.into_iter().unzip();
        Some(order)
    }

    pub(super) fn describe(&self) -> &'static str {
        match self.clock {
            Clock::Plain => "times are plain numbers, which a suffix takes for seconds",
            Clock::Unix(1) => "times are Unix seconds",
            Clock::Unix(1_000) => "times are Unix milliseconds",
            Clock::Unix(1_000_000) => "times are Unix microseconds",
            Clock::Unix(_) => "times are Unix nanoseconds",
            Clock::Dates => "times are dates, in UTC unless they give an offset",
        }
    }
}

/// Collects a column of times. Dates such as 01/02/2024 are kept both ways until one is ruled out.
pub(super) struct TimeReader {
    order: Option<DateOrder>,
    /// Read with the day first, while the order is open.
    values: Vec<Ticks>,
    /// The index of each date that would differ with the month first, and that reading.
    month_first: Vec<(usize, Ticks)>,
    first_doubt: Option<(u64, String)>,
    has_dates: bool,
}

impl TimeReader {
    pub fn new(order: Option<DateOrder>) -> Self {
        Self {
            order,
            values: Vec::new(),
            month_first: Vec::new(),
            first_doubt: None,
            has_dates: false,
        }
    }

    #[inline]
    pub fn push(&mut self, text: &str, line: &Line) -> Result<()> {
        let number = parse_number(text);
        let ticks = number.map_or_else(|| self.read_date(text, line), Ok)?;
        if self.values.is_empty() {
            self.has_dates = number.is_none();
        } else if self.has_dates != number.is_none() {
            return Err(line.error(format!(
                "the time {} is not of the earlier rows' kind: dates and numbers cannot be mixed",
                quote(text)
            )));
        }
        self.values.push(ticks);
        Ok(())
    }

    fn read_date(&mut self, text: &str, line: &Line) -> Result<Ticks> {
        let refuse = |cause: &str| line.error(format!("the time {} {cause}", quote(text)));
        let (day_first, month_first) = match dates::parse(text) {
            Some(Reading::Certain(ticks)) => return Ok(ticks),
            Some(Reading::Either {
                day_first,
                month_first,
            }) => (day_first, month_first),
            None => {
                return Err(refuse("is neither a number nor a date")
                    .hint("columns", "names the time column, or none"));
            }
        };
        if let (None, Some(ticks), Some(other)) = (self.order, day_first, month_first) {
            if ticks != other {
                self.month_first.push((self.values.len(), other));
                self.first_doubt
                    .get_or_insert_with(|| (line.number, quote(text)));
            }
            return Ok(ticks);
        }
        match *self.order.get_or_insert(if day_first.is_some() {
            DateOrder::Dmy
        } else {
            DateOrder::Mdy
        }) {
            DateOrder::Dmy => day_first.ok_or_else(|| {
                refuse("is no date with the day first, as the earlier rows or the given order have it")
            }),
            DateOrder::Mdy => month_first.ok_or_else(|| {
                refuse("is no date with the month first, as the earlier rows or the given order have it")
            }),
        }
    }

    pub fn finish(mut self) -> Result<Option<Times>> {
        if let (None, Some((line, date))) = (self.order, self.first_doubt) {
            return Err(Problem::at(
                line,
                format!("the date {date} could have its day or its month first"),
            )
            .remedy("date_order", "dmy", "puts the day first")
            .remedy("date_order", "mdy", "the month"));
        }
        if self.order == Some(DateOrder::Mdy) {
            self.month_first
                .into_iter()
                .for_each(|(index, ticks)| self.values[index] = ticks);
        }
        let Some(&latest) = self.values.iter().max() else {
            return Ok(None);
        };
        let clock = if self.has_dates {
            Clock::Dates
        } else {
            unix_rate(latest).map_or(Clock::Plain, Clock::Unix)
        };
        Ok(Some(Times {
            values: self.values,
            clock,
        }))
    }
}
