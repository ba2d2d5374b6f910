//! Dates as people and spreadsheets write them. jiff reads them, by the formats that are given here.

use super::clock::Unit;
use super::number::Ticks;
use super::zones::zone;
use crate::words::is_digits;
use jiff::civil::{Date, DateTime, Time};
use jiff::fmt::strtime::BrokenDownTime;
use jiff::fmt::temporal::Pieces;
use jiff::tz::TimeZone;
use std::borrow::Cow;

pub enum Reading {
    Certain(Ticks),
    /// A date in numbers, which is valid in one order of its parts at least.
    Open {
        candidates: [Option<Ticks>; 3],
        first_part: u8,
    },
}

impl Reading {
    /// With the day, the month and the year first, as [`DateOrder`](super::DateOrder) counts them.
    pub fn in_each_order(&self) -> [Option<Ticks>; 3] {
        match *self {
            Self::Certain(ticks) => [Some(ticks); 3],
            Self::Open { candidates, .. } => candidates,
        }
    }
}

/// The name of a month or a weekday in lower case, which may be cut short after three letters.
fn parse_name(word: &str, [short, full]: [&str; 2]) -> Option<BrokenDownTime> {
    if !word.starts_with(char::is_alphabetic) {
        return None;
    }

    let (name, length) = BrokenDownTime::parse_prefix(short, word).ok()?;
    let is_meant = |full: String| full.to_lowercase().starts_with(word);
    (length == word.len() || name.to_string(full).is_ok_and(is_meant)).then_some(name)
}

pub fn month_number(word: &str) -> Option<i8> {
    parse_name(word, ["%b", "%B"])?.month()
}

fn with_month_as_number(part: &str) -> Cow<'_, str> {
    month_number(part).map_or(part.into(), |month| month.to_string().into())
}

fn ticks_in(zone: &TimeZone, moment: DateTime) -> Option<Ticks> {
    Some(zone.to_timestamp(moment).ok()?.as_nanosecond())
}

/// A date that gives no zone is in UTC.
pub fn parse(text: &str) -> Option<Reading> {
    parse_in(text, &TimeZone::UTC)
}

/// A date that gives no zone is in the usual one.
pub fn parse_in(text: &str, usual_zone: &TimeZone) -> Option<Reading> {
    const LONGEST: usize = 96;

    if text.len() > LONGEST {
        return None;
    }

    let may_be_iso = text
        .get(..4)
        .is_some_and(|year| !year.contains(['/', '.', ' ']));
    let Some(Ok(iso)) = may_be_iso.then(|| Pieces::parse(text)) else {
        return parse_informal(&text.to_lowercase(), usual_zone);
    };

    // An offset outranks the name of a zone.
    let zone = match iso.to_numeric_offset() {
        Some(offset) => Some(offset.to_time_zone()),
        None => iso.to_time_zone().ok()?,
    };
    let moment = iso.date().to_datetime(iso.time().unwrap_or_default());
    ticks_in(zone.as_ref().unwrap_or(usual_zone), moment).map(Reading::Certain)
}

/// The time of day in a date, and the text before and after it.
fn take_clock(text: &str) -> Option<(Time, [&str; 2])> {
    const FORMATS: [&str; 4] = ["%I:%M:%S%.f %p", "%I:%M %p", "%H:%M:%S%.f", "%H:%M"];

    let before = text.split_once(':').map(|(before, _)| before);
    let before = before.map(|before| before.trim_end_matches(|c: char| c.is_ascii_digit()));
    let Some(before) = before.filter(|before| !before.ends_with(['+', '-'])) else {
        return Some((Time::midnight(), [text, ""]));
    };

    let clock = &text[before.len()..];
    let mut words = clock.split(|c: char| !c.is_alphabetic());
    let has_half_day = words.any(|word| matches!(word, "am" | "pm"));
    let mut formats = FORMATS
        .iter()
        .filter(|it| it.ends_with("%p") == has_half_day);
    let (time, length) = formats.find_map(|it| BrokenDownTime::parse_prefix(it, clock).ok())?;

    let before = before.strip_suffix('t').unwrap_or(before);
    Some((time.to_time().ok()?, [before, &clock[length..]]))
}

