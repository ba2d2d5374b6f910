//! Other columns that could as well be the ends. Only the first rows judge of them, so that no
//! later row can take a warning away.

use super::ends::Ends;
use super::table::{FAINT_KIN, KIN, STRANGERS, Table, is_number, is_unix_time};
use super::vocabulary::{PEOPLE, THINGS};
use crate::columns::Columns;
use crate::edge_list::layout::Layout;
use crate::problem::Problem;

pub fn doubt(table: &Table, ends: &Ends, layout: &Layout, expects_times: bool) -> Option<Problem> {
    let names_one_of = |end: usize, nouns| table.heading(end).noun_in(nouns).is_some();
    let is_vertex_noun = |end: usize| names_one_of(end, PEOPLE) || names_one_of(end, THINGS);

    // Every two columns that hold the same kind of thing, other than the ends.
    let mut pairs = Vec::new();
    if !ends.columns.into_iter().all(is_vertex_noun) {
        for (index, &first) in ends.open.iter().enumerate() {
            pairs.extend(ends.open[index + 1..].iter().map(|&second| [first, second]));
        }
    }
    pairs.retain(|&pair| pair != ends.columns && table.are_alike(pair[0], pair[1]));
    pairs.retain(|&pair| table.has_header() || !table.describe(ends.columns, pair));

    let rivals = Rivals {
        table,
        ends: ends.columns,
        pairs,
    };
    let ([source, target], reason) = if let Some(pair) = ends.richer {
        (pair, "tell more vertices apart")
    } else if let Some(pair) = rivals.by_shared_values() {
        (pair, "share values as ends do")
    } else if let Some(pair) = rivals.after_a_counter(&layout.time, expects_times) {
        (pair, "follow what may be a label, a time or a row number")
    } else {
        (
            rivals.beside_strangers()?,
            "are as likely, as the header does not tell",
        )
    };

    let is_time_apart = !layout.time.contains(&source) && !layout.time.contains(&target);
    let [first_end, _] = ends.columns;
    let time: &[usize] = match layout.time[..] {
        _ if !is_time_apart => &[],
        // An end that is set free makes a better time than a column that wavers.
        [time] if first_end < source && table.wavers(time) && table.rises(first_end) => {
            &[first_end]
        }
        _ => &layout.time,
    };
    let cause = format!(
        "columns {} and {} {reason}, and may be the ends",
        source + 1,
        target + 1
    );
    let warning = Problem::new(cause).remedy(
        "columns",
        Columns::at(&[source], &[target], time),
        "reads them",
    );
    Some(warning.remedy(
        "columns",
        layout.with_time(&layout.time),
        "confirms the ends",
    ))
}

struct Rivals<'a, 'rows> {
    table: &'a Table<'rows>,
    ends: [usize; 2],
    pairs: Vec<[usize; 2]>,
}

impl Rivals<'_, '_> {
    fn kinship(&self, [first, second]: [usize; 2]) -> f64 {
        self.table.kinship(first, second)
    }

    fn by_shared_values(&self) -> Option<[usize; 2]> {
        let Self { table, ends, .. } = *self;
        let [source, target] = ends;

        // Weights and labels have few values. Two columns of counts share theirs, but have fewer of
        // them than the vertices have.
        let least_values = (table.distinct(source).min(table.distinct(target)) / 2).max(3);
        let is_small = |column| table.holds_small_numbers(column);
        let may_be_small = table.has_header() && ends.into_iter().any(is_small);
        let could_be_end = |&column: &usize| {
            let is_value = (is_small(column) && !may_be_small) || table.holds_moments(column);
            ends.contains(&column) || (table.distinct(column) >= least_values && !is_value)
        };
        let has_many_values =
            |pair| 2 * table.distinct_in_both(pair) >= table.distinct_in_both(ends);

        // Without a header, the ends nearly always come first.
        let (least_to_match, least_to_beat) = if table.has_header() {
            (0.0, self.kinship(ends))
        } else {
            (KIN, KIN.max(2.0 * self.kinship(ends)))
        };
        let is_rival = |&pair: &[usize; 2]| {
            let is_apart = !pair.iter().any(|column| ends.contains(column));
            let is_rich = has_many_values(pair) || !table.most(pair[0], is_number);
            let matches = is_apart && has_many_values(pair) && self.kinship(pair) > least_to_match;
            pair.iter().all(could_be_end)
                && (matches || (is_rich && self.kinship(pair) > least_to_beat))
        };

        let rivals = self.pairs.iter().rev().copied().filter(is_rival);
        rivals.max_by(|&a, &b| self.kinship(a).total_cmp(&self.kinship(b)))
    }

    /// An end that never falls may be sorted, or may be a time or the number of its row.
    fn after_a_counter(&self, time: &[usize], expects_times: bool) -> Option<[usize; 2]> {
        const LEAST_ROWS: usize = 5;
        const ONE_RANGE: f64 = 0.9;
        /// The ends of a path or a ring have this kinship, and count the rows too.
        const CLOSE_KIN: f64 = 0.8;

        let Self { table, ends, .. } = *self;
        let [source, target] = ends;
        let may_be_time = !table.wavers(source) && table.most(source, is_number);
        let counts = |column| {
            table.rows.len() >= LEAST_ROWS && table.never_repeats(column) && table.rises(column)
        };
        let counter = if counts(target) { target } else { source };
        let has_counter = may_be_time && counts(counter) && self.kinship(ends) < CLOSE_KIN;
        let is_unix =
            may_be_time && table.all(source, is_unix_time) && !table.most(target, is_unix_time);
        let sure_time = time
            .first()
            .filter(|&&time| table.rises(time) || table.holds_moments(time));

        let is_rival = |&pair: &&[usize; 2]| {
            let [first, second] = *pair;
            let kinship = self.kinship(*pair);
            if first <= counter || table.holds_moments(second) {
                return false;
            }
            if is_unix || (has_counter && kinship > 0.0 && !counts(second)) {
                return true;
            }

            // Such ends make a poor pair, and so do those that make loops where the others make none.
            let is_as_close = kinship > 0.0 && kinship >= self.kinship(ends);
            let are_strangers = table.rises(source) && table.overlap(source, target) < STRANGERS;
            let are_poor = kinship >= KIN && (are_strangers || !table.are_alike(source, target));
            let spares_loops = may_be_time && table.loops(ends) > table.loops(*pair);
            if first == target && second == first + 1 && is_as_close && (are_poor || spares_loops) {
                return true;
            }

            let has_the_time = sure_time.is_some_and(|time| pair.contains(time));
            if !may_be_time || second != first + 1 || has_the_time {
                false
            } else if table.holds_small_numbers(second) {
                // They are weights, unless the reading lacks the times that the caller needs.
                is_as_close && expects_times && sure_time.is_none()
            } else {
                // Ids and a counter share values, but only the two ends stop at the same number.
                is_as_close || table.size_ratio(first, second) >= Some(ONE_RANGE)
            }
        };
        self.pairs.iter().find(is_rival).copied()
    }

    /// Ends that share no values may be those of a graph with two sides, or no ends at all.
    fn beside_strangers(&self) -> Option<[usize; 2]> {
        let Self { table, ends, .. } = *self;
        let are_strangers =
            table.overlap(ends[0], ends[1]) < STRANGERS && self.kinship(ends) < FAINT_KIN;
        let is_in_doubt = table.has_header() && table.rows.len() > 1 && are_strangers;
        self.pairs.last().copied().filter(|_| is_in_doubt)
    }
}
