//! The longest single calls at a million vertices: at doors and bridges, on workloads, at a switch, and with weights.

mod support;

use harness::measure::{Meter, Pass, Watermark};
use harness::trace::Action;
use harness::workloads::{self, Parameters};
use hdt::{DynamicGraph, KeyedGraph, Policy};
use rand::{RngExt, SeedableRng};
use spanning_forest::{EdgeId, SpanningForest};
use std::time::Duration;
use support::{POLICIES, inserted, random_pairs, run_selected, time};

const SIDE: usize = 1000;
const VERTICES: usize = SIDE * SIDE;

type Edge = (usize, usize);

/// A square map, with one door in each of the walls between its rooms.
fn doors() {
    const TOGGLES: u32 = 100_000;

    for rooms in [2, 100] {
        let is_wall = |&(_, v): &Edge| v % (SIDE / rooms) == 0;
        let across = (0..VERTICES).filter(|v| v % SIDE > 0).map(|v| (v - 1, v));
        let (walls, floor): (Vec<_>, Vec<_>) = across.partition(is_wall);

        let doors = Vec::from_iter(walls.into_iter().filter(|(_, v)| v / SIDE == SIDE / 2));
        let down = (SIDE..VERTICES).map(|v| (v - SIDE, v));
        let edges = Vec::from_iter(down.chain(floor).chain(doors.iter().copied()));

        for (name, policy) in POLICIES {
            let graph = DynamicGraph::from_edges_with_policy(VERTICES, edges.clone(), policy);
            let mut graph = graph.expect("known vertices");
            let mut test = |&(u, v): &Edge| assert_eq!(graph.is_bridge(u, v), Ok(true));

            let firsts = doors.iter().map(|door| time(|| test(door)));
            let longest = firsts.max().expect("there is a door");
            let later = doors.iter().cycle().take(TOGGLES as usize);
            let mean = time(|| later.for_each(test)) / TOGGLES;
            println!(
                "doors/{name}/{rooms} rooms: is_bridge takes at most {longest:.1?} at first, \
                 and then {mean:.1?}, with {} switches",
                graph.counters().switches
            );
        }
    }
}

/// Two random halves with four edges per vertex, whose one bridge goes. Then many edges join them.
fn halves() {
    const HALF: usize = VERTICES / 2;
    const LINKS: usize = 20_000;

    let first = random_pairs(1, HALF, 4 * HALF);
    let second = random_pairs(2, HALF, 4 * HALF).into_iter();
    let second = second.map(|(u, v)| (HALF + u, HALF + v));
    let edges = Vec::from_iter(first.into_iter().chain(second).chain([(0, HALF)]));

    for (name, policy) in POLICIES {
        let graph = DynamicGraph::from_edges_with_policy(VERTICES, edges.clone(), policy);
        let mut graph = graph.expect("known vertices");
        let removal = time(|| graph.remove_edge(0, HALF).expect("a live edge"));

        let links = random_pairs(3, HALF, LINKS).into_iter();
        let insertions = links.map(|(u, v)| time(|| graph.insert_edge(u, HALF + v)));
        let longest = insertions.max().expect("there is a link");
        println!(
            "halves/{name}: {removal:.0?} for the bridge, and then at most {longest:.0?}, with {} switches",
            graph.counters().switches
        );
    }
}

/// A chain of small square rooms, whose doors are tested at random.
fn rooms() {
    const WIDTH: usize = 10;
    const ROOM: usize = WIDTH * WIDTH;
    const CALLS: usize = 100_000;
    const LONG: Duration = Duration::from_millis(100);

    let across = (0..VERTICES).filter(|v| v % WIDTH > 0).map(|v| (v - 1, v));
    let down = (0..VERTICES).filter(|v| v % ROOM >= WIDTH);
    let doors = Vec::from_iter((ROOM..VERTICES).step_by(ROOM).map(|v| (v - 1, v)));
    let floors = across.chain(down.map(|v| (v - WIDTH, v)));
    let edges = Vec::from_iter(floors.chain(doors.iter().copied()));

    for (name, policy) in POLICIES {
        let rng = &mut rand::rngs::ChaCha8Rng::seed_from_u64(1);
        let mut calls = Vec::with_capacity(CALLS);
        let heap = Watermark::set();
        let graph = DynamicGraph::from_edges_with_policy(VERTICES, edges.iter().copied(), policy);
        let mut graph = graph.expect("known vertices");
        let bytes_at_start = heap.now_above();

        for _ in 0..CALLS {
            let (u, v) = doors[rng.random_range(..doors.len())];
            calls.push(time(|| assert_eq!(graph.is_bridge(u, v), Ok(true))));
        }

        println!(
            "rooms/{name}: {:.1?} in all, {} calls over {LONG:?}, and {:.0?} at most, with {} switches; \
             heap bytes per vertex: {} at the start, and {} at the peak",
            calls.iter().sum::<Duration>(),
            calls.iter().filter(|&&call| call > LONG).count(),
            calls.iter().max().expect("there is a call"),
            graph.counters().switches,
            bytes_at_start / VERTICES,
            heap.peak_above() / VERTICES,
        );
    }
}

/// The longest of some calls. Each counts with the lesser time of two runs, so that noise drops out.
fn longest_call(run: impl Fn() -> Vec<Duration>) -> Duration {
    let pairs = run().into_iter().zip(run());
    let calls = pairs.map(|(first, second)| first.min(second));
    calls.max().expect("there is a call")
}

