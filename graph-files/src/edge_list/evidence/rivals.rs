//! Other columns that could be the ends, and that a warning should point out.

use super::table::{FAINT_KIN, KIN, STRANGERS, Table, is_number, is_unix_time};
use super::vocabulary::{PEOPLE, THINGS};
use crate::columns::spell_choice;
use crate::edge_list::doubts::{Doubt, Test};
use crate::problem::Problem;

/// Two other columns that could be the ends.
pub struct Rival {
    pub columns: [usize; 2],
    pub reason: &'static str,
    /// The doubt falls if the chosen ends have this kinship in the whole file.
    pub answered_by: Option<f64>,
}

impl Rival {
    pub fn doubt(&self, time: &[usize]) -> Doubt {
        let [source, target] = self.columns;
        let cause = format!(
            "columns {} and {} {}, and may be the ends",
            source + 1,
            target + 1,
            self.reason
        );

        let is_time_apart = !time.contains(&source) && !time.contains(&target);
        let choice = spell_choice(&[source], &[target], if is_time_apart { time } else { &[] });
        Doubt {
            warning: Problem::new(cause).remedy("columns", choice, "reads them"),
            test: self
                .answered_by
                .map_or(Test::Always, Test::EndsShareLessThan),
        }
    }
}

/// `open` are the columns that nothing rules out.
pub fn find(table: &Table, ends: [usize; 2], open: &[usize], expects_times: bool) -> Option<Rival> {
    let [source, target] = ends;
    let is_vertex_noun = |column| {
        let heading = table.heading(column);
        heading
            .noun_in(PEOPLE)
            .or(heading.noun_in(THINGS))
            .is_some()
    };

    if open.len() < 3 || (is_vertex_noun(source) && is_vertex_noun(target)) {
        return None;
    }

    let next = open.iter().find(|&&column| column > target);
    let after_the_source = || {
        let columns = [source, target, *next?];
        after_a_time(table, columns, expects_times).or_else(|| named_alike(table, columns))
    };
    by_shared_values(table, ends, open).or_else(after_the_source)
}

fn by_shared_values(table: &Table, ends: [usize; 2], open: &[usize]) -> Option<Rival> {
    let [source, target] = ends;

    // Weights and labels have few values, or are fractions.
    let least_values = (table.distinct(source).min(table.distinct(target)) / 2).max(3);
    let could_be_end = |&column: &usize| {
        ends.contains(&column)
            || (table.distinct(column) >= least_values
                && !table.holds_fractions(column)
                && !table.holds_small_numbers(column)
                && !table.holds_moments(column))
    };
    let columns: Vec<_> = open.iter().copied().filter(could_be_end).collect();

    // Two columns of counts share values too, but have fewer of them than the vertices have.
    let is_rich = |pair: [usize; 2]| {
        !table.most(pair[0], is_number)
            || 2 * table.distinct_in_both(pair) >= table.distinct_in_both(ends)
    };

    let mut best = None;
    let mut best_kinship = KIN.max(2.0 * table.kinship(source, target));
    for (index, &first) in columns.iter().enumerate() {
        for &second in &columns[index + 1..] {
            let kinship = table.kinship(first, second);
            if kinship > best_kinship
                && is_rich([first, second])
                && table.are_of_one_size(first, second)
            {
                best_kinship = kinship;
                best = Some([first, second]);
            }
        }
    }
    if let Some(columns) = best {
        return Some(Rival {
            columns,
            reason: "share more values",
            answered_by: Some(best_kinship / 2.0),
        });
    }

    let after = *columns.iter().find(|&&column| column > target)?;
    around_a_relation(table, [source, target, after])
}

/// In a graph with two sides no columns share values, and only their kinds tell.
fn around_a_relation(table: &Table, [source, target, after]: [usize; 3]) -> Option<Rival> {
    let are_words = !table.most(target, is_number) && !table.most(after, is_number);
    let targets = table.distinct(target);
    let is_few = targets == 1 || 8 * targets <= table.distinct(after);

    let looks_related = !table.has_header() && are_words && is_few && table.distinct(source) > 1;
    looks_related.then_some(Rival {
        columns: [source, after],
        reason: "stand around what looks like a relation",
        answered_by: Some(FAINT_KIN),
    })
}

/// A source that rises may be sorted, or may be a time or the number of its row.
fn after_a_time(
    table: &Table,
    [source, target, after]: [usize; 3],
    expects_times: bool,
) -> Option<Rival> {
    if !table.rises(source) || !table.are_alike(target, after) {
        return None;
    }
    let kinship = table.kinship(target, after);

    let is_unix = table.all(source, is_unix_time) && !table.most(target, is_unix_time);
    let is_apart = table.overlap(source, target) < STRANGERS && kinship >= KIN;
    // Ids and a counter share values, but only the two ends stop at the same number.
    let has_own_range = kinship >= KIN
        && !table.holds_small_numbers(after)
        && table.have_one_range(target, after)
        && !table.have_one_range(source, target);

    let answered_by = if is_unix || (is_apart && expects_times) {
        FAINT_KIN
    } else if has_own_range {
        0.8 * kinship
    } else {
        return None;
    };
    Some(Rival {
        columns: [target, after],
        reason: "follow what looks like a time or a row number",
        answered_by: Some(answered_by),
    })
}

/// As in `name,high_bus,low_bus`, where the first column names the row.
fn named_alike(table: &Table, [source, target, after]: [usize; 3]) -> Option<Rival> {
    let noun = |column: usize| table.heading(column).words.last();
    let shared = noun(target)?;

    let is_telling = noun(after) == Some(shared) && noun(source) != Some(shared);
    let is_key = matches!(shared.as_str(), "id" | "name");
    let is_rival =
        is_telling && !is_key && table.never_repeats(source) && table.are_alike(target, after);
    is_rival.then_some(Rival {
        columns: [target, after],
        reason: "are named alike",
        answered_by: Some(FAINT_KIN),
    })
}
