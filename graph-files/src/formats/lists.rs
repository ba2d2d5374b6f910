//! The formats that give a vertex and then its neighbours, on a line of their own: adjacency
//! lists, and SIF, which has a relation between the two.

use crate::edge_list::{comment_text, is_empty_row, names_the_ends};
use crate::lines::{Line, Lines, Sample};
use crate::names::{Numbering, Side};
use crate::options::{Format, Options};
use crate::problem::{Problem, Result};
use crate::rows::Rows;
use crate::text::quote;
use crate::time::dates::is_date;
use crate::vertices::Vertices;
use crate::words::is_digits;
use hashbrown::{HashMap, HashSet};

/// How the lines of a file are cut into names.
#[derive(Clone, Copy)]
struct Style {
    /// Each vertex has a colon or an arrow after it, as in `1: 2 3`.
    head_mark: Option<&'static str>,
    gap: Gap,
    /// The neighbours may stand in brackets, as in `1: [2, 3]`.
    may_have_brackets: bool,
}

/// What stands between two names. A tab always does.
#[derive(Clone, Copy)]
enum Gap {
    Blanks,
    /// Blanks, commas or semicolons.
    Any,
    Mark(char),
}

impl Style {
    fn of(rows: &[&str], format: Format) -> Self {
        let has_any = |mark: char| rows.iter().any(|row| row.trim().contains(mark));
        if format == Format::Sif {
            // SIF has only tabs or spaces, unless a spreadsheet has put marks around its relations.
            let has_bare_relation = |row: &&str| {
                let words = Vec::from_iter(row.split_whitespace().take(3));
                matches!(words[..], [_, relation, _] if !relation.contains([',', ';']))
            };
            let gap = if has_any('\t') {
                Gap::Mark('\t')
            } else if rows.iter().any(has_bare_relation) {
                Gap::Blanks
            } else {
                Gap::Any
            };
            return Self {
                head_mark: None,
                gap,
                may_have_brackets: false,
            };
        }

        let follows_head = |row: &str, mark: &str| {
            let is_no_clock = |(head, rest): (&str, &str)| {
                !head.contains(['{', ','])
                    && (rest.is_empty()
                        || rest.starts_with([' ', '\t', '['])
                        || !head.contains([' ', '\t']) && is_digits(head) && !rest.contains(':'))
            };
            row.split_once(mark).is_some_and(is_no_clock)
        };
        let is_head_mark = |mark: &&str| rows.iter().all(|row| follows_head(row, mark));

        let has_letters = rows.iter().any(|row| row.contains(char::is_alphabetic));
        let rows_with = |mark: &char| rows.iter().filter(|row| row.trim().contains(*mark)).count();
        let mark = match [',', ';'].into_iter().rev().max_by_key(rows_with) {
            Some(mark) if has_any(mark) => Some(mark),
            _ => has_any('\t').then_some('\t'),
        };
        Self {
            head_mark: [":", "->"].into_iter().find(is_head_mark),
            gap: mark.filter(|_| has_letters).map_or(Gap::Any, Gap::Mark),
            may_have_brackets: true,
        }
    }

    /// A line's vertex and all that follows it.
    fn names(self, text: &str) -> Vec<&str> {
        let text = text.split_once(" # ").map_or(text, |(data, _)| data);
        let (head, rest) = self
            .head_mark
            .and_then(|mark| text.split_once(mark))
            .unwrap_or(("", text));
        let rest = rest.trim();

        let rest = rest
            .strip_prefix('[')
            .and_then(|list| list.strip_suffix(']'))
            .filter(|_| self.may_have_brackets)
            .unwrap_or(rest);

        let is_gap = |c: char| match self.gap {
            Gap::Mark(mark) => c == mark || c == '\t',
            Gap::Blanks => c.is_whitespace(),
            Gap::Any => c.is_whitespace() || c == ',' || c == ';',
        };
        let names = [head].into_iter().chain(rest.split(is_gap));
        let names = names.map(|name| name.trim().trim_matches('"').trim());
        names.filter(|name| !name.is_empty()).collect()
    }
}

fn is_row(text: &str, options: &Options) -> bool {
    !is_empty_row(text) && comment_text(text, options).is_none()
}

fn rows_of<'a>(sample: &'a Sample, options: &Options) -> Vec<&'a str> {
    let texts = sample.lines.iter().map(|line| line.text.as_str());
    let rows = texts.filter(|text| is_row(text, options));
    rows.skip(usize::from(options.header == Some(true)))
        .collect()
}

