//! Pajek: `*Vertices n` with their labels, then sections of edges, lists or a matrix. The edges of
//! all relations count, each for as long as both of its vertices are live.

use crate::lines::{Line, Lines};
use crate::numbers::{vertex, vertex_count, whole_number};
use crate::options::Options;
use crate::problem::{Problem, Result};
use crate::rows::Rows;
use crate::text::quote;
use crate::time::TimeReader;
use crate::time::lifetime::Lifetime;
use crate::time::spells::Spell;
use crate::vertices::Vertices;
use crate::words::words;
use hashbrown::HashMap;
use jiff::tz::TimeZone;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Vertices,
    Edges,
    Lists,
    /// With the number of its cells so far.
    Matrix(u64),
    /// A project's partition or vector, whose own `*Vertices` is still to come.
    Values,
    /// The lines that hold no part of the network.
    Other,
}

struct Network {
    count: u32,
    /// A matrix has this many rows.
    height: u32,
    /// The vertex of its first column. In a two-mode network the columns come after the rows.
    first_column: u32,
    labels: Vec<(u32, String)>,
    /// Of the vertices that have any.
    lifetimes: HashMap<u32, Lifetime>,
    times: TimeReader,
    rows: Rows,
}

/// The spells in `1 2 1.0 [5-10,12,20-*]`, if it has any.
fn spells_in(text: &str) -> Option<Vec<Spell<'_>>> {
    let mut unquoted = text.split('"').step_by(2);
    let (list, _) = unquoted.find_map(|part| part.split_once('[')?.1.split_once(']'))?;

    let ranges = list
        .split(',')
        .map(|range| range.split_once('-').unwrap_or((range, range)));
    Some(
        ranges
            .map(|(start, end)| Spell::closed(start, end.trim_matches([' ', '*'])))
            .collect(),
    )
}

impl Network {
    /// From the line `*Vertices n`, which may also count the first of two modes.
    fn new(line: &Line, options: &Options) -> Result<Self> {
        let mut counts = words(&line.text).skip(1);
        let count = whole_number(line, counts.next(), "the vertex count")?;
        let count = vertex_count(line, count, options.max_vertices)?;
        let first_mode = counts.next().and_then(|word| word.parse().ok());
        let first_mode = first_mode.filter(|first| (1..count).contains(first));

        Ok(Self {
            count,
            height: first_mode.unwrap_or(count),
            first_column: first_mode.unwrap_or(0),
            labels: Vec::new(),
            lifetimes: HashMap::new(),
            times: TimeReader::new(options),
            rows: Rows::new(Vertices::numbered(count, 1)),
        })
    }

    fn read_vertex(&mut self, line: &Line) -> Result<()> {
        let text = line.text.trim_start();
        let (id, rest) = text.split_once([' ', '\t']).unwrap_or((text, ""));
        let vertex = vertex(line, Some(id), 1, self.count)?;

        let (label, rest) = match rest.trim_start().strip_prefix('"') {
            Some(quoted) => quoted.split_once('"').unwrap_or((quoted, "")),
            None => rest
                .trim_start()
                .split_once([' ', '\t'])
                .unwrap_or((rest.trim(), "")),
        };
        self.labels.push((vertex, label.to_owned()));

        // A label without its quotes may have brackets too.
        let spells =
            spells_in(rest).map(|spells| Lifetime::new(&spells, &TimeZone::UTC, line.number));
        self.lifetimes.extend(
            spells
                .and_then(Result::ok)
                .map(|lifetime| (vertex, lifetime)),
        );
        Ok(())
    }

    fn add_edge(&mut self, ends: [u32; 2], spells: Option<Vec<Spell>>, line: &Line) -> Result<()> {
        let always = [Spell::default()];
        let mut spells = spells.as_deref().unwrap_or(&always);

        let cell;
        let shortened;
        if !self.lifetimes.is_empty() {
            let own = Lifetime::new(spells, &TimeZone::UTC, line.number)?;
            let of_ends = ends.iter().filter_map(|end| self.lifetimes.get(end));
            cell = of_ends
                .fold(own.clone(), |it, of_end| it.within(of_end))
                .to_cell();
            shortened = Spell::parse_all(&cell).expect("a lifetime is written as spells");
            let is_cut = spells[0].start.is_some() && cell != own.to_cell();
            if is_cut && self.rows.warnings.is_empty() {
                let cause = "an edge outlives one of its vertices, and is cut short";
                self.rows.warnings.push(line.error(cause));
            }
            spells = &shortened;
        }

        let mut spells = spells.iter();
        spells.try_for_each(|&spell| self.rows.push_spell(ends, spell, &mut self.times, line))
    }

