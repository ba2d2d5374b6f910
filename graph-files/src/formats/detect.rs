//! Telling a file's format from its first lines, and failing that from its name.

use crate::lines::{Line, Sample};

use super::{declared, konect, metis};
use crate::problem::{Problem, Result};
use crate::words::{data_words, is_digits, starts_with_word, words};
use crate::{Format, Options};

/// How many lines of title may stand above a format's first line.
const TITLE_LINES: usize = 5;

fn format_of_name(file_name: &str) -> Option<Format> {
    let name = file_name.to_lowercase();
    Some(match name.trim_end_matches(".gz").rsplit_once('.')?.1 {
        "mtx" => Format::MatrixMarket,
        "gr" | "col" | "clq" | "dimacs" => Format::Dimacs,
        "graph" | "metis" => Format::Metis,
        "seq" => Format::Seq,
        "trace" => Format::Trace,
        "csv" | "tsv" | "txt" | "edges" | "edgelist" | "el" => Format::Edges,
        _ => return None,
    })
}

fn first_word(line: &Line) -> &str {
    data_words(&line.text).next().unwrap_or_default()
}

/// Whether nine in ten rows pass, or all but one: a damaged row must not change the format.
fn mostly(rows: &[&Line], test: impl Fn(&Line) -> bool) -> bool {
    let passed = rows.iter().filter(|row| test(row)).count();
    passed > 0 && rows.len() - passed <= (rows.len() / 10).max(1)
}

pub fn format(sample: &Sample, file_name: &str, options: &Options) -> Result<Format> {
    let is_whole = sample.is_whole;
    let sample = &sample.lines;

    let rows: Vec<_> = sample
        .iter()
        .filter(|line| !first_word(line).is_empty())
        .collect();
    let first_numbers = sample
        .iter()
        .position(|line| is_digits(first_word(line)))
        .unwrap_or(sample.len());
    let top = &sample[..first_numbers.min(
        rows.get(TITLE_LINES)
            .map_or(usize::MAX, |row| row.number as usize),
    )];
    let by_name = format_of_name(file_name);
    let is_number_pair =
        |text: &str| words(text).take(2).filter(|word| is_digits(word)).count() == 2;

    if top
        .iter()
        .any(|line| declared::is_matrix_banner(&line.text))
    {
        return Ok(Format::MatrixMarket);
    }
    if top
        .iter()
        .any(|line| konect::Banner::parse(&line.text).is_some())
    {
        return Ok(Format::Konect);
    }
    let is_operation = |line: &Line| matches!(first_word(line), "+" | "-" | "?");
    let declares_vertices = |line: &Line| {
        starts_with_word(&line.text, "vertices")
            && data_words(&line.text).nth(1).is_some_and(is_digits)
    };
    if top.iter().any(declares_vertices)
        || mostly(&rows, |row| {
            is_operation(row) && data_words(&row.text).count() == 3
        })
    {
        return Ok(Format::Trace);
    }
    let is_problem = |line: &Line| {
        starts_with_word(&line.text, "p")
            && words(&line.text)
                .nth(1)
                .is_some_and(|kind| ["sp", "edge", "edges", "col", "max", "min"].contains(&kind))
    };
    let is_arc = |line: &Line| {
        line.text
            .trim_start()
            .strip_prefix(['a', 'e'])
            .is_some_and(|rest| rest.starts_with([' ', '\t']) && is_number_pair(rest))
    };
    if sample[..first_numbers].iter().any(is_problem)
        || by_name == Some(Format::Dimacs) && rows.iter().any(|row| is_arc(row))
    {
        return Ok(Format::Dimacs);
    }
    let body: Vec<_> = rows
        .iter()
        .copied()
        .filter(|row| row.number > first_numbers as u64)
        .collect();
    let is_update =
        |line: &Line| matches!(first_word(line), "0" | "1") && data_words(&line.text).count() >= 3;
    let has_seq_header = top
        .iter()
        .any(|line| declared::seq_header(&line.text).is_some());
    let inserts_first = body.first().is_some_and(|row| first_word(row) == "1");
    if has_seq_header && inserts_first && mostly(&body, is_update)
        || by_name == Some(Format::Seq) && (body.is_empty() || mostly(&body, is_update))
    {
        return Ok(Format::Seq);
    }
    if options.columns.is_some() || options.header.is_some() {
        return Ok(Format::Edges);
    }
    // A matrix that has lost its banner would read as an edge list with one edge too many.
    let starts_with_sizes = body
        .first()
        .is_some_and(|row| data_words(&row.text).filter(|word| is_digits(word)).count() == 3);
    if by_name == Some(Format::MatrixMarket) && starts_with_sizes {
        return Ok(Format::MatrixMarket);
    }
    match (metis::likeness(&sample[first_numbers..], is_whole), by_name) {
        (metis::Likeness::Clear, _)
        | (metis::Likeness::Possible | metis::Likeness::Damaged, Some(Format::Metis)) => {
            Ok(Format::Metis)
        }
        (metis::Likeness::Possible, None) => Err(Problem::at(
            first_numbers as u64 + 1,
            "this reads both as METIS and as an edge list",
        )
        .remedy("format", "metis", "reads it as the one")
        .remedy("format", "edges", "as the other")),
        _ => Ok(Format::Edges),
    }
}
