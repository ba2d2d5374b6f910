//! The formats that nest: each reader gathers a [`Document`] of nodes and edges. The edges'
//! attributes are columns, so they are then read as an edge list's are.

pub mod gexf;
pub mod gml;
pub mod graphml;
pub mod json;
mod xml;

use crate::edge_list::StoredTable;
use crate::lines::{Line, Lines};
use crate::names::{Numbering, Side};
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::rows::Rows;
use crate::text::{counted, quote};
use crate::vertices::Vertices;

const ENDS: [&str; 2] = ["source", "target"];

/// How deep elements and lists may lie inside each other.
const MAX_DEPTH: usize = 128;

fn check_depth(depth: usize, line: u64) -> Result<()> {
    if depth <= MAX_DEPTH {
        return Ok(());
    }
    Err(Problem::at(
        line,
        format!("the nesting is deeper than the limit of {MAX_DEPTH}"),
    ))
}

/// A whole file.
pub struct Text {
    text: String,
    line_ends: Vec<usize>,
}

impl Text {
    fn new(text: String) -> Self {
        let line_ends = memchr::memchr_iter(b'\n', text.as_bytes()).collect();
        Self { text, line_ends }
    }

    /// The number of the line that has a byte, or of the last one.
    fn line_at(&self, offset: usize) -> u64 {
        let earlier = self.line_ends.partition_point(|&end| end < offset);
        (earlier + 1).min(self.line_ends.len().max(1)) as u64
    }

    /// `part` must be a slice of the text.
    fn line_of(&self, part: &str) -> u64 {
        self.line_at(part.as_ptr().addr() - self.text.as_ptr().addr())
    }
}

/// An attribute of a node or an edge.
#[derive(Clone)]
struct Attribute {
    name: String,
    value: String,
}

impl Attribute {
    fn new(name: impl Into<String>, value: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            value: value.into(),
        }
    }
}

/// A name in another letter case counts only if there is none in this one.
fn value_in<'a>(attributes: &'a [Attribute], name: &str) -> Option<&'a str> {
    let in_any_case = || {
        attributes
            .iter()
            .find(|it| it.name.eq_ignore_ascii_case(name))
    };
    let attribute = attributes
        .iter()
        .find(|it| it.name == name)
        .or_else(in_any_case)?;
    Some(&attribute.value)
}

pub struct Document {
    ids: Numbering,
    /// What each node is called, where the ids are only numbers that a program gave.
    labels: Vec<String>,
    edges: StoredTable,
    graphs: usize,
    warnings: Vec<Problem>,
    /// The warning about an attribute that changes over time, for a caller who filters.
    changing: Option<Problem>,
}

impl Document {
    fn add_node(&mut self, id: Option<&str>, line: u64) -> Result<()> {
        let line = Line {
            number: line,
            text: String::new(),
        };
        let id = id
            .map(str::trim)
            .ok_or_else(|| line.error("a node has no id"))?;

        let earlier = self.ids.list().len();
        if self.ids.vertex(id, Side::Left, &line)? < earlier as u32 && self.warnings.is_empty() {
            self.warnings.push(line.error(format!(
                "several nodes have the id {}, and are read as one",
                quote(id)
            )));
        }
        Ok(())
    }

    /// `attributes` must have the source and the target.
    fn add_edge(&mut self, attributes: &[Attribute], line: u64) -> Result<()> {
        self.edges.start_row(line);
        for end in ENDS {
            let id = value_in(attributes, end);
            let id = id.ok_or_else(|| Problem::at(line, format!("an edge has no {end}")))?;
            self.edges.push_named(end, id);
        }

        for Attribute { name, value } in attributes
            .iter()
            .filter(|it| !ENDS.contains(&it.name.as_str()))
        {
            self.edges.push_named(name, value);
        }
        Ok(())
    }

    fn has_nodes(&self) -> bool {
        self.ids.list().len() > 0
    }

    /// Of a part that could change the graph. The first few such warnings stand for all.
    fn warn_of_unread(&mut self, line: u64, what: &str) {
        const MOST_WARNINGS: usize = 3;

        if self.warnings.len() < MOST_WARNINGS {
            self.warnings
                .push(Problem::at(line, format!("{what} is not read")));
        }
    }

    fn into_rows(mut self, options: &mut Options) -> Result<Rows> {
        if self.graphs == 0 {
            return Err(Problem::at(1, "the file holds no graph"));
        }
        if self.graphs > 1 {
            self.warnings.push(Problem::new(format!(
                "the file holds {} graphs, which are read as one",
                self.graphs
            )));
        }

        self.warnings
            .extend(self.changing.filter(|_| options.has_filter()));

        // A list of nodes says that there is one set of them.
        let declared = self.ids.list().len();
        if declared > 0 {
            options.two_sided = None;
        }

        let mut rows = self.edges.read(self.ids, options)?;
        rows.warnings.append(&mut self.warnings);
        if declared == 0 {
            rows.warnings.extend(doubt_lists(&rows.vertices));
            return Ok(rows);
        }

        if rows.vertices.len() > declared {
            rows.warnings.push(Problem::new(format!(
                "the edges name {} that the file does not declare, such as {}",
                counted(rows.vertices.len() - declared, "node"),
                quote(&rows.vertices.name(declared as u32))
            )));
        }
        rows.vertices.label(&self.labels);
        rows.vertices = rows.vertices.declared();
        Ok(rows)
    }
}

/// Where no node is declared, an end that is a JSON list more likely holds several neighbours.
fn doubt_lists(vertices: &Vertices) -> Option<Problem> {
    let mut names = (0..vertices.len() as u32).map(|vertex| vertices.name(vertex));
    let list = names.find(|name| name.starts_with(['[', '{']) && name.ends_with([']', '}']))?;

    let advice = "if it lists neighbours, save one record for each edge";
    Some(Problem::new(format!(
        "{} is read as one vertex; {advice}",
        quote(&list)
    )))
}

pub fn read(
    lines: &mut Lines,
    gather: fn(&Text, &mut Document) -> Result<()>,
    options: &mut Options,
) -> Result<Rows> {
    let mut document = Document {
        ids: Numbering::new(options.max_vertices),
        labels: Vec::new(),
        edges: StoredTable::default(),
        graphs: 0,
        warnings: Vec::new(),
        changing: None,
    };
    gather(&Text::new(lines.read_to_end()?), &mut document)?;
    document.into_rows(options)
}
