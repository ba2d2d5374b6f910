//! The study of graphs with weights, which has structures and workloads of its own.

use super::args::Args;
use super::description::{Description, InputFile, TraceCounts};
use super::design::Design;
use super::plan::distinct;
use super::rules::Rules;
use super::{Measurements, announce};
use crate::commands::flags::warn_unused;
use crate::commands::reading::Windowed;
use crate::measure::{self, Pass};
use crate::results::{Family, ResultsFile, Study};
use crate::trace::key_pair;
use crate::weighted::structures::{STRUCTURES, Structure};
use crate::weighted::{WeightedTrace, offline};
use crate::workloads::Parameters;
use crate::workloads::weighted::{WORKLOADS, Workload, trace_of_edges};
use crate::{input, output};
use anyhow::{Context, Result, bail, ensure};

enum Source {
    /// Generated only when its turn comes, as all together might not fit in memory.
    Generated(&'static Workload),
    /// The distinct edges of a file.
    File(Vec<(u32, u32)>),
}

pub struct Plan {
    contests: Vec<(Description, Source)>,
    entrants: Vec<&'static Structure>,
    rules: Rules,
}

/// The items that a flag names, or all if it names none.
fn select<T>(
    names: &[String],
    all: &'static [T],
    noun: &str,
    name_of: fn(&T) -> &'static str,
) -> Result<Vec<&'static T>> {
    let known = Vec::from_iter(all.iter().map(name_of));
    let is_known = |name: &String| name == "all" || known.contains(&name.as_str());
    if let Some(name) = names.iter().find(|name| !is_known(name)) {
        bail!(
            "the study spanning has no {noun} '{name}'; it has {}",
            known.join(", ")
        );
    }

    let is_named = |item: &&T| {
        names.is_empty()
            || names
                .iter()
                .any(|name| name == "all" || name == name_of(item))
    };
    Ok(all.iter().filter(is_named).collect())
}

impl Plan {
    /// Refuses whatever cannot run, before anything is measured.
    pub fn new(args: &Args) -> Result<Self> {
        let design = Design::of(Study::Spanning, Family::Graph);
        let mut plan = Self {
            contests: Vec::new(),
            entrants: select(&args.structure, STRUCTURES, "structure", |it| it.name)?,
            rules: Rules::new(args, &design),
        };

        for index in 0..args.input.len() {
            plan.contests.extend(of_file(args, &design, index)?);
        }
        if args.input.is_empty() {
            plan.add_workloads(args, &design)?;
        }

        let reach = ("--reach", args.generation.reach.is_some());
        warn_unused(&[reach], "only the deep workloads have a reach");
        warn_unused(
            &[("--ask", args.generation.ask.is_some())],
            "this study has queries of its own",
        );
        Ok(plan)
    }

    fn add_workloads(&mut self, args: &Args, design: &Design) -> Result<()> {
        args.reading.warn_that_no_file_is_read();

        for workload in select(&args.workload, WORKLOADS, "workload", |it| it.name)? {
            for vertices in distinct(args.sizes(design).to_vec(), |&vertices| vertices) {
                for parameters in args.with_each_seed(parameters(args, design, vertices)?) {
                    let description =
                        Description::generated(workload.name, Family::Graph, parameters);
                    self.contests
                        .push((description, Source::Generated(workload)));
                }
            }
        }
        Ok(())
    }

    /// Repeats are interleaved. A run that reaches the time limit is rated by what it finished, so
    /// every structure has every repeat.
    pub fn measure(self, file: &mut ResultsFile) -> Result<Measurements> {
        let contest_count = self.contests.len();
        let run_count = contest_count * self.entrants.len() * self.rules.repeats;
        let bar = output::progress(Some(run_count as u64), "");
        let pass = Pass {
            time_limit: self.rules.time_limit.expect("the study has a time limit"),
            time_each: false,
        };

        let mut measurements = Measurements::default();
        for (number, (description, source)) in (1..).zip(self.contests) {
            announce(&bar, number, contest_count, &description);
            let trace = match source {
                Source::Generated(workload) => workload.generate(description.parameters()),
                Source::File(edges) => trace_of_edges(edges, description.parameters()),
            };

            let expected = offline::answers(&trace);
            let mut answers = expected.clone();
            let counts = counts_of(&trace);

            for repeat in 1..=self.rules.repeats as u32 {
                for structure in &self.entrants {
                    answers.clear();
                    let run = (structure.run)(&trace, &pass, &mut answers);
                    measure::verify(&run, &answers, &expected)
                        .with_context(|| description.blame(structure.name))?;

                    let row =
                        description.row(structure.name, repeat, &run, &pass, self.rules, counts);
                    measurements.answers += answers.len();
                    measurements.record(row, file, &bar)?;
                }
            }
        }
        Ok(measurements)
    }
}

fn parameters(args: &Args, design: &Design, vertices: usize) -> Result<Parameters> {
    let flags = &args.generation;
    let usual = flags.parameters(vertices);

    Parameters {
        operations: flags
            .operations
            .or(design.operations)
            .unwrap_or(usual.operations),
        query_share: flags.queries.unwrap_or(design.query_shares[0]),
        ..usual
    }
    .checked()
}

fn of_file(args: &Args, design: &Design, index: usize) -> Result<Vec<(Description, Source)>> {
    let path = &args.input[index];
    let Windowed { file, window } = args.reading.read(path)?;
    warn_unused(
        &[("--window", window.is_some())],
        "the study spanning takes all of a file's edges",
    );

    let edges = Vec::from_iter(file.distinct_pairs().into_iter().map(key_pair));
    ensure!(
        !edges.is_empty(),
        "{} has no edge between two vertices",
        input::display_name(path)
    );

    let contest = |parameters| {
        let input = InputFile::new(path, args.reading.flags(&file, None));
        let description = Description::of_file(&args.name_of_input(index), input, parameters);
        (description, Source::File(edges.clone()))
    };
    let first = parameters(args, design, file.vertices.len())?;
    Ok(args.with_each_seed(first).map(contest).collect())
}

fn counts_of(trace: &WeightedTrace) -> TraceCounts {
    TraceCounts {
        operations: trace.ops.len(),
        setup_operations: trace.start.len(),
        insertions: trace.insertions(),
        peak_edges: trace.peak_edges(),
    }
}
