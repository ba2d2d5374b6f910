//! Whether the same id may stand for two vertices, such as user 1 and item 1.

use super::doubts::Doubts;
use super::heading::Heading;
use super::pairs::NamedPair;
use super::table::Table;
use super::vocabulary::{KINDS, PEOPLE, RELATIVES, TABLES, THINGS};
use crate::columns::Columns;
use crate::edge_list::layout::Layout;
use crate::problem::Problem;
use crate::rows::Rows;
use crate::words::is_digits;

/// Whether two names speak of different kinds of vertices.
fn are_unlike(source: &Heading, target: &Heading) -> bool {
    /// So much in common makes `rater` and `ratee` one kind.
    const COMMON_START: usize = 4;

    let are_people = [source, target].map(|heading| heading.noun_in(PEOPLE).is_some());
    match (
        [source, target].map(|heading| heading.noun_in(THINGS)),
        are_people,
    ) {
        ([Some(one), Some(other)], _) => return one != other,
        ([Some(_), _], [_, true]) | ([_, Some(_)], [true, _]) => return true,
        (_, [true, true]) => return false,
        _ => {}
    }

    let [Some(one), Some(other)] = [source, target].map(|heading| {
        heading
            .owner_of_id()
            .filter(|_| !heading.mentions(RELATIVES))
    }) else {
        return false;
    };
    let common_start = one.chars().zip(other.chars()).take_while(|(a, b)| a == b);
    common_start.count() < COMMON_START && !one.contains(other) && !other.contains(one)
}

/// Whether some number is both a source and a target.
fn ids_collide(rows: &Rows) -> bool {
    let mut is_source = vec![false; rows.vertices.len()];
    for event in &rows.events {
        is_source[event.source as usize] = true;
    }

    let mut targets = rows.events.iter().map(|event| event.target);
    targets.any(|target| is_source[target as usize] && is_digits(&rows.vertices.name(target)))
}

pub fn doubt(table: &Table, pairs: &[NamedPair], layout: &Layout, doubts: &mut Doubts) {
    let Ok(ends @ [source, target]) = <[usize; 2]>::try_from(layout.ends()) else {
        return;
    };
    let mut like_pairs = pairs.iter().filter(|pair| !pair.has_unlike_stems);

    // `ltable_id` and `rtable_id` are a pair, and yet say that their ids come from two tables.
    let has_two_kinds = match like_pairs.clone().find(|pair| pair.columns == ends) {
        Some(pair) => TABLES.contains(&pair.stem.replace("id", "").as_str()),
        None => are_unlike(table.heading(source), table.heading(target)),
    };
    if has_two_kinds {
        let cause = "the ends are named as two kinds of things, and an id that stands in both columns is one vertex";
        let warning = Problem::new(cause)
            .remedy("two_sided", "yes", "keeps them apart")
            .remedy("two_sided", "no", "joins them");
        return doubts.test_file(|rows, _| ids_collide(rows).then_some(warning));
    }

    let gives_kinds = |pair: &&NamedPair| {
        let is_apart = !pair.columns.iter().any(|column| ends.contains(column));
        is_apart && table.heading(pair.columns[0]).mentions(KINDS)
    };
    let Some(columns @ [first, second]) = like_pairs.find(gives_kinds).map(|pair| pair.columns)
    else {
        return;
    };

    let cause = format!(
        "an id is one vertex, though columns {} and {} give it several kinds",
        first + 1,
        second + 1
    );
    let compounds = Columns::at(&[first, source], &[second, target], &layout.time);
    let warning = Problem::new(cause)
        .remedy("columns", compounds, "keeps the kinds apart")
        .remedy("two_sided", "no", "joins them");

    // Each vertex's first kind. Vertices are numbered in the order that they are seen.
    let mut kinds: Vec<Box<str>> = Vec::new();
    doubts.test_rows(move |row, ends| {
        for (vertex, kind) in ends?.into_iter().zip(columns.map(|column| row.raw(column))) {
            match kinds.get(vertex as usize) {
                None => kinds.push(kind.into()),
                Some(first) if **first == *kind || first.is_empty() || kind.is_empty() => {}
                Some(_) => return Some(warning.clone()),
            }
        }
        None
    });
}
