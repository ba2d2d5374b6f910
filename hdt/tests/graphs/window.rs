//! The sliding window, against a graph that is built afresh for each census.

use hdt::{DynamicGraph, Error, SlidingWindow};
use std::collections::{BTreeMap, BTreeSet};

#[test]
fn every_census_is_right_at_any_pace() {
    for seed in 0..30 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut vertex_count = rng.usize(1..400);
        let length = rng.i32(1..300);

        let mut window = SlidingWindow::new(vertex_count);
        let mut live = BTreeMap::new();
        let mut seen = BTreeSet::new();
        let mut now = 0;

        for _ in 0..60 {
            // Short steps are followed in a graph, and long ones counted afresh.
            for _ in 0..[0, 1, 2, 3, 200][rng.usize(..5)] {
                let [u, v] =
                    [(); 2].map(|()| rng.usize(..vertex_count).min(rng.usize(..vertex_count)));
                let pair = (u.min(v), u.max(v));
                now += rng.i32(0..2);

                match rng.u8(..40) {
                    0 => vertex_count = window.add_vertex() + 1,
                    1 => _ = (window.see(u), seen.insert(u)),
                    2..10 => assert_eq!(window.remove_edge(u, v), Ok(live.remove(&pair).is_some())),
                    _ => {
                        let is_new = u != v && live.insert(pair, now).is_none();
                        assert_eq!(window.insert_edge(u, v, now), Ok(is_new));
                        seen.extend([u, v]);
                    }
                }
            }

            window.expire(now - length, |u, v| {
                assert!(live.remove(&(u.min(v), u.max(v))).unwrap() <= now - length);
            });
            assert!(live.values().all(|&time| time > now - length));

            let graph = DynamicGraph::from_edges(vertex_count, live.keys().copied()).unwrap();
            let unseen = vertex_count - seen.len();
            let census = window.census();
            assert_eq!((census.vertices, census.edges), (seen.len(), live.len()));
            assert_eq!(census.components, graph.component_count() - unseen);
            assert_eq!(census.isolated, graph.isolated_count() - unseen);
            assert_eq!(
                census.largest,
                graph.largest_component_size().min(seen.len())
            );
            assert!(*window.clone().graph() == graph);
        }
    }
}

#[test]
fn a_refused_arrival_changes_nothing() {
    let mut window = SlidingWindow::new(4);
    assert_eq!(
        window.insert_edge(2, 3, f64::NAN),
        Err(Error::OutOfOrder { u: 2, v: 3 })
    );
    window.insert_edge(0, 1, 5.0).unwrap();

    let before = window.census();
    assert_eq!(
        window.insert_edge(2, 3, 4.0),
        Err(Error::OutOfOrder { u: 2, v: 3 })
    );
    assert!(window.insert_edge(2, 4, 6.0).is_err() && window.see(4).is_err());
    assert_eq!(window.census(), before);
}
