//! Deciding which structures run which traces.

use super::args::Args;
use super::contest::Contest;
use super::description::InputFile;
use super::design::Design;
use super::rules::Rules;
use crate::results::Family;
use crate::structures::{self, Choice, STRUCTURES, Scope, Structure};
use crate::trace::Action;
use crate::workloads::{self, Parameters, Workload};
use anyhow::{Result, ensure};

pub const LIMITS: &str = "a forest takes no cycle, and union-find no deletion";

pub enum Source {
    /// Generated only when its turn comes, as all together might not fit in memory.
    Generated(&'static Workload, Parameters),
    File(Box<Contest>),
}

impl Source {
    pub fn parameters(&self) -> &Parameters {
        match self {
            Self::Generated(_, parameters) => parameters,
            Self::File(contest) => contest.description.parameters(),
        }
    }

    pub fn name(&self) -> &str {
        match self {
            Self::Generated(workload, _) => workload.name,
            Self::File(contest) => contest.description.name(),
        }
    }

    pub fn uses_reach(&self) -> bool {
        matches!(self, Self::Generated(workload, _) if workload.uses_reach())
    }
}

/// One trace, and who runs it. There may be nobody.
pub struct Plan {
    pub source: Source,
    pub entrants: Vec<&'static Structure>,
    pub rules: Rules,
}

/// What decides whether a structure can run a trace.
#[derive(Clone, Copy)]
struct Traits {
    family: Family,
    acyclic: bool,
    insert_only: bool,
}

/// Refuses whatever cannot run, before anything is measured.
pub fn make(args: &Args) -> Result<Vec<Plan>> {
    let named = args
        .structure
        .iter()
        .map(|name| structures::select(name))
        .collect::<Result<Vec<_>>>()?
        .concat();
    let planner = Planner { args, named };

    let mut plans = Vec::new();
    if args.input.is_empty() {
        planner.plan_workloads(&mut plans)?;
    }
    for index in 0..args.input.len() {
        planner.plan_file(index, &mut plans)?;
    }

    let runs_something = plans.iter().any(|plan| !plan.entrants.is_empty());
    ensure!(
        runs_something,
        "none of these structures can run these workloads: {LIMITS}"
    );
    Ok(plans)
}

struct Planner<'a> {
    args: &'a Args,
    /// What `--structure` stands for.
    named: Vec<Choice>,
}

