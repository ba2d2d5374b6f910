//! The text formats that their first lines give away, whether they are read or not.

use super::refusal::{EXPORT, refusal};
use crate::options::Format;
use crate::problem::{Problem, Result};
use crate::words::{first_word, is_digits, starts_with_word, words};
use hashbrown::HashSet;

/// The format that the first lines give away, if any. One that is not read is refused by name.
pub fn identify(sample: &[&str]) -> Result<Option<Format>> {
    const LINES: usize = 8;
    const CHARACTERS_PER_LINE: usize = 400;

    let is_remark =
        |text: &str| text.is_empty() || text.starts_with(['#', '%']) || text.starts_with("//");
    let numbered = (1..).zip(sample.iter().map(|text| text.trim()));
    let mut lines = numbered.filter(|(_, text)| !is_remark(text)).peekable();
    let Some(number) = lines.peek().map(|&(number, _)| number) else {
        return Ok(None);
    };

    let mut top = String::new();
    for (_, text) in lines.take(LINES) {
        let start = text.chars().take(CHARACTERS_PER_LINE);
        top.extend(start.map(|c| c.to_ascii_lowercase()));
        top.push('\n');
    }

    if top.starts_with("version https://git-lfs") {
        let cause = "this is a Git LFS pointer, not the data; fetch that with 'git lfs pull'";
        return Err(Problem::at(number, cause));
    }
    if top.starts_with("<!doctype html") || top.starts_with("<html") {
        return Err(refusal(number, "an HTML page", "download the raw file"));
    }
    if top.trim_start_matches(['[', ' ']).starts_with("{'") {
        return Err(refusal(
            number,
            "a printed Python dict",
            "write it as JSON, with json.dump",
        ));
    }
    if let Some(format) = format_of(&top, sample) {
        return Ok(Some(format));
    }
    match name_of(&top) {
        Some(name) => Err(refusal(number, name, EXPORT)),
        None => Ok(None),
    }
}

fn is_xml(top: &str) -> bool {
    let starts = ["<?xml", "<!--", "<!doctype", "<graphml", "<gexf", "<graph "];
    starts.iter().any(|start| top.starts_with(start))
}

/// `top` is a file's first lines, trimmed and in lower case.
fn format_of(top: &str, sample: &[&str]) -> Option<Format> {
    let has_line = |start: &str| top.lines().any(|line| line.starts_with(start));
    let has_element = |name: &str| {
        let starts = [format!("<{name}"), format!(":{name} ")];
        top.starts_with('<')
            && sample
                .iter()
                .any(|text| starts.iter().any(|start| text.contains(start)))
    };

    Some(match top.lines().next()? {
        _ if has_element("graphml") => Format::GraphMl,
        _ if has_element("gexf") => Format::Gexf,
        first if is_json(first) => Format::Json,
        _ if opens_graph(top, '[') => Format::Gml,
        _ if has_line("*vertices") || has_line("*network") => Format::Pajek,
        _ => return None,
    })
}

/// `top` is a file's first lines, trimmed and in lower case.
fn name_of(top: &str) -> Option<&'static str> {
    let first = top.lines().next()?;
    let has_line = |start: &str| top.lines().any(|line| line.starts_with(start));

    let name = match first {
        _ if is_xml(top) => "XML",
        _ if opens_graph(top, '{') => "Graphviz DOT",
        _ if is_rdf(first) => "RDF",
        _ if first.starts_with("nodedef>") => "GDF",
        _ if starts_with_word(first, "dl") && top.replace(' ', "").contains("n=") => "UCINET DL",
        _ if first.starts_with("(tlp") => "a Tulip graph",
        _ if first.starts_with("function mpc") => "a MATPOWER case",
        _ if first.starts_with("33d32945") => "a SteinLib instance",
        _ if first.starts_with(">>graph6<<") || first.starts_with(">>sparse6<<") => {
            "graph6 or sparse6"
        }
        _ if has_line("p cnf ") || has_line("p wcnf ") => "a CNF formula",
        _ if has_line("p hs ") => "a PACE hypergraph",
        _ if has_line("<number of ") => "a TNTP network",
        "leda.graph" => "a LEDA graph",
        _ => return None,
    };
    Some(name)
}

/// N-Triples or Turtle.
fn is_rdf(first_line: &str) -> bool {
    let starts = ["<", "_:", "@prefix ", "@base "];
    starts.iter().any(|start| first_line.starts_with(start))
        && first_line.ends_with('.')
        && first_line.contains("> ")
}

/// Refuses the Trivial Graph Format: labelled vertices, a lone `#`, and then the edges.
pub fn check_for_tgf(sample: &[&str], file_name: &str) -> Result<()> {
    let is_named = file_name
        .to_lowercase()
        .trim_end_matches(".gz")
        .ends_with(".tgf");
    let divider = sample.iter().position(|text| text.trim() == "#");

    let is_evident = divider.is_some_and(|at| has_edges_among(&sample[..at], &sample[at + 1..]));
    if is_named || is_evident {
        return Err(refusal(1, "the Trivial Graph Format", EXPORT));
    }
    Ok(())
}

/// Whether each of the first lines declares a new vertex, and the others join only those.
fn has_edges_among(vertices: &[&str], edges: &[&str]) -> bool {
    let mut ids = HashSet::new();
    for text in vertices {
        let id = first_word(text);
        if id.is_empty() || !ids.insert(id) {
            return false;
        }
    }

    let is_labelled_by_id =
        |text: &&str| words(text).nth(1).is_some_and(|label| ids.contains(label));
    let is_edge = |text: &&str| words(text).take(2).filter(|end| ids.contains(end)).count() == 2;
    let mut edges = edges
        .iter()
        .filter(|text| !text.trim().is_empty())
        .peekable();
    !vertices.iter().any(is_labelled_by_id) && edges.peek().is_some() && edges.all(is_edge)
}

fn is_json(first_line: &str) -> bool {
    if let Some(rest) = first_line.strip_prefix('{') {
        let rest = rest.trim_start();
        return rest.is_empty() || rest.starts_with('"');
    }

    let Some(rest) = first_line.strip_prefix('[') else {
        return false;
    };
    let rest = rest.trim_start();

    // A log's `[2024-01-31 10:00]` is no array.
    let starts_with_number = rest
        .split_once(',')
        .is_some_and(|(first, _)| is_digits(first));
    rest.is_empty() || rest.starts_with(['{', '[', '"']) || starts_with_number
}

/// Whether a line starts with the keyword `graph`, and a block opens after it.
fn opens_graph(top: &str, bracket: char) -> bool {
    let Some((before, after)) = top.split_once(bracket) else {
        return false;
    };

    let line = before.trim_end().lines().last().unwrap_or_default();
    let line = line.trim_start_matches("strict ").trim_start_matches("di");
    let Some(name) = line.strip_prefix("graph") else {
        return false;
    };

    // Only DOT names its graphs. In `graph theory {'weight': 1}` the block is an edge's data.
    let is_edge_data = after.starts_with(['\'', '}']);
    name.is_empty() || (bracket == '{' && name.starts_with(' ') && !is_edge_data)
}
