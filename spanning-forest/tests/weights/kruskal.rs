//! The model: a list of edges, and Kruskal's algorithm.

use proptest::test_runner::{Config, RngSeed};
use spanning_forest::{EdgeId, Goal, Merge};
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

    pub fn edges_at(&self, v: usize) -> Vec<EdgeId> {
        let edges = self
            .edges
            .iter()
            .filter(|(_, edge)| edge.u == v || edge.v == v);
        edges.map(|(&id, _)| id).collect()
    }

    pub fn edges_between(&self, u: usize, v: usize) -> Vec<EdgeId> {
        let mut ids = self.edges_at(u);
        ids.retain(|id| self.edges[id].u + self.edges[id].v == u + v);
        ids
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

    pub fn cut_into(&self, count: usize) -> Option<Vec<usize>> {
        let forest = self.run(|_, components| components.iter().any(|&number| number >= count));
        (self.vertex_count - forest.taken.len() == count).then_some(forest.components)
    }

    /// The rows have Kruskal's weights, and pass through the given clusters.
    pub fn check_linkage(&self, rows: &[Merge<i32>], numbers: Option<Vec<usize>>) {
        let taken = self.run(|_, _| true).taken;
        let mut weights = Vec::from_iter(taken.iter().map(|id| Some(self.edges[id].weight)));
        weights.resize(self.vertex_count - 1, None);
        assert!(rows.iter().map(|row| row.weight).eq(weights));

        let numbers = numbers.unwrap_or_else(|| vec![0; self.vertex_count]);
        let rows_before = self.vertex_count - BTreeSet::from_iter(&numbers).len();

        let mut clusters = Vec::from_iter((0..self.vertex_count).map(|v| vec![v]));
        for (place, row) in rows.iter().enumerate() {
            let [a, b] = row.clusters.map(|it| std::mem::take(&mut clusters[it]));
            assert!(row.clusters.is_sorted() && row.size == a.len() + b.len());
            assert!(place >= rows_before || numbers[a[0]] == numbers[b[0]]);
            clusters.push([a, b].concat());
        }
        assert_eq!(clusters.concat().len(), self.vertex_count);
    }

    /// The edge that first joins them.
    pub fn bottleneck(&self, u: usize, v: usize) -> Option<EdgeId> {
        let mut forest = self.run(|_, components| components[u] != components[v]);
        let are_joined = forest.components[u] == forest.components[v];
        forest.taken.pop().filter(|_| are_joined)
    }
}
