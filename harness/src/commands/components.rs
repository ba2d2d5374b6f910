//! `harness components`: a file's components through time, as CSV and as a chart.

use super::reading::{Reading, Windowed};
use crate::charts::components::{self as charts, Moment};
use crate::components::Tracker;
use crate::history::History;
use crate::length::Length;
use crate::moments::{Origin, RowTimes};
use crate::{input, output};
use anyhow::{Context, Result};
use hdt::Census;
use std::io::{self, Write};
use std::path::PathBuf;

/// More points than a chart has pixels are thinned out.
const CHART_ROWS: usize = 4000;

#[derive(clap::Args)]
pub struct Args {
    /// A graph file, or - for standard input
    file: PathBuf,
    /// The time between rows, written as --window is [default: about 200 rows]
    #[arg(long, value_name = "STEP", allow_hyphen_values = true)]
    every: Option<Length>,
    /// The time from which steps are counted, as a number or a date such as 2024-01-01 [default: 0, or 1970]
    #[arg(long, value_name = "TIME", allow_hyphen_values = true)]
    origin: Option<Origin>,
    /// Draw the series, or the component sizes of a static graph
    #[arg(long, value_name = "FILE.png")]
    chart: Option<PathBuf>,
    /// Write each vertex's final component
    #[arg(long, value_name = "FILE.csv")]
    members: Option<PathBuf>,
    /// Write each vertex's lasting label at the first row, and whenever it changes
    #[arg(long, value_name = "FILE.csv")]
    labels: Option<PathBuf>,
    /// Write how many vertices went from one label to another at each row
    #[arg(long, value_name = "FILE.csv")]
    flows: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

impl Args {
    /// Fails before the work, if a file cannot be written or would overwrite another.
    fn check_outputs(&self) -> Result<()> {
        let mut earlier = Vec::new();
        for path in [&self.chart, &self.members, &self.labels, &self.flows]
            .into_iter()
            .flatten()
        {
            output::check_writable(path)?;
            for other in earlier.iter().copied().chain([&self.file]) {
                output::check_distinct(path, other)?;
            }
            earlier.push(path);
        }
        Ok(())
    }

    /// Whether the graph only grows, and nobody asked to watch it do so.
    fn is_static(&self, file: &History) -> bool {
        let asks_for_series =
            self.every.is_some() || self.origin.is_some() || self.reading.window.is_some();
        !asks_for_series && file.times.is_none() && !file.has_deletions()
    }

    fn draw(&self, file: &History, tracker: &mut Tracker, moments: &[Moment]) -> Result<Vec<u8>> {
        let title = match self.file.file_name() {
            Some(name) if name != "-" => format!("Components of {}", name.to_string_lossy()),
            _ => "Components of standard input".to_owned(),
        };

        if self.is_static(file) {
            return charts::sizes(title, moments[0].census, &tracker.counts_by_size()).to_png();
        }

        let note = match &self.reading.window {
            Some(window) if file.intervals.is_some() => {
                format!(
                    "An edge is live from its start until {} after its end.",
                    window.caption(file)
                )
            }
            None if file.intervals.is_some() => {
                "An edge is live from its start to its end.".to_owned()
            }
            Some(window) => format!(
                "An edge is live for {} after its latest event.",
                window.caption(file)
            ),
            None => "An edge is live until it is deleted.".to_owned(),
        };
        let clock = file.times.as_ref().map(|times| times.clock);
        charts::series(title, note, clock, moments).to_png()
    }
}

pub fn run(args: &Args) -> Result<()> {
    args.check_outputs()?;
    let Windowed { file, window } = args.reading.read(&args.file)?;
    let file = file.without_queries();

    let times = if args.is_static(&file) {
        RowTimes::only_the_last(&file)
    } else {
        RowTimes::new(&file, args.every.as_ref(), args.origin)
            .with_context(|| input::display_name(&args.file))?
    };
    let timeline = file.timeline(window);
    let mut tracker = Tracker::new(&file, &timeline);
    let moments =
        write_series(&file, &mut tracker, &times).context("cannot write to standard output")?;

    // No file appears unless all can be written.
    let mut staged = Vec::new();
    if let Some(path) = &args.chart {
        let png = args.draw(&file, &mut tracker, &moments)?;
        staged.push(output::stage(path, |out| out.write_all(&png))?);
    }
    if let Some(path) = &args.members {
        staged.push(output::stage(path, |out| tracker.write_members(out))?);
    }
    if let Some(path) = &args.labels {
        staged.push(output::stage(path, |out| {
            tracker.write_labels(&mut times.iter(), out)
        })?);
    }
    if let Some(path) = &args.flows {
        staged.push(output::stage(path, |out| {
            tracker.write_flows(&mut times.iter(), out)
        })?);
    }
    staged.into_iter().try_for_each(output::Staged::commit)
}

/// Returns the moments to chart, which end with the last one.
fn write_series(
    file: &History,
    tracker: &mut Tracker,
    times: &RowTimes,
) -> io::Result<Vec<Moment>> {
    const BUFFER_BYTES: usize = 1 << 16;

    let clock = file.clock();
    let rows_per_moment = times.count().div_ceil(CHART_ROWS);
    let bar = output::progress(Some(times.count() as u64), "following components");

    let mut out = io::stdout().lock();
    let mut text = b"time,vertices,edges,components,isolated,largest\n".to_vec();
    let mut moments = Vec::new();
    for (row, time) in times.iter().enumerate() {
        let census = tracker.advance(time);
        bar.inc(1);

        let Census {
            vertices,
            edges,
            components,
            isolated,
            largest,
            ..
        } = census;
        writeln!(
            text,
            "{},{vertices},{edges},{components},{isolated},{largest}",
            clock.format(time)
        )?;

        let rows_left = times.count() - 1 - row;
        if rows_left.is_multiple_of(rows_per_moment) {
            moments.push(Moment { time, census });
        }

        if rows_left == 0 || text.len() > BUFFER_BYTES {
            // The bar and the rows may share a terminal.
            bar.suspend(|| out.write_all(&text).and_then(|()| out.flush()))?;
            text.clear();
        }
    }
    Ok(moments)
}