fn updates() {
    for name in ["dense", "sparse", "road", "grid", "barbell", "ring"] {
        let workload = workloads::select(name).expect("a workload")[0];
        let trace = workload.generate(&Parameters {
            query_share: 0.0,
            ..Parameters::new(VERTICES, VERTICES / 2)
        });

        for (policy_name, policy) in POLICIES {
            let longest = longest_call(|| {
                let mut graph = DynamicGraph::with_policy(trace.vertices, policy);
                let calls = trace.ops.iter().map(|op| {
                    let (u, v) = op.ends();
                    time(|| match op.action {
                        Action::Insert => graph.insert_edge(u, v).expect("a valid trace"),
                        _ => graph.remove_edge(u, v).expect("a valid trace"),
                    })
                });
                calls.collect()
            });
            println!("updates/{policy_name}/{name}: {longest:.1?} at most");
        }
    }
}

/// Each new key gets two edges to earlier ones, and the oldest key leaves.
fn keys() {
    let ages = random_pairs(1, VERTICES - 1, 3 * VERTICES);
    let longest = longest_call(|| {
        let mut graph = KeyedGraph::<usize>::new();
        graph.reserve(VERTICES + 1, 0);

        let calls = ages.iter().enumerate().map(|(key, &(first, second))| {
            time(|| {
                graph.extend([first, second].map(|age| (key, key - age % (key + 1))));
                if let Some(oldest) = key.checked_sub(VERTICES) {
                    graph.remove_vertex(&oldest).expect("a known key");
                }
            })
        });
        calls.collect()
    });
    println!("keys: {longest:.1?} at most");
}

/// The one update that changes engines, and the heap around it, with four edges per vertex.
fn switching() {
    // A bridge between two cliques is hard for the ranked forest if they are too small for a seam.
    const CLIQUE: usize = 60;

    for vertices in [VERTICES / 10, VERTICES] {
        let edges = random_pairs(1, vertices, 4 * vertices);
        let empty = Watermark::set();
        let mut graph = inserted(vertices + 2 * CLIQUE, &edges, Policy::Adaptive);
        for first in [vertices, vertices + CLIQUE] {
            graph.extend((first..first + CLIQUE).flat_map(|v| (first..v).map(move |u| (u, v))));
        }

        // Testing a loop only passes the time on HDT.
        let bridge = (vertices, vertices + CLIQUE);
        graph.extend([bridge, (0, 0)]);
        for (direction, (u, v)) in [("to HDT", bridge), ("back", (0, 0))] {
            let switches = graph.counters().switches;
            let (before, run) = loop {
                let before = empty.now_above();
                let meter = Meter::start();
                graph.is_bridge(u, v).expect("a live edge");

                let run = meter.finish(&Pass::UNLIMITED, 1);
                if graph.counters().switches > switches {
                    break (before, run);
                }
            };

            let [before, peak, after] = [before, before + run.peak_heap_bytes, empty.now_above()]
                .map(|bytes| bytes / vertices);
            println!(
                "switching/{vertices}/{direction}: {:.0?}; heap bytes per vertex: \
                 {before} before, {peak} at the peak, {after} after",
                run.elapsed
            );
        }
    }
}

/// Two grids with some heavy links between them. Every hundredth change of a weight is a link's.
fn weights() {
    const CALLS: u32 = 100_000;
    /// A cut with so many links is not remembered, and brings the fall-back.
    const MANY_LINKS: usize = 100;

    for link_count in [0, 1, 2, 3, MANY_LINKS] {
        let rng = &mut rand::rngs::ChaCha8Rng::seed_from_u64(1);
        let across = (0..VERTICES).filter(|v| v % SIDE > 0).map(|v| (v - 1, v));
        let down = (SIDE..VERTICES)
            .filter(|v| v / SIDE != SIDE / 2)
            .map(|v| (v - SIDE, v));
        let streets = across.chain(down).map(|(u, v)| (u, v, rng.random::<f64>()));

        let heap = Watermark::set();
        let mut forest = SpanningForest::from_edges(VERTICES, streets).expect("valid edges");
        let street_count = forest.edge_count() as u64;
        let links = (0..link_count).map(|at| (VERTICES / 4 + at, 3 * VERTICES / 4 + at, 2.0));
        let links = forest.insert_edges(links).expect("valid edges");
        let bytes_at_start = heap.now_above();

        let mut total = Duration::ZERO;
        let mut longest_search = Duration::ZERO;
        let mut longest_switch = Duration::ZERO;
        let mut longest_on_fallback = Duration::ZERO;
        for call in 0..CALLS {
            // Only a link that is in the forest needs a search.
            let link = links
                .iter()
                .find(|&&link| call % 100 == 99 && forest.is_tree_edge(link));
            let (id, weight) = match link {
                Some(&link) => (link, 2.0 + rng.random::<f64>()),
                None => (
                    EdgeId::from(rng.random_range(0..street_count)),
                    rng.random(),
                ),
            };

            let was_on_fallback = forest.counters().is_on_fallback;
            let elapsed = time(|| forest.set_weight(id, weight).expect("a live edge"));
            let longest = match (was_on_fallback, forest.counters().is_on_fallback) {
                (false, false) => &mut longest_search,
                (false, true) => &mut longest_switch,
                (true, _) => &mut longest_on_fallback,
            };
            *longest = elapsed.max(*longest);
            total += elapsed;
        }

        println!(
            "weights/{link_count} links: {:.1?} each; at most {longest_search:.0?} for a search, \
             {longest_switch:.0?} for a switch, and {longest_on_fallback:.0?} on the fall-back; \
             a peak of {:.1} times the heap",
            total / CALLS,
            heap.peak_above() as f64 / bytes_at_start as f64
        );
    }
}

fn main() {
    run_selected(&[
        ("doors", doors),
        ("halves", halves),
        ("rooms", rooms),
        ("updates", updates),
        ("keys", keys),
        ("switching", switching),
        ("weights", weights),
    ]);
}
