//! Updates to subtrees and paths, bulk building, and the forests' memory.

mod support;

use ett::{
    AggregateForest, DynamicForest, Error, EulerTourForest, LazyTourForest, Max, Sum, Update,
};
use harness::measure::Watermark;
use harness::workloads::{self, Parameters};
use link_cut::{EdgeForest, LinkCutForest, PathForest};
use rand::rngs::ChaCha8Rng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use std::hint::black_box;
use support::{medians, random_pairs, run_selected, time};

type Edge = (usize, usize);
type Total = Sum<i64>;
type Change = Update<i64>;

/// The vertices in a random order, so that neighbours are not near each other in memory.
fn shuffled(vertices: usize) -> Vec<usize> {
    let mut order = Vec::from_iter(0..vertices);
    order.shuffle(&mut ChaCha8Rng::seed_from_u64(1));
    order
}

fn path_through(order: &[usize]) -> Vec<Edge> {
    order.windows(2).map(|ends| (ends[0], ends[1])).collect()
}

fn random_tree(vertices: usize) -> Vec<Edge> {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    let order = shuffled(vertices);

    let mut edges =
        Vec::from_iter((1..vertices).map(|v| (order[v], order[rng.random_range(0..v)])));
    edges.shuffle(&mut rng);
    edges
}

enum Step {
    Add { side: Edge, amount: i64 },
    Sum { side: Edge },
    Relink { leaving: Edge, arriving: Edge },
}

/// A third of each kind, at random edges of the path through these vertices.
fn steps_on_path(order: &[usize], count: usize) -> Vec<Step> {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    let mut edges = path_through(order);
    let mut ends = (order[0], order[edges.len()]);

    let step = || {
        let index = rng.random_range(0..edges.len());
        let side = edges[index];
        match rng.random_range(0..3) {
            0 => Step::Add {
                side,
                amount: rng.random_range(0..1000),
            },
            1 => Step::Sum { side },
            // Joining the former ends keeps the tree a path.
            _ => {
                std::mem::swap(&mut edges[index], &mut ends);
                Step::Relink {
                    leaving: side,
                    arriving: edges[index],
                }
            }
        }
    };
    std::iter::repeat_with(step).take(count).collect()
}

fn play(forest: &mut LazyTourForest<Total, Change>, steps: &[Step]) -> Result<(), Error> {
    for step in steps {
        match *step {
            Step::Add {
                side: (u, v),
                amount,
            } => forest.update_side(u, v, Update::add(amount))?,
            Step::Sum { side: (u, v) } => _ = black_box(forest.side_aggregate(u, v)),
            Step::Relink { leaving, arriving } => {
                forest.cut(leaving.0, leaving.1)?;
                forest.link(arriving.0, arriving.1)?;
            }
        }
    }
    Ok(())
}

fn subtrees() {
    const VERTICES: usize = 200_000;
    const STEPS: usize = 200_000;

    let order = shuffled(VERTICES);
    let steps = steps_on_path(&order, STEPS);
    let new = || LazyTourForest::from_edges(VERTICES, path_through(&order)).expect("a tree");

    let mut run = || {
        let mut forest = new();
        time(|| play(&mut forest, &steps).expect("valid steps"))
    };

    let [building, running] = medians(7, [&mut || time(new), &mut run]);
    println!("subtrees: {running:.1?} for {STEPS} steps, after {building:.1?} to build the path");
}

/// Adds to the values between two random vertices of a path: at once, or one by one.
fn paths() {
    const VERTICES: usize = 100_000;
    const UPDATES: u32 = 100_000;
    const SLOW_UPDATES: u32 = 100;

    let edges = path_through(&shuffled(VERTICES));
    let pairs = random_pairs(4, VERTICES, UPDATES as usize);
    let new = || PathForest::<Total>::from_edges(VERTICES, edges.clone()).expect("a tree");

    let mut lazy = new().with_updates::<Change>();
    let mut at_once = || {
        for &(u, v) in &pairs {
            lazy.update_path(u, v, Update::add(1)).expect("a path");
        }
    };

    let mut plain = new();
    let mut one_by_one = || {
        for &(u, v) in &pairs[..SLOW_UPDATES as usize] {
            for vertex in plain.path(u, v).expect("a path") {
                let Sum(value) = plain.value(vertex);
                plain.set_value(vertex, Sum(value + 1)).expect("a vertex");
            }
        }
    };

    let [at_once, one_by_one] = medians(
        7,
        [&mut || time(&mut at_once) / UPDATES, &mut || {
            time(&mut one_by_one) / SLOW_UPDATES
        }],
    );
    println!("paths: update_path {at_once:.1?}, set_value on each vertex {one_by_one:.1?}");
}