/// A date in lower case that does not follow ISO 8601.
fn parse_informal(text: &str, usual_zone: &TimeZone) -> Option<Reading> {
    let (text, remark) = match text.strip_suffix([']', ')']) {
        Some(rest) => rest.split_once(['[', '('])?,
        None => (text, ""),
    };
    let (time, around) = take_clock(text)?;

    let mut parts = Vec::new();
    let mut own_zone = None;
    let is_gap = |c: char| c.is_whitespace() || c == ',';
    for word in around.iter().flat_map(|text| text.split(is_gap)) {
        if let Some(zone) = zone(word) {
            // In `+0800 CST` and in `UTC +0200`, the number is the one that counts.
            if own_zone.is_none() || word.contains(['+', '-']) {
                own_zone = Some(zone);
            }
        } else if word.starts_with(['+', '-']) {
            return None;
        } else if parse_name(word, ["%a", "%A"]).is_none() {
            parts.extend(word.split(['/', '-', '.']).filter(|part| !part.is_empty()));
        }
    }

    let parts = parts.try_into().ok()?;
    if own_zone.is_none() && !remark.is_empty() {
        own_zone = Some(zone(remark)?);
    }
    read_parts(parts, time, own_zone.as_ref().unwrap_or(usual_zone))
}

/// The year, the month and the day, in an unknown order.
fn read_parts(parts: [&str; 3], time: Time, zone: &TimeZone) -> Option<Reading> {
    let text = parts.map(with_month_as_number).join("-");
    let moment = |year: &str, long: &str, short: &str| {
        let format = match year.len() {
            4 => long,
            2 => short,
            _ => return None,
        };
        ticks_in(zone, Date::strptime(format, &text).ok()?.to_datetime(time))
    };

    let [first, _, last] = parts;
    let day_first = || moment(last, "%d-%m-%Y", "%d-%m-%y");
    let month_first = || moment(last, "%m-%d-%Y", "%m-%d-%y");
    let year_first = || moment(first, "%Y-%m-%d", "%y-%m-%d");
    match parts.map(is_digits) {
        [false, true, true] => month_first().map(Reading::Certain),
        [true, _, true] if first.len() == 4 => year_first().map(Reading::Certain),
        [true, false, true] => day_first().map(Reading::Certain),
        [true, true, true] => {
            let year_first = (last.len() == 2).then(year_first).flatten();
            let candidates = [day_first(), month_first(), year_first];
            let first_part = first.parse().ok()?;
            (candidates != [None; 3]).then_some(Reading::Open {
                candidates,
                first_part,
            })
        }
        _ => None,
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
        Reading::Open { .. } => None,
    };

    let (hours, rest) = text.split_once(':')?;
    match hours.parse::<u8>().ok()? {
        hours @ 24.. => Some(Ticks::from(hours) * HOUR + on_first_day(&format!("00:{rest}"))?),
        _ => on_first_day(text),
    }
}

/// A date, or the start of a period. The likelier is tried first.
pub fn parse_any(text: &str) -> Option<Reading> {
    let period = || parse_period(text).map(Reading::Certain);
    if text.len() <= "2024-01".len() {
        period().or_else(|| parse(text))
    } else {
        parse(text).or_else(period)
    }
}

/// The start of a month, week or quarter such as `2024-01`, `Jan 2024`, `2024-W05` or `2024Q1`,
/// or of a day of the year such as `2024-011`.
pub fn parse_period(text: &str) -> Option<Ticks> {
    const FIRST_YEAR: i16 = 1000;

    let mut spelt = String::new();
    for part in text.to_lowercase().split(['-', '/', ' ']) {
        let is_joined = spelt.is_empty() || part.starts_with(['w', 'q']);
        spelt.extend([
            if is_joined { "" } else { "-" },
            &with_month_as_number(part),
        ]);
    }
    let text = spelt;

    let (format, text) = if let Some((year, quarter)) = text.split_once('q') {
        let month = 3 * u16::from(quarter.parse::<u8>().ok()?.checked_sub(1)?) + 1;
        ("%Y-%m-%d", format!("{year}-{month}-1"))
    } else {
        match text.split_once('-') {
            None => ("%Gw%V-%u", text + "-1"),
            Some((week, _)) if week.contains('w') => ("%Gw%V-%u", text),
            Some((_, day)) if day.len() == "366".len() => ("%Y-%j", text),
            Some((month, _)) if month.len() <= "12".len() => ("%m-%Y-%d", text + "-1"),
            Some(_) => ("%Y-%m-%d", text + "-1"),
        }
    };

    let start = Date::strptime(format, text).ok()?;
    ticks_in(&TimeZone::UTC, start.into()).filter(|_| start.year() >= FIRST_YEAR)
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

    let part = |at: usize| text.get(at..at + 2)?.parse::<i8>().ok();
    let [hour, minute, second] = [8, 10, 12].map(|at| part(at).unwrap_or(0));
    let date = Date::new(text[..4].parse().ok()?, part(4)?, part(6).unwrap_or(1)).ok()?;
    let moment = date.to_datetime(Time::new(hour, minute, second, 0).ok()?);
    Some(Packed {
        ticks: ticks_in(&TimeZone::UTC, moment)?,
        year: moment.year(),
        unit,
    })
}
