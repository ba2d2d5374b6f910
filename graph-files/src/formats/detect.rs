//! Telling a file's format from its first lines, and failing that from its name.

use super::metis::{self, Likeness};
use super::{konect, lists, matrix_market, seq};
use crate::edge_list;
use crate::foreign;
use crate::lines::{Line, Sample};
use crate::options::{Format, Options};
use crate::problem::{Problem, Result};
use crate::words::{data_words, first_word, is_digits, starts_with_word, words};

/// How many lines of title may stand above a format's first line.
const TITLE_LINES: usize = 5;

fn format_of_name(file_name: &str) -> Option<Format> {
    let name = file_name.to_lowercase();
    let (_, extension) = name.trim_end_matches(".gz").rsplit_once('.')?;

    Some(match extension {
        "mtx" => Format::MatrixMarket,
        "gr" | "col" | "clq" | "dimacs" => Format::Dimacs,
        "graph" | "metis" => Format::Metis,
        "adjlist" | "adjl" => Format::Adjacency,
        "sif" => Format::Sif,
        "seq" => Format::Seq,
        "trace" => Format::Trace,
        "csv" | "tsv" | "txt" | "edges" | "edgelist" | "el" => Format::Edges,
        _ => return None,
    })
}

/// Whether nine in ten rows pass, or all but one: a damaged row must not change the format.
fn mostly(rows: &[&str], test: impl Fn(&str) -> bool) -> bool {
    let passed = rows.iter().filter(|row| test(row)).count();
    passed > 0 && rows.len() - passed <= (rows.len() / 10).max(1)
}

/// The lines that are neither blank nor comments.
fn rows_of(lines: &[Line]) -> Vec<&str> {
    let texts = lines.iter().map(|line| line.text.as_str());
    texts.filter(|text| !first_word(text).is_empty()).collect()
}

fn starts_with_two_numbers(text: &str) -> bool {
    words(text).take(2).filter(|word| is_digits(word)).count() == 2
}

/// A sample, cut where the formats differ.
struct Parts<'a> {
    /// All lines before the first that starts with a number.
    preamble: &'a [Line],
    /// As much of the preamble as could be comments, a title and a header line.
    top: &'a [Line],
    rows: Vec<&'a str>,
    /// The rows after the preamble.
    body: Vec<&'a str>,
    by_name: Option<Format>,
}

impl<'a> Parts<'a> {
    fn new(lines: &'a [Line], file_name: &str) -> Self {
        let starts_with_number = |line: &Line| is_digits(first_word(&line.text));
        let body_start = lines.iter().position(starts_with_number);
        let (preamble, body) = lines.split_at(body_start.unwrap_or(lines.len()));

        let mut rows = preamble
            .iter()
            .filter(|line| !first_word(&line.text).is_empty());
        let top = match rows.nth(TITLE_LINES) {
            Some(last) => &preamble[..last.number as usize],
            None => preamble,
        };

        Self {
            preamble,
            top,
            rows: rows_of(lines),
            body: rows_of(body),
            by_name: format_of_name(file_name),
        }
    }

    fn has_at_top(&self, test: impl Fn(&str) -> bool) -> bool {
        self.top.iter().any(|line| test(&line.text))
    }

    fn is_trace(&self, options: &Options) -> bool {
        let declares_vertices = |text: &str| {
            starts_with_word(text, "vertices") && data_words(text).nth(1).is_some_and(is_digits)
        };

        if self.has_at_top(declares_vertices) {
            return true;
        }

        // A trace that has lost its first line would have lost its isolated vertices too.
        let is_operation = |text: &str| {
            matches!(first_word(text), "+" | "-" | "?")
                && data_words(text).skip(1).map(is_digits).eq([true, true])
        };
        options.action_column.is_none() && mostly(&self.rows, is_operation)
    }

    fn is_dimacs(&self) -> bool {
        const KINDS: [&str; 6] = ["sp", "edge", "edges", "col", "max", "min"];

        let is_of_known_kind = |line: &Line| {
            let kind = words(&line.text).nth(1).unwrap_or_default();
            starts_with_word(&line.text, "p") && KINDS.contains(&kind)
        };
        let is_arc = |text: &str| match text.trim_start().strip_prefix(['a', 'e']) {
            Some(rest) => rest.starts_with([' ', '\t']) && starts_with_two_numbers(rest),
            None => false,
        };
        let has_arcs = || self.rows.iter().any(|row| is_arc(row));

        self.preamble.iter().any(is_of_known_kind)
            || self.has_problem_line()
            || (self.by_name == Some(Format::Dimacs) && has_arcs())
    }

