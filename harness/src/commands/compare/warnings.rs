//! Saying so where a plan does less than the flags seem to ask.

use super::args::Args;
use super::plan::{LIMITS, Plan, Source};
use crate::commands::flags::{value_name, warn_unused};
use crate::output::warn;
use crate::results::Study;
use crate::results::speed_ups::RIVALS;
use crate::text::{counted, listed};
use crate::{structures, workloads};
use anyhow::Result;

pub fn give(args: &Args, plans: &[Plan]) -> Result<()> {
    about_structures(args, plans)?;
    about_flags(args, plans);
    about_short_runs(plans);
    about_the_study(args, plans);
    Ok(())
}

/// Each structure that was named should run something of each workload or file that was named.
fn about_structures(args: &Args, plans: &[Plan]) -> Result<()> {
    let mut requests: Vec<(&str, Vec<&Plan>)> = Vec::new();
    for name in &args.workload {
        let selected = workloads::select(name)?;
        let is_selected = |plan: &&Plan| {
            selected
                .iter()
                .any(|workload| workload.name == plan.source.name())
        };
        requests.push((name, plans.iter().filter(is_selected).collect()));
    }

    if !args.input.is_empty() {
        let by_file = plans.chunk_by(|a, b| a.source.name() == b.source.name());
        requests.extend(by_file.map(|plans| (plans[0].source.name(), plans.iter().collect())));
    }

    if requests.is_empty() {
        requests.push(("any workload of this study", plans.iter().collect()));
    }

    for name in &args.structure {
        let choices = structures::select(name)?;
        let enters = |plan: &&Plan| {
            plan.entrants.iter().any(|entrant| {
                choices
                    .iter()
                    .any(|choice| choice.structure.name == entrant.name)
            })
        };

        let missed = requests
            .iter()
            .filter(|(_, plans)| !plans.iter().any(enters));
        let missed = Vec::from_iter(missed.map(|&(request, _)| request));

        if !missed.is_empty() {
            warn(format_args!(
                "{name} does not run {}: {LIMITS}",
                listed(&missed)
            ));
        }
    }
    Ok(())
}

/// Reading a file has warned already of the flags that do not apply to it.
fn about_flags(args: &Args, plans: &[Plan]) {
    if !args.input.is_empty() {
        return;
    }
    args.reading.warn_that_no_file_is_read();
    warn_unused(
        &[("--ask", args.generation.ask.is_some())],
        "no file is read",
    );

    let uses_reach = |plan: &Plan| !plan.entrants.is_empty() && plan.source.uses_reach();
    if !plans.iter().any(uses_reach) {
        warn_unused(
            &[("--reach", args.generation.reach.is_some())],
            "only the deep workloads have a reach",
        );
    }
}

fn about_short_runs(plans: &[Plan]) {
    let mut names = Vec::new();
    let mut needed = 0;
    for plan in plans.iter().filter(|plan| !plan.entrants.is_empty()) {
        let Source::Generated(workload, parameters) = &plan.source else {
            continue;
        };
        let round = workload.operations_per_round(parameters);

        if parameters.operations < round {
            needed = needed.max(round);
            names.push(workload.name);
        }
    }

    names.dedup();

    if !names.is_empty() {
        let needed = counted(needed, "operation");
        warn(format_args!(
            "--operations is too few for all edges to go and come in {}; that takes {needed}",
            listed(&names)
        ));
    }
}

fn about_the_study(args: &Args, plans: &[Plan]) {
    let single_point = |flag: &str| {
        warn(format_args!(
            "{flag} fixes what the study {} sweeps, so each line has one point",
            value_name(args.study)
        ));
    };

    let has_rival = |plan: &Plan| {
        plan.entrants
            .iter()
            .any(|entrant| RIVALS.contains(&entrant.name))
    };

    match args.study {
        Study::Queries if args.generation.queries.is_some() => single_point("--queries"),
        Study::Queries
            if plans.iter().any(
                |plan| matches!(&plan.source, Source::File(file) if file.description.is_recorded()),
            ) =>
        {
            single_point("a trace");
        }
        Study::Diameter if args.generation.reach.is_some() => single_point("--reach"),
        Study::Diameter if !plans.iter().all(|plan| plan.source.uses_reach()) => {
            warn(
                "the study diameter can vary only the deep workloads; the others have one point or none",
            );
        }
        Study::Costs | Study::Theory | Study::Scale if args.vertices.len() == 1 => {
            single_point("--vertices")
        }
        Study::Race if !plans.iter().any(has_rival) => {
            warn("no rival is in the race; add labels or parent-pointers to --structure");
        }
        Study::Race if !cfg!(feature = "peers") => {
            warn(
                "the race is against the baselines alone; lctree and dndtree need a build with --features peers",
            );
        }
        _ => {}
    }
}
