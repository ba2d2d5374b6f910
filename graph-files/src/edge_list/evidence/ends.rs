//! Which two columns are the ends: by their names, or else by the values that they share.

use super::action;
use super::pairs::{Grade, NamedPair};
use super::rivals::{self, Rival};
use super::table::{FAINT_KIN, STRANGERS, Table, is_number, is_unix_time};
use super::vocabulary::{ACTIONS, ATTRIBUTES, RELATIONS};
use crate::edge_list::actions::Verb;

/// A rival pair is looked for among this many columns.
const COLUMNS_COMPARED: usize = 12;

pub struct Ends {
    pub columns: [usize; 2],
    /// The header names them as a pair.
    pub are_named: bool,
    pub rival: Option<Rival>,
}

/// `taken` are the columns that are known to hold something else.
pub fn choose(table: &Table, pairs: &[NamedPair], taken: &[usize], expects_times: bool) -> Ends {
    // `valid_from` and `valid_to` bound an interval.
    let mut pairs = pairs.to_vec();
    pairs.retain(|pair| {
        !pair
            .columns
            .iter()
            .all(|&column| holds_times(table, column))
    });

    let pairs = &pairs[..];

    let best = pairs
        .first()
        .filter(|best| best.grade != Grade::Placeholder);
    let Some(best) = best else {
        return by_values(table, &open_columns(table, taken), expects_times);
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
            return by_values(table, &open, expects_times);
        }
    }
    by_names(table, pairs)
}

fn holds_times(table: &Table, column: usize) -> bool {
    // `started_at` is a time, but `works_at` and `employed_at` name places.
    let is_stamp = table.heading(column).joined.ends_with("edat") && table.most(column, is_number);
    is_stamp || table.holds_dates(column) || table.holds_times_of_day(column)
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
            || table.is_named_time(column)
            || heading.is(ACTIONS)
            || heading.is(&["month", "hour"])
            || (heading.joined.len() > 1 && heading.is(ATTRIBUTES));
        taken.contains(&column) || is_named_otherwise || holds_times(table, column)
    };

    let open = (0..table.width).filter(|&column| !is_ruled_out(column));
    open.take(COLUMNS_COMPARED).collect()
}

fn by_values(table: &Table, open: &[usize], expects_times: bool) -> Ends {
    let columns = match *open {
        [0, ..] if is_event_log(table) => [2, 3],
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
        rival: rivals::find(table, columns, open, expects_times),
    }
}

/// As in `20 add 1 2` or `20 CONN 1 2 up`: a time, a word for the event, and then the ends.
fn is_event_log(table: &Table) -> bool {
    let [time, word, source, target] = [0, 1, 2, 3];
    if !table.most(time, is_number) || table.most(word, is_number) || table.has_header() {
        return false;
    }
    if table.wavers(time) || !table.are_alike(source, target) {
        return false;
    }

    if action::holds_removals(table, word) {
        return true;
    }

    // With one word throughout, this may as well be `1 friend 2 5`, sorted by its source.
    let kinship = table.kinship(source, target);
    let ends_in_verb = table.all(target + 1, |field| {
        !is_number(field) && Verb::parse(field).is_some()
    });
    let are_kin = kinship > 0.0 && (ends_in_verb || kinship >= table.kinship(time, source));
    table.distinct(word) == 1 && table.rises(time) && are_kin && !is_sign(table, word)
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