    fn matrix_width(&self) -> u64 {
        (self.count - self.first_column).into()
    }

    fn read_cell(&mut self, word: &str, place: u64, line: &Line) -> Result<()> {
        let width = self.matrix_width();
        if place == width * u64::from(self.height) {
            let cause = format!(
                "the matrix has more cells than its {} by {width}",
                self.height
            );
            return Err(line.error(cause));
        }

        match word.parse::<f64>() {
            Err(_) => Err(line.error(format!("{} is no cell of the matrix", quote(word)))),
            Ok(0.0) => Ok(()),
            Ok(_) => {
                let ends = [
                    (place / width) as u32,
                    self.first_column + (place % width) as u32,
                ];
                self.add_edge(ends, None, line)
            }
        }
    }

    fn read_line(&mut self, section: &mut Section, line: &Line) -> Result<()> {
        // A line may start with the number of its relation, as in `2: 1 5`.
        let is_relation = |(number, _): &(&str, &str)| number.trim().parse::<u64>().is_ok();
        let text = line
            .text
            .split_once(':')
            .filter(is_relation)
            .map_or(&*line.text, |(_, rest)| rest);
        let mut words = words(text);

        // In a list, a minus sign only makes a line dotted.
        let count = self.count;
        let end = |word: Option<&str>| vertex(line, word, 1, count);
        let listed = |word: &str| end(Some(word.trim_start_matches('-')));
        match section {
            Section::Vertices => self.read_vertex(line),
            Section::Edges => self.add_edge(
                [end(words.next())?, end(words.next())?],
                spells_in(text),
                line,
            ),
            Section::Lists => {
                let source = listed(words.next().unwrap_or_default())?;
                words.try_for_each(|word| self.add_edge([source, listed(word)?], None, line))
            }
            Section::Matrix(cells) => words.try_for_each(|word| {
                *cells += 1;
                self.read_cell(word, *cells - 1, line)
            }),
            Section::Values | Section::Other => Ok(()),
        }
    }

    fn end_section(&self, section: Section, line: &Line) -> Result<()> {
        match section {
            Section::Matrix(cells) if cells < self.matrix_width() * u64::from(self.height) => {
                Err(line.error("the matrix ends early"))
            }
            _ => Ok(()),
        }
    }

    fn finish(mut self, options: &mut Options) -> Result<Rows> {
        self.labels.sort_by_key(|&(vertex, _)| vertex);
        self.labels.dedup_by_key(|&mut (vertex, _)| vertex);
        let labels = Vec::from_iter(self.labels.into_iter().map(|(_, label)| label));
        self.rows.vertices.label(&labels);

        self.rows.set_times(self.times, options)?;
        Ok(self.rows)
    }
}

pub fn read(lines: &mut Lines, options: &mut Options) -> Result<Rows> {
    let mut network: Option<Network> = None;
    let mut section = Section::Other;
    let mut line = Line::default();
    while lines.read(&mut line)? {
        let word = words(&line.text).next().unwrap_or("%");
        if let Some(network) = network.as_mut().filter(|_| !word.starts_with(['%', '#'])) {
            if word.starts_with('*') {
                network.end_section(section, &line)?;
            } else {
                network.read_line(&mut section, &line)?;
            }
        }
        let Some(keyword) = word.strip_prefix('*').map(str::to_lowercase) else {
            continue;
        };

        section = match (keyword.split(':').next().unwrap_or_default(), &mut network) {
            ("partition" | "vector" | "permutation", _) => Section::Values,
            ("vertices", _) if section == Section::Values => Section::Other,
            ("network", None) | ("cluster" | "hierarchy", _) => Section::Other,
            ("vertices", None) => {
                network = Some(Network::new(&line, options)?);
                Section::Vertices
            }
            ("network" | "vertices", Some(first)) => {
                let warning = line.error("another network starts here, and only the first is read");
                first.rows.warnings.push(warning);
                break;
            }
            ("arcs" | "edges" | "arcslist" | "edgeslist" | "matrix", None) => break,
            ("arcs" | "edges", _) => Section::Edges,
            ("arcslist" | "edgeslist", _) => Section::Lists,
            ("matrix", _) => Section::Matrix(0),
            (_, None) => section,
            _ => return Err(line.error(format!("the section {} is not read", quote(word)))),
        };
    }

    let refusal = Problem::at(
        line.number.max(1),
        "expected a network's '*Vertices N' first",
    );
    let network = network.ok_or(refusal.hint("format", "names another format"))?;
    network.end_section(section, &line)?;
    network.finish(options)
}
