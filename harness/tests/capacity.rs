//! The memory that graphs take, measured by the harness's allocator.

use harness::measure::Watermark;
use hdt::{Checkpoint, DynamicGraph, KeyedAggregateGraph, KeyedGraph, Policy, SlidingWindow, Sum};
use std::collections::VecDeque;
use std::ops::Range;

const POLICIES: [Policy; 2] = [Policy::Adaptive, Policy::Probing { credit: 32 }];

#[test]
fn a_pruned_graph_shrinks_to_its_size() {
    for policy in POLICIES {
        let empty = Watermark::set();
        let mut graph = KeyedGraph::<u64>::with_policy(policy);
        graph.keep_labels();
        graph.extend((1..200_000).map(|key| (key / 2, key)));

        for key in (10..200_000).rev() {
            graph.remove_vertex(&key).unwrap();
        }
        let label = graph.label(&9);
        assert!(empty.now_above() > 10 << 20);

        graph.shrink_to_fit();
        assert!(empty.now_above() < 8 << 10, "{}", empty.now_above());
        assert_eq!((graph.component_size(&9), graph.label(&0)), (10, label));
    }
}

#[test]
fn reserved_vertices_need_no_more_memory() {
    for policy in POLICIES {
        let mut graph = KeyedGraph::<u64>::with_policy(policy);
        graph.reserve(50_000, 50_000);

        let reserved = Watermark::set();
        for key in 0..50_000 {
            graph.insert_edge(key, key).unwrap();
        }
        assert_eq!(reserved.peak_above(), 0);
    }
}

#[test]
fn a_sparse_ranked_forest_needs_only_its_vertices_reserved() {
    let mut graph = DynamicGraph::new(0);
    graph.reserve(50_000, 0);

    let reserved = Watermark::set();
    graph.extend((1..50_000).map(|v| (v / 2, v)));
    assert_eq!(reserved.peak_above(), 0);
}

#[test]
fn rolled_back_trials_leave_no_memory_behind() {
    let mut graph = KeyedGraph::<u64>::from_iter((1..1000).map(|key| (key / 2, key)));
    graph.keep_labels();
    let mut run_trials = |count| {
        for key in 0..count {
            let checkpoint = graph.checkpoint();
            graph.remove_vertex(&(500 + key % 500)).unwrap();
            graph.extend([(0, 5000), (5000, 5001)]);
            graph.rollback(checkpoint).unwrap();
        }
    };
    run_trials(1000);

    let warm = Watermark::set();
    run_trials(20_000);
    assert!(warm.peak_above() < 64 << 10, "{}", warm.peak_above());
}

/// Cliques of this degree, cut off at so many edges.
fn cliques(degree: usize, edge_count: usize) -> Vec<(usize, usize)> {
    let edges = (0..).flat_map(|v| (v - v % (degree + 1)..v).map(move |u| (u, v)));
    edges.take(edge_count).collect()
}

#[test]
fn memory_stays_near_a_fresh_graphs_while_the_degree_drifts() {
    const VERTICES: usize = 21_000;
    const EDGES: usize = 60_000;

    let rising = [6, 12, 20, 40, 80, 160, 320];
    let spells = Vec::from_iter(
        rising
            .iter()
            .chain(rising.iter().rev())
            .map(|&degree| cliques(degree, EDGES)),
    );
    let fresh_bytes = Vec::from_iter(spells.iter().map(|edges| {
        let empty = Watermark::set();
        let mut graph = DynamicGraph::new(VERTICES);
        graph.extend(edges.iter().copied());
        empty.now_above()
    }));

    let empty = Watermark::set();
    let mut graph = DynamicGraph::from_edges(VERTICES, spells[0].iter().copied()).unwrap();
    for (pair, fresh) in spells.windows(2).zip(&fresh_bytes[1..]) {
        // One edge is replaced at a time, so that the graph is never smaller.
        for (&(u, v), &new) in pair[0].iter().zip(&pair[1]) {
            graph.remove_edge(u, v).unwrap();
            graph.extend([new]);
        }

        assert_eq!(graph.counters().switches, 0);
        let ratio = empty.now_above() as f64 / *fresh as f64;
        assert!(ratio <= 1.5, "{ratio}");
    }
}

