//! The main job: measuring what was planned, and saving it.

mod args;
mod contest;
mod description;
mod design;
mod plan;
mod rules;
mod spanning;
mod warnings;

pub use args::Args;

use super::report;
use crate::charts::folder::Charts;
use crate::output;
use crate::results::{ResultsFile, Row, Study, sheets};
use crate::text::{counted, figure};
use anyhow::Result;
use contest::Contest;
use description::Description;
use indicatif::ProgressBar;
use plan::{Plan, Source};
use std::path::PathBuf;

#[derive(Default)]
struct Measurements {
    rows: Vec<Row>,
    /// The answers that were compared with the oracle's.
    answers: usize,
}

impl Measurements {
    fn record(&mut self, row: Row, file: &mut ResultsFile, bar: &ProgressBar) -> Result<()> {
        bar.inc(1);
        file.append(&row)?;
        self.rows.push(row);
        Ok(())
    }
}

fn new_run_folder() -> PathBuf {
    let stamp = jiff::Timestamp::now().strftime("%Y%m%d-%H%M%S");
    PathBuf::from(format!("reports/runs/{stamp}-{}", std::process::id()))
}

pub fn run(args: &Args) -> Result<()> {
    args.check_labels()?;
    if args.study == Study::Spanning {
        let plan = spanning::Plan::new(args)?;
        return save(args, |file| plan.measure(file));
    }

    let mut plans = plan::make(args)?;
    warnings::give(args, &plans)?;
    plans.retain(|plan| !plan.entrants.is_empty());
    save(args, |file| measure(plans, file))
}

/// Writes the rows as they are measured, and then the charts and tables.
fn save(args: &Args, measure: impl FnOnce(&mut ResultsFile) -> Result<Measurements>) -> Result<()> {
    let folder = args.out.clone().unwrap_or_else(new_run_folder);
    let mut file = ResultsFile::create(&folder)?;
    output::note(format_args!(
        "Measuring. Each finished row goes to {}",
        file.path.display()
    ));

    let measured = measure(&mut file);
    let mention_rows = |_: &anyhow::Error| {
        if file.has_rows() {
            output::note(format_args!(
                "The finished rows are kept in {}",
                file.path.display()
            ));
        }
    };
    let Measurements { rows, answers } = measured.inspect_err(mention_rows)?;
    let sheets = sheets::split(&rows);
    let charts = Charts::stage(&sheets, &folder).inspect_err(mention_rows)?;

    file.finish()?;
    let chart_count = charts.commit()?;

    let verdict = match answers {
        0 => "No query was answered, so nothing was checked against the oracle.".to_owned(),
        _ => format!(
            "Every answer matched the oracle: {} checked.",
            figure(answers as f64)
        ),
    };
    let wrote = format!(
        "Wrote results.csv and {} to {}",
        counted(chart_count, "chart"),
        folder.display()
    );
    let lines = Vec::from_iter([verdict, wrote].into_iter().chain(next_step(args, &rows)));
    report::print(&report::tables_of(&sheets), &lines.join("\n"))
}

/// After a run with only one of the two forests, the command that compares them.
fn next_step(args: &Args, rows: &[Row]) -> Option<String> {
    let ran = |name: &str| rows.iter().any(|row| row.structure == name);
    if args.study != Study::Compare || ran("ett") == ran("link-cut") {
        return None;
    }

    // Cargo sets this for what it runs.
    let program = if std::env::var_os("CARGO_MANIFEST_DIR").is_some() {
        "cargo run -p harness --"
    } else {
        "harness"
    };

    Some(format!(
        "To compare Euler tours with link-cut trees, run: {program} --structure ett,link-cut"
    ))
}

fn measure(plans: Vec<Plan>, file: &mut ResultsFile) -> Result<Measurements> {
    let run_count = |plan: &Plan| (plan.entrants.len() * plan.rules.repeats) as u64;
    let bar = output::progress(Some(plans.iter().map(run_count).sum()), "");
    let plan_count = plans.len();
    let first_seed = plans[0].source.parameters().seed;

    let mut measurements = Measurements::default();
    let mut timed_out = Vec::new();
    for (number, mut plan) in (1..).zip(plans) {
        // Time-outs spare some runs, so the bar may have to jump to here.
        let end = bar.position() + run_count(&plan);

        // A structure that times out with one seed is not run with the next ones.
        if plan.source.parameters().seed == first_seed {
            timed_out.clear();
        }
        plan.entrants
            .retain(|entrant| !timed_out.iter().any(|name| name == entrant.name));

        let contest = match plan.source {
            Source::Generated(workload, parameters) => Contest::of_workload(workload, parameters),
            Source::File(contest) => *contest,
        };

        announce(&bar, number, plan_count, &contest.description);

        let record = |row: Row| {
            timed_out.extend(row.is_time_out().then(|| row.structure.clone()));
            measurements.record(row, file, &bar)
        };
        let answers = contest.run(plan.entrants, plan.rules, record)?;
        measurements.answers += answers;
        bar.set_position(end);
    }
    Ok(measurements)
}

/// Says which of so many contests begins.
fn announce(bar: &ProgressBar, number: usize, count: usize, contest: &Description) {
    if bar.is_hidden() {
        output::note(format_args!("[{number}/{count}] {contest}"));
    }
    bar.set_message(contest.to_string());
}
