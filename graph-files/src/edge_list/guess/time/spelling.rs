//! How a time is spelt: the columns that complete a date, and the unit that a number counts.

use super::TimeSearch;
use crate::edge_list::guess::heading::Heading;
use crate::edge_list::guess::table::{is_number, number};
use crate::edge_list::time_columns::TimeColumns;
use crate::time::dates::{is_date, month_number, parse_packed, parse_period};
use crate::time::{ONE, Unit};
use crate::words::is_digits;
use std::ops::RangeInclusive;

pub const YEARS: RangeInclusive<i128> = 1000..=2200;
const MONTHS: RangeInclusive<i128> = 1..=12;
pub const DAYS: RangeInclusive<i128> = 1..=31;
const HOURS: RangeInclusive<i128> = 0..=23;
const MINUTES: RangeInclusive<i128> = 0..=59;

/// What a name such as `year` or `time_ms` says that its column counts.
fn unit_in(heading: &Heading) -> Option<Unit> {
    let unit = |word: &String| match word.as_str() {
        "ns" | "nanos" | "nanoseconds" => Some(Unit::Nanosecond),
        "us" | "micros" | "microseconds" => Some(Unit::Microsecond),
        "ms" | "millis" | "milliseconds" => Some(Unit::Millisecond),
        "s" | "sec" | "secs" | "second" | "seconds" => Some(Unit::Second),
        "min" | "mins" | "minute" | "minutes" => Some(Unit::Minute),
        "h" | "hr" | "hrs" | "hour" | "hours" => Some(Unit::Hour),
        "day" | "days" => Some(Unit::Day),
        "week" | "weeks" => Some(Unit::Week),
        "month" | "months" => Some(Unit::Month),
        "yr" | "year" | "years" => Some(Unit::Year),
        _ => None,
    };
    heading.words.iter().rev().find_map(unit)
}

impl TimeSearch<'_, '_> {
    /// The time in the columns that the caller gave.
    pub fn given(&self, places: &[usize]) -> Option<TimeColumns> {
        let (date, clock) = match *places {
            [] => return None,
            [column] => return Some(self.starting_at(column, false)),
            [first, ..] if self.holds_whole_dates(first) => places.split_at(1),
            _ => places.split_at(places.len().min(3)),
        };

        let mut time = self.with_clock(date.to_vec(), clock.to_vec());
        time.has_year_first = self.table.heading(date[0]).mentions(&["year"]);
        Some(time)
    }

    pub(super) fn holds_within(&self, column: usize, range: RangeInclusive<i128>) -> bool {
        let is_within = |ticks| ticks % ONE == 0 && range.contains(&(ticks / ONE));
        self.open.contains(&column)
            && self
                .table
                .all(column, |field| number(field).is_some_and(is_within))
    }

    fn holds_month_names(&self, column: usize) -> bool {
        self.table.all(column, |field| {
            month_number(&field.to_lowercase()).is_some()
        })
    }

    /// The last part of dates such as 202401311200, if a column holds nothing else.
    fn packed_unit(&self, column: usize) -> Option<Unit> {
        let unit = parse_packed(self.table.values(column).next()?)?.unit;
        // Longer numbers may be Unix times, and shorter ones anything.
        let years = match unit {
            Unit::Month
                if !self
                    .table
                    .heading(column)
                    .mentions(&["date", "month", "period", "yyyymm"]) =>
            {
                return None;
            }
            Unit::Day => 1000..=2099,
            _ => 1900..=2099,
        };

        let is_alike = |field: &str| {
            parse_packed(field).is_some_and(|date| date.unit == unit && years.contains(&date.year))
        };
        let fits_given_unit = self
            .options
            .time_unit
            .is_none_or(|given| given == unit && unit != Unit::Second);

        // One damaged date among many must be reported, and not make numbers of them all.
        let misfits = self.table.values(column).filter(|field| !is_alike(field));
        let tolerated = self.table.rows.len() / 100;
        (fits_given_unit && misfits.take(tolerated + 1).count() <= tolerated).then_some(unit)
    }

    /// Dates that have no time of day.
    fn holds_whole_dates(&self, column: usize) -> bool {
        self.table
            .most(column, |field| !field.contains(':') && is_date(field))
            || self.packed_unit(column) == Some(Unit::Day)
    }

    fn holds_periods(&self, column: usize) -> bool {
        self.table
            .all(column, |field| parse_period(field).is_some())
    }

    /// Whether a column's values are times whatever its name.
    pub(super) fn holds_absolute_times(&self, column: usize) -> bool {
        self.table.holds_moments(column)
            || self.holds_periods(column)
            || self.packed_unit(column).is_some()
    }

    fn named(&self, word: &str, holds: impl Fn(usize) -> bool) -> Option<usize> {
        let is_named = |column: usize| {
            let heading = self.table.heading(column);
            // `day_of_month` names the day, and `day_of_week` nothing.
            let noun = match heading.words.iter().position(|word| word == "of") {
                Some(_) if heading.mentions(&["week", "year"]) => None,
                Some(at) => heading.words[..at].last(),
                None if heading.joined == "dayofmonth" => return word == "day",
                None => heading.words.last(),
            };
            noun.is_some_and(|noun| noun == word)
        };
        self.first(|column| is_named(column) && holds(column))
    }

