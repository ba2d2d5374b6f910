//! Lengths of time on the command line.

use anyhow::{Result, ensure};
use graph_files::time::{Clock, ONE, Ticks, Times, parse_number};
use std::str::FromStr;

const LARGEST: f64 = 1e24;

/// A positive length of time from the command line: in the file's unit, or with a suffix.
#[derive(Clone, Copy, Debug)]
pub struct Length {
    ticks: Ticks,
    in_seconds: bool,
}

impl FromStr for Length {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const SUFFIXES: [(char, Ticks); 6] = [
            ('s', 1),
            ('m', 60),
            ('h', 3_600),
            ('d', 86_400),
            ('w', 604_800),
            ('y', 31_536_000),
        ];
        let suffixed = SUFFIXES
            .into_iter()
            .find_map(|(suffix, seconds)| Some((text.strip_suffix(suffix)?, seconds)));
        let (number, scale) = suffixed.unwrap_or((text, 1));
        let ticks = parse_number(number)
            .and_then(|ticks| ticks.checked_mul(scale))
            .filter(|&ticks| ticks > 0 && ticks / ONE < LARGEST as Ticks);
        let ticks =
            ticks.ok_or("expected a positive number, with s, m, h, d, w or y if it is not in the file's own unit")?;
        Ok(Self {
            ticks,
            in_seconds: suffixed.is_some(),
        })
    }
}

impl Length {
    /// The length in a file's unit. `flag` names it in a message.
    pub fn in_unit_of(self, times: Option<&Times>, flag: &str) -> Result<Ticks> {
        ensure!(
            times.is_some() || !self.in_seconds,
            "{flag} has a time suffix, but the file has no times; give a number of updates, or name a time column with --columns"
        );
        // Spreadsheets count days from 1900. These are the years 1970 to 2099.
        let could_be_days = |times: &Times| {
            times.clock == Clock::Plain
                && times
                    .values
                    .iter()
                    .all(|time| (25_569..73_051).contains(&(time / ONE)))
        };
        ensure!(
            !(self.in_seconds && times.is_some_and(could_be_days)),
            "the times could be seconds or a spreadsheet's day numbers; give {flag} in the file's own unit, without a suffix"
        );
        let rate = times
            .filter(|_| self.in_seconds)
            .map_or(1, |times| times.clock.per_second());
        Ok(self
            .ticks
            .saturating_mul(rate)
            .min(LARGEST as Ticks * ONE * 4))
    }
}
