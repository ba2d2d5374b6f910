//! Which two columns are the ends: by their names, or else by the values that they share.

use super::pairs::{Grade, NamedPair};
use super::table::{Table, is_number, is_unix_time};
use super::vocabulary::{ACTIONS, ATTRIBUTES, PEOPLE, RELATIONS, THINGS};
use crate::columns::spell_choice;
use crate::edge_list::doubts::{Doubt, Test};
use crate::problem::Problem;

/// Two columns with this kinship could well be the ends.
const KIN: f64 = 0.3;
/// The ends of a large graph may have no more than this in its first rows.
const FAINT_KIN: f64 = 0.05;
/// Two columns with less overlap than this meet only by chance.
const STRANGERS: f64 = 0.15;
/// A rival pair is looked for among this many columns.
const COLUMNS_COMPARED: usize = 12;

pub struct Ends {
    pub columns: [usize; 2],
    /// The header names them as a pair.
    pub are_named: bool,
    pub rival: Option<Rival>,
}

/// Two other columns that could be the ends.
pub struct Rival {
    columns: [usize; 2],
    reason: &'static str,
    /// The doubt falls if the chosen ends have this kinship in the whole file.
    answered_by: Option<f64>,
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

/// `taken` are the columns that are known to hold something else.
pub fn choose(table: &Table, pairs: &[NamedPair], taken: &[usize]) -> Ends {
    let best = pairs
        .first()
        .filter(|best| best.grade != Grade::Placeholder);
    let Some(best) = best else {
        return by_values(table, &open_columns(table, taken));
    };
    if best.grade <= Grade::Qualified {
        return by_names(table, pairs);
    }

    // Names such as `start` or `source_type` are the ends only if no other columns are.
    let mut taken = taken.to_vec();
    taken.extend(pairs.iter().flat_map(|pair| pair.columns));
    let open = open_columns(table, &taken);
    if let [first, second, ..] = open[..] {
        let is_interval = table.holds_moments(best.columns[0])
            || table.kinship(first, second) > table.kinship(best.columns[0], best.columns[1]);
        if best.grade == Grade::Attribute || is_interval {
            return by_values(table, &open);
        }
    }
    by_names(table, pairs)
}

/// Of `name_l`, `id_l` and `city_l`, the ends are those that tell the most vertices apart.
fn by_names(table: &Table, pairs: &[NamedPair]) -> Ends {
    let richness = |pair: &NamedPair| table.distinct_in_both(pair.columns);
    let is_key = |pair: &NamedPair| pair.stem.ends_with("id") || pair.stem.ends_with("name");

    let first = &pairs[0];
    let is_peer = |pair: &&NamedPair| {
        let is_apart = !pair
            .columns
            .iter()
            .any(|column| first.columns.contains(column));
        pair.grade == Grade::Qualified
            && first.grade == Grade::Qualified
            && is_apart
            && !table.holds_fractions(pair.columns[0])
    };
    let peers: Vec<_> = pairs
        .iter()
        .filter(is_peer)
        .filter(|pair| !pair.has_unlike_stems)
        .collect();

    let mut chosen = first;
    for &peer in &peers {
        if is_key(peer) && !chosen.stem.ends_with("id") && richness(peer) > richness(chosen) {
            chosen = peer;
        }
    }

    let richer = peers
        .into_iter()
        .find(|peer| richness(peer) > 2 * richness(chosen));
    Ends {
        columns: chosen.columns,
        are_named: true,
        rival: richer.map(|peer| Rival {
            columns: peer.columns,
            reason: "tell more vertices apart",
            answered_by: None,
        }),
    }
}

/// The columns that nothing rules out.
fn open_columns(table: &Table, taken: &[usize]) -> Vec<usize> {
    let is_ruled_out = |column: usize| {
        let heading = table.heading(column);
        let is_named_otherwise = table.is_named_other(column)
            || heading.is_time()
            || heading.is(ACTIONS)
            || heading.is(&["month", "hour"])
            || (heading.joined.len() > 1 && heading.is(ATTRIBUTES));
        taken.contains(&column)
            || is_named_otherwise
            || table.holds_dates(column)
            || table.holds_times_of_day(column)
    };

    let open = (0..table.width).filter(|&column| !is_ruled_out(column));
    open.take(COLUMNS_COMPARED).collect()
}

fn by_values(table: &Table, open: &[usize]) -> Ends {
    let columns = match *open {
        [first, second, third, ..] if is_relation(table, [first, second, third]) => [first, third],
        [first, second, third, ..] if is_leading_extra(table, [first, second, third]) => {
            match open.get(3) {
                Some(&fourth) if is_relation(table, [second, third, fourth]) => [second, fourth],
                _ => [second, third],
            }
        }
        [first, second, third, fourth, ..]
            if is_sign(table, third) && table.overlap(first, second) < STRANGERS =>
        {
            [second, fourth]
        }
        [first, second, ..] => [first, second],
        _ => [0, 1],
    };

    Ends {
        columns,
        are_named: false,
        rival: find_rival(table, columns, open),
    }
}

/// Whether a column has only arrows, or words that are no vertices but relate them.
fn is_sign(table: &Table, column: usize) -> bool {
    let is_arrow = |field: &str| {
        field.contains(['-', '=', '>', '→', '↔']) && field.chars().all(|c| "<>-=|→↔".contains(c))
    };
    table.all(column, |field| {
        is_arrow(field) || RELATIONS.contains(&field)
    })
}

/// As in `ann knows bob`.
fn is_relation(table: &Table, [before, middle, after]: [usize; 3]) -> bool {
    if table.most(middle, is_number)
        || table.overlap(before, middle) > 0.0
        || !table.most(after, |_| true)
    {
        return false;
    }
    if is_sign(table, middle) {
        return true;
    }

    // A header would have called it a relation, and may mean `person,team,manager`.
    if table.has_header() || table.overlap(middle, after) > 0.0 {
        return false;
    }
    let has_numbered_ends = table.most(after, is_number);
    let is_few = 2 * table.distinct(middle) <= table.rows.len();

    let are_kin = table.kinship(before, after) >= FAINT_KIN
        && table.distinct(middle) <= table.distinct(after);
    are_kin && (is_few || !has_numbered_ends)
}

/// Whether the first column is a time, a weight or the row's own name, and the ends follow it.
fn is_leading_extra(table: &Table, [first, second, third]: [usize; 3]) -> bool {
    let is_tag = table.distinct(first) == 1
        && !table.most(first, is_number)
        && table.most(second, is_number);
    let is_extra =
        is_tag || table.holds_fractions(first) || table.never_repeats(first) || table.rises(first);
    if !is_extra || table.holds_fractions(third) {
        return false;
    }

    let is_apart =
        table.overlap(first, second) < STRANGERS && table.overlap(first, third) < STRANGERS;
    let is_time = table.all(first, is_unix_time) && !table.most(second, is_unix_time);
    let is_telling = is_time || table.holds_fractions(first);
    if !is_apart
        || !table.are_of_one_size(second, third)
        || (table.holds_small_numbers(third) && !is_telling)
    {
        return false;
    }

    let least = if is_telling { 0.0 } else { 3.0 * FAINT_KIN };
    let kinship = table.kinship(second, third);
    kinship > least && kinship >= 4.0 * table.kinship(first, second)
}

fn find_rival(table: &Table, ends: [usize; 2], open: &[usize]) -> Option<Rival> {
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
    rival_by_kind(table, [source, target, after])
}

/// In a graph with two sides no columns share values, and only their kinds tell.
fn rival_by_kind(table: &Table, [source, target, after]: [usize; 3]) -> Option<Rival> {
    let rival = |columns, reason| Rival {
        columns,
        reason,
        answered_by: Some(FAINT_KIN),
    };

    if table.all(source, is_unix_time) && table.rises(source) && !table.most(target, is_unix_time) {
        return Some(rival([target, after], "follow what looks like a time"));
    }

    let are_words = !table.most(target, is_number) && !table.most(after, is_number);
    let targets = table.distinct(target);
    let is_few = targets == 1 || 8 * targets <= table.distinct(after);
    let looks_related = !table.has_header() && are_words && is_few && table.distinct(source) > 1;
    looks_related.then(|| rival([source, after], "stand around what looks like a relation"))
}