/// A weight, a date or a dictionary, which no list of neighbours has.
fn is_datum(name: &str) -> bool {
    if is_digits(name) {
        return false;
    }

    let value = name.rsplit(':').next().unwrap_or(name);
    let is_number = value.contains(|c: char| c.is_ascii_digit()) && value.parse::<f64>().is_ok();
    let is_weighted_neighbor = name.split_once(':').is_none_or(|(id, _)| is_digits(id));
    (is_number && is_weighted_neighbor) || name.starts_with(['{', '(']) || is_date(name)
}

/// Whether a line is like `2 3,7 4,1`, in which each neighbour has a weight.
fn has_weighted_pairs(text: &str) -> bool {
    let is_pair = |word: &&str| {
        word.split_once(',')
            .is_some_and(|(id, weight)| is_digits(id) && is_digits(weight))
    };
    text.split_whitespace().filter(is_pair).count() > 1
}

/// The lists of a sample.
struct Lists<'a> {
    style: Style,
    lists: Vec<Vec<&'a str>>,
}

impl<'a> Lists<'a> {
    fn new(rows: &[&'a str], format: Format) -> Self {
        let style = Style::of(rows, format);
        let mut lists: Vec<_> = rows.iter().map(|row| style.names(row)).collect();
        lists.retain(|list| !list.is_empty());
        Self { style, lists }
    }

    fn width_count(&self) -> usize {
        self.lists
            .iter()
            .map(Vec::len)
            .collect::<HashSet<_>>()
            .len()
    }

    /// All that follows the second name of each line.
    fn tails(&self) -> impl Iterator<Item = &'a str> {
        self.lists
            .iter()
            .flat_map(|list| list.iter().skip(2).copied())
    }

    /// Where the vertices themselves look like data, so may their neighbours.
    fn has_plain_names(&self) -> bool {
        !self.lists.iter().any(|list| is_datum(list[0]))
    }

    fn has_named_header(&self) -> bool {
        self.lists
            .first()
            .is_some_and(|first| names_the_ends(first))
    }

    /// Whether each line gives the length of its list first.
    fn has_degrees(&self) -> bool {
        let counts_rest =
            |list: &Vec<&str>| list.len() > 1 && list[1].parse() == Ok(list.len() - 2);
        self.lists.len() > 2 && self.width_count() > 1 && self.lists.iter().all(counts_rest)
    }

    fn is_sif(&self, is_named: bool) -> bool {
        const RELATIONS: [&str; 8] = ["pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"];

        let mut related = self.lists.iter().filter(|list| list.len() > 2).peekable();
        let pairs = self.lists.iter().filter(|list| list.len() == 2).count();
        if related.peek().is_none() || 2 * pairs > self.lists.len() || self.has_named_header() {
            return false;
        }

        // With lines of one width an edge list is read alike, and its last column may be a weight.
        let is_evident = self.width_count() > 1 && related.all(|list| RELATIONS.contains(&list[1]));
        let has_weight = |list: &Vec<&str>| list.iter().skip(3).any(|name| is_datum(name));
        let has_weights = self.has_plain_names() && self.lists.iter().any(has_weight);
        (is_named || is_evident) && !has_weights
    }

    fn is_adjacency(&self, is_named: bool) -> bool {
        if self.lists.is_empty() || self.has_named_header() {
            return false;
        }
        if is_named || self.style.head_mark == Some(":") {
            return true;
        }

        let by_head: HashMap<_, _> = self
            .lists
            .iter()
            .map(|list| (list[0], &list[1..]))
            .collect();
        let tails = self.tails().count();
        if by_head.len() < self.lists.len() || tails == 0 || self.tails().any(is_datum) {
            return false;
        }

        // A matrix has the same few cells again and again.
        let has_repeats =
            |list: &&Vec<&str>| 2 * HashSet::<_>::from_iter(*list).len() <= list.len();
        if 2 * self.lists.iter().filter(has_repeats).count() > self.lists.len() {
            return false;
        }

        // One or two longer rows may have a weight, and so may a third column of few values. They
        // are lists only if every vertex lists its neighbours back.
        let is_narrow = self.lists.iter().all(|list| matches!(list.len(), 2 | 3));
        let has_few_values = 2 * HashSet::<_>::from_iter(self.tails()).len() <= tails;
        if tails < 3 || (is_narrow && has_few_values) {
            return self.tails().all(|name| by_head.contains_key(name)) && is_symmetric(&by_head);
        }

        let seconds: HashSet<_> = self
            .lists
            .iter()
            .filter_map(|list| list.get(1).copied())
            .collect();
        let known = self
            .tails()
            .filter(|name| by_head.contains_key(name) || seconds.contains(name))
            .count();
        match self.width_count() {
            1 => is_symmetric(&by_head),
            2 | 3 => 5 * known >= 4 * tails || self.has_degrees(),
            _ => 2 * known >= tails || self.tails().all(is_digits),
        }
    }
}

