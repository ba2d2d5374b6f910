//! The main job: choosing what to compare, and saving what was measured.

mod contest;

use super::flags::{Generation, Reading, count, vertex_count};
use super::report;
use crate::charts::folder::Charts;
use crate::output;
use crate::results::{Family, ResultsFile, Row, Study, sheets};
use crate::structures::{self, Choice, Scope, Structure};
use crate::trace::Action;
use crate::workloads::{self, Workload};
use anyhow::{Result, ensure};
use contest::Contest;
use std::path::PathBuf;
use std::time::Duration;

#[derive(clap::Args)]
pub struct Args {
    /// What to compare; `harness list` has the names
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', num_args = 1.., default_value = "all")]
    structure: Vec<String>,
    /// What to run [default: every workload that suits each structure]
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', num_args = 1..)]
    workload: Vec<String>,
    /// The sizes to run them at
    #[arg(long, value_name = "N,...", value_delimiter = ',', num_args = 1.., default_value = "1000,10000,100000", value_parser = vertex_count)]
    vertices: Vec<usize>,
    /// Compare on traces or graph files, in place of the workloads
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["workload", "vertices"])]
    input: Vec<PathBuf>,
    /// How often each structure runs each workload
    #[arg(long, value_name = "N", default_value_t = 3, value_parser = count::<1, 100_000>)]
    repeats: usize,
    /// When a single run is stopped as a time-out [default: 3 µs an operation, and at least 0.25 s]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// The folder for results.csv and the charts [default: a new one under reports/runs]
    #[arg(long, value_name = "FOLDER")]
    out: Option<PathBuf>,
    /// The question to chart; costs and latency time each operation alone
    #[arg(long, default_value = "compare")]
    study: Study,
    #[command(flatten)]
    generation: Generation,
    #[command(flatten)]
    reading: Reading,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.trim_end_matches('s').parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.filter(|limit| !limit.is_zero()).ok_or("expected a positive number of seconds")
}

/// What decides whether a structure can run a trace.
#[derive(Clone, Copy)]
struct Traits {
    family: Family,
    acyclic: bool,
    insert_only: bool,
}

impl Args {
    fn entrants(&self, choices: &[Choice], traits: Traits) -> Vec<&'static Structure> {
        let suits = |choice: &&Choice| match choice.structure.scope {
            Scope::Forests => traits.acyclic,
            Scope::Graphs => traits.family != Family::Forest || choice.named && !self.workload.is_empty(),
            Scope::Both => true,
            Scope::InsertOnly => traits.insert_only,
        };
        distinct(choices.iter().filter(suits).map(|choice| choice.structure), |structure| structure.name)
    }

    fn plan_workloads(&self, choices: &[Choice]) -> Result<Vec<Plan>> {
        let names = if self.workload.is_empty() { &["all".to_owned()][..] } else { &self.workload };
        let selected = names.iter().map(|name| workloads::select(name)).collect::<Result<Vec<_>>>()?;
        let (selected, mut plans) = (distinct(selected.into_iter().flatten(), |workload| workload.name), Vec::new());
        for vertices in distinct(self.vertices.iter().copied(), |&vertices| vertices) {
            self.generation.parameters(vertices)?;
            for &workload in &selected {
                let family = if workload.is_forest() { Family::Forest } else { Family::Graph };
                let entrants = self.entrants(
                    choices,
                    Traits { family, acyclic: workload.is_forest(), insert_only: workload.name == "insert-only" },
                );
                plans.extend(
                    (!entrants.is_empty()).then_some(Plan { source: Source::Generated(workload, vertices), entrants }),
                );
            }
        }
        ensure!(!plans.is_empty(), "none of these structures can run these workloads: {LIMITS}");
        Ok(plans)
    }

    /// Reads every file now, so that a bad one fails before any measuring.
    fn plan_files(&self, choices: &[Choice]) -> Result<Vec<Plan>> {
        let plan = |path: &PathBuf| {
            let (trace, parameters, flags) = self.reading.trace(path, &self.generation)?;
            ensure!(!trace.ops.is_empty(), "{} has no operations", path.display());
            let entrants = self.entrants(
                choices,
                Traits {
                    family: Family::File,
                    acyclic: trace.is_forest(),
                    insert_only: trace.count(Action::Remove) == 0,
                },
            );
            ensure!(!entrants.is_empty(), "none of these structures can run {}: {LIMITS}", path.display());
            // Two files of one name must not be taken for repeats of each other.
            let is_unique = self.input.iter().filter(|other| other.file_name() == path.file_name()).count() == 1;
            let name = path.file_name().filter(|_| is_unique).unwrap_or(path.as_os_str()).to_string_lossy();
            let contest = Contest::of_file(&name, path, flags, trace, parameters);
            Ok(Plan { source: Source::File(contest.into()), entrants })
        };
        self.input.iter().map(plan).collect()
    }
}

