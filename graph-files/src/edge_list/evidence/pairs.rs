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
    is_attribute: bool,
    /// No break between words shows the marker, so it may be a chance.
    is_glued: bool,
}

fn parts_of(headings: &[Heading], markers: &[&str]) -> Vec<Part> {
    let mut parts = Vec::new();
    for (column, heading) in headings.iter().enumerate().take(MOST_NAMES) {
        // `start_time` and `end_date` are no ends.
        if heading.mentions(SURE_TIMES) || heading.mentions(&["year"]) {
            continue;
        }

        for (rank, marker) in markers.iter().enumerate() {
            let mut words: Vec<_> = heading.words.iter().map(String::as_str).collect();
            let position = words.iter().position(|word| word == marker);
            if let Some(position) = position {
                words.remove(position);
            } else if let Some(rest) = heading
                .joined
                .strip_prefix(marker)
                .or(heading.stem().strip_suffix(marker))
            {
                words = vec![rest];
            } else {
                continue;
            }

            parts.push(Part {
                column,
                rank,
                stem: words.concat(),
                is_attribute: words.iter().any(|word| ATTRIBUTES.contains(word)),
                is_glued: position.is_none(),
            });
        }
    }
    parts
}

impl Part {
    fn grade(&self) -> Grade {
        if self.is_attribute {
            Grade::Attribute
        } else if FILLERS.contains(&self.stem.as_str()) {
            Grade::Plain
        } else {
            Grade::Qualified
        }
    }
}

fn directed_pairs(headings: &[Heading], pairs: &mut Vec<NamedPair>) {
    let targets = parts_of(headings, TARGETS);
    for source in parts_of(headings, SOURCES) {
        for target in targets
            .iter()
            .filter(|target| target.column != source.column)
        {
            let has_unlike_stems = source.stem != target.stem;
            let is_chance = |part: &Part| part.is_glued && part.grade() != Grade::Plain;
            if has_unlike_stems && (is_chance(&source) || is_chance(target)) {
                continue;
            }

            let mut grade = source.grade().max(target.grade());
            if headings[source.column].joined == "start" || headings[target.column].joined == "end"
            {
                grade = grade.max(Grade::Interval);
            }

            pairs.push(NamedPair {
                grade,
                has_unlike_stems,
                is_marked: false,
                rank: source.rank + target.rank,
                columns: [source.column, target.column],
                stem: source.stem.clone(),
            });
        }
    }
}

fn marked_pairs(headings: &[Heading], pairs: &mut Vec<NamedPair>) {
    let third_parts = parts_of(headings, &["3", "c"]);
    let is_numbered_on = |stem: &str| third_parts.iter().any(|third| third.stem == stem);

    for &[first, second] in MARKERS {
        let targets = parts_of(headings, &[second]);
        for source in parts_of(headings, &[first]) {
            let is_partner =
                |target: &&Part| target.stem == source.stem && target.column != source.column;
            let Some(target) = targets.iter().find(is_partner) else {
                continue;
            };

            let is_placeholder = PLACEHOLDERS.contains(&source.stem.as_str())
                && (first == "0" || (matches!(first, "1" | "a") && is_numbered_on(&source.stem)));
            pairs.push(NamedPair {
                grade: if is_placeholder {
                    Grade::Placeholder
                } else {
                    source.grade()
                },
                has_unlike_stems: false,
                is_marked: true,
                rank: 0,
                columns: [source.column, target.column],
                stem: source.stem,
            });
        }
    }
}

/// A data frame that is joined to itself has `id_x` and `id_y`. Other such names are coordinates.
fn joined_pairs(headings: &[Heading], pairs: &mut Vec<NamedPair>) {
    let names_a_vertex = |part: &Part| {
        let stem = part.stem.as_str();
        let is_noun = [FILLERS, PEOPLE, THINGS]
            .iter()
            .any(|nouns| nouns.contains(&stem));
        let is_key = headings[part.column].mentions(&["id", "name"]);
        !part.is_glued && !stem.is_empty() && (is_noun || is_key)
    };

    let targets = parts_of(headings, &["y"]);
    for source in parts_of(headings, &["x"])
        .into_iter()
        .filter(names_a_vertex)
    {
        if let Some(target) = targets.iter().find(|target| target.stem == source.stem) {
            pairs.push(NamedPair {
                grade: Grade::Qualified,
                has_unlike_stems: false,
                is_marked: true,
                rank: 1,
                columns: [source.column, target.column],
                stem: source.stem,
            });
        }
    }
}

/// Every pair of names that could be the ends, with the likeliest first.
pub fn named_pairs(headings: &[Heading]) -> Vec<NamedPair> {
    let mut pairs = Vec::new();
    directed_pairs(headings, &mut pairs);
    marked_pairs(headings, &mut pairs);
    joined_pairs(headings, &mut pairs);

    // Columns that are numbered from 0 have no pair in 1 and 2.
    if pairs.iter().any(|pair| pair.grade == Grade::Placeholder) {
        let is_placeholder =
            |pair: &&mut NamedPair| pair.is_marked && PLACEHOLDERS.contains(&pair.stem.as_str());
        for pair in pairs.iter_mut().filter(is_placeholder) {
            pair.grade = Grade::Placeholder;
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
