//! Small cases that are easy to get wrong, and the collection traits.

use crate::model::forest::{AnyForest, Fuse, over_every_forest};
use hdt::{Change, DynamicGraph, Error, Hdt, LevelForest, Min, Policy, Sum};

fn known_traps<F: LevelForest>(mut graph: Hdt<F>) {
    assert!(graph.connected(5, 5));

    let inserted = [(0, 1), (1, 0), (0, 1)].map(|(u, v)| graph.insert_edge(u, v).unwrap());
    assert_eq!(
        inserted,
        [
            Change::Merged {
                u_size: 1,
                v_size: 1
            },
            Change::Unchanged,
            Change::Unchanged
        ]
    );
    assert_eq!(
        (graph.multiplicity(1, 0), graph.is_bridge(0, 1)),
        (3, Ok(false))
    );

    let removed = [(1, 0), (0, 1), (1, 0)].map(|(u, v)| graph.remove_edge(u, v).unwrap());
    assert_eq!(
        removed,
        [
            Change::Unchanged,
            Change::Unchanged,
            Change::Split {
                u_size: 1,
                v_size: 1
            }
        ]
    );
    assert_eq!(
        graph.remove_edge(0, 1),
        Err(Error::NoSuchEdge { u: 0, v: 1 })
    );

    assert_eq!(
        (graph.insert_edge(2, 2), graph.is_bridge(2, 2)),
        (Ok(Change::Unchanged), Ok(false))
    );
    assert!(graph.neighbors(2).eq([2]));
    assert_eq!(
        (graph.remove_edge(2, 2), graph.edge_count()),
        (Ok(Change::Unchanged), 0)
    );

    graph.extend([(1, 0), (2, 0)]);
    assert_eq!(
        graph.remove_edge(1, 0),
        Ok(Change::Split {
            u_size: 1,
            v_size: 2
        })
    );
    assert_eq!(
        graph.insert_edge(0, 1),
        Ok(Change::Merged {
            u_size: 2,
            v_size: 1
        })
    );

    graph.extend([(0, 3), (3, 4), (4, 0), (0, 0), (0, 2)]);
    let mut sizes: Vec<_> = graph
        .isolate(0)
        .unwrap()
        .into_iter()
        .map(|piece| graph.component(piece).count())
        .collect();

    sizes.sort_unstable();
    assert_eq!(
        (sizes, graph.edge_count(), graph.component_count()),
        (vec![1, 1, 2], 1, 5)
    );
}

#[test]
fn known_traps_on_every_forest() {
    for policy in [
        Policy::Textbook,
        Policy::Probing { credit: 32 },
        Policy::Adaptive,
    ] {
        known_traps(DynamicGraph::with_policy(6, policy));
        over_every_forest(|| known_traps(Hdt::<AnyForest>::with_policy(6, policy)));
    }
}

#[test]
fn it_behaves_as_a_collection() {
    let mut graph: DynamicGraph = [(3, 1), (1, 3)].into_iter().collect();
    let copy = graph.clone();
    graph.extend([(5, 0)]);
    assert_eq!(
        format!("{graph:?}"),
        "Hdt { vertex_count: 6, edges: [(1, 3), (1, 3), (0, 5)] }"
    );

    graph.clear();
    assert_eq!(
        format!("{graph:?}"),
        format!("{:?}", DynamicGraph::default())
    );
    assert_eq!(
        (
            graph.vertex_count(),
            graph.component_count(),
            copy.vertex_count()
        ),
        (0, 0, 4)
    );
    assert!(std::thread::scope(|scope| scope
        .spawn(|| copy.connected(1, 3))
        .join()
        .unwrap()));
    assert_eq!(
        DynamicGraph::from_edges(2, [(0, 2)])
            .unwrap_err()
            .to_string(),
        "unknown vertex 2: the vertex count is 2"
    );
}