/// What a call allocates stands in for the work that it does.
fn peak_of<T>(call: impl FnOnce() -> T) -> usize {
    let before = Watermark::set();
    call();
    before.peak_above()
}

#[test]
fn calls_cost_nothing_for_edges_that_are_gone() {
    for policy in POLICIES {
        let edges = cliques(499, 100_000);
        let mut graph = DynamicGraph::with_policy(500, policy);
        graph.extend(edges.iter().copied());
        for &(u, v) in edges.iter().rev() {
            graph.remove_edge(u, v).unwrap();
        }

        assert!(peak_of(|| graph.clone()) < 128 << 10);
        assert!(peak_of(|| graph.insert_edges(cliques(1, 200))) < 128 << 10);
    }
}

#[test]
fn calls_cost_nothing_for_keys_that_are_gone() {
    for policy in POLICIES {
        let mut graph = KeyedGraph::<u32>::from_edges_with_policy(
            (1..100_000).map(|key| (key - 1, key)),
            policy,
        );
        graph.remove_vertices(&Vec::from_iter(0..99_990)).unwrap();

        let peak = peak_of(|| {
            assert_eq!(graph.components().count(), 1);
            assert_eq!([graph.bridges().len(), graph.cut_vertices().len()], [9, 8]);
            assert_eq!(graph.component_numbers().len(), 10);
            postcard::to_slice(&graph, &mut [0; 1000]).unwrap();
        });
        assert!(peak < 4 << 10, "{peak}");
    }
}

#[test]
fn one_component_costs_nothing_for_the_others() {
    for policy in POLICIES {
        let edges = (1..100_000).filter(|&v| v != 4).map(|v| (v - 1, v));
        let graph = DynamicGraph::from_edges_with_policy(100_000, edges, policy).unwrap();

        let peak = peak_of(|| {
            assert_eq!(graph.component_edges(0).count(), 3);
            assert_eq!(graph.component_bridges(0).len(), 3);
            assert_eq!(graph.component_cut_vertices(0), [1, 2]);
        });
        assert!(peak < 1 << 10, "{peak}");
    }
}

/// Each tick sets every value, and replaces one key by a new one.
#[test]
fn undo_takes_no_more_memory_as_a_game_goes_on() {
    const KEYS: u32 = 500;

    for kept_steps in [None, Some(5)] {
        let empty = Watermark::set();
        let mut graph = KeyedAggregateGraph::from_iter((1..KEYS).map(|key| (key / 2, key)));
        let mut steps = VecDeque::from([graph.checkpoint()]);

        let mut peak_after = |ticks: Range<u32>| {
            for tick in ticks {
                graph
                    .set_values((0..KEYS).map(|key| (key, Sum(tick))))
                    .unwrap();
                let Some(kept_steps) = kept_steps else {
                    continue;
                };

                graph.insert_edge(0, KEYS + tick).unwrap();
                graph.remove_vertex(&(KEYS + tick)).unwrap();
                steps.push_back(graph.checkpoint());
                steps.drain(..steps.len().saturating_sub(kept_steps));
                graph.forget_before(steps[0]).unwrap();
            }
            empty.peak_above()
        };

        let early = peak_after(0..30);
        assert!(peak_after(30..300) <= early + early / 10, "{kept_steps:?}");
    }
}

#[test]
fn an_orphan_does_not_copy_its_neighbours() {
    let mut graph = DynamicGraph::new(0);
    graph.extend((2..5000).flat_map(|v| [(0, v), (1, v)]));

    let parent = graph.path(1, 0).unwrap()[1];
    assert_eq!(peak_of(|| graph.remove_edge(1, parent).unwrap()), 0);
}

