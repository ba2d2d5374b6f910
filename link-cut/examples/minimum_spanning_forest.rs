//! Keeps a minimum spanning forest while edges arrive, and checks it against Kruskal's algorithm.
//!
//! A new edge that closes a cycle replaces the heaviest edge on that cycle, if it is lighter.

use link_cut::{DynamicForest, EdgeForest, Error, Max};

const VERTICES: usize = 2_000;
const EDGES: usize = 20_000;
const EDGES_PER_CHECK: usize = 1_000;

#[derive(Clone, Copy)]
struct Edge {
    u: usize,
    v: usize,
    weight: u64,
}

struct SpanningForest {
    forest: EdgeForest<Max<u64>>,
    weight: u64,
}

impl SpanningForest {
    fn insert(&mut self, Edge { u, v, weight }: Edge) -> Result<(), Error> {
        if u == v {
            return Ok(());
        }

        if let Some(heaviest) = self.forest.heaviest_edge(u, v) {
            if heaviest.value <= Max(weight) {
                return Ok(());
            }
            self.forest.cut(heaviest.from, heaviest.to)?;
            self.weight -= heaviest.value.0;
        }

        self.weight += weight;
        self.forest.link_with(u, v, Max(weight))
    }
}

/// The weight of a minimum spanning forest, from scratch.
fn kruskal(edges: &[Edge]) -> u64 {
    let mut edges = edges.to_vec();
    edges.sort_by_key(|edge| edge.weight);

    let mut tree_of = Vec::from_iter(0..VERTICES);
    let mut weight = 0;
    for edge in edges {
        let absorbed = tree_of[edge.u];
        let kept = tree_of[edge.v];
        if absorbed == kept {
            continue;
        }

        weight += edge.weight;
        for tree in tree_of.iter_mut().filter(|tree| **tree == absorbed) {
            *tree = kept;
        }
    }
    weight
}

fn main() -> Result<(), Error> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut edges = Vec::new();
    let mut spanning = SpanningForest {
        forest: EdgeForest::new(VERTICES),
        weight: 0,
    };

    while edges.len() < EDGES {
        let edge = Edge {
            u: rng.usize(..VERTICES),
            v: rng.usize(..VERTICES),
            weight: rng.u64(..1_000),
        };
        spanning.insert(edge)?;
        edges.push(edge);

        if edges.len() % EDGES_PER_CHECK == 0 {
            assert_eq!(spanning.weight, kruskal(&edges));
        }
    }

    println!(
        "After {EDGES} edges the forest weighs {}, as Kruskal's does.",
        spanning.weight
    );
    Ok(())
}
