//! Dates as people and spreadsheets write them. One without an offset is taken as UTC.

use super::clock::Unit;
use super::number::{ONE, Ticks};
use super::zones::{self, parse_zone};
use crate::words::is_digits;
use jiff::civil::{Date, DateTime, ISOWeekDate, Time, Weekday};
use jiff::tz::Offset;

pub enum Reading {
    Certain(Ticks),
    Open(Candidates),
}

/// What a date in numbers is in each order of its parts. It is valid in one at least.
#[derive(Clone, Copy)]
pub struct Candidates {
    pub day_first: Option<Ticks>,
    pub month_first: Option<Ticks>,
    pub year_first: Option<Ticks>,
    pub first_part: u8,
}

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] = [
    "monday",
    "tuesday",
    "wednesday",
    "thursday",
    "friday",
    "saturday",
    "sunday",
];

fn position_in(names: &[&str], word: &str) -> Option<usize> {
    let is_meant = |name: &&str| word.len() >= 3 && name.starts_with(word);
    names.iter().position(is_meant)
}

/// The number of the month with this lower-case name, which may be cut short.
pub fn month_number(word: &str) -> Option<i8> {
    position_in(&MONTHS, word).map(|index| index as i8 + 1)
}

fn utc(moment: DateTime) -> Option<Ticks> {
    Some(Offset::UTC.to_timestamp(moment).ok()?.as_nanosecond())
}

pub fn parse(text: &str) -> Option<Reading> {
    const LONGEST: usize = 96;

    if text.len() > LONGEST {
        return None;
    }
    if let Ok(timestamp) = text.parse::<jiff::Timestamp>() {
        return Some(Reading::Certain(timestamp.as_nanosecond()));
    }
    if let Some((date, zone)) = split_off_zone(text) {
        return parse_in_zone(date, zone);
    }
    if let Ok(moment) = text.parse() {
        return utc(moment).map(Reading::Certain);
    }
    Informal::split(&text.to_lowercase())?.reading()
}

/// Cuts a date from a last `[Europe/Paris]`, `(PST)` or `Europe/Paris`.
fn split_off_zone(text: &str) -> Option<(&str, &str)> {
    if let Some(rest) = text.strip_suffix([']', ')']) {
        return rest.split_once(['[', '(']);
    }

    let (date, word) = text.rsplit_once(' ')?;
    let is_region = word.contains('/') && !word.contains(|c: char| c.is_ascii_digit());
    is_region.then_some((date, word))
}

/// An offset in the date outranks the zone's name, which may be ambiguous.
fn parse_in_zone(date: &str, zone: &str) -> Option<Reading> {
    let date = date.to_lowercase();
    let mut informal = Informal::split(&date)?;

    informal.offset_seconds = informal.offset_seconds.or(parse_zone(&zone.to_lowercase()));
    match informal.reading()? {
        reading if informal.offset_seconds.is_some() => Some(reading),
        Reading::Certain(ticks) => {
            zones::shifted_to(&zones::region(zone)?, ticks).map(Reading::Certain)
        }
        Reading::Open(_) => None,
    }
}

pub fn is_date(text: &str) -> bool {
    // Most fields that are asked about are names or numbers, and this spares them the parsers.
    let has_parts = text.contains(['-', '/', '.', ' ', 'T']);
    has_parts && text.contains(|c: char| c.is_ascii_digit()) && parse(text).is_some()
}

pub fn is_time_of_day(text: &str) -> bool {
    parse_time_of_day(text).is_some()
}

/// The seconds since midnight of a time with no date. Timetables count on past 24:00.
pub fn parse_time_of_day(text: &str) -> Option<Ticks> {
    const HOUR: Ticks = Unit::Hour.nanoseconds();

    let on_first_day = |text: &str| match parse(&format!("1970-01-01 {text}"))? {
        Reading::Certain(ticks) => Some(ticks),
        Reading::Open(_) => None,
    };

    let (hours, rest) = text.split_once(':')?;
    match hours.parse::<u8>().ok()? {
        hours @ 24.. => Some(Ticks::from(hours) * HOUR + on_first_day(&format!("00:{rest}"))?),
        _ => on_first_day(text),
    }
}

/// The start of a month, week or quarter such as `2024-01`, `Jan 2024`, `2024-W05` or `2024Q1`,
/// or of a day of the year such as `2024-011`.
pub fn parse_period(text: &str) -> Option<Ticks> {
    const YEAR_DIGITS: usize = 4;
    const DAY_OF_YEAR_DIGITS: usize = 3;

    let text = text.to_lowercase();
    let is_year = |part: &str| part.len() == YEAR_DIGITS && is_digits(part);
    let (year, rest) = match text.split_at_checked(YEAR_DIGITS)? {
        (year, rest) if is_year(year) && rest.starts_with(['w', 'q']) => (year, rest),
        _ => match text.split_once(['-', '/', ' '])? {
            (year, rest) | (rest, year) if is_year(year) => (year, rest),
            _ => return None,
        },
    };
    let year = year.parse().ok()?;

    let start = if let Some(week) = rest.strip_prefix('w') {
        let (week, day) = week.split_once('-').unwrap_or((week, "1"));
        let weekday = Weekday::from_monday_one_offset(day.parse().ok()?).ok()?;
        ISOWeekDate::new(year, week.parse().ok()?, weekday)
            .ok()?
            .date()
    } else if let Some(quarter) = rest.strip_prefix('q') {
        let quarter = quarter
            .parse()
            .ok()
            .filter(|quarter| (1..=4).contains(quarter));
        Date::new(year, quarter.map(|quarter: i8| 3 * quarter - 2)?, 1).ok()?
    } else if is_digits(rest) && rest.len() >= DAY_OF_YEAR_DIGITS {
        let day = rest
            .parse()
            .ok()
            .filter(|_| rest.len() == DAY_OF_YEAR_DIGITS)?;
        let new_year = Date::new(year, 1, 1).ok()?;
        new_year.with().day_of_year(day).build().ok()?
    } else {
        Date::new(year, month_number(rest).or(rest.parse().ok())?, 1).ok()?
    };
    utc(start.into())
}

