//! How a time is spelt: the columns that complete a date, and the unit that a number counts.

use super::TimeSearch;
use crate::edge_list::guess::doubts::Doubts;
use crate::edge_list::guess::heading::Heading;
use crate::edge_list::guess::table::{is_number, number};
use crate::edge_list::layout::Layout;
use crate::options::Options;
use crate::problem::Problem;
use crate::time::dates::{is_date, month_number, parse_packed, parse_period};
use crate::time::zones::zone;
use crate::time::{DateOrder, ONE, Unit, unix_unit};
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

/// Whether a cell is `am`, `pm` or a zone. A number such as `-10` may as well be a weight.
fn is_suffix(cell: &str) -> bool {
    if cell.is_empty() {
        return false;
    }

    let is_short_number = cell.starts_with("-1") && cell.len() <= "-10".len();
    let word = cell.to_lowercase();
    word == "am" || word == "pm" || (zone(&word).is_some() && !is_short_number)
}

impl TimeSearch<'_, '_> {
    /// The columns that the caller gave, with any that complete them.
    pub(super) fn completed(&self, places: &[usize]) -> Vec<usize> {
        match *places {
            [] => Vec::new(),
            [column] => self.starting_at(column, false),
            _ => self.with_suffixes(places.to_vec()),
        }
    }

    pub fn are_packed(&self, time: &[usize]) -> bool {
        matches!(*time, [column] if self.packed_unit(column).is_some())
    }

    /// Adds what the names and the spelling of a time's columns say of its unit and its order.
    pub fn add_spelling(&self, time: &[usize], options: &mut Options) {
        let Some(&first) = time.first() else { return };
        let table = self.table;
        let heading = table.heading(first);

        // A column named `day` may well hold the Unix time of each day's start.
        let counts = || {
            let earliest = table.numbers(first).into_iter().min();
            table.most(first, is_number) && earliest.and_then(unix_unit).is_none()
        };
        let is_in_parts =
            !self.holds_whole_dates(first) && !table.most(first, |it| it.contains(':'));
        let unit = match (time.len(), self.packed_unit(first)) {
            // Whatever is called a date counts in seconds, however it is written.
            (1, Some(Unit::Day)) if heading.mentions(&["date"]) => None,
            (1, Some(unit)) => Some(unit).filter(|&unit| unit != Unit::Second),
            (1, None) if counts() => unit_in(heading),
            (2, _) if is_in_parts => Some(Unit::Year),
            (3, _) if is_in_parts => Some(Unit::Day),
            _ => None,
        };
        options.time_unit = options.time_unit.or(unit);

        let has_short_year = heading.mentions(&["year"]) && self.holds_within(first, 0..=99);
        if time.len() > 1 && has_short_year {
            options.date_order = Some(DateOrder::Ymd);
        }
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

    pub(super) fn named_parts(&self) -> Option<Vec<usize>> {
        let year = self.named("year", |column| {
            self.holds_within(column, YEARS) || self.holds_within(column, 0..=99)
        })?;
        let month = self.named_month()?;

        match self.named("day", |column| self.table.most(column, is_number)) {
            Some(day) => {
                Some(self.with_suffixes([vec![year, month, day], self.named_clock()].concat()))
            }
            None => self.holds_within(year, YEARS).then(|| vec![year, month]),
        }
    }

    /// Where `pm` or a zone may stand, after a time of day in these columns.
    fn places_of_suffixes(&self, time: &[usize]) -> Vec<usize> {
        let Some(&clock) = time
            .iter()
            .find(|&&column| self.table.most(column, |it| it.contains(':')))
        else {
            return Vec::new();
        };

        let is_named = |column| {
            self.table
                .heading(column)
                .mentions(&["offset", "tz", "zone", "timezone"])
        };
        if self.table.origin.is_split_by_blanks {
            vec![clock + 1, clock + 2]
        } else {
            Vec::from_iter(self.first(is_named))
        }
    }

    fn with_suffixes(&self, mut time: Vec<usize>) -> Vec<usize> {
        // No weight is written as `+02`, though one may be `-10`.
        let holds_suffixes = |&column: &usize| {
            let mut values = self.table.values(column);
            let is_weight = |cell: &str| {
                cell.starts_with(['+', '-']) && (cell.len() < 3 || zone(cell).is_none())
            };
            self.open.contains(&column)
                && values.any(is_suffix)
                && !self.table.values(column).any(is_weight)
        };

        for column in self
            .places_of_suffixes(&time)
            .into_iter()
            .take_while(holds_suffixes)
        {
            if !time.contains(&column) {
                time.push(column);
            }
        }
        time
    }

    /// The first rows may have no zones, though later ones do.
    pub(super) fn doubt_late_zone(&self, layout: &Layout, doubts: &mut Doubts) {
        let is_empty = |&column: &usize| self.table.distinct(column) == 0;
        if let Some(column) = self
            .places_of_suffixes(&layout.time)
            .into_iter()
            .find(is_empty)
        {
            let columns = layout.with_time(&[&layout.time[..], &[column]].concat());
            let warning = Problem::new("a time has a zone or a half of the day, which is not read");
            let warning = warning.remedy("columns", columns, "reads it");
            if !layout.time.contains(&column) {
                doubts.warn_of_row(warning, move |row| is_suffix(row.raw(column)));
            }
        }
    }

    /// The time that a column holds, with the columns that complete it. Its time of day is the next
    /// column, or any that is named so if `is_only_time`.
    pub(super) fn starting_at(&self, column: usize, is_only_time: bool) -> Vec<usize> {
        let table = self.table;
        let mut time = vec![column];
        if table.holds_times_of_day(column) {
            let dates = self
                .open
                .iter()
                .filter(|&&other| self.holds_whole_dates(other));
            time.splice(
                ..0,
                dates
                    .min_by_key(|&&date| (date + 1).abs_diff(column))
                    .copied(),
            );
        } else if self.holds_whole_dates(column) {
            if self.open.contains(&(column + 1)) && table.holds_times_of_day(column + 1) {
                time.push(column + 1);
            } else if is_only_time {
                time.extend(self.named_clock());
            }
        }
        self.with_suffixes(time)
    }

    /// A date such as `2024 1 31` or `Jan 31 2024`, which starts at this column.
    pub(super) fn unnamed_parts(&self, first: usize) -> Option<Vec<usize>> {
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

        let mut time = vec![first, middle, last];
        time.extend(self.table.holds_times_of_day(next).then_some(next));
        Some(self.with_suffixes(time))
    }
}
