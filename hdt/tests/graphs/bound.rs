//! HDT's amortised bound, shown on work counters as n grows sixteenfold.

use dynamic_forest::LevelForest;
use fastrand::Rng;
use hdt::{DynamicGraph, Hdt, Policy};

const PROBING: Policy = Policy::Probing { credit: 32 };

type Workload<F> = fn(&mut Hdt<F>, &mut Rng) -> usize;

/// Each workload returns its number of updates.
fn barbell<F: LevelForest>(graph: &mut Hdt<F>, rng: &mut Rng) -> usize {
    let half = graph.vertex_count() / 2;
    for offset in [0, half] {
        graph.extend(
            (0..4 * half).map(|_| (offset + rng.usize(..half), offset + rng.usize(..half))),
        );
    }

    for _ in 0..4 * half {
        let u = rng.usize(..half);
        let v = half + rng.usize(..half);
        graph.insert_edge(u, v).unwrap();
        graph.remove_edge(u, v).unwrap();
    }
    16 * half
}

fn ladder<F: LevelForest>(graph: &mut Hdt<F>, rng: &mut Rng) -> usize {
    let count = graph.vertex_count();
    let mut edges = Vec::from_iter(
        (2..count)
            .map(|v| (v - 2, v))
            .chain((0..count).step_by(2).map(|v| (v, v + 1))),
    );

    rng.shuffle(&mut edges);
    let live = edges.len() - count.isqrt() / 4;
    graph.extend(edges[..live].iter().copied());

    for _ in 0..2 * count {
        let leaving = rng.usize(..live);
        let arriving = rng.usize(live..edges.len());

        let (u, v) = edges[leaving];
        graph.remove_edge(u, v).unwrap();
        let (u, v) = edges[arriving];
        graph.insert_edge(u, v).unwrap();
        edges.swap(leaving, arriving);
    }
    live + 4 * count
}

/// Short edges around a ring, so that replacements are few and far between.
fn always_the_spanning_forest<F: LevelForest>(graph: &mut Hdt<F>, rng: &mut Rng) -> usize {
    let count = graph.vertex_count();
    let short_edge = |rng: &mut Rng| {
        let u = rng.usize(..count);
        (u, (u + rng.usize(1..6)) % count)
    };
    graph.extend((0..2 * count).map(|_| short_edge(rng)));

    for _ in 0..16 {
        // An edge stays in the spanning forest until it is removed.
        for (u, v) in rng.choose_multiple(graph.spanning_forest(), count / 8) {
            graph.remove_edge(u, v).unwrap();
            graph.extend([short_edge(rng)]);
        }
    }
    6 * count
}

fn work_stays_within_the_bound<F: LevelForest>() {
    for workload in [barbell, ladder, always_the_spanning_forest] as [Workload<F>; 3] {
        let work_per_update = |credit: u32, count: usize| {
            let mut graph = Hdt::with_policy(count, Policy::Probing { credit });
            let updates = workload(&mut graph, &mut Rng::with_seed(1)) as u64;
            let work = graph.counters();
            let log_n = count.ilog2();

            assert!(work.probes <= u64::from(credit) * updates, "{work:?}");
            assert!(work.promotions <= u64::from(log_n) * updates, "{work:?}");
            assert!(work.peak_levels <= 1 + log_n as usize, "{work:?}");
            assert!(
                work.probes + work.promotions > 0,
                "the workload makes no search"
            );
            (work.probes + work.promotions) as f64 / updates as f64
        };

        // Credit can spare the small graph every promotion, which is no growth of the large one's.
        let small_without_credit = work_per_update(0, 512);
        for credit in [0, 1, 32] {
            let small = work_per_update(credit, 512).max(small_without_credit);
            let large = work_per_update(credit, 8192);

            // From log n = 9 to 13, where √n would quadruple.
            assert!(
                large <= 2.0 * small,
                "{small}, then {large} at a credit of {credit}"
            );
        }
    }
}

#[test]
fn over_b_trees() {
    work_stays_within_the_bound::<ett::EulerTourForest>();
}

#[test]
fn over_self_adjusting_forests() {
    work_stays_within_the_bound::<ett::SplayTourForest>();
    work_stays_within_the_bound::<link_cut::SizedLinkCutForest>();
}

#[test]
fn probing_leaves_an_ordinary_graph_at_level_zero() {
    let mut rng = Rng::with_seed(2);
    let mut graph = DynamicGraph::with_policy(2000, PROBING);
    graph.extend((0..4000).map(|_| (rng.usize(..2000), rng.usize(..2000))));

    for (u, v) in Vec::from_iter(graph.spanning_forest()) {
        graph.remove_edge(u, v).unwrap();
        graph.insert_edge(rng.usize(..2000), u).unwrap();
    }

    assert_eq!(
        (graph.counters().peak_levels, graph.counters().promotions),
        (1, 0)
    );
    assert!(graph.counters().probes > 0);
}

#[test]
fn a_search_that_keeps_failing_soon_turns_to_promotion() {
    let mut graph = DynamicGraph::with_policy(1000, PROBING);
    let updates = barbell(&mut graph, &mut Rng::with_seed(3)) as u64;
    let work = graph.counters();
    assert!(
        work.promotions > 1000 && work.probes < 4 * updates,
        "{work:?}"
    );
}

/// Two blocks of `side`³ vertices, each a grid, joined by the edge from 0 to `side`³.
fn two_grids(side: usize, policy: Policy) -> DynamicGraph {
    let cells = side.pow(3);
    let mut graph = DynamicGraph::with_policy(2 * cells, policy);
    for stride in [1, side, side * side] {
        let with_earlier_neighbor = (0..2 * cells).filter(|cell| cell / stride % side > 0);
        graph.extend(with_earlier_neighbor.map(|cell| (cell - stride, cell)));
    }

    graph.extend([(0, cells)]);
    graph
}

#[test]
fn a_long_search_that_failed_is_not_repeated() {
    const SIDE: usize = 24;
    // A search of one grid looks at both ends of each edge that is not in its tree.
    let one_search = 2 * 2 * SIDE.pow(3) as u64;

    for policy in [PROBING, Policy::Probing { credit: u32::MAX }] {
        let mut graph = two_grids(SIDE, policy);
        for _ in 0..10 {
            assert_eq!(graph.is_bridge(0, SIDE.pow(3)), Ok(true));
        }

        let work = graph.counters();
        assert!(
            work.promotions > 0 && work.probes < one_search * 11 / 10,
            "{policy:?}: {work:?}"
        );
    }
}
