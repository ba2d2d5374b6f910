//! Which columns hold the time, how it is spelt, and what it counts.

use super::heading::Heading;
use super::table::{Table, is_number, number};
use super::vocabulary::{NO_MOMENTS, SURE_TIMES, TIMES, WEAK_TIMES};
use crate::edge_list::doubts::Doubt;
use crate::edge_list::time_columns::TimeColumns;
use crate::options::Options;
use crate::problem::Problem;
use crate::time::dates::{is_date, month_number, parse_packed, parse_period};
use crate::time::{ONE, Unit};
use crate::words::is_digits;
use std::ops::RangeInclusive;

const YEARS: RangeInclusive<i128> = 1000..=2200;
const MONTHS: RangeInclusive<i128> = 1..=12;
const DAYS: RangeInclusive<i128> = 1..=31;
const HOURS: RangeInclusive<i128> = 0..=23;
const MINUTES: RangeInclusive<i128> = 0..=59;

pub struct TimeSearch<'a, 'rows> {
    pub table: &'a Table<'rows>,
    /// The columns that hold nothing else.
    pub open: Vec<usize>,
    pub is_split_by_blanks: bool,
    /// There is no header, or only a comment that looks like one.
    pub may_guess: bool,
    pub options: &'a Options,
}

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
    /// The time that the file's names and values point to.
    pub fn find(&self, doubts: &mut Vec<Doubt>) -> Option<TimeColumns> {
        let mut warnings = Vec::new();
        let time = self
            .by_names(&mut warnings)
            .or_else(|| self.by_values(&mut warnings));

        // A doubt about the time changes nothing for a caller who does not need one.
        if self.options.expects_times {
            let hint =
                |cause| Problem::new(cause).hint("columns", "names the time column, or none");
            doubts.extend(warnings.into_iter().map(hint).map(Doubt::always));
        }
        time
    }

    /// The time in the columns that the caller gave.
    pub fn given(&self, places: &[usize]) -> Option<TimeColumns> {
        let (date, clock) = match *places {
            [] => return None,
            [column] => return Some(self.starting_at(column)),
            [first, ..] if self.holds_whole_dates(first) => places.split_at(1),
            _ => places.split_at(places.len().min(3)),
        };

        let mut time = self.with_clock(date.to_vec(), clock.to_vec());
        time.has_year_first = self.table.heading(date[0]).mentions(&["year"]);
        Some(time)
    }

    fn holds_within(&self, column: usize, range: RangeInclusive<i128>) -> bool {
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
    fn holds_absolute_times(&self, column: usize) -> bool {
        self.table.holds_moments(column)
            || self.holds_periods(column)
            || self.packed_unit(column).is_some()
    }

    fn named(&self, word: &str, holds: impl Fn(usize) -> bool) -> Option<usize> {
        let is_named = |&column: &usize| {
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
        self.open
            .iter()
            .copied()
            .filter(is_named)
            .find(|&column| holds(column))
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

    fn named_month(&self) -> Option<usize> {
        self.named("month", |column| {
            self.holds_within(column, MONTHS) || self.holds_month_names(column)
        })
    }

    fn named_parts(&self) -> Option<TimeColumns> {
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
            let is_zone = |&column: &usize| {
                self.table
                    .heading(column)
                    .mentions(&["offset", "tz", "zone", "timezone"])
            };
            time.suffixes
                .extend(self.open.iter().copied().find(is_zone));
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

    /// The time that a column holds, with the columns that complete it.
    fn starting_at(&self, column: usize) -> TimeColumns {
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
            } else if self.options.columns.is_none() {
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

    /// Why a column with the name of a time holds none.
    fn objection(&self, column: usize) -> Option<&'static str> {
        let table = self.table;
        let heading = table.heading(column);
        if self.holds_absolute_times(column) {
            return None;
        }

        // In `time_min` the last word is a unit.
        let words = heading
            .words
            .strip_suffix(&["min".to_owned()])
            .unwrap_or(&heading.words);
        let is_a_length = words.iter().any(|word| NO_MOMENTS.contains(&word.as_str()));
        let is_timelike = table.most(column, is_number) || table.holds_times_of_day(column);
        let has_gaps = table.values(column).count() < table.rows.len();

        if is_a_length {
            Some("is named like a duration or a part of a cycle")
        } else if heading.mentions(&["day"])
            && self.holds_within(column, DAYS)
            && self.named_month().is_some()
        {
            Some("is a day of the month, and no column has the year")
        } else if table.values(column).next().is_none() && !table.rows.is_empty() {
            Some("is empty")
        } else if heading.is(SURE_TIMES) || table.rows.is_empty() {
            None
        } else if !is_timelike {
            Some("holds neither numbers nor dates")
        } else if has_gaps && !heading.is(TIMES) {
            Some("has gaps")
        } else {
            None
        }
    }

    /// The columns whose names are in a list, with the likeliest first.
    fn ranked(&self, names: &[&str]) -> Vec<usize> {
        let rank = |column: usize| self.table.heading(column).rank_in(names);

        let mut columns: Vec<_> = self
            .open
            .iter()
            .copied()
            .filter(|&column| rank(column).is_some())
            .collect();
        columns.sort_by_key(|&column| rank(column));
        columns
    }

    /// The first that nothing speaks against, except that a finer time goes before a `day`.
    fn best_of(&self, named: &[usize]) -> Option<usize> {
        let table = self.table;
        let mut columns = named
            .iter()
            .copied()
            .filter(|&column| self.objection(column).is_none());

        let first = columns.next()?;
        if !table.heading(first).is(&["day"]) || self.holds_absolute_times(first) {
            return Some(first);
        }

        let is_finer =
            |&column: &usize| table.heading(column).mentions(SURE_TIMES) && table.rises(column);
        columns.find(is_finer).or(Some(first))
    }

    fn by_names(&self, warnings: &mut Vec<String>) -> Option<TimeColumns> {
        let table = self.table;
        let named = self.ranked(TIMES);
        let best = self.best_of(&named);

        if let Some(column) = best.filter(|&column| self.holds_absolute_times(column)) {
            return Some(self.starting_at(column));
        }

        // Plain numbers under a sure name need no second opinion if they rise.
        let is_sure = |column: usize| {
            let heading = table.heading(column);
            (heading.is(SURE_TIMES) || heading.is(&["t"])) && table.rises(column)
        };

        if !best.is_some_and(is_sure) {
            if let Some(parts) = self.named_parts() {
                return Some(parts);
            }

            let is_year = |column| table.heading(column).is(&["year"]);
            let is_clock = |column| table.holds_times_of_day(column);
            let has_dates = |&column: &usize| {
                table.holds_dates(column)
                    || (named.contains(&column) && self.holds_absolute_times(column))
            };

            if !best.is_some_and(|column| is_year(column) || is_clock(column))
                && let Some(column) = named.iter().chain(&self.open).copied().find(has_dates)
            {
                return Some(self.starting_at(column));
            }
        }

        let Some(column) = best else {
            return self.by_weak_names(&named, warnings);
        };
        let heading = table.heading(column);

        if table.wavers(column) && table.most(column, is_number) {
            if heading.mentions(&["day"]) && self.holds_within(column, DAYS) {
                warnings.push(format!("column {} may be a day of the month", column + 1));
            } else if !heading.is(TIMES) && !self.holds_within(column, YEARS) {
                warnings.push(format!(
                    "column {} often falls, and may be a duration",
                    column + 1
                ));
            }
        }
        Some(self.starting_at(column))
    }

    /// `rejected` are the columns with better names.
    fn by_weak_names(&self, rejected: &[usize], warnings: &mut Vec<String>) -> Option<TimeColumns> {
        let is_unnamed_moment = |&column: &usize| {
            !self.table.is_named_other(column) && self.table.holds_moments(column)
        };

        if let Some(column) = self
            .open
            .iter()
            .copied()
            .find(is_unnamed_moment)
            .filter(|_| !self.may_guess)
        {
            return Some(self.starting_at(column));
        }

        if let Some(&column) = rejected.first() {
            let objection = self.objection(column).unwrap_or_default();
            warnings.push(format!(
                "column {} is not taken for the time, as it {objection}",
                column + 1
            ));
            return None;
        }

        let is_time = |&column: &usize| {
            let counts = self.table.heading(column).is(WEAK_TIMES)
                && self.table.most(column, is_number)
                && !self.table.wavers(column);
            self.holds_absolute_times(column) || (self.options.expects_times && counts)
        };
        let column = self.ranked(WEAK_TIMES).into_iter().find(is_time)?;
        Some(self.starting_at(column))
    }

    fn by_values(&self, warnings: &mut Vec<String>) -> Option<TimeColumns> {
        let table = self.table;
        let mut open = self.open.clone();
        open.retain(|&column| {
            !table.is_named_other(column) && table.heading(column).rank_in(TIMES).is_none()
        });

        // Unless times are expected, a large number far from the ends is more likely an id.
        let near = if self.options.expects_times {
            &open[..]
        } else {
            &open[..open.len().min(2)]
        };
        let holds_times = |&column: &usize| {
            table.holds_moments(column)
                || (self.options.expects_times && self.holds_absolute_times(column))
        };
        if let Some(column) = near.iter().copied().find(holds_times) {
            return Some(self.starting_at(column));
        }

        if !self.options.expects_times || !self.may_guess {
            return None;
        }
        let parts = open.iter().find_map(|&column| self.unnamed_parts(column));
        parts.or_else(|| self.plain_numbers(&open, warnings))
    }

    /// A date such as `2024 1 31` or `Jan 31 2024`, which starts at this column.
    fn unnamed_parts(&self, first: usize) -> Option<TimeColumns> {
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

    /// The likeliest of the columns that nothing marks as times.
    fn plain_numbers(&self, open: &[usize], warnings: &mut Vec<String>) -> Option<TimeColumns> {
        let table = self.table;
        let numeric: Vec<_> = open
            .iter()
            .copied()
            .filter(|&column| table.most(column, is_number))
            .collect();

        let is_weight = |column: usize| {
            table.wavers(column)
                && (table.holds_small_numbers(column)
                    || table.holds_fractions(column)
                        && table.numbers(column).iter().any(|&ticks| ticks < 0))
        };

        let rising = numeric.iter().copied().find(|&column| table.rises(column));
        let unsorted = numeric
            .iter()
            .copied()
            .find(|&column| table.wavers(column) && !is_weight(column));

        // With no numbers at all, the refusal of the first row says what is wrong.
        let any = open
            .iter()
            .copied()
            .find(|&column| table.most(column, |_| true));
        let column = rising.or(unsorted).or(numeric.first().copied()).or(any)?;

        if is_weight(column) {
            warnings.push(format!(
                "column {} is taken for the time, but looks like a weight",
                column + 1
            ));
        } else if let Some(earlier) = unsorted.filter(|&earlier| earlier < column) {
            warnings.push(format!(
                "column {} is taken for the time, as column {} often falls",
                column + 1,
                earlier + 1
            ));
        }

        Some(TimeColumns {
            is_guess: true,
            ..TimeColumns::single(column)
        })
    }
}
