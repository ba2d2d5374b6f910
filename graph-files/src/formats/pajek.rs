//! Pajek: `*Vertices n` with their labels, then sections of edges, lists or a matrix.

use super::preamble::find_header;
use crate::lines::{Line, Lines};
use crate::names::Numbering;
use crate::numbers::{vertex, vertex_count, whole_number};
use crate::options::Options;
use crate::problem::Result;
use crate::rows::Rows;
use crate::text::quote;
use crate::time::TimeReader;
use crate::time::spells::Spell;
use crate::vertices::Vertices;
use crate::words::{starts_with_word, words};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Vertices,
    Edges,
    Lists,
    /// With the number of its cells so far.
    Matrix(u64),
    /// A project's partitions and vectors, which have `*Vertices` of their own.
    Other,
}

struct Network {
    count: u32,
    /// In a two-mode network, a matrix has this many rows, and the other vertices are its columns.
    first_mode: Option<u32>,
    labels: Vec<String>,
    times: TimeReader,
    rows: Rows,
}

/// The spells in `1 2 1.0 [5-10,12,20-*]`, or one without bounds.
fn spells_in(text: &str) -> Vec<Spell<'_>> {
    let mut unquoted = text.split('"').step_by(2);
    let Some((list, _)) = unquoted.find_map(|part| part.split_once('[')?.1.split_once(']')) else {
        return vec![Spell::default()];
    };

    let ranges = list
        .split(',')
        .map(|range| range.split_once('-').unwrap_or((range, range)));
    ranges
        .map(|(start, end)| Spell::closed(start, end.trim_matches([' ', '*'])))
        .collect()
}

impl Network {
    fn read_label(&mut self, line: &Line) -> Result<()> {
        let text = line.text.trim_start();
        let (id, rest) = text.split_once([' ', '\t']).unwrap_or((text, ""));
        let label = match rest.trim_start().strip_prefix('"') {
            Some(quoted) => quoted.split('"').next(),
            None => rest.split_whitespace().next(),
        };

        if vertex(line, Some(id), 1, self.count)? as usize == self.labels.len() {
            self.labels.push(label.unwrap_or_default().to_owned());
        }
        Ok(())
    }

    fn add_edge(&mut self, ends: [u32; 2], spells: &[Spell], line: &Line) -> Result<()> {
        spells
            .iter()
            .try_for_each(|&spell| self.rows.push_spell(ends, spell, &mut self.times, line))
    }

    /// Its height, and its first column's vertex.
    fn matrix_shape(&self) -> [u64; 2] {
        [
            self.first_mode.unwrap_or(self.count),
            self.first_mode.unwrap_or(0),
        ]
        .map(u64::from)
    }

    fn matrix_cells(&self) -> u64 {
        let [height, first_column] = self.matrix_shape();
        height * (u64::from(self.count) - first_column)
    }

    fn read_cells(&mut self, cells: &mut u64, line: &Line) -> Result<()> {
        let [_, first_column] = self.matrix_shape();
        let width = u64::from(self.count) - first_column;
        for word in words(&line.text) {
            let Some(value) = word
                .parse::<f64>()
                .ok()
                .filter(|_| *cells < self.matrix_cells())
            else {
                return Err(line.error(format!("{} is no cell of the matrix", quote(word))));
            };

            if value != 0.0 {
                let ends = [*cells / width, first_column + *cells % width].map(|end| end as u32);
                self.add_edge(ends, &[Spell::default()], line)?;
            }
            *cells += 1;
        }
        Ok(())
    }

    fn read_line(&mut self, section: &mut Section, line: &Line) -> Result<()> {
        let count = self.count;
        let mut words = words(&line.text);
        match section {
            Section::Vertices => self.read_label(line),
            Section::Edges => {
                let ends = [
                    vertex(line, words.next(), 1, count)?,
                    vertex(line, words.next(), 1, count)?,
                ];
                self.add_edge(ends, &spells_in(&line.text), line)
            }
            Section::Lists => {
                let source = vertex(line, words.next(), 1, count)?;
                words.try_for_each(|word| {
                    self.add_edge(
                        [source, vertex(line, Some(word), 1, count)?],
                        &[Spell::default()],
                        line,
                    )
                })
            }
            Section::Matrix(cells) => self.read_cells(cells, line),
            Section::Other => Ok(()),
        }
    }

    fn end_section(&self, section: Section, line: &Line) -> Result<()> {
        match section {
            Section::Matrix(cells) if cells < self.matrix_cells() => {
                Err(line.error("the matrix ends early"))
            }
            _ => Ok(()),
        }
    }
}

pub fn read(lines: &mut Lines, options: &mut Options) -> Result<Rows> {
    let line = find_header(
        lines,
        |text| starts_with_word(text, "*vertices"),
        "'*Vertices N'",
    )?;
    let mut counts = words(&line.text).skip(1);
    let count = whole_number(&line, counts.next(), "the vertex count")?;
    let count = vertex_count(&line, count, options.max_vertices)?;

    let mut network = Network {
        count,
        first_mode: counts
            .next()
            .and_then(|word| word.parse().ok())
            .filter(|first| (1..count).contains(first)),
        labels: Vec::new(),
        times: TimeReader::new(options),
        rows: Rows::new(Vertices::numbered(count, 1)),
    };

    let mut line = line.clone();
    let mut section = Section::Vertices;
    while lines.read(&mut line)? {
        let Some(word) = words(&line.text)
            .next()
            .filter(|word| !word.starts_with(['%', '#']))
        else {
            continue;
        };
        let Some(keyword) = word.strip_prefix('*') else {
            network.read_line(&mut section, &line)?;
            continue;
        };

        network.end_section(section, &line)?;
        section = match keyword.to_lowercase().split(':').next().unwrap_or_default() {
            "arcs" | "edges" => Section::Edges,
            "arcslist" | "edgeslist" => Section::Lists,
            "matrix" => Section::Matrix(0),
            "vertices" if section == Section::Other => Section::Other,
            "partition" | "vector" | "permutation" | "cluster" | "hierarchy" => Section::Other,
            "network" | "vertices" => {
                network
                    .rows
                    .warnings
                    .push(line.error("another network starts here, and only the first is read"));
                break;
            }
            _ => return Err(line.error(format!("the section {} is not read", quote(word)))),
        };
    }
    network.end_section(section, &line)?;

    let mut rows = network.rows;
    if network.labels.len() == count as usize
        && let Some(labels) = Numbering::list_if_distinct(&network.labels)
    {
        rows.vertices = Vertices::named(labels, false).declared();
    }
    rows.set_times(network.times, options)?;
    Ok(rows)
}
