//! Two names that belong together, one for each end: `from` and `to`, or `id_l` and `id_r`.

use super::heading::Heading;
use super::vocabulary::{
    ATTRIBUTES, BIRTHS, FILLERS, MARKERS, PEOPLE, PLACEHOLDERS, SIDES, SOURCES, SURE_TIMES,
    TARGETS, THINGS,
};

/// Names past this one are not compared.
const MOST_NAMES: usize = 128;

/// How surely a pair of names is that of the ends. The surest comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Grade {
    /// `source` and `target`, or `node1` and `node2`.
    Plain,
    /// `from_stop` and `to_stop`.
    Qualified,
    /// `start` and `end`, which may as well bound an interval.
    Interval,
    /// `source_type` and `target_type`.
    Attribute,
    /// `V1` and `V2` before `V3`, which say nothing.
    Placeholder,
}

/// The fields are in the order of their weight, so the least pair is the likeliest.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct NamedPair {
    pub grade: Grade,
    pub has_unlike_stems: bool,
    /// The names differ by a marker such as a digit, and not by words of direction.
    pub is_marked: bool,
    /// As `source` and `to` are, which have other partners.
    is_mismatched: bool,
    rank: usize,
    pub columns: [usize; 2],
    /// What is left of the first name without its marker or direction.
    pub stem: String,
}

impl NamedPair {
    /// Whether the names say "source" and "target" in some words, and nothing else.
    pub fn is_plain(&self) -> bool {
        self.grade == Grade::Plain && !self.is_marked
    }
}

/// A name that has been taken apart at a marker or a word of direction.
struct Part {
    column: usize,
    /// The place of the marker or the word in its list.
    rank: usize,
    stem: String,
    grade: Grade,
    /// No break between words shows the marker, so it may be a chance.
    is_glued: bool,
}

fn parts_of(headings: &[Heading], markers: &[&str]) -> Vec<Part> {
    // `start_time` and `end_date` are no ends.
    let is_time = |heading: &Heading| heading.mentions(SURE_TIMES) || heading.mentions(&["year"]);
    let headings = headings.iter().enumerate().take(MOST_NAMES);

    let mut parts = Vec::new();
    for (column, heading) in headings.filter(|(_, heading)| !is_time(heading)) {
        for (rank, marker) in markers.iter().enumerate() {
            let position = heading.words.iter().position(|word| word == marker);
            let glued = heading
                .joined
                .strip_prefix(marker)
                .or(heading.stem().strip_suffix(marker));
            let words = match (position, glued) {
                (Some(at), _) => [&heading.words[..at], &heading.words[at + 1..]].concat(),
                (None, Some(rest)) => vec![rest.to_owned()],
                (None, None) => continue,
            };

            let stem = words.concat();
            let grade = if words.iter().any(|word| ATTRIBUTES.contains(&word.as_str())) {
                Grade::Attribute
            } else if FILLERS.contains(&stem.as_str()) {
                Grade::Plain
            } else {
                Grade::Qualified
            };
            parts.push(Part {
                column,
                rank,
                stem,
                grade,
                is_glued: position.is_none(),
            });
        }
    }
    parts
}

/// The pairs of a name with one of the first markers, and another with one of the second.
fn pairs_of(
    headings: &[Heading],
    [firsts, seconds]: [&[&str]; 2],
    is_marked: bool,
) -> Vec<NamedPair> {
    let targets = parts_of(headings, seconds);
    let is_chance = |part: &Part| is_marked || (part.is_glued && part.grade != Grade::Plain);

    let mut pairs = Vec::new();
    for source in parts_of(headings, firsts) {
        for target in targets
            .iter()
            .filter(|target| target.column != source.column)
        {
            let has_unlike_stems = source.stem != target.stem;
            if !has_unlike_stems || !(is_chance(&source) || is_chance(target)) {
                pairs.push(NamedPair {
                    grade: source.grade.max(target.grade),
                    has_unlike_stems,
                    is_marked,
                    is_mismatched: source.rank != target.rank,
                    rank: source.rank + target.rank,
                    columns: [source.column, target.column],
                    stem: source.stem.clone(),
                });
            }
        }
    }
    pairs
}

/// Every pair of names that could be the ends, with the likeliest first.
pub fn named_pairs(headings: &[Heading]) -> Vec<NamedPair> {
    let marked_by = |[first, second]: [&str; 2]| pairs_of(headings, [&[first], &[second]], true);
    let mut pairs = pairs_of(headings, [SOURCES, TARGETS], false);
    pairs.extend(MARKERS.iter().copied().flat_map(marked_by));

    // A data frame that is joined to itself has `id_x` and `id_y`. Other such names are coordinates.
    for pair in marked_by(["x", "y"]) {
        let heading = &headings[pair.columns[0]];
        let is_noun = [FILLERS, PEOPLE, THINGS]
            .iter()
            .any(|nouns| nouns.contains(&pair.stem.as_str()));
        if heading.mentions(&["x"])
            && !pair.stem.is_empty()
            && (is_noun || heading.mentions(&["id", "name"]))
        {
            pairs.push(NamedPair {
                grade: Grade::Qualified,
                rank: 1,
                ..pair
            });
        }
    }

    // Columns that a program has numbered from 0, or past 2, have no pair.
    let is_placeholder =
        |pair: &NamedPair| pair.is_marked && PLACEHOLDERS.contains(&pair.stem.as_str());
    let runs = [["0", "1"], ["1", "3"], ["a", "c"]];
    let are_numbered = runs
        .into_iter()
        .flat_map(marked_by)
        .any(|pair| is_placeholder(&pair));

    for pair in &mut pairs {
        let [source, target] = pair.columns.map(|column| &headings[column].joined);
        if are_numbered && is_placeholder(pair) {
            pair.grade = Grade::Placeholder;
        } else if source == "start" || target == "end" {
            pair.grade = pair.grade.max(Grade::Interval);
        }
    }
    pairs.sort();
    pairs
}

/// The columns that describe a vertex and not the edge, such as `dob_l` and `dob_r`.
pub fn about_the_ends(headings: &[Heading], pairs: &[NamedPair]) -> Vec<usize> {
    let is_paired = |column: usize| {
        let has_it = |pair: &NamedPair| !pair.has_unlike_stems && pair.columns.contains(&column);
        pairs.iter().any(has_it)
    };

    let is_about_an_end = |&column: &usize| {
        let heading = &headings[column];
        heading.mentions(SIDES) && (is_paired(column) || heading.mentions(BIRTHS))
    };
    (0..headings.len()).filter(is_about_an_end).collect()
}
