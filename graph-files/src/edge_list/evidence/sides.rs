//! Whether the same id may stand for two vertices, such as user 1 and item 1.

use super::heading::Heading;
use super::pairs::NamedPair;
use super::table::Table;
use super::vocabulary::{KINDS, PEOPLE, RELATIVES, THINGS};
use crate::columns::spell_choice;
use crate::edge_list::doubts::{Doubt, KindWatch, Test};
use crate::problem::Problem;

/// Whether two names speak of different kinds of vertices.
fn are_unlike(source: &Heading, target: &Heading) -> bool {
    /// So much in common makes `rater` and `ratee` one kind.
    const COMMON_START: usize = 4;

    let is_person = |heading: &Heading| heading.noun_in(PEOPLE).is_some();
    match [source, target].map(|heading| heading.noun_in(THINGS)) {
        [Some(one), Some(other)] => return one != other,
        [Some(_), None] if is_person(target) => return true,
        [None, Some(_)] if is_person(source) => return true,
        _ => {}
    }

    let is_id = |heading: &Heading| {
        heading.joined.ends_with("id") && heading.stem().len() > 1 && !heading.mentions(RELATIVES)
    };
    let common_start = source
        .stem()
        .chars()
        .zip(target.stem().chars())
        .take_while(|(a, b)| a == b);
    let are_related = common_start.count() >= COMMON_START
        || source.stem().contains(target.stem())
        || target.stem().contains(source.stem());
    is_id(source) && is_id(target) && !are_related && !(is_person(source) && is_person(target))
}

/// `time` is the time's columns, which a remedy must keep.
pub fn doubt(
    table: &Table,
    pairs: &[NamedPair],
    ends: [usize; 2],
    time: &[usize],
) -> Option<Doubt> {
    let [source, target] = ends;
    let is_paired = pairs
        .iter()
        .any(|pair| pair.columns == ends && !pair.has_unlike_stems);

    // `ltable_id` and `rtable_id` are a pair, and yet say that their ids come from two tables.
    let names_a_table = |column: usize| {
        let heading = table.heading(column);
        heading.mentions(&["ltable", "rtable"])
            || (heading.mentions(&["table"]) && heading.mentions(&["a", "l", "left"]))
    };
    let are_two_tables = is_paired && names_a_table(source);

    if are_two_tables || (!is_paired && are_unlike(table.heading(source), table.heading(target))) {
        let cause = "the ends are named as two kinds of things, and an id that stands in both columns is one vertex";
        return Some(Doubt {
            warning: Problem::new(cause)
                .remedy("two_sided", "yes", "keeps them apart")
                .remedy("two_sided", "no", "joins them"),
            test: Test::IdsCollide,
        });
    }

    let gives_kinds = |pair: &&NamedPair| {
        let is_apart = !pair.columns.iter().any(|column| ends.contains(column));
        is_apart && !pair.has_unlike_stems && table.heading(pair.columns[0]).mentions(KINDS)
    };
    let kinds = pairs.iter().find(gives_kinds)?.columns;

    let cause = format!(
        "an id is one vertex, though columns {} and {} give it several kinds",
        kinds[0] + 1,
        kinds[1] + 1
    );
    let columns = spell_choice(&[kinds[0], source], &[kinds[1], target], time);
    Some(Doubt {
        warning: Problem::new(cause)
            .remedy("columns", columns, "keeps the kinds apart")
            .remedy("two_sided", "no", "joins them"),
        test: Test::KindsDiffer(KindWatch::new(kinds)),
    })
}
