//! Other columns that could be the ends, and that a warning should point out.

use super::doubts::{Doubt, Test};
use super::table::{FAINT_KIN, KIN, STRANGERS, Table, is_number, is_unix_time};
use super::vocabulary::{PEOPLE, THINGS};
use crate::columns::spell_choice;
use crate::edge_list::layout::Layout;
use crate::problem::Problem;

/// Two other columns that could be the ends.
pub struct Rival {
    columns: [usize; 2],
    reason: &'static str,
    /// The doubt falls if the chosen ends have this kinship in the whole file.
    answered_by: f64,
}

impl Rival {
    /// No kinship is so high.
    pub const UNANSWERED: f64 = 2.0;

    pub fn new(columns: [usize; 2], reason: &'static str, answered_by: f64) -> Self {
        Self {
            columns,
            reason,
            answered_by,
        }
    }

    pub fn doubt(self, layout: &Layout) -> Doubt {
        let [source, target] = self.columns;
        let cause = format!(
            "columns {} and {} {}, and may be the ends",
            source + 1,
            target + 1,
            self.reason
        );

        let time = layout.time_places();
        let is_time_apart = !time.contains(&source) && !time.contains(&target);
        let choice = spell_choice(
            &[source],
            &[target],
            if is_time_apart { &time } else { &[] },
        );
        let warning = Problem::new(cause).remedy("columns", choice, "reads them");
        Doubt {
            warning: warning.remedy(
                "columns",
                spell_choice(&layout.source, &layout.target, &time),
                "confirms the ends",
            ),
            test: Test::EndsShareLessThan(self.answered_by),
        }
    }
}

/// `open` are the columns that nothing rules out.
pub fn find(table: &Table, ends: [usize; 2], open: &[usize], expects_times: bool) -> Option<Rival> {
    let names_one_of = |end: usize, nouns| table.heading(end).noun_in(nouns).is_some();
    let is_vertex_noun = |end: usize| names_one_of(end, PEOPLE) || names_one_of(end, THINGS);
    if ends.into_iter().all(is_vertex_noun) {
        return None;
    }

    // Every two columns that hold the same kind of thing, other than the ends.
    let mut pairs = Vec::new();
    for (index, &first) in open.iter().enumerate() {
        pairs.extend(open[index + 1..].iter().map(|&second| [first, second]));
    }
    pairs.retain(|&pair| pair != ends && table.are_alike(pair[0], pair[1]));

    by_shared_values(table, ends, &pairs)
        .or_else(|| after_a_counter(table, ends, &pairs, expects_times))
        .or_else(|| beside_strangers(table, ends, &pairs))
}

fn by_shared_values(table: &Table, ends: [usize; 2], pairs: &[[usize; 2]]) -> Option<Rival> {
    let [source, target] = ends;
    let kinship = |&[first, second]: &[usize; 2]| table.kinship(first, second);

    // Weights and labels have few values. Two columns of counts share theirs, but have fewer of
    // them than the vertices have.
    let least_values = (table.distinct(source).min(table.distinct(target)) / 2).max(3);
    let is_small = |column| table.holds_small_numbers(column);
    let may_be_small = table.has_header() && ends.into_iter().any(is_small);
    let could_be_end = |&column: &usize| {
        let is_value = (is_small(column) && !may_be_small) || table.holds_moments(column);
        ends.contains(&column) || (table.distinct(column) >= least_values && !is_value)
    };
    let values = |pair: &[usize; 2]| table.distinct_in_both(*pair);
    let is_rich =
        |pair: &[usize; 2]| !table.most(pair[0], is_number) || 2 * values(pair) >= values(&ends);

    let rich = pairs
        .iter()
        .rev()
        .filter(|pair| pair.iter().all(could_be_end));
    let rich = rich.filter(|pair| is_rich(pair) && kinship(pair) > 0.0);
    let best = rich
        .clone()
        .max_by(|a, b| kinship(a).total_cmp(&kinship(b)))?;
    let rival = |answered_by| Rival::new(*best, "share more values", answered_by);

    // Without a header, the ends nearly always come first.
    if !table.has_header() {
        return (kinship(best) > KIN.max(2.0 * kinship(&ends))).then(|| rival(kinship(best) / 2.0));
    }
    if kinship(best) > kinship(&ends) {
        return Some(rival(kinship(best)));
    }

    let is_apart = |pair: &&[usize; 2]| !pair.iter().any(|column| ends.contains(column));
    let richer = rich
        .filter(is_apart)
        .find(|pair| 2 * values(pair) > values(&ends))?;
    Some(Rival::new(*richer, "share values too", Rival::UNANSWERED))
}

/// An end that rises may be sorted, or may be a time or the number of its row.
fn after_a_counter(
    table: &Table,
    ends: [usize; 2],
    pairs: &[[usize; 2]],
    expects_times: bool,
) -> Option<Rival> {
    const LEAST_ROWS: usize = 5;
    /// The ends of a path or a ring have this kinship, and count the rows too.
    const CLOSE_KIN: f64 = 0.8;

    let [source, target] = ends;
    let counts = |column| {
        table.rows.len() >= LEAST_ROWS && table.never_repeats(column) && table.rises(column)
    };
    let counter = if counts(target) { target } else { source };
    let &[first, second] = pairs
        .iter()
        .find(|pair| pair[0] > counter)
        .filter(|_| table.rises(source))?;
    let kinship = table.kinship(first, second);

    let is_unix = table.all(source, is_unix_time) && !table.most(target, is_unix_time);
    let is_apart = table.overlap(source, target) < STRANGERS && kinship >= KIN;
    // Ids and a counter share values, but only the two ends stop at the same number.
    let has_own_range = kinship >= KIN
        && !table.holds_small_numbers(second)
        && table.have_one_range(first, second)
        && !table.have_one_range(source, target);

    let answered_by = if counts(counter) && kinship > 0.0 && !counts(second) {
        CLOSE_KIN
    } else if first == target && (is_unix || (is_apart && expects_times)) {
        FAINT_KIN
    } else if first == target && has_own_range {
        CLOSE_KIN * kinship
    } else {
        return None;
    };
    Some(Rival::new(
        [first, second],
        "follow what looks like a time or a row number",
        answered_by,
    ))
}

/// Ends that share no values may be those of a graph with two sides, or no ends at all.
fn beside_strangers(
    table: &Table,
    [source, target]: [usize; 2],
    pairs: &[[usize; 2]],
) -> Option<Rival> {
    if table.has_header() {
        let are_strangers = table.rows.len() > 1 && table.overlap(source, target) < STRANGERS;
        let pair = pairs.last().filter(|_| are_strangers)?;
        return Some(Rival::new(
            *pair,
            "are as likely, as the header does not tell",
            FAINT_KIN,
        ));
    }

    let &[_, after] = pairs
        .iter()
        .find(|pair| pair[0] == target && !table.most(target, is_number))?;
    let targets = table.distinct(target);
    let is_relation =
        (targets == 1 || 8 * targets <= table.distinct(after)) && table.distinct(after) > 2;
    let rival = Rival::new(
        [source, after],
        "stand around what looks like a relation",
        FAINT_KIN,
    );
    (is_relation && table.distinct(source) > 1).then_some(rival)
}
