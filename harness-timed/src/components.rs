//! Following a file's components through time.

use crate::history::History;
use crate::output::spreadsheet_text;
use crate::span::Span;
use crate::timeline::Timeline;
use graph_files::Side;
use graph_files::time::Ticks;
use hdt::Census;
use std::collections::BTreeMap;
use std::io::{self, Write};

pub struct Tracker<'a> {
    file: &'a History,
    timeline: Timeline<'a>,
}

impl<'a> Tracker<'a> {
    pub fn new(file: &'a History, window: Option<Span>) -> Self {
        Self {
            file,
            timeline: Timeline::new(file, window),
        }
    }

    /// Moves forward to a time, and counts. `progress` is told how many events have happened.
    pub fn advance(&mut self, until: Ticks, progress: &dyn Fn(usize)) -> Census {
        const EVENTS_PER_REPORT: usize = 1 << 16;

        let file = self.file;
        loop {
            let next_report = self.timeline.happened() + EVENTS_PER_REPORT;
            let stop = if next_report < file.ops.len() {
                file.time(next_report).min(until)
            } else {
                until
            };

            self.timeline.advance(stop, |_| {});
            progress(self.timeline.happened());
            if stop == until {
                break;
            }
        }

        self.timeline.window().census()
    }

    /// How many components there now are of each size. No count is zero.
    pub fn counts_by_size(&mut self) -> BTreeMap<usize, usize> {
        let window = self.timeline.window();
        let mut counts = BTreeMap::from_iter(window.graph().size_counts());

        // The graph also has the vertices that are yet to be seen.
        counts.insert(1, window.census().isolated);
        counts.retain(|_, count| *count > 0);
        counts
    }

    /// Components are numbered from 1, in the order of their first vertices.
    pub fn write_members(&mut self, out: &mut dyn Write) -> io::Result<()> {
        let vertices = &self.file.vertices;
        let columns = if vertices.is_two_sided() { 3 } else { 2 };

        let mut csv = csv::Writer::from_writer(out);
        csv.write_record(&["vertex", "component", "side"][..columns])?;

        let numbers = self.timeline.window().graph().component_numbers();
        for (vertex, number) in numbers.into_iter().enumerate() {
            let number = (number + 1).to_string();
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