    /// Each challenge names new kinds of problem, so the rows must bear such a line out.
    fn has_problem_line(&self) -> bool {
        let is_problem_line = |row: &&str| {
            let words = Vec::from_iter(words(row).take(3));
            matches!(words[..], ["p", kind, count] if !is_digits(kind) && is_digits(count))
        };
        let is_dimacs_row = |row: &str| {
            let mut words = data_words(row);
            let first = words.next().unwrap_or_default();
            is_digits(first) || (first.len() == 1 && words.next().is_some_and(is_digits))
        };

        let rows = self.rows.iter().copied();
        let rows = Vec::from_iter(rows.filter(|row| !first_word(row).eq_ignore_ascii_case("c")));
        let Some(at) = rows.iter().take(TITLE_LINES).position(is_problem_line) else {
            return false;
        };

        let rest = &rows[at + 1..];
        let has_edge_count = words(rows[at]).nth(3).is_some_and(is_digits);
        mostly(rest, is_dimacs_row) || (rows.len() == 1 && has_edge_count)
    }

    fn is_seq(&self) -> bool {
        let is_update =
            |text: &str| matches!(first_word(text), "0" | "1") && data_words(text).count() >= 3;
        let has_updates = mostly(&self.body, is_update);
        if self.by_name == Some(Format::Seq) {
            return has_updates || self.body.is_empty();
        }

        let inserts_first = self.body.first().is_some_and(|row| first_word(row) == "1");
        self.has_at_top(seq::is_header) && inserts_first && has_updates
    }

    /// A matrix that has lost its banner would read as an edge list with one edge too many.
    fn is_matrix_without_banner(&self) -> bool {
        let is_size_line = |row: &&str| data_words(row).filter(|word| is_digits(word)).count() == 3;
        self.by_name == Some(Format::MatrixMarket) && self.body.first().is_some_and(is_size_line)
    }

    /// The format that a line of the file declares.
    fn declared_format(&self, options: &Options) -> Option<Format> {
        if self.has_at_top(matrix_market::is_banner) {
            Some(Format::MatrixMarket)
        } else if self.has_at_top(konect::is_banner) {
            Some(Format::Konect)
        } else if self.is_trace(options) {
            Some(Format::Trace)
        } else if self.is_dimacs() {
            Some(Format::Dimacs)
        } else if self.is_seq() {
            Some(Format::Seq)
        } else {
            None
        }
    }
}

pub fn format(sample: &Sample, file_name: &str, options: &Options) -> Result<Format> {
    let texts = Vec::from_iter(sample.lines.iter().map(|line| line.text.as_str()));
    if let Some(format) = foreign::text::identify(&texts)? {
        return Ok(format);
    }
    foreign::text::check_for_tgf(&texts, file_name)?;

    let parts = Parts::new(&sample.lines, file_name);
    if let Some(format) = parts.declared_format(options) {
        return Ok(format);
    }

    let is_named_as_lists = matches!(parts.by_name, Some(Format::Adjacency | Format::Sif));
    if options.describe_a_table() || (!is_named_as_lists && edge_list::is_table(sample, options)) {
        return Ok(Format::Edges);
    }
    let lists_or_edges = || lists::detect(sample, parts.by_name, options).unwrap_or(Format::Edges);
    if options.header.is_some() || is_named_as_lists {
        return Ok(lists_or_edges());
    }
    if parts.is_matrix_without_banner() {
        return Ok(Format::MatrixMarket);
    }

    let body_start = parts.preamble.len();
    let likeness = metis::likeness(&sample.lines[body_start..], sample.is_whole);
    match (likeness, parts.by_name) {
        (Likeness::Clear, _) | (Likeness::Possible | Likeness::Damaged, Some(Format::Metis)) => {
            Ok(Format::Metis)
        }
        (Likeness::Possible, None) => {
            let cause = "this reads both as METIS and as an edge list";
            Err(Problem::at(body_start as u64 + 1, cause)
                .remedy("format", "metis", "reads it as the one")
                .remedy("format", "edges", "as the other"))
        }
        _ => Ok(lists_or_edges()),
    }
}