/// Whether each vertex is listed by all of its neighbours that have a list, and most do have one.
fn is_symmetric(lists: &HashMap<&str, &[&str]>) -> bool {
    let mut arcs = HashSet::new();
    for (&head, &neighbors) in lists {
        for &neighbor in neighbors {
            if neighbor == head || !arcs.insert([head, neighbor]) {
                return false;
            }
        }
    }

    let inner: Vec<_> = arcs
        .iter()
        .filter(|[_, neighbor]| lists.contains_key(neighbor))
        .collect();

    2 * inner.len() > arcs.len()
        && inner
            .iter()
            .all(|&&[head, neighbor]| arcs.contains(&[neighbor, head]))
}

/// Which of the two formats a sample is in, if either. `by_name` is what its extension suggests.
pub fn detect(sample: &Sample, by_name: Option<Format>, options: &Options) -> Option<Format> {
    /// Enough to tell, and few enough to cost an ordinary edge list next to nothing.
    const MOST_ROWS: usize = 512;

    let mut rows = rows_of(sample, options);
    rows.truncate(MOST_ROWS);

    if Lists::new(&rows, Format::Sif).is_sif(by_name == Some(Format::Sif)) {
        Some(Format::Sif)
    } else if Lists::new(&rows, Format::Adjacency).is_adjacency(by_name == Some(Format::Adjacency))
    {
        Some(Format::Adjacency)
    } else {
        None
    }
}

fn check_neighbors(line: &Line, neighbors: &[&str]) -> Result<()> {
    if !has_weighted_pairs(&line.text) && !neighbors.iter().any(|name| is_datum(name)) {
        return Ok(());
    }

    let cause = format!(
        "{} has weights or other data, and lists with those are not read",
        quote(&line.text)
    );
    Err(line
        .error(cause)
        .remedy("format", "edges", "reads one edge from each row"))
}

pub fn read(lines: &mut Lines, sample: &Sample, format: Format, options: &Options) -> Result<Rows> {
    let sampled = Lists::new(&rows_of(sample, options), format);
    let has_degrees = format == Format::Adjacency && sampled.has_degrees();
    let first_neighbor = if format == Format::Sif || has_degrees {
        2
    } else {
        1
    };
    let has_plain_names = sampled.has_plain_names();
    let is_two_sided = options.two_sided == Some(true);
    let target_side = Side::of_targets(is_two_sided);

    let mut numbering = Numbering::new(options.max_vertices);
    let mut rows = Rows::without_vertices();
    let mut lists = 0;
    let mut skips_header = options.header == Some(true);
    let mut line = Line::default();
    while lines.read(&mut line)? {
        if !is_row(&line.text, options) || std::mem::take(&mut skips_header) {
            continue;
        }

        let names = sampled.style.names(&line.text);
        let Some(head) = names.first() else { continue };
        if format == Format::Sif && names.len() == 2 {
            let rule = "a SIF line is a vertex, or a vertex, a relation and its targets";
            return Err(line.error(format!("{rule}, not {}", quote(&line.text))));
        }

        let neighbors = names.get(first_neighbor..).unwrap_or_default();
        if has_plain_names && format == Format::Adjacency {
            check_neighbors(&line, neighbors)?;
        }

        let source = numbering.vertex(head, Side::Left, &line)?;
        for neighbor in neighbors {
            rows.insert(source, numbering.vertex(neighbor, target_side, &line)?);
        }
        lists += 1;
    }

    if lists == 0 {
        return Err(Problem::at(
            line.number.max(1),
            "the file holds no vertices",
        ));
    }
    if has_degrees {
        rows.notes
            .push("each list starts with its length".to_owned());
    }
    if options.header.is_none() && starts_with_no_list(&sampled, lists, &rows) {
        let warning = Problem::new(
            "the first line is read as a vertex's list, but may be a title or a count",
        );
        rows.warnings
            .push(warning.remedy("header", "yes", "skips it"));
    }

    let names = numbering.finish();
    rows.warnings.extend(names.warning());
    rows.vertices = Vertices::named(names, is_two_sided).declared();
    Ok(rows)
}

/// Whether the first line could count the others, or is prose, and no other list has its vertex.
fn starts_with_no_list(sampled: &Lists, lists: usize, rows: &Rows) -> bool {
    let Some((first, rest)) = sampled.lists.split_first() else {
        return false;
    };

    let is_count = first.len() <= 2 && first[0].parse() == Ok(lists - 1);
    let is_over_numbers =
        !is_digits(first[0]) && !rest.is_empty() && rest.iter().all(|list| is_digits(list[0]));
    (is_count || is_over_numbers) && !rows.events.iter().any(|event| event.target == 0)
}
