//! `harness components`: a file's components through time, as CSV and as a chart.

use super::reading::{Reading, Windowed};
use crate::charts::components::{self as charts, Moment};
use crate::components::Tracker;
use crate::history::History;
use crate::length::Length;
use crate::span::Span;
use crate::{input, output};
use anyhow::{Context, Result, ensure};
use graph_files::time::{Clock, Ticks};
use hdt::Census;
use std::io::{self, Write};
use std::path::PathBuf;

const DEFAULT_ROWS: i128 = 200;
const MAX_ROWS: i128 = 100_000_000;
/// More points than a chart has pixels are thinned out.
const CHART_ROWS: usize = 4000;

#[derive(clap::Args)]
pub struct Args {
    /// A graph file, or - for standard input
    file: PathBuf,
    /// The time between rows, written as --window is [default: about 200 rows]
    #[arg(long, value_name = "STEP", allow_hyphen_values = true)]
    every: Option<Length>,
    /// Draw the series, or the component sizes of a static graph
    #[arg(long, value_name = "FILE.png")]
    chart: Option<PathBuf>,
    /// Write each vertex's final component
    #[arg(long, value_name = "FILE.csv")]
    members: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

/// When rows are written: at each step within the file's span, and at its end.
struct RowTimes {
    step: Span,
    first: Ticks,
    /// The rows, with the last one.
    count: usize,
    last: Ticks,
}

impl RowTimes {
    fn only_the_last(file: &History) -> Self {
        Self {
            step: Span::Fixed(1),
            first: file.end(),
            count: 1,
            last: file.end(),
        }
    }

    fn new(file: &History, every: Option<&Length>) -> Result<Self> {
        let step = match every {
            Some(every) => every.span_in(file, "--every")?,
            None => Span::Fixed(file.step_for(DEFAULT_ROWS)),
        };
        let mut times = Self {
            step,
            first: file.start(),
            ..Self::only_the_last(file)
        };

        let Span::Fixed(step) = step else {
            while times.after_steps(times.count - 1) < times.last {
                times.count += 1;
            }
            return Ok(times);
        };

        // Times may be negative, and must be rounded up all the same.
        let in_steps = |time: Ticks| (time - 1).div_euclid(step) + 1;
        let count = in_steps(file.end()) - in_steps(file.start()) + 1;
        ensure!(
            count <= MAX_ROWS,
            "--every gives {count} rows, and the limit is {MAX_ROWS}; take a longer step"
        );

        times.first = in_steps(file.start()) * step;
        times.count = count as usize;
        Ok(times)
    }

    fn after_steps(&self, steps: usize) -> Ticks {
        match self.step {
            Span::Fixed(step) => self.first + steps as Ticks * step,
            Span::Months(count, calendar) => {
                calendar.add_months(self.first, steps as i64 * i64::from(count))
            }
        }
    }

    fn of_row(&self, row: usize) -> Ticks {
        if row + 1 == self.count {
            self.last
        } else {
            self.after_steps(row)
        }
    }
}

impl Args {
    /// Fails before the work, if a file cannot be written or would overwrite another.
    fn check_outputs(&self) -> Result<()> {
        let mut earlier = Vec::new();
        for path in self.chart.iter().chain(&self.members) {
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
        let asks_for_series = self.every.is_some() || self.reading.window.is_some();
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
        charts::series(title, note, clock_of(file), moments).to_png()
    }
}

fn clock_of(file: &History) -> Option<Clock> {
    file.times.as_ref().map(|times| times.clock)
}

pub fn run(args: &Args) -> Result<()> {
    args.check_outputs()?;
    let Windowed { file, window } = args.reading.read(&args.file)?;
    let file = file.without_queries();

    let times = if args.is_static(&file) {
        RowTimes::only_the_last(&file)
    } else {
        RowTimes::new(&file, args.every.as_ref())
            .with_context(|| input::display_name(&args.file))?
    };
    let mut tracker = Tracker::new(&file, window);
    let moments =
        write_series(&file, &mut tracker, &times).context("cannot write to standard output")?;

    // Neither file appears unless both can be written.
    let mut staged = Vec::new();
    if let Some(path) = &args.chart {
        let png = args.draw(&file, &mut tracker, &moments)?;
        staged.push(output::stage(path, |out| out.write_all(&png))?);
    }
    if let Some(path) = &args.members {
        staged.push(output::stage(path, |out| tracker.write_members(out))?);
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

    let clock = clock_of(file).unwrap_or(Clock::Plain);
    let rows_per_moment = times.count.div_ceil(CHART_ROWS);
    let bar = output::progress(Some(file.ops.len() as u64), "following components");

    let mut out = io::stdout().lock();
    let mut text = b"time,vertices,edges,components,isolated,largest\n".to_vec();
    let mut moments = Vec::new();
    for row in 0..times.count {
        let time = times.of_row(row);
        let census = tracker.advance(time, &|events| bar.set_position(events as u64));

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

        let rows_left = times.count - 1 - row;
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
