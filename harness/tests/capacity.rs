//! Reserving and shrinking, measured by the harness's allocator.

use harness::measure::Watermark;
use hdt::{DynamicGraph, KeyedGraph, Policy};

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
