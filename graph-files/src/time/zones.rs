//! Offsets from UTC, and the names that stand for them.

use super::number::Ticks;
use crate::words::is_digits;
use jiff::tz::{Offset, TimeZone};

/// The zone with a name such as `Europe/Paris`, in either case.
pub fn region(name: &str) -> Option<TimeZone> {
    name.starts_with(char::is_alphabetic)
        .then(|| TimeZone::get(name).ok())?
}

/// The moment at which a zone's clocks show what those of UTC show at `ticks`.
pub fn shifted_to(zone: &TimeZone, ticks: Ticks) -> Option<Ticks> {
    let shown = Offset::UTC.to_datetime(jiff::Timestamp::from_nanosecond(ticks).ok()?);
    Some(zone.to_timestamp(shown).ok()?.as_nanosecond())
}

/// The seconds that `+01:00`, `-0500`, `+02`, `utc+2` or `cest` lies ahead of UTC.
pub fn parse_zone(word: &str) -> Option<Ticks> {
    let hours = match word {
        "utc" | "gmt" | "z" | "wet" => 0,
        "cet" | "bst" | "west" => 1,
        "cest" | "eet" => 2,
        "eest" | "msk" => 3,
        "jst" | "kst" => 9,
        "aest" => 10,
        "aedt" => 11,
        "edt" => -4,
        "est" | "cdt" => -5,
        "cst" | "mdt" => -6,
        "mst" | "pdt" => -7,
        "pst" => -8,
        _ => return parse_offset(word.trim_start_matches("utc").trim_start_matches("gmt")),
    };
    Some(hours * 3600)
}

fn parse_offset(word: &str) -> Option<Ticks> {
    const MOST_HOURS: Ticks = 23;

    let digits = word.strip_prefix(['+', '-'])?;
    let (hours, minutes) = match digits.split_once(':') {
        Some(parts) => parts,
        None if digits.len() == 4 => digits.split_at_checked(2)?,
        None => (digits, "00"),
    };
    if hours.len() > 2 || minutes.len() != 2 || !is_digits(hours) || !is_digits(minutes) {
        return None;
    }

    let hours = hours
        .parse()
        .ok()
        .filter(|&hours: &Ticks| hours <= MOST_HOURS)?;
    let seconds = hours * 3600 + minutes.parse::<Ticks>().ok()? * 60;
    Some(if word.starts_with('-') {
        -seconds
    } else {
        seconds
    })
}