#[test]
fn an_id_beyond_32_bits_is_unknown() {
    let mut graph = DynamicGraph::new(2);
    let vertex = usize::MAX / 2 + 2;
    assert_eq!(
        graph.insert_edge(0, vertex),
        Err(Error::UnknownVertex {
            vertex,
            vertex_count: 2
        })
    );
    assert!(
        std::panic::catch_unwind(|| DynamicGraph::new(2).connected_many(&[(0, 1), (vertex, 0)]))
            .is_err()
    );
    assert!(std::panic::catch_unwind(|| DynamicGraph::new(2).extend([(0, vertex)])).is_err());
}

/// A graph in each engine.
fn in_both_modes(ranked: DynamicGraph) -> [DynamicGraph; 2] {
    let mut switched = ranked.clone();
    hdt::testing::force_switch(&mut switched);
    [ranked, switched]
}

#[test]
fn a_query_about_an_unknown_vertex_panics_in_both_modes() {
    let queries: [fn(&DynamicGraph, usize) -> usize; 7] = [
        |graph, v| graph.connected(0, v).into(),
        |graph, v| graph.connected_many(&[(v, 0)]).len(),
        |graph, v| graph.component_size(v),
        |graph, v| (graph.component_id(v) == graph.component_id(0)).into(),
        |graph, v| graph.component(v).count(),
        |graph, v| graph.neighbors(v).count(),
        |graph, v| graph.multiplicity(0, v),
    ];
    for graph in in_both_modes(DynamicGraph::new(2)) {
        for (query, vertex) in queries
            .iter()
            .flat_map(|query| [(query, 2), (query, usize::MAX / 2 + 2)])
        {
            let panic = std::panic::catch_unwind(|| query(&graph, vertex)).unwrap_err();
            assert!(
                panic
                    .downcast_ref::<String>()
                    .unwrap()
                    .starts_with("unknown vertex")
            );
        }
    }
}

#[test]
fn a_batch_of_queries_agrees_with_a_loop() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut pairs =
        |count| Vec::from_iter((0..count).map(|_| (rng.usize(..5000), rng.usize(..5000))));
    let queries = pairs(3000);

    for graph in in_both_modes(DynamicGraph::from_edges(5000, pairs(4000)).unwrap()) {
        assert_eq!(
            graph.connected_many(&queries),
            Vec::from_iter(queries.iter().map(|&(u, v)| graph.connected(u, v)))
        );
    }
}

#[test]
fn a_path_of_two_million_needs_no_deep_stack() {
    for mut graph in in_both_modes(DynamicGraph::from_iter((1..2_000_000).map(|v| (v - 1, v)))) {
        assert_eq!(
            graph.remove_edge(500_000, 499_999),
            Ok(Change::Split {
                u_size: 1_500_000,
                v_size: 500_000
            })
        );
        assert_eq!(graph.component(0).count(), 500_000);

        assert_eq!(graph.bridges().len(), 1_999_998);
        assert_eq!(graph.cut_vertices().len(), 1_999_996);
        assert_eq!(graph.path(0, 499_999), Some(Vec::from_iter(0..500_000)));
    }
}

#[test]
fn every_forest_ignores_nan_even_on_an_isolated_vertex() {
    over_every_forest(|| {
        let mut graph = Hdt::<AnyForest>::new(3);
        for (v, number) in [f64::NAN, f64::NAN, 7.0].into_iter().enumerate() {
            graph.set_value(v, (Min(number), Sum(0), Fuse)).unwrap();
        }
        assert_eq!(graph.component_aggregate(0).0, Min(f64::INFINITY));

        graph.insert_edge(0, 1).unwrap();
        assert_eq!(graph.component_aggregate(0).0, Min(f64::INFINITY));

        graph.insert_edge(1, 2).unwrap();
        assert_eq!(graph.component_aggregate(0).0, Min(7.0));

        graph.isolate(1).unwrap();
        assert_eq!(graph.component_aggregate(1).0, Min(f64::INFINITY));
    });
}