const LIMITS: &str = "a forest takes no cycle, and union-find no deletion";

fn distinct<T, K: PartialEq>(items: impl Iterator<Item = T>, key: impl Fn(&T) -> K) -> Vec<T> {
    items.fold(Vec::new(), |mut kept, item| {
        if kept.iter().all(|other| key(other) != key(&item)) {
            kept.push(item);
        }
        kept
    })
}

enum Source {
    /// Generated only when its turn comes, as all together might not fit in memory.
    Generated(&'static Workload, usize),
    File(Box<Contest>),
}

struct Plan {
    source: Source,
    entrants: Vec<&'static Structure>,
}

fn new_run_folder() -> PathBuf {
    let stamp = jiff::Timestamp::now().strftime("%Y%m%d-%H%M%S");
    PathBuf::from(format!("reports/runs/{stamp}-{}", std::process::id()))
}

pub fn run(args: &Args) -> Result<()> {
    let choices = args.structure.iter().map(|name| structures::select(name)).collect::<Result<Vec<_>>>()?.concat();
    let plans = if args.input.is_empty() { args.plan_workloads(&choices) } else { args.plan_files(&choices) }?;
    let folder = args.out.clone().unwrap_or_else(new_run_folder);
    let mut file = ResultsFile::create(&folder)?;
    output::note(format_args!("Measuring. Each finished row goes to {}", file.path.display()));
    let saved = measure(args, plans, &mut file).and_then(|rows| Ok((Charts::stage(&sheets::split(&rows), &folder)?, rows)));
    let (charts, rows) = saved.inspect_err(|_| {
        if file.has_rows() {
            output::note(format_args!("The finished rows are kept in {}", file.path.display()));
        }
    })?;
    file.finish()?;
    let chart_count = charts.commit()?;
    let closing = format!(
        "Every answer matched the oracle. Wrote results.csv and {chart_count} charts to {}",
        folder.display()
    );
    report::print(&report::tables_of(&sheets::split(&rows)), &closing)
}

fn measure(args: &Args, plans: Vec<Plan>, file: &mut ResultsFile) -> Result<Vec<Row>> {
    let (plan_count, mut rows) = (plans.len(), Vec::new());
    let bar = output::progress(Some(plans.iter().map(|plan| (plan.entrants.len() * args.repeats) as u64).sum()), "");
    for (index, Plan { source, entrants }) in plans.into_iter().enumerate() {
        let contest = match source {
            Source::Generated(workload, vertices) => {
                Contest::of_workload(workload, args.generation.parameters(vertices)?)
            }
            Source::File(contest) => *contest,
        };
        if bar.is_hidden() {
            output::note(format_args!("[{}/{plan_count}] {contest}", index + 1));
        }
        bar.set_message(contest.to_string());
        let end = bar.position() + (entrants.len() * args.repeats) as u64;
        contest.run(entrants, args.repeats, args.time_limit, args.study, |row| {
            bar.inc(1);
            file.append(&row).map(|()| rows.push(row))
        })?;
        bar.set_position(end);
    }
    Ok(rows)
}
