//! Seeded generators of operations.

mod forests;
mod from_file;
mod graphs;
mod live_ends;
mod script;
pub mod weighted;

pub use from_file::{Updates, trace_of_file};

use crate::measure::check_memory;
use crate::trace::Trace;
use anyhow::{Result, bail};
use forests::Shape;
use script::Script;

/// The fewest vertices that every generator can work with.
pub const MIN_VERTICES: usize = 8;

/// Which vertices a file's queries ask about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Ask {
    /// Any two; in a stream, most are isolated
    Random,
    /// One end each of two live edges
    LiveEnds,
}

#[derive(Clone, Copy, Debug)]
pub struct Parameters {
    pub vertices: usize,
    /// After set-up, queries included.
    pub operations: usize,
    /// From 0 to 1.
    pub query_share: f64,
    pub ask: Ask,
    pub seed: u64,
    /// How far back a parent may be in the deep shape.
    pub reach: usize,
}

impl Parameters {
    pub const DEFAULT_REACH: usize = 200;
    pub const DEFAULT_QUERY_SHARE: f64 = 0.5;

    pub fn new(vertices: usize, operations: usize) -> Self {
        Self {
            vertices,
            operations,
            query_share: Self::DEFAULT_QUERY_SHARE,
            ask: Ask::Random,
            seed: 1,
            reach: Self::DEFAULT_REACH,
        }
    }

    /// Refuses a size that cannot fit in memory.
    pub fn checked(self) -> Result<Self> {
        check_memory(self.vertices, self.operations)?;
        Ok(self)
    }
}

#[derive(Clone, Copy)]
enum Generator {
    Build(Shape),
    Churn(Shape),
    Forest(fn(&mut Script)),
    Graph(fn(&mut Script)),
}
use Generator::{Build, Churn, Forest, Graph};

pub struct Workload {
    pub name: &'static str,
    pub about: &'static str,
    generator: Generator,
}

const fn workload(name: &'static str, generator: Generator, about: &'static str) -> Workload {
    Workload {
        name,
        about,
        generator,
    }
}

#[rustfmt::skip]
pub static WORKLOADS: &[Workload] = &[
    workload("random-build", Build(Shape::Random), "a random tree, taken apart and rebuilt"),
    workload("random-churn", Churn(Shape::Random), "a random tree under churn"),
    workload("deep-build", Build(Shape::Deep), "a deep tree, taken apart and rebuilt"),
    workload("deep-churn", Churn(Shape::Deep), "a deep tree under churn"),
    workload("power-law-build", Build(Shape::PowerLaw), "a tree with hubs, taken apart and rebuilt"),
    workload("power-law-churn", Churn(Shape::PowerLaw), "a tree with hubs under churn"),
    workload("path-build", Build(Shape::Path), "a path, taken apart and rebuilt"),
    workload("path-churn", Churn(Shape::Path), "a path under churn"),
    workload("star-build", Build(Shape::Star), "a star, taken apart and rebuilt"),
    workload("star-churn", Churn(Shape::Star), "a star under churn"),
    workload("binary-build", Build(Shape::Binary), "a binary tree, taken apart and rebuilt"),
    workload("binary-churn", Churn(Shape::Binary), "a binary tree under churn"),
    workload("relink", Forest(forests::relink), "a random tree, cut and rejoined anywhere"),
    workload("sweep", Forest(forests::sweep), "a path, linked and cut in order"),
    workload("critical", Graph(|script| graphs::random(script, 0.55)), "random, 0.55 edges per vertex"),
    workload("sparse", Graph(|script| graphs::random(script, 1.0)), "random, 1 edge per vertex"),
    workload("moderate", Graph(|script| graphs::random(script, 3.0)), "random, 3 edges per vertex"),
    workload("dense", Graph(|script| graphs::random(script, 8.0)), "random, 8 edges per vertex"),
    workload("window", Graph(graphs::window), "a stream of expiring edges, with hubs"),
    workload("teardown", Graph(graphs::teardown), "random, taken apart and rebuilt"),
    workload("grid", Graph(|script| graphs::grid(script, 0.5)), "a square grid with half of its edges"),
    workload("road", Graph(|script| graphs::grid(script, 0.7)), "a square grid with 70% of its edges"),
    workload("ring", Graph(graphs::ring), "one long cycle"),
    workload("ladder", Graph(graphs::ladder), "a grid that is two wide"),
    workload("barbell", Graph(graphs::barbell), "two blocks whose one bridge moves"),
    workload("wheel", Graph(graphs::wheel), "a hub and its rim"),
    workload("insert-only", Graph(graphs::insert_only), "random edges, none removed"),
    workload("turns", Graph(graphs::turns), "a barbell that is easy and hard by turns"),
    workload("in-order", Forest(forests::in_order), "a path linked in order, and then asked about"),
    workload("storm", Graph(graphs::storm), "a ring that is hard for a spell, and then easy"),
];

impl Workload {
    pub fn is_forest(&self) -> bool {
        !matches!(self.generator, Graph(_))
    }

    pub fn uses_reach(&self) -> bool {
        matches!(self.generator, Build(Shape::Deep) | Churn(Shape::Deep))
    }

    /// The operations of one round, in which every edge goes and comes or a storm passes. It is 0 for
    /// a workload without rounds, and where there are only queries.
    pub fn operations_per_round(&self, parameters: &Parameters) -> usize {
        let updates = match (self.generator, self.name) {
            (Build(_), _) | (_, "sweep") => 2 * (parameters.vertices - 1),
            (_, "teardown") => 2 * graphs::teardown_edges(parameters.vertices as u32),
            (_, "storm") => graphs::storm_updates(parameters.vertices).iter().sum(),
            _ => 0,
        };

        let update_share = 1.0 - parameters.query_share;
        if update_share > 0.0 {
            (updates as f64 / update_share).ceil() as usize
        } else {
            0
        }
    }

    pub fn generate(&self, parameters: &Parameters) -> Trace {
        let mut script = Script::new(parameters);
        script.shuffle_ids();

        match self.generator {
            Build(shape) => {
                let edges = shape.edges(&mut script);
                script.build(edges);
            }
            Churn(shape) => {
                let edges = shape.edges(&mut script);
                script.churn(edges, 2);
            }
            Forest(generate) | Graph(generate) => generate(&mut script),
        }
        script.finish()
    }

    /// The longest path in the whole tree, for a workload that has a fixed one.
    pub fn diameter(&self, parameters: &Parameters) -> Option<usize> {
        let (Build(shape) | Churn(shape)) = self.generator else {
            return None;
        };
        let mut script = Script::new(parameters);
        script.shuffle_ids();
        Some(forests::diameter(&shape.edges(&mut script)))
    }
}

/// The workloads that a name stands for: one, a forest shape's two, or a group.
pub fn select(name: &str) -> Result<Vec<&'static Workload>> {
    let matches = |workload: &&Workload| match name {
        "all" => true,
        "forests" => workload.is_forest(),
        "graphs" => !workload.is_forest(),
        _ => matches!(
            workload.name.strip_prefix(name),
            Some("" | "-build" | "-churn")
        ),
    };
    let selected: Vec<_> = WORKLOADS.iter().filter(matches).collect();

    if selected.is_empty() {
        let names: Vec<_> = WORKLOADS.iter().map(|workload| workload.name).collect();
        bail!(
            "unknown workload '{name}'; the workloads are {}, and the groups are forests, graphs and all",
            names.join(", ")
        );
    }
    Ok(selected)
}
