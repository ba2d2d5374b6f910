//! Which columns hold the start and the end of an edge.

use super::TimeSearch;
use crate::edge_list::guess::cut::Row;
use crate::edge_list::guess::table::{is_number, number};
use crate::edge_list::guess::vocabulary::{FINISHES, STARTS, UPDATES};
use crate::time::Ticks;
use crate::time::dates::{self, Reading};
use crate::time::spells::{Spell, instants, is_unbounded};

/// A time in each order of a date's parts, which are mostly the same.
fn readings(cell: &str) -> Option<[Option<Ticks>; 3]> {
    let certain = number(cell).or_else(|| dates::parse_time_of_day(cell));
    let reading = certain
        .map(Reading::Certain)
        .or_else(|| dates::parse_any(cell));
    Some(reading?.in_each_order())
}

impl TimeSearch<'_, '_> {
    /// The start and the end, if the header names an end that follows the time.
    pub(super) fn named_interval(&self) -> Option<[Vec<usize>; 2]> {
        if let Some(column) = self.first(|column| self.holds_spells(column)) {
            return Some([vec![column], Vec::new()]);
        }

        let end = self.first(|column| self.is_named_bound(column, FINISHES))?;
        let end = self.starting_at(end, false);
        let start = self.without(&end).start()?;

        let is_whole = self.table.values(start[0]).count() == self.table.rows.len();
        let is_interval = self.follows(start[0], end[0])
            && (is_whole || start.len() > 1 || self.holds_absolute_times(start[0]));
        is_interval.then_some([start, end])
    }

    /// The time of a row that has an end too.
    pub(super) fn start(&self) -> Option<Vec<usize>> {
        match self.first(|column| self.is_named_bound(column, STARTS)) {
            Some(column) => Some(self.starting_at(column, false)),
            None => self.find(&mut Vec::new()),
        }
    }

    /// Whether a column has Gephi's lists of intervals or of instants.
    pub fn holds_spells(&self, column: usize) -> bool {
        let is_named = self
            .table
            .heading(column)
            .is(&["timeset", "timeinterval", "interval"]);
        let is_spell = |cell: &str| {
            // A bare pair of numbers may as well be a place.
            let bare = cell
                .strip_prefix(['[', '('])
                .and_then(|rest| rest.split_once(','));
            let is_bare_spell = !self.table.origin.is_graph
                && bare.is_some_and(|(start, _)| is_named || dates::is_date(start));
            cell.starts_with("<[") || cell.starts_with("<(") || cell == "<empty>" || is_bare_spell
        };

        let is_empty =
            self.table.heading(column).is(&["timeset"]) && self.table.distinct(column) == 0;
        self.table.all(column, is_spell) || is_empty
    }

    /// Two instants look like an interval, so it takes a list of another length to show instants.
    pub(super) fn holds_intervals(&self, column: usize) -> bool {
        let is_other_list = |cell| Spell::parse_all(cell).is_none() && instants(cell).is_some();
        self.holds_spells(column) && !self.table.values(column).any(is_other_list)
    }

    pub(super) fn is_named_bound(&self, column: usize, words: &[&str]) -> bool {
        let mut bounds = self.table.values(column).filter(|cell| !is_unbounded(cell));
        self.table.heading(column).is_bound(words)
            && bounds.next().is_none_or(|cell| readings(cell).is_some())
    }

    /// Whether at most one end in ten comes before its start, or is of another kind.
    fn follows(&self, start: usize, end: usize) -> bool {
        let has_both =
            |row: &&Row| !is_unbounded(row.field(start)) && !is_unbounded(row.field(end));
        let rows = || self.table.spread_rows().filter(has_both);

        let is_in_order = |row: &Row, order: usize| {
            let [start, end] = [row.field(start), row.field(end)];
            let ticks = |cell| readings(cell)?[order];
            is_number(start) == is_number(end)
                && ticks(start).is_some()
                && ticks(start) <= ticks(end)
        };
        (0..2).any(|order| {
            10 * rows().filter(|row| !is_in_order(row, order)).count() <= rows().count()
        })
    }

    /// An unread column that looks like an end time. `start` is the time that is read, if any.
    pub(super) fn likely_end(&self, start: Option<usize>) -> Option<usize> {
        let table = self.table;
        let is_named = |column: usize| {
            let could_be_place = table.all(column, is_number) && !table.is_named_time(column);
            self.holds_spells(column)
                || (self.is_named_bound(column, FINISHES)
                    && table.distinct(column) > 0
                    && (start.is_some() || !could_be_place))
        };

        // Plain numbers must also lie among the starts, as a weight or a count seldom does.
        let follows_start = |column: usize| {
            let Some(start) = start else { return false };
            let is_among_starts =
                || table.numbers(column).into_iter().min() < table.numbers(start).into_iter().max();
            let is_alike = table.holds_dates(column)
                || (table.most(column, is_number)
                    && (!self.table.origin.has_true_header || table.holds_moments(column))
                    && is_among_starts());

            let differs = table
                .rows
                .iter()
                .any(|row| row.field(start) != row.field(column));
            is_alike
                && differs
                && !table.heading(column).mentions(UPDATES)
                && self.follows(start, column)
        };
        self.first(is_named).or_else(|| self.first(follows_start))
    }
}