/// A path maximum between random vertices, which climbs, and the edge that has it, which splays.
fn path_queries() {
    const VERTICES: usize = 100_000;
    const QUERIES: usize = 200_000;

    let pairs = random_pairs(5, VERTICES, QUERIES);
    for shape in ["random", "deep", "path", "star"] {
        let workload = workloads::select(&format!("{shape}-build")).expect("a workload")[0];
        let trace = workload.generate(&Parameters::new(VERTICES, 0));

        let run = |query: fn(&EdgeForest<Max<i64>>, Edge) -> bool| {
            let mut forest = EdgeForest::new(VERTICES);
            for (op, weight) in trace.ops.iter().zip(0..) {
                let (u, v) = op.ends();
                forest.link_with(u, v, Max(weight)).expect("a tree");
            }
            time(|| assert!(pairs.iter().all(|&pair| query(&forest, pair)))) / QUERIES as u32
        };

        let mut maximum = || run(|forest, (u, v)| black_box(forest.path_aggregate(u, v)).is_some());
        let mut edge = || run(|forest, (u, v)| forest.heaviest_edge(u, v).is_some() || u == v);
        let [maximum, edge] = medians(5, [&mut maximum, &mut edge]);
        println!("path queries/{shape}: path_aggregate {maximum:.2?}, heaviest_edge {edge:.2?}");
    }
}

const LARGE: usize = 1_000_000;

fn linked<F: DynamicForest>(mut forest: F, edges: &[Edge]) -> F {
    for &(u, v) in edges {
        forest.link(u, v).expect("a tree");
    }
    forest
}

fn building() {
    fn compare<F: DynamicForest>(
        name: &str,
        new: impl Fn(usize) -> F,
        from_edges: impl Fn(usize, Vec<Edge>) -> Result<F, Error>,
    ) {
        let edges = random_tree(LARGE);
        let mut in_bulk = || {
            let given = edges.clone();
            time(|| from_edges(LARGE, given).expect("a tree"))
        };
        let mut in_a_loop = || time(|| linked(new(LARGE), &edges));

        let [in_bulk, in_a_loop] = medians(7, [&mut in_bulk, &mut in_a_loop]);
        println!("building/{name}: from_edges {in_bulk:.0?}, link on each edge {in_a_loop:.0?}");
    }

    compare("ett", EulerTourForest::new, EulerTourForest::from_edges);
    compare("link-cut", LinkCutForest::new, LinkCutForest::from_edges);
}

/// The heap of a random tree that was linked edge by edge.
fn memory() {
    /// `query` may make the forest allocate what it had put off.
    fn measure<F: DynamicForest, T>(name: &str, new: impl Fn(usize) -> F, query: impl Fn(&F) -> T) {
        let edges = random_tree(LARGE);
        let empty = Watermark::set();
        let bytes_per_vertex = || empty.now_above() as f64 / LARGE as f64;

        let forest = linked(new(LARGE), &edges);
        let before = bytes_per_vertex();
        query(&forest);
        let after = bytes_per_vertex();
        println!("memory/{name}: {before:.1} bytes per vertex, and {after:.1} after a query");
    }

    measure("EulerTourForest", EulerTourForest::new, |f| f.tree_size(0));
    measure("AggregateForest", AggregateForest::<Total>::new, |f| {
        f.aggregate(0)
    });
    measure(
        "LazyTourForest",
        LazyTourForest::<Total, Change>::new,
        |f| f.aggregate(0),
    );

    let with_updates = |vertices| PathForest::<Total>::new(vertices).with_updates::<Change>();
    measure("LinkCutForest", LinkCutForest::new, |f| f.path_len(0, 1));
    measure("PathForest", PathForest::<Total>::new, |f| {
        f.path_aggregate(0, 1)
    });
    measure("PathForest with updates", with_updates, |f| {
        f.path_aggregate(0, 1)
    });
    measure("EdgeForest without values", EdgeForest::<()>::new, |f| {
        f.path_len(0, 1)
    });
    measure("EdgeForest", EdgeForest::<Max<i64>>::new, |f| {
        f.heaviest_edge(0, 1)
    });
}

fn main() {
    run_selected(&[
        ("subtrees", subtrees),
        ("paths", paths),
        ("path queries", path_queries),
        ("building", building),
        ("memory", memory),
    ]);
}
