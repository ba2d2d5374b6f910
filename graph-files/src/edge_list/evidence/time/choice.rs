//! Which column is the time: by its name, or else by its values.

use super::TimeSearch;
use super::spelling::{DAYS, YEARS};
use crate::edge_list::doubts::Doubt;
use crate::edge_list::evidence::table::is_number;
use crate::edge_list::evidence::vocabulary::{NO_MOMENTS, SURE_TIMES, TIMES, WEAK_TIMES};
use crate::edge_list::time_columns::TimeColumns;
use crate::problem::Problem;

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
