//! Following a file's components through time.

use crate::history::History;
use crate::output::spreadsheet_text;
use crate::timeline::Timeline;
use crate::trace::{Action, Op};
use graph_files::Side;
use graph_files::time::Ticks;
use hashbrown::HashMap;
use hdt::{Change, DynamicGraph};
use std::collections::BTreeMap;
use std::io::{self, Write};

/// The graph at one moment: a row of `harness components`.
#[derive(Clone, Copy)]
pub struct Census {
    /// Those that the format declares, or else those seen so far.
    pub vertices: usize,
    /// Distinct pairs, without loops.
    pub edges: usize,
    /// Isolated vertices included.
    pub components: usize,
    /// Vertices with no edge but loops.
    pub isolated: usize,
    /// The vertices in the largest component.
    pub largest: usize,
}

pub struct Tracker<'a> {
    file: &'a History,
    timeline: Timeline<'a>,
    /// Holds the vertices that are not yet seen too, as isolated ones.
    graph: DynamicGraph,
    /// The vertices that are not isolated.
    joined: usize,
    /// Whether each vertex has had an event. Declared vertices count from the start.
    is_seen: Vec<bool>,
    unseen: usize,
}

impl<'a> Tracker<'a> {
    pub fn new(file: &'a History, window: Option<Ticks>) -> Self {
        let count = file.vertices.len();
        let are_declared = file.vertices.are_declared();

        let mut graph = DynamicGraph::new(count);
        graph.keep_sizes();

        Self {
            file,
            timeline: Timeline::new(file, window),
            graph,
            joined: 0,
            is_seen: vec![are_declared; count],
            unseen: if are_declared { 0 } else { count },
        }
    }

    /// Moves forward to a time, and counts. `progress` is told how many events have happened.
    pub fn advance(&mut self, until: Ticks, progress: impl Fn(usize)) -> Census {
        const EVENTS_PER_REPORT: usize = 1 << 16;

        let file = self.file;
        let first_event = self.timeline.happened;
        loop {
            let next_report = self.timeline.happened + EVENTS_PER_REPORT;
            let stop = if next_report < file.ops.len() {
                file.time(next_report).min(until)
            } else {
                until
            };

            self.apply_changes(stop);
            progress(self.timeline.happened);
            if stop == until {
                break;
            }
        }

        self.see_ends(&file.ops[first_event..self.timeline.happened]);
        self.census()
    }

    fn apply_changes(&mut self, until: Ticks) {
        self.timeline.advance(until, |op| {
            let (u, v) = op.ends();
            let change = match op.action {
                Action::Insert => self.graph.insert_edge(u, v),
                _ => self.graph.remove_edge(u, v),
            };

            let lone = |u_size, v_size| usize::from(u_size == 1) + usize::from(v_size == 1);
            match change.expect("a timeline's changes are valid") {
                Change::Unchanged => {}
                Change::Merged { u_size, v_size } => self.joined += lone(u_size, v_size),
                Change::Split { u_size, v_size } => self.joined -= lone(u_size, v_size),
            }
        });
    }

    fn see_ends(&mut self, ops: &[Op]) {
        for end in ops.iter().flat_map(|op| [op.u, op.v]) {
            if !self.is_seen[end as usize] {
                self.is_seen[end as usize] = true;
                self.unseen -= 1;
            }
        }
    }

    fn census(&self) -> Census {
        let vertices = self.graph.vertex_count() - self.unseen;

        Census {
            vertices,
            edges: self.graph.edge_count(),
            components: self.graph.component_count() - self.unseen,
            isolated: vertices - self.joined,
            largest: self.graph.largest_component_size().min(vertices),
        }
    }

    /// How many components there now are of each size. No count is zero.
    pub fn counts_by_size(&self) -> BTreeMap<usize, usize> {
        let mut counts = BTreeMap::from_iter(self.graph.size_counts());
        counts
            .entry(1)
            .and_modify(|isolated| *isolated -= self.unseen);
        counts.retain(|_, count| *count > 0);
        counts
    }

    /// Components are numbered from 1, in the order of their first vertices.
    pub fn write_members(&self, out: impl Write) -> io::Result<()> {
        let vertices = &self.file.vertices;
        let columns = if vertices.is_two_sided() { 3 } else { 2 };

        let mut csv = csv::Writer::from_writer(out);
        csv.write_record(&["vertex", "component", "side"][..columns])?;

        let mut numbers = HashMap::new();
        for vertex in 0..self.graph.vertex_count() {
            let next_number = numbers.len() + 1;
            let component = self.graph.component_id(vertex);
            let number = numbers.entry(component).or_insert(next_number).to_string();

            let name = vertices.name(vertex as u32);
            let side = match vertices.side(vertex as u32) {
                Side::Left => "left",
                Side::Right => "right",
            };
            csv.write_record(&[&*spreadsheet_text(&name), &number, side][..columns])?;
        }
        csv.flush()
    }
}
