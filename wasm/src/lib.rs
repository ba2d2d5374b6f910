//! Random calls on every library, for a target with 32 bits. A wrong answer traps.

use dynamic_forest::{CheckInvariants, DynamicForest};
use fastrand::Rng;
use hdt::{DynamicGraph, Policy};
use spanning_forest::{SpanningForest, ThresholdGraph};

const VERTICES: usize = 100;
const UPDATES: usize = 10_000;

/// A union-find at its plainest: the component of each vertex.
struct Model([usize; VERTICES]);

impl Model {
    fn of(edges: &[(usize, usize)]) -> Self {
        let mut model = Self(std::array::from_fn(|v| v));
        for &(u, v) in edges {
            model.join(u, v);
        }
        model
    }

    fn connected(&self, u: usize, v: usize) -> bool {
        self.0[u] == self.0[v]
    }

    /// Says whether they were apart.
    fn join(&mut self, u: usize, v: usize) -> bool {
        let [kept, lost] = [self.0[u], self.0[v]];
        self.0 = self.0.map(|id| if id == lost { kept } else { id });
        kept != lost
    }
}

fn random_pair(rng: &mut Rng) -> (usize, usize) {
    (rng.usize(..VERTICES), rng.usize(..VERTICES))
}

/// The conformance suite cannot run here, as it catches panics.
fn check_forest(mut forest: impl DynamicForest + CheckInvariants) {
    let rng = &mut Rng::with_seed(1);
    let mut edges = Vec::new();
    for _ in 0..UPDATES {
        if !edges.is_empty() && rng.u8(..4) == 0 {
            let (u, v) = edges.swap_remove(rng.usize(..edges.len()));
            forest.cut(u, v).expect("a live edge");
        }

        let model = Model::of(&edges);
        let (u, v) = random_pair(rng);
        assert_eq!(forest.connected(u, v), model.connected(u, v));
        assert_eq!(forest.link(u, v).is_err(), model.connected(u, v));
        if !model.connected(u, v) {
            edges.push((u, v));
        }
        forest.check_invariants();
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn forests() {
    check_forest(ett::EulerTourForest::new(VERTICES));
    check_forest(ett::SplayTourForest::new(VERTICES));
    check_forest(ett::RedBlackTourForest::new(VERTICES));
    check_forest(link_cut::LinkCutForest::new(VERTICES));
    check_forest(link_cut::SizedLinkCutForest::<()>::new(VERTICES));
}

#[unsafe(no_mangle)]
pub extern "C" fn graphs() {
    let rng = &mut Rng::with_seed(1);
    for policy in [Policy::Adaptive, Policy::Textbook] {
        let mut edges = Vec::from_iter((0..VERTICES).map(|_| random_pair(rng)));
        let mut graph = DynamicGraph::with_policy(VERTICES, policy);
        graph.keep_bridges();
        graph.extend(edges.iter().copied());

        for _ in 0..UPDATES {
            let (u, v) = edges.swap_remove(rng.usize(..edges.len()));
            let was_bridge = graph.bridges().contains(&(u.min(v), u.max(v)));
            graph.remove_edge(u, v).expect("a live edge");

            let model = Model::of(&edges);
            assert_eq!(was_bridge, !model.connected(u, v));

            let (u, v) = random_pair(rng);
            assert_eq!(graph.connected(u, v), model.connected(u, v));
            graph.insert_edge(u, v).expect("known vertices");
            graph.check_invariants();
            edges.push((u, v));
        }
    }
}

#[unsafe(no_mangle)]
pub extern "C" fn weights() {
    let rng = &mut Rng::with_seed(1);
    let mut forest = SpanningForest::new(VERTICES);
    let mut ids = Vec::new();
    for _ in 0..2 * VERTICES {
        let (u, v) = random_pair(rng);
        ids.push(forest.insert_edge(u, v, 0).expect("known vertices"));
    }

    for _ in 0..UPDATES {
        let id = ids[rng.usize(..ids.len())];
        forest.set_weight(id, rng.u8(..)).expect("a live edge");

        let mut by_threshold = ThresholdGraph::new(VERTICES);
        for id in forest.edges() {
            let (u, v) = forest.ends(id);
            let inserted = by_threshold.insert_edge(u, v, forest.weight(id));
            inserted.expect("known vertices");
        }
        let (u, v) = random_pair(rng);
        let weakest = forest.bottleneck(u, v).map(|id| forest.weight(id));
        assert_eq!(by_threshold.bottleneck(u, v), weakest);

        // Kruskal's algorithm.
        let mut model = Model::of(&[]);
        ids.sort_by_key(|&id| (forest.weight(id), id));
        for &id in &ids {
            let (u, v) = forest.ends(id);
            assert_eq!(forest.is_tree_edge(id), model.join(u, v));
        }
    }
}
