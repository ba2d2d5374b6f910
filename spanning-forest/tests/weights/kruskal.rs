//! The model: a list of edges, and Kruskal's algorithm.

use proptest::test_runner::{Config, RngSeed};
use spanning_forest::{EdgeId, Goal};
use std::collections::{BTreeMap, BTreeSet};

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

#[derive(Clone, Copy)]
pub struct Edge {
    pub u: usize,
    pub v: usize,
    pub weight: i32,
}

pub struct Model {
    pub goal: Goal,
    pub vertex_count: usize,
    pub edges: BTreeMap<EdgeId, Edge>,
    pub next_id: u64,
}

/// What Kruskal's algorithm has made when it stops.
pub struct Forest {
    /// From the first that it took.
    pub taken: Vec<EdgeId>,
    /// By vertex, numbered as they first occur.
    pub components: Vec<usize>,
}

impl Model {
    pub fn new(vertex_count: usize, goal: Goal) -> Self {
        Self {
            goal,
            vertex_count,
            edges: BTreeMap::new(),
            next_id: 0,
        }
    }

    pub fn insert(&mut self, u: usize, v: usize, weight: i32) -> EdgeId {
        let id = self.next_id.into();
        self.next_id += 1;
        self.edges.insert(id, Edge { u, v, weight });
        id
    }

    fn cost(&self, weight: i32) -> i32 {
        match self.goal {
            Goal::Minimum => weight,
            Goal::Maximum => -weight,
        }
    }

    /// Runs until `goes_on` refuses an edge, given the components so far.
    fn run(&self, goes_on: impl Fn(&Edge, &[usize]) -> bool) -> Forest {
        let mut edges = Vec::from_iter(&self.edges);
        edges.sort_by_key(|(_, edge)| self.cost(edge.weight));

        let mut taken = Vec::new();
        let mut components = Vec::from_iter(0..self.vertex_count);
        for (&id, edge) in edges {
            if !goes_on(edge, &components) {
                break;
            }

            let kept = components[edge.u].min(components[edge.v]);
            let merged = components[edge.u].max(components[edge.v]);
            if kept == merged {
                continue;
            }

            taken.push(id);
            for component in &mut components {
                if *component == merged {
                    *component = kept;
                } else if *component > merged {
                    *component -= 1;
                }
            }
        }
        Forest { taken, components }
    }

    pub fn tree(&self) -> BTreeSet<EdgeId> {
        self.run(|_, _| true).taken.into_iter().collect()
    }

    pub fn within(&self, limit: i32) -> Forest {
        self.run(|edge, _| self.cost(edge.weight) <= self.cost(limit))
    }

    /// The edge that first joins them.
    pub fn bottleneck(&self, u: usize, v: usize) -> Option<EdgeId> {
        let mut forest = self.run(|_, components| components[u] != components[v]);
        let are_joined = forest.components[u] == forest.components[v];
        forest.taken.pop().filter(|_| are_joined)
    }
}
