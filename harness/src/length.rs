//! Lengths of time on the command line.

use crate::history::History;
use crate::output;
use crate::span::{Calendar, Span};
use anyhow::{Result, bail, ensure};
use graph_files::time::{Clock, ONE, Ticks, Times, Unit, format_number, parse_number};
use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

/// Longer than any file's span, and far from overflow.
const LONGEST: Ticks = 4 * 10i128.pow(24) * ONE;

/// `ms` must be tried before `s`.
const SUFFIXES: [(&str, Unit); 10] = [
    ("ns", Unit::Nanosecond),
    ("us", Unit::Microsecond),
    ("ms", Unit::Millisecond),
    ("s", Unit::Second),
    ("m", Unit::Minute),
    ("h", Unit::Hour),
    ("d", Unit::Day),
    ("w", Unit::Week),
    ("mo", Unit::Month),
    ("y", Unit::Year),
];

/// A positive length of time, which is shown as it was written.
#[derive(Clone, Debug)]
pub struct Length {
    written: String,
    number: Ticks,
    /// Without a suffix, the length is in the file's own unit.
    suffix: Option<Unit>,
}

impl FromStr for Length {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let suffix = SUFFIXES
            .into_iter()
            .find(|(letters, _)| text.ends_with(letters));
        let digits = &text[..text.len() - suffix.map_or(0, |(letters, _)| letters.len())];

        match parse_number(digits) {
            Some(number) if number > 0 => Ok(Self {
                written: text.to_owned(),
                number,
                suffix: suffix.map(|(_, unit)| unit),
            }),
            _ => Err(
                "expected a positive number, with ms, s, m, h, d, w, mo or y if it is not in the file's own unit",
            ),
        }
    }
}

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.written)
    }
}

fn all_within(times: &Times, range: RangeInclusive<i128>) -> bool {
    times
        .values
        .iter()
        .all(|time| range.contains(&(time / ONE)))
}

/// The unit of numbers that do not say what they count, to a user who gave this suffix.
fn likely_unit(times: &Times, suffix: Unit, flag: &str) -> Result<Unit> {
    const YEARS: RangeInclusive<i128> = 1000..=2200;
    /// Spreadsheets count days from 1900. These are the years 1970 to 2099.
    const DAY_NUMBERS: RangeInclusive<i128> = 25_569..=73_050;

    if matches!(suffix, Unit::Year | Unit::Month) && all_within(times, YEARS) {
        return Ok(Unit::Year);
    }
    ensure!(
        !all_within(times, DAY_NUMBERS),
        "the times could be seconds or a spreadsheet's day numbers; \
         say which with --time-unit s or d, or give {flag} without a suffix"
    );
    Ok(Unit::Second)
}

fn convert(length: Ticks, from: Unit, to: Unit) -> Ticks {
    let from = from.nanoseconds();
    let to = to.nanoseconds();

    let converted = match length.checked_mul(from) {
        Some(product) => product / to,
        None => (length / to).saturating_mul(from),
    };
    converted.clamp(1, LONGEST)
}

impl Length {
    /// The length in a file's own terms. `flag` names it in a message.
    pub fn span_in(&self, file: &History, flag: &str) -> Result<Span> {
        let in_months = |count| Some(Span::Months(count, Calendar::of(file.times.as_ref()?)?));
        match self.months(file.clock()).and_then(in_months) {
            Some(months) => Ok(months),
            None => self.in_unit_of(file, flag).map(Span::Fixed),
        }
    }

    /// `None` unless it is a whole number of months.
    pub fn months(&self, clock: Clock) -> Option<u16> {
        let counts_months = match self.suffix {
            Some(unit) => unit == Unit::Month,
            None => clock == Clock::Dates(Unit::Month),
        };
        if !counts_months || self.number % ONE != 0 {
            return None;
        }
        u16::try_from(self.number / ONE).ok()
    }

    fn in_unit_of(&self, file: &History, flag: &str) -> Result<Ticks> {
        match (&file.times, self.suffix) {
            (None, Some(_)) => bail!(
                "{flag} has a time suffix, but the file has no times; \
                 give a number of updates, or name a time column with --columns"
            ),
            (Some(times), Some(suffix)) => {
                let unit = match times.clock.unit() {
                    Some(unit) => unit,
                    None => likely_unit(times, suffix, flag)?,
                };
                let length = convert(self.number, suffix, unit);

                let is_guess = times.clock == Clock::Plain && unit == Unit::Second;
                if is_guess && suffix != unit && length > file.end() - file.start() {
                    self.warn_that_it_outlasts(file, flag);
                }
                Ok(length)
            }
            (
                Some(
                    times @ Times {
                        clock: Clock::Dates(unit),
                        ..
                    },
                ),
                None,
            ) => {
                let length = convert(self.number, *unit, Unit::Second);

                let day = Unit::Day.nanoseconds();
                if length < day && times.values.iter().all(|time| time % day == 0) {
                    output::warn(format_args!(
                        "{flag} {self} counts {unit}, and the file has only whole days; \
                         {flag} {self}d counts days"
                    ));
                }
                Ok(length)
            }
            (_, None) => Ok(self.number),
        }
    }

    fn warn_that_it_outlasts(&self, file: &History, flag: &str) {
        output::warn(format_args!(
            "the times, from {} to {}, are taken for seconds, so {flag} {self} outlasts the file; \
             --time-unit says what they count",
            format_number(file.start()),
            format_number(file.end())
        ));
    }

    /// The length as it was written, with the unit that a bare number counts.
    pub fn caption(&self, file: &History) -> String {
        let unit = match file.times.as_ref().map(|times| times.clock) {
            _ if self.suffix.is_some() => return self.written.clone(),
            None => "updates".to_owned(),
            Some(Clock::Plain) => "time units".to_owned(),
            Some(Clock::Counted(unit) | Clock::Unix(unit) | Clock::Dates(unit)) => unit.to_string(),
        };

        let unit = if self.number == ONE {
            unit.trim_end_matches('s')
        } else {
            &unit
        };
        format!("{self} {unit}")
    }
}
