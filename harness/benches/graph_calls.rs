//! Labels, replay, batches and undo, each against what a user would do without it.
//!
//! Each figure is a ratio, so the contenders run by turns, which Criterion cannot do.

mod support;

use harness::workloads::{self, Parameters};
use hdt::{DynamicGraph, KeyedGraph, Policy};
use rand::SeedableRng;
use rand::seq::SliceRandom;
use std::cell::{Cell, RefCell};
use std::hint::black_box;
use support::{POLICIES, inserted, medians, random_pairs, replay, run_selected, time};

const VERTICES: usize = 100_000;

fn labels() {
    let names = [
        "critical", "sparse", "dense", "window", "teardown", "road", "ring",
    ];
    for (policy_name, policy) in POLICIES {
        for name in names {
            let workload = workloads::select(name).expect("a workload")[0];
            let trace = workload.generate(&Parameters::new(VERTICES, 800_000));
            let run = |keeps_labels| {
                time(|| {
                    let mut graph = DynamicGraph::with_policy(trace.vertices, policy);
                    if keeps_labels {
                        graph.keep_labels();
                    }
                    replay(&mut graph, &trace)
                })
            };

            let [without, with] = medians(7, [&mut || run(false), &mut || run(true)]);
            let ratio = with.div_duration_f64(without);
            println!("labels/{policy_name}/{name}: {ratio:.2} of the time without");
        }
    }
}

/// Whole workloads, against a loop of single calls.
fn replays() {
    let names = ["critical", "sparse", "dense", "window", "teardown", "road"];
    for vertices in [10_000, 100_000, 1_000_000] {
        for name in names {
            let workload = workloads::select(name).expect("a workload")[0];
            let trace = workload.generate(&Parameters::new(vertices, 4 * vertices));

            let mut in_loop = || {
                let mut graph = DynamicGraph::new(trace.vertices);
                time(|| replay(&mut graph, &trace))
            };
            let mut replayed = || {
                let mut graph = DynamicGraph::new(trace.vertices);
                let operations = trace.ops.iter().map(|op| op.operation());
                time(|| graph.replay(operations, |_, answer| _ = black_box(answer)))
            };

            let [one_by_one, replayed] = medians(5, [&mut in_loop, &mut replayed]);
            let ratio = one_by_one.div_duration_f64(replayed);
            println!("replay/{vertices}/{name}: {ratio:.2} times as fast as a loop");
        }
    }
}

type Block = [u8; 3];

/// Removes random blocks from a cube: in a batch, in a loop, or by building what is left.
fn cube() {
    const SIDE: u8 = 46;

    let mut blocks = Vec::new();
    for x in 0..SIDE {
        for y in 0..SIDE {
            blocks.extend((0..SIDE).map(|z| [x, y, z]));
        }
    }

    let mut faces = Vec::new();
    for &block in &blocks {
        for axis in (0..3).filter(|&axis| block[axis] > 0) {
            let mut beside = block;
            beside[axis] -= 1;
            faces.push((beside, block));
        }
    }
    blocks.shuffle(&mut rand::rngs::ChaCha8Rng::seed_from_u64(1));

    for (policy_name, policy) in POLICIES {
        for percent in [2, 10, 25, 50, 75] {
            let (leaving, staying) = blocks.split_at(blocks.len() * percent / 100);
            let times = remove_blocks(&faces, leaving, staying, policy);
            println!("cube/{policy_name}/{percent}%: {times}");
        }
    }
}

