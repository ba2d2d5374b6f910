//! Seeded generators of operations.

mod forests;
mod from_file;
mod graphs;
mod script;

pub use from_file::trace_of_file;

use crate::trace::Trace;
use anyhow::{Result, bail};
use forests::Shape;
use script::Script;

/// The fewest vertices that every generator can work with.
pub const MIN_VERTICES: usize = 8;

#[derive(Clone, Copy, Debug)]
pub struct Parameters {
    pub vertices: usize,
    /// After set-up, queries included.
    pub operations: usize,
    pub query_share: f64,
    pub seed: u64,
    /// How far back a parent may be in the deep shape.
    pub reach: usize,
}

impl Parameters {
    pub const DEFAULT_REACH: usize = 200;

    pub fn new(vertices: usize, operations: usize) -> Self {
        Self { vertices, operations, query_share: 0.5, seed: 1, reach: Self::DEFAULT_REACH }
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
    Workload { name, about, generator }
}

#[rustfmt::skip]
pub static WORKLOADS: &[Workload] = &[
    workload("random-build", Build(Shape::Random), "the parent of v is uniform below v; all edges go and come"),
    workload("random-churn", Churn(Shape::Random), "the same tree under churn, two edges absent"),
    workload("deep-build", Build(Shape::Deep), "the parent is among the --reach vertices before v"),
    workload("deep-churn", Churn(Shape::Deep), "the same tree under churn"),
    workload("power-law-build", Build(Shape::PowerLaw), "preferential attachment"),
    workload("power-law-churn", Churn(Shape::PowerLaw), "the same tree under churn"),
    workload("path-build", Build(Shape::Path), "one path"),
    workload("path-churn", Churn(Shape::Path), "the same path under churn"),
    workload("star-build", Build(Shape::Star), "one hub"),
    workload("star-churn", Churn(Shape::Star), "the same star under churn"),
    workload("binary-build", Build(Shape::Binary), "a complete binary tree"),
    workload("binary-churn", Churn(Shape::Binary), "the same tree under churn"),
    workload("relink", Forest(forests::relink), "cut a random edge, and join the sides at random vertices"),
    workload("sweep", Forest(forests::sweep), "a path linked, queried and cut in order"),
    workload("critical", Graph(|script| graphs::random(script, 0.55)), "churn of 0.55n random edges"),
    workload("sparse", Graph(|script| graphs::random(script, 1.0)), "churn of n random edges"),
    workload("moderate", Graph(|script| graphs::random(script, 3.0)), "churn of 3n random edges"),
    workload("dense", Graph(|script| graphs::random(script, 8.0)), "churn of 8n random edges"),
    workload("window", Graph(graphs::window), "edges with power-law ends; each expires 4n arrivals later"),
    workload("teardown", Graph(graphs::teardown), "4n random edges; all go and come"),
    workload("grid", Graph(|script| graphs::grid(script, 0.5)), "churn on a square grid, 50% live"),
    workload("road", Graph(|script| graphs::grid(script, 0.7)), "churn on a square grid, 70% live"),
    workload("ring", Graph(graphs::ring), "churn on a cycle, one edge absent"),
    workload("ladder", Graph(graphs::ladder), "churn on a 2 by n/2 grid, sqrt(n)/4 edges absent"),
    workload("barbell", Graph(graphs::barbell), "two random blocks; their one bridge moves"),
    workload("wheel", Graph(graphs::wheel), "churn on a hub and its rim, 50% live"),
    workload("insert-only", Graph(graphs::insert_only), "random edges, none removed"),
    workload("turns", Graph(graphs::turns), "a barbell; by turns, churn inside its blocks and moves of its bridge"),
];

impl Workload {
    pub fn is_forest(&self) -> bool {
        !matches!(self.generator, Graph(_))
    }

    pub fn uses_reach(&self) -> bool {
        matches!(self.generator, Build(Shape::Deep) | Churn(Shape::Deep))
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
        let (Build(shape) | Churn(shape)) = self.generator else { return None };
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
        _ => matches!(workload.name.strip_prefix(name), Some("" | "-build" | "-churn")),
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
