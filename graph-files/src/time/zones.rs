//! Offsets from UTC, and the names that stand for them.

use jiff::fmt::temporal::DateTimeParser;
use jiff::tz::{TimeZone, offset};

/// The zone that `+01:00`, `-0500`, `+02`, `utc+2`, `cest` or `europe/paris` means, in lower case.
pub fn zone(word: &str) -> Option<TimeZone> {
    // jiff knows no abbreviations, as some stand for several zones.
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
        _ if word.starts_with(char::is_alphabetic) && word.contains('/') => {
            return TimeZone::get(word).ok();
        }
        _ => {
            return fixed(
                word.strip_prefix("utc")
                    .or(word.strip_prefix("gmt"))
                    .unwrap_or(word),
            );
        }
    };
    Some(offset(hours).to_time_zone())
}

fn fixed(offset: &str) -> Option<TimeZone> {
    let digits = offset.strip_prefix(['+', '-'])?;
    let has_short_hour = digits.len() == 1 || digits.find(':') == Some(1);
    let padding = if has_short_hour { "0" } else { "" };

    let offset = [&offset[..1], padding, digits].concat();
    DateTimeParser::new().parse_time_zone(offset).ok()
}