#[test]
fn a_damaged_count_before_a_tail_of_zeros_is_refused_without_memory() {
    let huge = [0x80, 0x80, 0x80, 0x80, 0x80, 0x20];
    let within_the_tail = [0x80, 0x80, 0x20];

    for count in [&huge[..], &within_the_tail] {
        // After the version and the policy comes the count of vertices, of edges, or of labels.
        let starts: [&[u8]; 3] = [&[1, 2], &[1, 2, 1], &[1, 2, 1, 0, 1, 9]];
        let files = starts.map(|start| [start, count, &[0; 2_000_000]].concat());

        let peak = peak_of(|| {
            assert!(postcard::from_bytes::<KeyedGraph<String>>(&files[0]).is_err());
            for bytes in &files {
                assert!(postcard::from_bytes::<DynamicGraph>(bytes).is_err());
            }
        });
        assert!(peak < 4 << 10, "{peak}");
    }
}

#[test]
fn a_spanning_forest_keeps_nothing_for_the_ids_that_it_has_used_up() {
    let mut forest = spanning_forest::SpanningForest::new(1000);
    let mut live = VecDeque::new();
    let mut churn = |steps: Range<usize>| {
        for step in steps {
            // The hub moves, so that a list which never shrank would show.
            let hub = step / 2000 % 1000;
            live.push_back(
                forest
                    .insert_edge(hub, step * 7 % 1000, step * 13 % 101)
                    .unwrap(),
            );
            if live.len() > 2000 {
                forest.remove_edge(live.pop_front().unwrap()).unwrap();
            }
        }
    };

    churn(0..10_000);
    let settled = Watermark::set();
    churn(10_000..100_000);
    assert!(settled.now_above() < 32 << 10, "{}", settled.now_above());
}

const BURST: usize = 200_000;

/// What is left of a burst may follow the vertices, of which these tests have few.
const LEFT_OF_A_BURST: usize = 256 << 10;

#[test]
fn a_window_keeps_nothing_of_a_burst() {
    let empty = Watermark::set();
    let mut window = SlidingWindow::new(1000);
    for time in 0..BURST {
        window.insert_edge(time % 1000, time / 1000, time).unwrap();
    }
    window.graph();
    assert!(empty.now_above() > 16 * LEFT_OF_A_BURST);

    window.expire(BURST - 11, |_, _| {});
    assert_eq!(window.census().edges, 10);
    assert!(empty.now_above() < LEFT_OF_A_BURST, "{}", empty.now_above());
}

#[test]
fn closed_checkpoints_keep_nothing_of_a_burst() {
    type Graph = KeyedAggregateGraph<usize, Sum<u32>>;
    let endings: [fn(&mut Graph, Checkpoint); 2] = [
        |graph, before| graph.rollback(before).unwrap(),
        |graph, _| {
            let after = graph.checkpoint();
            graph.forget_before(after).unwrap();
        },
    ];

    for end in endings {
        let empty = Watermark::set();
        let mut graph = Graph::with_values();
        graph.keep_labels();
        let _outer = graph.checkpoint();

        let before = graph.checkpoint();
        for key in 0..BURST {
            let _inner = graph.checkpoint();
            graph.set_value(key, Sum(1));
            graph.remove_vertex(&key).unwrap();
            if key % 100 == 0 {
                graph.clear();
            }
        }
        assert!(empty.now_above() > 16 * LEFT_OF_A_BURST);

        // A rollback's changes of label stay until the next update.
        end(&mut graph, before);
        graph.add_vertex(0);
        assert!(empty.now_above() < LEFT_OF_A_BURST, "{}", empty.now_above());
    }
}

#[test]
fn a_graph_keeps_nothing_of_its_parallel_edges_or_of_a_long_search() {
    let edges = cliques(499, BURST);
    let empty = Watermark::set();
    let mut graph = DynamicGraph::new(1000);
    graph.extend(edges.iter().chain(&edges).copied());
    for &(u, v) in edges.iter().chain(&edges) {
        graph.remove_edge(u, v).unwrap();
    }
    assert!(empty.now_above() < LEFT_OF_A_BURST, "{}", empty.now_above());

    let mut chain = DynamicGraph::from_iter((1..BURST).map(|v| (v - 1, v)));
    let before = Watermark::set();
    chain.remove_edge(BURST / 2, BURST / 2 + 1).unwrap();
    assert!(before.now_above() < 16 << 10, "{}", before.now_above());
}
