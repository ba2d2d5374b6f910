//! Which two columns are the ends: by their names, or else by the values that they share.

use super::action;
use super::pairs::{Grade, NamedPair};
use super::table::{FAINT_KIN, STRANGERS, Table, is_number, is_unix_time};
use super::vocabulary::{ACTIONS, ATTRIBUTES, RELATIONS};
use crate::edge_list::verb::Verb;

/// A rival pair is looked for among this many columns.
const COLUMNS_COMPARED: usize = 12;

/// In so few rows, the vertices at one end may all be 0 and 1.
const FEW_ROWS: usize = 7;

pub struct Ends {
    pub columns: [usize; 2],
    /// The header names them as a pair.
    pub are_named: bool,
    /// Another named pair, which tells far more vertices apart.
    pub richer: Option<[usize; 2]>,
    /// If they are not named, the columns that nothing rules out.
    pub open: Vec<usize>,
}

/// `taken` are the columns that are known to hold something else.
pub fn choose(table: &Table, pairs: &[NamedPair], taken: &[usize]) -> Ends {
    // `valid_from` and `valid_to` bound an interval.
    let is_free = |&column: &usize| !taken.contains(&column);
    let mut pairs = pairs.to_vec();
    pairs.retain(|pair| {
        pair.columns.iter().all(is_free)
            && !pair
                .columns
                .iter()
                .all(|&column| holds_times(table, column))
    });

    let mut open = Vec::from_iter(
        (0..table.width).filter(|column| is_free(column) && !is_ruled_out(table, *column)),
    );
    if let Some(best) = pairs
        .first()
        .filter(|best| best.grade != Grade::Placeholder)
    {
        // Names such as `start` or `source_type` are the ends only if no other columns are.
        open.retain(|column| !pairs.iter().any(|pair| pair.columns.contains(column)));
        let [start, end] = best.columns;
        let gives_way = match (best.grade, &open[..]) {
            (Grade::Attribute, [_, _, ..]) => true,
            (Grade::Interval, &[first, second, ..]) => {
                table.holds_moments(start)
                    || table.kinship(first, second) > table.kinship(start, end)
            }
            _ => false,
        };
        if !gives_way {
            return by_names(table, &pairs);
        }
    }

    open.truncate(COLUMNS_COMPARED);
    let columns = by_values(table, &open);

    // If these share nothing, a column such as `id` may be an end after all.
    if table.overlap(columns[0], columns[1]) < STRANGERS {
        open.extend((0..table.width).find(|&column| table.heading(column).is(&["id"])));
        open.sort_unstable();
    }
    Ends {
        columns,
        are_named: false,
        richer: None,
        open,
    }
}

fn holds_times(table: &Table, column: usize) -> bool {
    // `started_at` is a time, but `works_at` and `employed_at` name places.
    let is_stamp = table.heading(column).joined.ends_with("edat") && table.most(column, is_number);
    is_stamp || table.holds_dates(column) || table.holds_times_of_day(column)
}

fn is_ruled_out(table: &Table, column: usize) -> bool {
    let heading = table.heading(column);
    let has_bits =
        table.distinct(column) == 2 && table.all(column, |cell| matches!(cell, "0" | "1"));
    table.is_named_other(column)
        || (has_bits && table.has_header() && table.rows.len() > FEW_ROWS)
        || table.is_named_time(column)
        || heading.is(ACTIONS)
        || heading.is(&["month", "hour"])
        || (heading.joined.len() > 1 && heading.is(ATTRIBUTES))
        || holds_times(table, column)
}

/// Of `name_l`, `id_l` and `city_l`, the ends are those that tell the most vertices apart.
fn by_names(table: &Table, pairs: &[NamedPair]) -> Ends {
    let richness = |pair: &NamedPair| table.distinct_in_both(pair.columns);
    let first = &pairs[0];
    let peers = pairs.iter().filter(|pair| {
        let is_apart = !pair
            .columns
            .iter()
            .any(|column| first.columns.contains(column));
        let are_qualified = pair.grade == Grade::Qualified && first.grade == Grade::Qualified;
        are_qualified
            && is_apart
            && !pair.has_unlike_stems
            && !table.holds_fractions(pair.columns[0])
    });

    let mut chosen = first;
    for peer in peers.clone() {
        let is_key = peer.stem.ends_with("id") || peer.stem.ends_with("name");
        if is_key && !chosen.stem.ends_with("id") && richness(peer) > richness(chosen) {
            chosen = peer;
        }
    }

    let richer = peers
        .into_iter()
        .find(|peer| richness(peer) > 2 * richness(chosen));
    Ends {
        columns: chosen.columns,
        are_named: true,
        richer: richer.map(|peer| peer.columns),
        open: Vec::new(),
    }
}

/// The first two open columns, past any that leads them or stands between them.
fn by_values(table: &Table, open: &[usize]) -> [usize; 2] {
    match *open {
        [0, ..] if is_event_log(table) => [2, 3],
        [first, second, third, ..] if is_relation(table, [first, second, third]) => [first, third],
        [first, second, third, ref rest @ ..]
            if is_leading_extra(table, [first, second, third]) =>
        {
            match *rest {
                [fourth, ..] if is_relation(table, [second, third, fourth]) => [second, fourth],
                _ => [second, third],
            }
        }
        [first, second, third, fourth, ..]
            if is_sign(table, third) && table.overlap(first, second) < STRANGERS =>
        {
            [second, fourth]
        }
        [first, second, ..] => [first, second],
        _ if table.width > 2 && table.has_header() && table.heading(0).joined.is_empty() => [1, 2],
        _ => [0, 1],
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
pub fn is_sign(table: &Table, column: usize) -> bool {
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
