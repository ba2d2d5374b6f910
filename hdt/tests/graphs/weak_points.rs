//! What keeping the bridges costs, in counted steps, and cut vertices too far off for a short search.

use fastrand::Rng;
use hdt::{DynamicGraph, Mode, Policy};

type Edge = (usize, usize);

const SIZES: [usize; 2] = [1 << 8, 1 << 12];
const POLICIES: [Policy; 2] = [Policy::Adaptive, Policy::Textbook];

fn ring(count: usize) -> Vec<Edge> {
    (0..count).map(|v| (v, (v + 1) % count)).collect()
}

fn ladder(count: usize) -> Vec<Edge> {
    let rails = (2..count).map(|v| (v - 2, v));
    let rungs = (0..count).step_by(2).map(|v| (v, v + 1));
    rails.chain(rungs).collect()
}

/// A graph that keeps its bridges, while one random edge after another goes and comes.
struct Flapping {
    graph: DynamicGraph,
    edges: Vec<Edge>,
    absent: Option<Edge>,
    rng: Rng,
}

impl Flapping {
    fn new(edges: Vec<Edge>, count: usize, policy: Policy) -> Self {
        let mut graph = DynamicGraph::from_edges_with_policy(count, edges.clone(), policy).unwrap();
        graph.keep_bridges();
        Self {
            graph,
            edges,
            absent: None,
            rng: Rng::with_seed(1),
        }
    }

    fn update(&mut self) {
        if let Some((u, v)) = self.absent.take() {
            self.graph.insert_edge(u, v).unwrap();
        } else {
            let (u, v) = self.edges[self.rng.usize(..self.edges.len())];
            self.graph.remove_edge(u, v).unwrap();
            self.absent = Some((u, v));
        }
    }

    /// The steps for the bridges that some work takes, in passes over the graph.
    fn passes_for(&mut self, work: impl FnOnce(&mut Self)) -> f64 {
        let before = self.graph.counters().bridge_steps;
        work(self);
        let steps = self.graph.counters().bridge_steps - before;
        steps as f64 / (self.graph.vertex_count() + self.edges.len()) as f64
    }
}

fn on_rings_and_ladders(check: impl Fn(Flapping)) {
    for shape in [ring, ladder] {
        for count in SIZES {
            for policy in POLICIES {
                check(Flapping::new(shape(count), count, policy));
            }
        }
    }
}

#[test]
fn any_number_of_updates_without_a_question_cost_a_few_passes() {
    on_rings_and_ladders(|mut run| {
        let updates = 4 * run.edges.len();
        let passes = run.passes_for(|run| (0..updates).for_each(|_| run.update()));
        assert!((1.0..2.6).contains(&passes), "{passes}");

        // They have stopped for good.
        assert_eq!(run.passes_for(Flapping::update), 0.0);
    });
}

#[test]
fn a_question_costs_a_pass_at_most_and_its_updates_a_few() {
    on_rings_and_ladders(|mut run| {
        for updates in (1..60).map(|round| round % 7) {
            let passes = run.passes_for(|run| (0..updates).for_each(|_| run.update()));
            assert!(passes < 2.6, "{passes}");

            let fresh = DynamicGraph::from_iter(run.graph.edges());
            let ask =
                |run: &mut Flapping| assert_eq!(run.graph.bridge_count(), fresh.bridge_count());
            assert!(run.passes_for(ask) <= 1.0);
            assert_eq!(run.passes_for(ask), 0.0);
        }
    });
}

#[test]
fn short_cycles_need_no_pass_through_batches_rollbacks_and_switches() {
    const COUNT: usize = 1 << 12;

    let mut run = Flapping::new(ladder(COUNT), COUNT, Policy::Adaptive);
    let passes = run.passes_for(|Flapping { graph, .. }| {
        for mode in [Mode::RankedForest, Mode::Hdt] {
            assert_eq!(graph.counters().mode, mode);
            let intact = graph.checkpoint();
            graph.remove_edges([(0, 1), (2, 3)]).unwrap();
            assert_eq!(graph.bridge_count(), 4);

            graph.insert_edge(2, 4).unwrap();
            graph.disable_vertex(1).unwrap();
            assert_eq!(graph.bridge_count(), 2);
            assert_eq!(graph.separated_by([(0, 2)], [9]), Ok(vec![0]));

            graph.rollback(intact).unwrap();
            assert_eq!(graph.bridge_count(), 0);
            hdt::testing::force_switch(graph);
        }
    });
    assert!(passes < 0.05, "{passes}");
}

#[test]
fn a_graph_that_does_not_keep_its_bridges_takes_no_steps_for_them() {
    let mut graph = DynamicGraph::from_iter(ring(100));
    graph.remove_edge(0, 1).unwrap();
    assert_eq!(graph.bridge_count(), 99);
    assert_eq!(graph.counters().bridge_steps, 0);
}

/// Two long rings share a vertex, and the second has a tail.
#[test]
fn cut_vertices_between_long_cycles_are_found_within_the_bound() {
    for len in [1 << 11, 1 << 14] {
        let second = ring(len)
            .into_iter()
            .map(|(u, v)| (u + len - 1, v + len - 1));
        let tail = (2 * len - 2..3 * len).map(|v| (v, v + 1));
        let mut graph = DynamicGraph::from_iter(ring(len).into_iter().chain(second).chain(tail));
        graph.keep_labels();
        let saved = postcard::to_stdvec(&graph).unwrap();
        let cut_vertices = graph.cut_vertices();

        let mut vertices = Vec::from_iter(0..graph.vertex_count());
        Rng::with_seed(1).shuffle(&mut vertices);
        for &v in &vertices {
            assert_eq!(
                graph.is_cut_vertex(v),
                Ok(cut_vertices.binary_search(&v).is_ok())
            );
        }

        let counters = graph.counters();
        let work = (counters.steps + counters.probes + counters.promotions) / vertices.len() as u64;
        assert!(work < 300, "{counters:?}");
        assert_eq!(postcard::to_stdvec(&graph).unwrap(), saved);
    }
}