    /// The columns of a time of day that the header names.
    fn named_clock(&self) -> Vec<usize> {
        if let Some(clock) = self.named("time", |column| self.table.holds_times_of_day(column)) {
            return vec![clock];
        }

        let parts = [("hour", HOURS), ("minute", MINUTES), ("second", MINUTES)];
        let is_part = |column, range: &RangeInclusive<i128>| {
            self.holds_within(column, range.clone()) && self.table.all(column, is_digits)
        };
        parts
            .iter()
            .map_while(|(word, range)| self.named(word, |column| is_part(column, range)))
            .collect()
    }

    pub(super) fn named_month(&self) -> Option<usize> {
        self.named("month", |column| {
            self.holds_within(column, MONTHS) || self.holds_month_names(column)
        })
    }

    pub(super) fn named_parts(&self) -> Option<TimeColumns> {
        let year = self.named("year", |column| {
            self.holds_within(column, YEARS) || self.holds_within(column, 0..=99)
        })?;
        let month = self.named_month()?;

        let mut time = match self.named("day", |column| self.table.most(column, is_number)) {
            Some(day) => self.with_clock(vec![year, month, day], self.named_clock()),
            None if self.holds_within(year, YEARS) => {
                self.with_clock(vec![year, month], Vec::new())
            }
            None => return None,
        };

        time.has_year_first = true;
        Some(time)
    }

    fn with_clock(&self, date: Vec<usize>, clock: Vec<usize>) -> TimeColumns {
        let mut time = TimeColumns {
            is_packed: date.len() == 1 && self.packed_unit(date[0]).is_some(),
            unit: match date.len() {
                2 => Some(Unit::Year),
                3 if clock.is_empty() => Some(Unit::Day),
                _ => None,
            },
            date,
            clock,
            ..TimeColumns::default()
        };

        self.add_suffixes(&mut time);
        time
    }

    /// Looks for `pm` or a zone after the time of day.
    fn add_suffixes(&self, time: &mut TimeColumns) {
        let last = *time.clock.last().unwrap_or(&time.date[0]);
        if !self.table.most(last, |field| field.contains(':')) {
            return;
        }

        if self.is_split_by_blanks {
            time.suffixes = vec![last + 1, last + 2];
        } else {
            let names = ["offset", "tz", "zone", "timezone"];
            time.suffixes
                .extend(self.first(|column| self.table.heading(column).mentions(&names)));
        }

        time.suffixes.retain(|column| self.open.contains(column));

        // No weight is written as `+02`, though one may be `-10`.
        let is_short_offset = |field: &str| {
            field.len() == 3
                && field.starts_with(['+', '-'])
                && is_digits(&field[1..])
                && &field[1..] <= "14"
        };

        time.has_short_offsets = time.suffixes.iter().any(|&column| {
            let is_telling = |field: &str| field.starts_with('+') || field.starts_with("-0");
            let mut signed = self
                .table
                .values(column)
                .filter(|field| field.len() < 4 && is_number(field));

            signed.all(is_short_offset)
                && self
                    .table
                    .values(column)
                    .any(|field| is_short_offset(field) && is_telling(field))
        });
    }

    /// The time that a column holds, with the columns that complete it. Its time of day is the next
    /// column, or any that is named so if `is_only_time`.
    pub fn starting_at(&self, column: usize, is_only_time: bool) -> TimeColumns {
        let table = self.table;
        if table.holds_times_of_day(column) {
            let dates = self
                .open
                .iter()
                .copied()
                .filter(|&other| self.holds_whole_dates(other));
            if let Some(date) = dates.min_by_key(|&date| (date + 1).abs_diff(column)) {
                return self.with_clock(vec![date], vec![column]);
            }
        }

        let mut clock = Vec::new();
        if self.holds_whole_dates(column) {
            if self.open.contains(&(column + 1)) && table.holds_times_of_day(column + 1) {
                clock.push(column + 1);
            } else if is_only_time {
                clock = self.named_clock();
            }
        }

        let mut time = self.with_clock(vec![column], clock);
        let heading = table.heading(column);
        time.unit = match self.packed_unit(column) {
            // Whatever is called a date counts in seconds, however it is written.
            Some(Unit::Day) if heading.mentions(&["date"]) || !time.clock.is_empty() => None,
            Some(unit) => Some(unit),
            None if table.most(column, is_number) => unit_in(heading),
            None => None,
        };
        time
    }

    /// A date such as `2024 1 31` or `Jan 31 2024`, which starts at this column.
    pub(super) fn unnamed_parts(&self, first: usize) -> Option<TimeColumns> {
        let [middle, last, next] = [first + 1, first + 2, first + 3];

        // Two small weights after a year must not pass.
        let is_telling = || {
            !self.holds_within(last, MONTHS)
                || (self.table.distinct(middle) > 1 && self.table.distinct(last) > 1)
        };
        let is_in_numbers = self.holds_within(first, YEARS)
            && self.holds_within(middle, MONTHS)
            && self.holds_within(last, DAYS)
            && is_telling();
        let is_in_words = (self.holds_month_names(first) || self.holds_month_names(middle))
            && self.holds_within(last, YEARS);
        if !is_in_numbers && !is_in_words {
            return None;
        }

        let clock = Vec::from_iter(Some(next).filter(|&next| self.table.holds_times_of_day(next)));
        Some(self.with_clock(vec![first, middle, last], clock))
    }
}