/// A date such as `202401311200`, which has nothing between its parts.
pub struct Packed {
    pub ticks: Ticks,
    pub year: i16,
    /// Its last part.
    pub unit: Unit,
}

pub fn parse_packed(text: &str) -> Option<Packed> {
    let unit = match text.len() {
        _ if !is_digits(text) => return None,
        6 => Unit::Month,
        8 => Unit::Day,
        10 => Unit::Hour,
        12 => Unit::Minute,
        14 => Unit::Second,
        _ => return None,
    };

    let year = text[..4].parse().ok()?;
    let part = |at: usize| text.get(at..at + 2)?.parse::<i8>().ok();
    let date = Date::new(year, part(4)?, part(6).unwrap_or(1)).ok()?;
    let [hour, minute, second] = [8, 10, 12].map(|at| part(at).unwrap_or(0));
    let time = Time::new(hour, minute, second, 0).ok()?;

    let ticks = utc(date.to_datetime(time))?;
    Some(Packed { ticks, year, unit })
}

/// A date that does not follow ISO 8601, cut into its pieces.
struct Informal<'a> {
    /// The year, the month and the day in an unknown order.
    parts: [&'a str; 3],
    time: Time,
    offset_seconds: Option<Ticks>,
}

impl<'a> Informal<'a> {
    /// `text` is in lower case.
    fn split(text: &'a str) -> Option<Self> {
        let mut parts = Vec::new();
        let mut clock = None;
        let mut is_afternoon = None;
        let mut offset_seconds = None;

        for word in text.split(|c: char| c.is_whitespace() || c == ',') {
            if word == "am" || word == "pm" {
                is_afternoon = Some(word == "pm");
            } else if let Some(offset) = parse_zone(word) {
                // In `+0800 CST` and in `UTC +0200`, the number is the one that counts.
                if offset_seconds.is_none() || word.contains(['+', '-']) {
                    offset_seconds = Some(offset);
                }
            } else if word.starts_with(['+', '-']) {
                return None;
            } else if word.contains(':') {
                let (date, word) = word.split_once('t').unwrap_or(("", word));
                parts.extend(date_parts(date));

                let (time, zone) = word.split_at(word.find(['+', '-', 'z']).unwrap_or(word.len()));
                if !zone.is_empty() {
                    offset_seconds = Some(parse_zone(zone)?);
                }
                clock = Some(time);
            } else if position_in(&WEEKDAYS, word).is_none() {
                parts.extend(date_parts(word));
            }
        }

        let time = match clock {
            Some(clock) => parse_clock(clock, is_afternoon)?,
            None => Time::midnight(),
        };
        Some(Self {
            parts: parts.try_into().ok()?,
            time,
            offset_seconds,
        })
    }

    fn moment(&self, year: &str, month: i8, day: &str) -> Option<Ticks> {
        /// As in POSIX, a year of two digits lies between 1969 and 2068.
        const FIRST_SHORT_YEAR: i16 = 69;

        let year = match (year.len(), year.parse::<i16>().ok()?) {
            (4, year) => year,
            (2, year) if year >= FIRST_SHORT_YEAR => 1900 + year,
            (2, year) => 2000 + year,
            _ => return None,
        };

        let date = Date::new(year, month, day.parse().ok()?).ok()?;
        Some(utc(date.to_datetime(self.time))? - self.offset_seconds.unwrap_or(0) * ONE)
    }

    fn reading(&self) -> Option<Reading> {
        let [first, middle, last] = self.parts;
        if let Some(month) = month_number(first) {
            return self.moment(last, month, middle).map(Reading::Certain);
        }

        let named_month = month_number(middle);
        let month = named_month.or(middle.parse().ok())?;
        if first.len() == 4 {
            return self.moment(first, month, last).map(Reading::Certain);
        }
        if named_month.is_some() {
            return self.moment(last, month, first).map(Reading::Certain);
        }

        let first_part: i8 = first.parse().ok()?;
        let candidates = Candidates {
            day_first: self.moment(last, month, first),
            month_first: self.moment(last, first_part, middle),
            year_first: self.moment(first, month, last).filter(|_| last.len() == 2),
            first_part: first_part.unsigned_abs(),
        };
        let any = candidates
            .day_first
            .or(candidates.month_first)
            .or(candidates.year_first);
        any.map(|_| Reading::Open(candidates))
    }
}

fn date_parts(word: &str) -> impl Iterator<Item = &str> {
    word.split(['/', '-', '.']).filter(|part| !part.is_empty())
}

fn parse_clock(clock: &str, is_afternoon: Option<bool>) -> Option<Time> {
    let (hour, rest) = clock.split_once(':')?;
    let hour = match (hour.parse::<u8>().ok()?, is_afternoon) {
        (hour, None) => hour,
        (hour @ 1..=12, Some(is_afternoon)) => hour % 12 + 12 * u8::from(is_afternoon),
        _ => return None,
    };
    format!("{hour:02}:{rest}").parse().ok()
}
