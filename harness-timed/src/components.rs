//! Following a file's components through time.

use crate::history::History;
use crate::output::spreadsheet_text;
use graph_files::Side;
use graph_files::time::Ticks;
use hdt::{Census, Sweep, Timeline};
use std::collections::BTreeMap;
use std::io::{self, Write};

/// The times of the rows, rising.
pub type Moments<'a> = &'a mut dyn Iterator<Item = Ticks>;

pub struct Tracker<'a> {
    file: &'a History,
    timeline: &'a Timeline<Ticks>,
    sweep: Sweep<'a, Ticks>,
}

/// A CSV file with a vertex in each row. A bipartite file adds its side as the last column.
struct VertexRows<'a> {
    file: &'a History,
    csv: csv::Writer<&'a mut dyn Write>,
}

impl<'a> VertexRows<'a> {
    fn new(file: &'a History, out: &'a mut dyn Write, header: &[&str]) -> io::Result<Self> {
        let mut csv = csv::Writer::from_writer(out);
        let side = file.vertices.is_two_sided().then_some(&"side");
        csv.write_record(header.iter().chain(side))?;
        Ok(Self { file, csv })
    }

    fn write(&mut self, time: Option<&str>, vertex: usize, number: u64) -> io::Result<()> {
        let vertices = &self.file.vertices;
        let name = vertices.name(vertex as u32);
        let side = vertices
            .is_two_sided()
            .then(|| match vertices.side(vertex as u32) {
                Side::Left => "left",
                Side::Right => "right",
            });

        let cells = [&*spreadsheet_text(&name), &number.to_string()];
        Ok(self
            .csv
            .write_record(time.into_iter().chain(cells).chain(side))?)
    }
}

impl<'a> Tracker<'a> {
    pub fn new(file: &'a History, timeline: &'a Timeline<Ticks>) -> Self {
        Self {
            file,
            timeline,
            sweep: timeline.sweep(),
        }
    }

    /// Moves forward to a time, and counts.
    pub fn advance(&mut self, until: Ticks) -> Census {
        self.sweep.advance(until);
        self.sweep.census()
    }

    /// How many components there now are of each size. No count is zero.
    pub fn counts_by_size(&mut self) -> BTreeMap<usize, usize> {
        let mut counts = BTreeMap::from_iter(self.sweep.graph().size_counts());

        // The graph also has the vertices that are yet to be seen.
        counts.insert(1, self.sweep.census().isolated);
        counts.retain(|_, count| *count > 0);
        counts
    }

    /// Components are numbered from 1, in the order of their first vertices.
    pub fn write_members(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let mut rows = VertexRows::new(self.file, out, &["vertex", "component"])?;
        for (vertex, number) in self
            .sweep
            .graph()
            .component_numbers()
            .into_iter()
            .enumerate()
        {
            rows.write(None, vertex, number as u64 + 1)?;
        }
        rows.csv.flush()
    }

    /// Every vertex at the first moment, and then those whose labels change.
    pub fn write_labels(&self, moments: Moments<'_>, out: &mut dyn Write) -> io::Result<()> {
        let mut rows = VertexRows::new(self.file, out, &["time", "vertex", "label"])?;
        let mut sweep = self.timeline.sweep_with_labels();
        for (row, time) in moments.enumerate() {
            sweep.advance(time);
            let mut vertices = match row {
                0 => Vec::from_iter(0..self.timeline.vertex_count()),
                _ => sweep.moves().iter().map(|moved| moved.vertex).collect(),
            };
            vertices.sort_unstable();

            let time = self.file.clock().format(time);
            for vertex in vertices {
                rows.write(Some(&time), vertex, sweep.labels()[vertex].into())?;
            }
        }
        rows.csv.flush()
    }

    pub fn write_flows(&self, moments: Moments<'_>, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "time,before,after,size")?;
        let mut sweep = self.timeline.sweep_with_labels();
        for time in moments {
            sweep.advance(time);
            let time = self.file.clock().format(time);
            for flow in sweep.flows() {
                writeln!(out, "{time},{},{},{}", flow.before, flow.after, flow.size)?;
            }
        }
        Ok(())
    }
}
