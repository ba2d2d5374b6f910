//! Dates as people and spreadsheets write them. One without an offset is taken as UTC.

use super::{ONE, Ticks};
use crate::words::is_digits;
use jiff::civil::{Date, DateTime, Time};
use jiff::tz::Offset;

/// The order of the parts of a date that is written in numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    /// 31/12/2024
    Dmy,
    /// 12/31/2024
    Mdy,
}

pub enum Reading {
    Certain(Ticks),
    /// At least one of the two is a date.
    Either {
        day_first: Option<Ticks>,
        month_first: Option<Ticks>,
    },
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
    names
        .iter()
        .position(|name| word.len() >= 3 && name.starts_with(word))
}

fn utc(moment: DateTime) -> Option<Ticks> {
    Some(Offset::UTC.to_timestamp(moment).ok()?.as_nanosecond())
}

pub fn parse(text: &str) -> Option<Reading> {
    if text.len() > 64 {
        return None;
    }
    let iso = text
        .parse()
        .map(jiff::Timestamp::as_nanosecond)
        .ok()
        .or_else(|| text.parse().ok().and_then(utc));
    iso.map(Reading::Certain)
        .or_else(|| parse_informal(&text.to_lowercase()))
}

fn parse_informal(text: &str) -> Option<Reading> {
    let (mut parts, mut clock, mut afternoon, mut offset) = (Vec::new(), None, None, 0);
    for word in text
        .split(|c: char| c.is_whitespace() || c == ',')
        .filter(|word| !word.is_empty())
    {
        match word {
            "am" | "pm" => afternoon = Some(word == "pm"),
            "utc" | "gmt" | "z" => {}
            _ if word.starts_with(['+', '-']) => offset = parse_offset(word)?,
            _ if word.contains(':') => clock = Some(word),
            _ if position_in(&WEEKDAYS, word).is_some() => {}
            _ => parts.extend(word.split(['/', '-', '.']).filter(|part| !part.is_empty())),
        }
    }
    let time = clock.map_or(Some(Time::midnight()), |clock| {
        parse_clock(clock, afternoon)
    })?;
    let at = |year: &str, month: i8, day: &str| {
        let year = match (year.len(), year.parse::<i16>().ok()?) {
            (4, year) => year,
            (2, year) => year + if year < 69 { 2000 } else { 1900 },
            _ => return None,
        };
        Some(
            utc(Date::new(year, month, day.parse().ok()?)
                .ok()?
                .to_datetime(time))?
                - offset * ONE,
        )
    };
    let named = |word| position_in(&MONTHS, word).map(|index| index as i8 + 1);
    let [a, b, c] = parts[..] else { return None };
    match (named(a), named(b)) {
        (Some(month), _) => at(c, month, b).map(Reading::Certain),
        (_, month) if a.len() == 4 => {
            at(a, month.or_else(|| b.parse().ok())?, c).map(Reading::Certain)
        }
        (_, Some(month)) => at(c, month, a).map(Reading::Certain),
        _ => {
            let (day_first, month_first) = (at(c, b.parse().ok()?, a), at(c, a.parse().ok()?, b));
            day_first.or(month_first).map(|_| Reading::Either {
                day_first,
                month_first,
            })
        }
    }
}

fn parse_clock(clock: &str, afternoon: Option<bool>) -> Option<Time> {
    let (hour, rest) = clock.split_once(':')?;
    let hour = match (hour.parse::<u8>().ok()?, afternoon) {
        (hour, None) => hour,
        (hour @ 1..=12, Some(afternoon)) => hour % 12 + 12 * u8::from(afternoon),
        _ => return None,
    };
    // An offset glued to the clock would be parsed and then dropped.
    Some(rest)
        .filter(|rest| !rest.contains(['+', '-']))
        .and_then(|rest| format!("{hour:02}:{rest}").parse().ok())
}

/// `+01:00` or `-0500`, in seconds.
fn parse_offset(word: &str) -> Option<Ticks> {
    let digits =
        Some(word[1..].replace(':', "")).filter(|digits| digits.len() == 4 && is_digits(digits))?;
    let seconds =
        digits[..2].parse::<Ticks>().ok()? * 3600 + digits[2..].parse::<Ticks>().ok()? * 60;
    Some(if word.starts_with('-') {
        -seconds
    } else {
        seconds
    })
}
