//! Following a file's components through time.

use crate::history::History;
use crate::output::spreadsheet_text;
use crate::timeline::Timeline;
use crate::trace::Action;
use graph_files::Side;
use graph_files::time::Ticks;
use hashbrown::HashMap;
use hdt::{Change, DynamicGraph};
use std::collections::BTreeMap;
use std::io::{self, Write};

#[derive(Clone, Copy)]
pub struct Census {
    pub vertices: usize,
    pub edges: usize,
    pub components: usize,
    pub isolated: usize,
    pub largest: usize,
}

/// How many components there are of each size above 1.
#[derive(Default)]
struct Sizes {
    counts: BTreeMap<usize, isize>,
    /// The vertices in them.
    joined: usize,
}

impl Sizes {
    fn record(&mut self, change: Change) {
        let (u_size, v_size, merges) = match change {
            Change::Unchanged => return,
            Change::Merged { u_size, v_size } => (u_size, v_size, 1),
            Change::Split { u_size, v_size } => (u_size, v_size, -1),
        };
        for (size, added) in [
            (u_size, -merges),
            (v_size, -merges),
            (u_size + v_size, merges),
        ] {
            if size > 1 {
                self.joined = self.joined.wrapping_add_signed(added * size as isize);
                if *self
                    .counts
                    .entry(size)
                    .and_modify(|count| *count += added)
                    .or_insert(added)
                    == 0
                {
                    self.counts.remove(&size);
                }
            }
        }
    }
}

pub struct Tracker<'a> {
    file: &'a History,
    timeline: Timeline<'a>,
    /// Holds the vertices that are not yet seen too, as isolated ones.
    graph: DynamicGraph,
    sizes: Sizes,
    seen: Vec<bool>,
    unseen: usize,
}

impl<'a> Tracker<'a> {
    pub fn new(file: &'a History, window: Option<Ticks>) -> Self {
        let count = file.vertices.len();
        let unseen = if !file.vertices.are_declared() {
            count
        } else {
            0
        };
        let (timeline, graph) = (Timeline::new(file, window), DynamicGraph::new(count));
        Self {
            file,
            timeline,
            graph,
            sizes: Sizes::default(),
            seen: vec![false; unseen],
            unseen,
        }
    }

    /// Moves forward to a time, and counts. `progress` is told how many events have happened.
    pub fn advance(&mut self, until: Ticks, progress: impl Fn(usize)) -> Census {
        const EVENTS_A_REPORT: usize = 1 << 16;
        let before = self.timeline.happened;
        loop {
            let ahead = Some(self.timeline.happened + EVENTS_A_REPORT)
                .filter(|&event| event < self.file.ops.len());
            let stop = ahead.map_or(until, |event| self.file.time(event).min(until));
            self.timeline.advance(stop, |op| {
                let update = if op.action == Action::Insert {
                    DynamicGraph::insert_edge
                } else {
                    DynamicGraph::remove_edge
                };
                self.sizes.record(
                    update(&mut self.graph, op.ends().0, op.ends().1)
                        .expect("a timeline's changes are valid"),
                );
            });
            progress(self.timeline.happened);
            if stop == until {
                break;
            }
        }
        for end in self.file.ops[before..self.timeline.happened]
            .iter()
            .flat_map(|op| [op.u, op.v])
        {
            self.unseen -= self
                .seen
                .get_mut(end as usize)
                .map_or(0, |seen| usize::from(!std::mem::replace(seen, true)));
        }
        let vertices = self.graph.vertex_count() - self.unseen;
        Census {
            vertices,
            edges: self.graph.edge_count(),
            components: self.graph.component_count() - self.unseen,
            isolated: vertices - self.sizes.joined,
            largest: self
                .sizes
                .counts
                .last_key_value()
                .map_or(vertices.min(1), |(&size, _)| size),
        }
    }

    /// Components are numbered from 1, in the order of their first vertices.
    pub fn write_members(&self, out: impl Write) -> io::Result<()> {
        let columns = 2 + usize::from(self.file.vertices.is_two_sided());
        let (mut csv, mut numbers) = (csv::Writer::from_writer(out), HashMap::new());
        csv.write_record(&["vertex", "component", "side"][..columns])?;
        for vertex in 0..self.graph.vertex_count() {
            let next = numbers.len() + 1;
            let number = numbers
                .entry(self.graph.component_id(vertex))
                .or_insert(next)
                .to_string();
            let name = self.file.vertices.name(vertex as u32);
            let right = self.file.vertices.side(vertex as u32) == Side::Right;
            csv.write_record(
                &[
                    &*spreadsheet_text(&name),
                    &number,
                    if right { "right" } else { "left" },
                ][..columns],
            )?;
        }
        csv.flush()
    }
}