fn remove_blocks(
    faces: &[(Block, Block)],
    leaving: &[Block],
    staying: &[Block],
    policy: Policy,
) -> String {
    let whole = KeyedGraph::<Block>::from_edges_with_policy(faces.iter().copied(), policy);
    let mut rest = whole.clone();
    rest.remove_vertices(leaving).expect("known blocks");

    // The rebuild is spared the work of finding out what is left.
    let stays = |block| rest.contains_vertex(block);
    let faces_left = Vec::from_iter(faces.iter().filter(|(a, b)| stays(a) && stays(b)).copied());

    let mut in_batch = || {
        let mut graph = whole.clone();
        time(|| graph.remove_vertices(leaving))
    };
    let mut in_loop = || {
        let mut graph = whole.clone();
        time(|| {
            leaving
                .iter()
                .all(|block| graph.remove_vertex(block).is_ok())
        })
    };
    let mut rebuild = || {
        time(|| {
            let mut graph =
                KeyedGraph::<Block>::from_edges_with_policy(faces_left.iter().copied(), policy);
            graph.add_vertices(staying.iter().copied());
            graph
        })
    };

    let [batch, one_by_one, rebuild] = medians(5, [&mut in_batch, &mut in_loop, &mut rebuild]);
    format!("batch {batch:.1?}, loop {one_by_one:.1?}, rebuild {rebuild:.1?}")
}

/// Batches that are far too short for a rebuild, on a graph that is far too large for the cache.
fn large_graph() {
    const VERTICES: usize = 10_000_000;
    const BATCH: usize = 100_000;
    const ROUNDS: usize = 5;

    let edges = random_pairs(1, VERTICES, 2 * VERTICES);
    for (policy_name, policy) in POLICIES {
        let graph = DynamicGraph::from_edges_with_policy(VERTICES, edges.iter().copied(), policy);
        let graph = RefCell::new(graph.expect("known vertices"));

        // Each run takes edges that no other has touched, from all over the order of insertion.
        let runs = Cell::new(0);
        let next_batch = || {
            let first = runs.replace(runs.get() + 1);
            Vec::from_iter(edges[first..].iter().step_by(edges.len() / BATCH).copied())
        };

        let mut in_batch = || {
            let batch = next_batch();
            time(|| graph.borrow_mut().remove_edges(batch))
        };
        let mut in_loop = || {
            let batch = next_batch();
            let graph = &mut *graph.borrow_mut();
            time(|| batch.iter().all(|&(u, v)| graph.remove_edge(u, v).is_ok()))
        };
        let [batch, one_by_one] = medians(ROUNDS, [&mut in_batch, &mut in_loop]);
        let ratio = one_by_one.div_duration_f64(batch);
        println!(
            "large graph/{policy_name}/remove: {batch:.1?}, {ratio:.2} times as fast as a loop"
        );

        runs.set(0);
        let mut in_batch = || {
            let batch = next_batch();
            time(|| graph.borrow_mut().insert_edges(batch))
        };
        let mut in_loop = || {
            let batch = next_batch();
            let graph = &mut *graph.borrow_mut();
            time(|| batch.iter().all(|&(u, v)| graph.insert_edge(u, v).is_ok()))
        };
        let [batch, one_by_one] = medians(ROUNDS, [&mut in_batch, &mut in_loop]);
        let ratio = one_by_one.div_duration_f64(batch);
        println!(
            "large graph/{policy_name}/insert: {batch:.1?}, {ratio:.2} times as fast as a loop"
        );
    }
}

/// A thousand trials that each remove three edges, undone or made on a copy.
fn undo() {
    let edges = random_pairs(1, VERTICES, 3 * VERTICES / 2);
    let trials = || edges.chunks(3).step_by(50);
    let run_trial = |graph: &mut DynamicGraph, trial: &[(usize, usize)]| {
        graph
            .remove_edges(trial.iter().copied())
            .expect("live edges");
    };

    let whole = inserted(VERTICES, &edges, Policy::Adaptive);
    let mut graph = whole.clone();
    let mut undone = || {
        time(|| {
            for trial in trials() {
                let checkpoint = graph.checkpoint();
                run_trial(&mut graph, trial);
                graph.rollback(checkpoint).expect("an open checkpoint");
            }
        })
    };
    let mut copied = || time(|| trials().for_each(|trial| run_trial(&mut whole.clone(), trial)));

    let count = trials().count() as u32;
    let [undone, copied] = medians(3, [&mut undone, &mut copied]).map(|time| time / count);
    println!("undo: {undone:.1?} per trial, and {copied:.1?} on a copy");
}

fn main() {
    run_selected(&[
        ("labels", labels),
        ("replay", replays),
        ("cube", cube),
        ("large graph", large_graph),
        ("undo", undo),
    ]);
}
