use super::reading::Reading;
use crate::components::{Census, Tracker};
use crate::history::History;
use crate::input;
use crate::length::Length;
use crate::{charts, output};
use anyhow::{Context, Result, ensure};
use graph_files::time::{Clock, Ticks};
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
    /// Draw the series
    #[arg(long, value_name = "FILE.png")]
    chart: Option<PathBuf>,
    /// Write each vertex's final component
    #[arg(long, value_name = "FILE.csv")]
    members: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

/// The multiples of the step within the file's span, then the last event's time. Also their number.
fn row_times(
    file: &History,
    every: Option<&Length>,
    has_window: bool,
) -> Result<(impl Iterator<Item = Ticks> + use<>, usize)> {
    let first = file.start();
    let last = file.end();
    let step = every.map_or_else(
        || Ok(file.step_for(DEFAULT_ROWS)),
        |every| every.in_unit_of(file, "--every"),
    )?;
    let is_series = every.is_some() || has_window || file.times.is_some() || file.has_deletions();
    let [start, end] = [first, last].map(|time| (time - 1).div_euclid(step) + 1);
    let multiples = start..if is_series { end } else { start };
    let count = multiples.end - multiples.start + 1;
    ensure!(
        count <= MAX_ROWS,
        "--every gives {count} rows, and the limit is {MAX_ROWS}; take a longer step"
    );
    Ok((
        multiples.map(move |multiple| multiple * step).chain([last]),
        count as usize,
    ))
}

pub fn run(args: &Args) -> Result<()> {
    let outputs: Vec<_> = args.chart.iter().chain(&args.members).collect();
    for (index, path) in outputs.iter().enumerate() {
        output::check_writable(path)?;
        outputs[..index]
            .iter()
            .chain([&&args.file])
            .try_for_each(|other| output::check_distinct(path, other))?;
    }
    let (file, window) = args.reading.read(&args.file)?;
    let file = file.without_queries();
    let (times, row_count) = row_times(&file, args.every.as_ref(), window.is_some())
        .with_context(|| input::display_name(&args.file))?;
    let mut tracker = Tracker::new(&file, window);
    let charted = write_series(&file, &mut tracker, times, row_count)
        .context("cannot write to standard output")?;

    let mut staged = Vec::new();
    if let Some(path) = &args.chart {
        let name = args
            .file
            .file_name()
            .filter(|&name| name != "-")
            .map_or("standard input".into(), |name| name.to_string_lossy());
        let subtitle = args.reading.window.as_ref().map_or(
            "An edge is live until it is deleted.".to_owned(),
            |window| {
                format!(
                    "An edge is live for {} after its latest event.",
                    window.caption(&file)
                )
            },
        );
        let png = charts::timeline::to_png(
            format!("Components of {name}"),
            subtitle,
            file.times.as_ref(),
            &charted,
        )?;
        staged.push(output::stage(path, |out| out.write_all(&png))?);
    }
    if let Some(path) = &args.members {
        staged.push(output::stage(path, |out| tracker.write_members(out))?);
    }
    staged.into_iter().try_for_each(output::Staged::commit)
}

/// Returns the rows to chart.
fn write_series(
    file: &History,
    tracker: &mut Tracker,
    times: impl Iterator<Item = Ticks>,
    row_count: usize,
) -> io::Result<Vec<(Ticks, Census)>> {
    let clock = file
        .times
        .as_ref()
        .map_or(Clock::Plain, |times| times.clock);
    let bar = output::progress(Some(file.ops.len() as u64), "following components");
    let (mut text, mut charted) = (
        b"time,vertices,edges,components,isolated,largest\n".to_vec(),
        Vec::new(),
    );
    let mut out = io::stdout().lock();
    for (index, time) in times.enumerate() {
        let census = tracker.advance(time, |events| bar.set_position(events as u64));
        let Census {
            vertices,
            edges,
            components,
            isolated,
            largest,
        } = census;
        writeln!(
            text,
            "{},{vertices},{edges},{components},{isolated},{largest}",
            clock.format(time)
        )?;
        let rows_left = row_count - 1 - index;
        if rows_left.is_multiple_of(row_count.div_ceil(CHART_ROWS)) {
            charted.push((time, census));
        }
        if rows_left == 0 || text.len() > 1 << 16 {
            // The bar and the rows may share a terminal.
            bar.suspend(|| out.write_all(&text).and_then(|()| out.flush()))?;
            text.clear();
        }
    }
    Ok(charted)
}
