//! Which column is the time: by its name, or else by its values.

use super::TimeSearch;
use super::spelling::{DAYS, YEARS};
use crate::edge_list::guess::table::is_number;
use crate::edge_list::guess::vocabulary::{NO_MOMENTS, STARTS, SURE_TIMES, TIMES, WEAK_TIMES};

impl TimeSearch<'_, '_> {
    /// The time that the file's names and values point to, and any reason to doubt it.
    pub(super) fn find(&self, doubts: &mut Vec<String>) -> Option<Vec<usize>> {
        let mut doubt = |column: usize, reason: &str| {
            doubts.push(format!(
                "column {} is taken for the time, but {reason}",
                column + 1
            ));
        };
        self.by_names(&mut doubt)
            .or_else(|| self.by_values(&mut doubt))
    }

    /// The unread column that is the likeliest to hold times after all.
    pub(super) fn passed_over(&self) -> Option<usize> {
        let table = self.table;
        let has_numbers = |column| table.all(column, is_number) && !table.is_named_index(column);

        let named = self.ranked(TIMES).first().copied();
        named
            .or_else(|| self.first(|column| has_numbers(column) && table.rises(column)))
            .or_else(|| self.first(has_numbers))
    }

    /// Whether a column with the name of a time holds some, and no durations or days of a month.
    fn lives_up_to_its_name(&self, column: usize) -> bool {
        let table = self.table;
        let heading = table.heading(column);

        // In `time_min` the last word is a unit.
        let words = heading
            .words
            .strip_suffix(&["min".to_owned()])
            .unwrap_or(&heading.words);
        let is_a_length = words.iter().any(|word| NO_MOMENTS.contains(&word.as_str()));
        let is_day_of_month = self.may_be_day_of_month(column) && self.named_month().is_some();

        let count = table.values(column).count();
        let is_timelike = table.most(column, is_number) || table.holds_times_of_day(column);
        let has_times = (heading.is(SURE_TIMES) && count > 0)
            || (is_timelike && (count == table.rows.len() || heading.is(TIMES)));
        self.holds_absolute_times(column) || (has_times && !is_a_length && !is_day_of_month)
    }

    fn may_be_day_of_month(&self, column: usize) -> bool {
        self.table.heading(column).mentions(&["day"]) && self.holds_within(column, DAYS)
    }

    /// The columns whose names are in a list, with the likeliest first.
    fn ranked(&self, names: &[&str]) -> Vec<usize> {
        let rank = |column: &usize| self.table.heading(*column).rank_in(names);

        let mut columns = self.open.clone();
        columns.retain(|column| rank(column).is_some());
        columns.sort_by_key(rank);
        columns
    }

    fn by_names(&self, doubt: &mut impl FnMut(usize, &str)) -> Option<Vec<usize>> {
        let table = self.table;
        let mut named = self.ranked(TIMES);
        named.retain(|&column| self.lives_up_to_its_name(column));

        // A finer time goes before a `day`.
        let is_finer =
            |&column: &usize| table.heading(column).mentions(SURE_TIMES) && table.rises(column);
        let mut best = named.first().copied();
        if best
            .is_some_and(|day| table.heading(day).is(&["day"]) && !self.holds_absolute_times(day))
        {
            best = named.iter().copied().find(is_finer).or(best);
        }

        // Plain numbers under a sure name need no second opinion if they rise.
        let is_sure = |column: usize| {
            let heading = table.heading(column);
            self.holds_absolute_times(column)
                || ((heading.is(SURE_TIMES) || heading.is(&["t"])) && table.rises(column))
        };
        if !best.is_some_and(is_sure) {
            if let Some(parts) = self.named_parts() {
                return Some(parts);
            }

            let is_part =
                |column| table.heading(column).is(&["year"]) || table.holds_times_of_day(column);
            if !best.is_some_and(is_part) {
                let dates = named
                    .into_iter()
                    .find(|&column| self.holds_absolute_times(column));
                best = dates
                    .or_else(|| self.first(|column| table.holds_dates(column)))
                    .or(best);
            }
        }

        let column = best.or_else(|| self.by_weak_names())?;
        if table.most(column, is_number)
            && table.wavers(column)
            && !self.holds_absolute_times(column)
        {
            if self.may_be_day_of_month(column) {
                doubt(column, "may be a day of the month");
            } else if !table.heading(column).is(TIMES) && !self.holds_within(column, YEARS) {
                doubt(column, "often falls, and may be a duration");
            }
        }
        Some(self.starting_at(column, true))
    }

    fn by_weak_names(&self) -> Option<usize> {
        let table = self.table;
        let is_unnamed_moment = |column| {
            self.table.origin.has_true_header
                && !table.is_named_other(column)
                && table.holds_moments(column)
        };

        let counts = |column| {
            self.options.expects_times && table.most(column, is_number) && !table.wavers(column)
        };
        let is_weak_time = |&column: &usize| {
            self.holds_absolute_times(column)
                || (table.heading(column).is(WEAK_TIMES) && counts(column))
        };
        self.first(is_unnamed_moment)
            .or_else(|| self.ranked(WEAK_TIMES).into_iter().find(is_weak_time))
            .or_else(|| self.first(|column| self.is_named_bound(column, STARTS) && counts(column)))
    }

    fn by_values(&self, doubt: &mut impl FnMut(usize, &str)) -> Option<Vec<usize>> {
        let table = self.table;
        let expects_times = self.options.expects_times;
        let mut search = self.without(&self.ranked(TIMES));
        search.open.retain(|&column| !table.is_named_other(column));

        // Unless times are expected, a large number far from the ends is more likely an id.
        if !expects_times {
            search.open.truncate(2);
        }
        let holds_times = |column| {
            table.holds_moments(column) || (expects_times && self.holds_absolute_times(column))
        };
        if let Some(column) = search.first(holds_times) {
            return Some(self.starting_at(column, true));
        }

        if !expects_times || self.table.origin.has_true_header {
            return None;
        }
        let parts = search
            .open
            .iter()
            .find_map(|&column| self.unnamed_parts(column));
        parts.or_else(|| search.plain_numbers(doubt))
    }

    /// The likeliest of the columns that nothing marks as times.
    fn plain_numbers(&self, doubt: &mut impl FnMut(usize, &str)) -> Option<Vec<usize>> {
        let table = self.table;
        let is_numeric = |column| table.most(column, is_number);
        let has_signed_fractions = |column| {
            table.holds_fractions(column) && table.numbers(column).iter().any(|&ticks| ticks < 0)
        };
        let is_weight = |column| {
            table.wavers(column)
                && (table.holds_small_numbers(column) || has_signed_fractions(column))
        };

        // With no numbers at all, the refusal of the first row says what is wrong.
        let unsorted =
            self.first(|column| is_numeric(column) && table.wavers(column) && !is_weight(column));
        let column = (self.first(|column| table.rises(column)).or(unsorted))
            .or_else(|| self.first(is_numeric))
            .or_else(|| self.first(|column| table.most(column, |_| true)))?;

        if is_weight(column) {
            doubt(column, "looks like a weight");
        } else if let Some(earlier) = unsorted.filter(|&earlier| earlier < column) {
            doubt(
                column,
                &format!("only as column {} often falls", earlier + 1),
            );
        }
        Some(vec![column])
    }

    /// Whether neither its name nor its values say that a column holds times.
    pub(super) fn is_last_resort(&self, column: usize) -> bool {
        let is_named = [TIMES, WEAK_TIMES]
            .iter()
            .any(|it| self.ranked(it).contains(&column));
        !self.table.origin.has_true_header && !is_named && !self.holds_absolute_times(column)
    }
}
