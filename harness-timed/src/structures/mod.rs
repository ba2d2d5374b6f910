//! Everything that can be measured, and the names that select it.

mod naive;
pub mod offline;
mod ours;
#[cfg(feature = "peers")]
mod peers;
mod searching;

use crate::measure::{self, Pass, Run};
use crate::subject::Subject;
use crate::trace::Trace;
use crate::weighted;
use anyhow::{Result, bail};
use dynamic_forest::Error;
use ett::{EulerTourForest, RedBlackTourForest, SplayTourForest};
use link_cut::{LinkCutForest, SizedLinkCutForest};
use ours::{Adaptive, Forest, Graph, Probing, Replaying, Textbook, WithBridges, WithValues};

/// What a structure is compared on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Forests,
    /// Forest workloads too, but only where both are asked for by name.
    Graphs,
    Both,
    InsertOnly,
}
use Scope::{Both, Forests, Graphs, InsertOnly};

pub type Runner = fn(&Trace, &Pass, &mut Vec<bool>) -> Result<Run, Error>;

pub struct Structure {
    pub name: &'static str,
    pub about: &'static str,
    pub scope: Scope,
    pub run: Runner,
    /// Makes one for `replay`, if it checks its arguments.
    pub checked: Option<fn(usize) -> Box<dyn Subject>>,
}

const fn trusting(name: &'static str, scope: Scope, run: Runner, about: &'static str) -> Structure {
    Structure {
        name,
        about,
        scope,
        run,
        checked: None,
    }
}

const fn checked<S: Subject + 'static>(
    name: &'static str,
    scope: Scope,
    about: &'static str,
) -> Structure {
    Structure {
        name,
        about,
        scope,
        run: measure::run::<S>,
        checked: Some(|vertices| Box::new(S::new(vertices))),
    }
}

#[rustfmt::skip]
pub static STRUCTURES: &[Structure] = &[
    checked::<Forest<EulerTourForest>>("ett", Forests, "Euler tours in B-trees"),
    checked::<Forest<SplayTourForest>>("ett-splay", Forests, "Euler tours in splay trees"),
    checked::<Forest<RedBlackTourForest>>("ett-red-black", Forests, "Euler tours in red-black trees"),
    checked::<Forest<LinkCutForest>>("link-cut", Forests, "link-cut trees"),
    checked::<Graph<EulerTourForest, Adaptive>>("adaptive", Graphs, "hdt::DynamicGraph: a ranked forest that falls back to hdt-ett"),
    checked::<WithValues>("adaptive-values", Graphs, "the same with a value on each vertex; a query also reads a total"),
    checked::<WithBridges>("adaptive-bridges", Graphs, "the same with its bridges kept; a query also counts them"),
    checked::<Graph<EulerTourForest, Probing>>("hdt-ett", Graphs, "HDT over ett"),
    checked::<Graph<SplayTourForest, Probing>>("hdt-ett-splay", Graphs, "HDT over ett-splay"),
    checked::<Graph<RedBlackTourForest, Probing>>("hdt-ett-red-black", Graphs, "HDT over ett-red-black"),
    checked::<Graph<SizedLinkCutForest, Probing>>("hdt-link-cut", Graphs, "HDT over link-cut trees with sizes"),
    checked::<Graph<EulerTourForest, Textbook>>("textbook-ett", Graphs, "HDT with the textbook policy, over ett"),
    checked::<Graph<SplayTourForest, Textbook>>("textbook-ett-splay", Graphs, "HDT with the textbook policy, over ett-splay"),
    #[cfg(feature = "peers")]
    trusting("lctree", Forests, measure::run::<peers::Lctree>, "peer: the crate lctree 0.3.4"),
    #[cfg(feature = "peers")]
    trusting("dndtree", Graphs, peers::run_dndtree, "peer: the crate dndtree 0.3.1"),
    trusting("parent-pointers", Forests, measure::run::<naive::ParentPointers>, "baseline: walks up to the root"),
    trusting("labels", Graphs, measure::run::<searching::Labels>, "baseline: labels, and two interleaved searches after a deletion"),
    trusting("search", Both, measure::run::<searching::Search>, "baseline: two interleaved searches for each query"),
    trusting("recompute", Both, measure::run::<naive::Recompute>, "baseline: recomputes the components after an update"),
    trusting("union-find", InsertOnly, measure::run::<naive::UnionFind>, "baseline: cannot delete"),
    trusting("replay", Graphs, measure::run::<Graph<EulerTourForest, Replaying>>, "adaptive through Hdt::replay: sees some hundreds of operations in advance"),
    trusting("offline", Both, offline::run, "baseline and oracle: sees all operations in advance"),
];

pub fn find(name: &str) -> Option<&'static Structure> {
    STRUCTURES.iter().find(|structure| structure.name == name)
}

/// A structure to compare, and whether the user gave its own name or group.
#[derive(Clone, Copy)]
pub struct Choice {
    pub structure: &'static Structure,
    pub named: bool,
}

/// The structures that a name stands for. One of our forests brings HDT over it.
pub fn select(name: &str) -> Result<Vec<Choice>> {
    let choose = |structure: &'static Structure| {
        let forest = structure.name.strip_prefix("hdt-");
        let named = structure.name == name || (name == "hdt" && forest.is_some());
        let is_implied = name == "all" || forest == Some(name);
        (named || is_implied).then_some(Choice { structure, named })
    };
    let choices: Vec<_> = STRUCTURES.iter().filter_map(choose).collect();

    if choices.is_empty() {
        let names: Vec<_> = STRUCTURES.iter().map(|structure| structure.name).collect();
        let hint = if matches!(name, "lctree" | "dndtree") {
            " (it needs a build with --features peers)"
        } else if weighted::structures::STRUCTURES
            .iter()
            .any(|it| it.name == name)
        {
            " (it needs --study spanning)"
        } else {
            ""
        };

        bail!(
            "unknown structure '{name}'{hint}; the structures are {}, and the groups are hdt and all",
            names.join(", ")
        );
    }
    Ok(choices)
}
