//! Which column may add and remove edges.

use super::table::{Table, is_number};
use super::vocabulary::{ACTIONS, WEIGHTS};
use crate::edge_list::actions::{Candidate, Standing, Verb};
use crate::event::Action;

/// The column of verbs that stands before the second end, as in `add ann bob` or `ann + bob`.
pub fn before_the_ends(table: &Table) -> Option<usize> {
    if table.width < 3 {
        return None;
    }
    if leads(table) {
        return Some(0);
    }

    // A date and a time of day may come first.
    let is_time = |column| table.holds_dates(column) || table.holds_times_of_day(column);
    let after_times = (0..table.width).find(|&column| !is_time(column))?;
    (after_times..after_times + 2)
        .find(|&column| holds_verbs(table, column) && table.most(column + 1, |_| true))
}

/// Whether a column has only verbs, and some of them remove.
pub fn holds_removals(table: &Table, column: usize) -> bool {
    let mut verbs = table.values(column).filter_map(Verb::parse);
    holds_verbs(table, column) && verbs.any(|verb| verb.action == Action::Remove)
}

/// Whether a column has only verbs, and some that can be no vertex.
fn holds_verbs(table: &Table, column: usize) -> bool {
    let is_telling =
        |field: &str| field == "+" || Verb::parse(field).is_some_and(|verb| verb.is_plain);
    table.all(column, |field| Verb::parse(field).is_some()) && table.values(column).any(is_telling)
}

/// In the first column, signed ones and short words are verbs too.
fn leads(table: &Table) -> bool {
    if !table.all(0, |field| Verb::parse(field).is_some()) {
        return false;
    }

    // Numbers, letters and short words may be vertices.
    let is_telling = |field: &str| {
        field.starts_with(['+', '-']) || Verb::parse(field).is_some_and(|verb| verb.is_plain)
    };
    let has_numbered_ends = table.all(1, is_number) && table.all(2, is_number);
    let is_word_before_numbers =
        has_numbered_ends && !table.most(0, is_number) && table.distinct(0) > 1;
    table.most(2, |_| true) && (table.values(0).any(is_telling) || is_word_before_numbers)
}

/// The column to watch while the file is read. Its removals may come after the sample.
pub fn find(table: &Table, open: &[usize]) -> Option<Candidate> {
    let standing = |column: usize| match table.heading(column) {
        heading if heading.mentions(WEIGHTS) => Standing::Weight,
        heading if heading.mentions(ACTIONS) => Standing::Named,
        _ => Standing::Unnamed,
    };

    let merit = |column: usize| {
        let is_named = standing(column) == Standing::Named;
        let first = Verb::parse(table.values(column).next()?);
        if first.is_none() && !is_named {
            return None;
        }

        let verbs: Vec<_> = table.values(column).filter_map(Verb::parse).collect();
        let has_plain_verb = verbs.iter().any(|verb| verb.is_plain);
        let has_removal = verbs.iter().any(|verb| verb.action == Action::Remove);
        let is_pure = table.all(column, |field| {
            Verb::parse(field).is_some() && (is_named || field != "0")
        });
        (is_pure || has_plain_verb).then_some([has_plain_verb, is_named, has_removal])
    };

    // The first of equals wins.
    let candidates = open
        .iter()
        .rev()
        .filter_map(|&column| Some((merit(column)?, column)));
    let (_, column) = candidates.max_by_key(|&(merit, _)| merit)?;
    Some(Candidate {
        column,
        standing: standing(column),
    })
}