impl Planner<'_> {
    fn design(&self, family: Family) -> Design {
        Design::of(self.args.study, family)
    }

    fn plan_workloads(&self, plans: &mut Vec<Plan>) -> Result<()> {
        let mut names = Vec::from_iter(self.args.workload.iter().map(String::as_str));
        if names.is_empty() {
            names = [
                self.design(Family::Forest).workloads,
                self.design(Family::Graph).workloads,
            ]
            .concat();
        }

        let selected = names
            .into_iter()
            .map(workloads::select)
            .collect::<Result<Vec<_>>>()?
            .concat();

        for workload in distinct(selected, |workload| workload.name) {
            let family = if workload.is_forest() {
                Family::Forest
            } else {
                Family::Graph
            };

            let traits = Traits {
                family,
                acyclic: workload.is_forest(),
                insert_only: workload.name == "insert-only",
            };

            for parameters in self.points(workload, &self.design(family))? {
                let source = Source::Generated(workload, parameters);
                plans.push(Plan {
                    source,
                    entrants: self.entrants(traits),
                    rules: self.rules(family),
                });
            }
        }
        Ok(())
    }

    /// Every combination of the sizes, the shares of queries and the reaches.
    fn points(&self, workload: &Workload, design: &Design) -> Result<Vec<Parameters>> {
        let flags = &self.args.generation;
        let reaches = if workload.uses_reach() {
            given_or(&flags.reach, design.reaches)
        } else {
            &design.reaches[..1]
        };

        let mut points = Vec::new();
        for vertices in distinct(self.args.sizes(design).to_vec(), |&vertices| vertices) {
            for &query_share in given_or(&flags.queries, design.query_shares) {
                for &reach in reaches {
                    let mut parameters = Parameters {
                        query_share,
                        reach,
                        ..flags.parameters(vertices)
                    };

                    if flags.operations.is_none() {
                        let operations = design.operations.unwrap_or(parameters.operations);
                        parameters.operations =
                            operations.max(workload.operations_per_round(&parameters));
                    }
                    points.extend(self.args.with_each_seed(parameters.checked()?));
                }
            }
        }
        Ok(points)
    }

    /// Reads the file now, so that a bad one fails before any measuring.
    fn plan_file(&self, index: usize, plans: &mut Vec<Plan>) -> Result<()> {
        let path = &self.args.input[index];
        let flags = &self.args.generation;
        let design = self.design(Family::File);
        let input = self.args.reading.read_for_trace(path, flags)?;

        let name = self.args.name_of_input(index);

        let shares = if input.is_recorded() {
            &[Parameters::DEFAULT_QUERY_SHARE]
        } else {
            design.query_shares
        };

        let points = given_or(&flags.queries, shares)
            .iter()
            .flat_map(|&query_share| {
                self.args.with_each_seed(Parameters {
                    query_share,
                    ..flags.parameters(input.vertex_count())
                })
            });
        for parameters in points {
            let trace = input.to_trace(parameters)?;

            ensure!(
                !trace.ops.is_empty(),
                "{} has no operations",
                path.display()
            );

            let insert_only = trace.count(Action::Remove) == 0;
            let entrants = self.entrants(Traits {
                family: Family::File,
                acyclic: trace.is_forest(),
                insert_only,
            });

            ensure!(
                !entrants.is_empty(),
                "none of these structures can run {}: {LIMITS}",
                path.display()
            );

            let contest = Contest::of_file(
                &name,
                InputFile::new(path, input.flags(&parameters)),
                trace,
                parameters,
            );
            plans.push(Plan {
                source: Source::File(contest.into()),
                entrants,
                rules: self.rules(Family::File),
            });
        }
        Ok(())
    }

    /// The structures that the user named, or else the study's.
    fn choices(&self, family: Family) -> Vec<Choice> {
        if !self.named.is_empty() {
            return self.named.clone();
        }

        let mut names = self.design(family).structures.to_vec();
        if family == Family::File {
            names.extend(self.design(Family::Forest).structures);
        }

        let wanted = STRUCTURES
            .iter()
            .filter(|structure| names.is_empty() || names.contains(&structure.name));
        wanted
            .map(|structure| Choice {
                structure,
                named: false,
            })
            .collect()
    }

    fn entrants(&self, traits: Traits) -> Vec<&'static Structure> {
        let suits = |choice: &Choice| match choice.structure.scope {
            Scope::Forests => traits.acyclic,
            Scope::Graphs => {
                traits.family != Family::Forest || choice.named && self.runs_forests_on_graphs()
            }
            Scope::Both => true,
            Scope::InsertOnly => traits.insert_only,
        };

        let suited = self
            .choices(traits.family)
            .into_iter()
            .filter(suits)
            .map(|choice| choice.structure);
        distinct(suited.collect(), |structure| structure.name)
    }

    /// A graph structure runs a forest workload only if that is named, or the study has no other.
    fn runs_forests_on_graphs(&self) -> bool {
        !self.args.workload.is_empty() || self.design(Family::Graph).workloads.is_empty()
    }

    fn rules(&self, family: Family) -> Rules {
        Rules::new(self.args, &self.design(family))
    }
}

/// The flag's one value, or else the study's.
fn given_or<'a, T>(flag: &'a Option<T>, defaults: &'a [T]) -> &'a [T] {
    if flag.is_some() {
        flag.as_slice()
    } else {
        defaults
    }
}

pub fn distinct<T, K: PartialEq>(items: Vec<T>, key: impl Fn(&T) -> K) -> Vec<T> {
    let mut kept = Vec::new();
    for item in items {
        if kept.iter().all(|other| key(other) != key(&item)) {
            kept.push(item);
        }
    }
    kept
}
