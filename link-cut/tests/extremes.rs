//! The heaviest and lightest edges of a path.

mod support;

use link_cut::{
    DynamicForest, EdgeForest, Greatest, HeaviestEdge, Least, LightestEdge, Max, Min, Update,
};
use proptest::prelude::*;
use support::{key, seeded};

proptest! {
    #![proptest_config(seeded())]

    /// Tenths round differently when their additions are merged.
    #[test]
    fn extreme_edges_are_found_through_rounded_updates(
        weights in prop::collection::vec(0..9u8, 40),
        turns in prop::collection::vec((0..=40usize, 0..=40usize, 1..30u8), 0..60),
    ) {
        let mut weights = Vec::from_iter(weights.into_iter().map(f64::from));
        let edges = || weights.iter().enumerate().map(|(v, &weight)| (v, v + 1, weight));
        let most = edges().map(|(u, v, weight)| (u, v, Max(weight)));
        let least = edges().map(|(u, v, weight)| (u, v, Min(weight)));
        let mut most = EdgeForest::<_, Update<f64>>::from_edges(41, most).unwrap();
        let mut least = EdgeForest::<_, Update<f64>>::from_edges(41, least).unwrap();

        for (u, v, tenths) in turns {
            let [start, end] = key(u, v);
            let on_path = weights[start..end].iter().copied();
            let is_near = |ends: Option<[usize; 2]>, best: Option<f64>| match (ends, best) {
                (Some([edge, _]), Some(best)) => (weights[edge] - best).abs() < 1e-9,
                (ends, best) => ends.is_none() && best.is_none(),
            };

            let heaviest = most.heaviest_edge(u, v).map(|edge| key(edge.from, edge.to));
            let lightest = least.lightest_edge(u, v).map(|edge| key(edge.from, edge.to));
            assert!(is_near(heaviest, on_path.clone().reduce(f64::max)));
            assert!(is_near(lightest, on_path.reduce(f64::min)));

            for amount in [0.1, f64::from(tenths) / 10.0] {
                most.update_path(u, v, Update::add(amount)).unwrap();
                least.update_path(u, v, Update::add(amount)).unwrap();
                for weight in &mut weights[start..end] {
                    *weight += amount;
                }
            }
        }
    }
}

#[test]
fn the_first_extreme_edge_wins_a_tie_and_nan_is_skipped() {
    let weights = [f64::NAN, 1.0, 7.0, 7.0, f64::NAN];
    let edges = (0..)
        .zip(weights)
        .map(|(v, weight)| (v, v + 1, Max(weight)));
    let mut forest = EdgeForest::<_>::from_edges(7, edges).unwrap();

    for root in 0..6 {
        forest.reroot(root).unwrap();
        let start = |u, v| forest.heaviest_edge(u, v).map(|edge| edge.from);
        assert_eq!(
            [start(0, 5), start(5, 0), start(0, 2)],
            [Some(2), Some(4), Some(1)]
        );
        assert_eq!(
            [start(0, 1), start(3, 3), start(0, 6)],
            [Some(0), None, None]
        );
    }
}

#[test]
fn any_ordered_value_has_extreme_edges_and_a_missing_one_is_none_of_them() {
    let weights = [
        None,
        Some(f64::NAN),
        Some(7.0),
        Some(1.0),
        Some(7.0),
        Some(1.0),
        None,
    ];
    let values = || {
        (0..)
            .zip(weights)
            .map(|(v, weight)| (v, weight.map(|weight| (weight, v))))
    };
    let most = EdgeForest::<_>::from_edges(8, values().map(|(v, it)| (v, v + 1, Greatest(it))));
    let least = EdgeForest::<_>::from_edges(8, values().map(|(v, it)| (v, v + 1, Least(it))));
    let (mut most, mut least) = (most.unwrap(), least.unwrap());

    for root in 0..8 {
        most.reroot(root).unwrap();
        least.reroot(root).unwrap();
        for (u, v) in [(0, 7), (7, 0)] {
            assert_eq!(most.heaviest_edge(u, v).unwrap().value.0, Some((7.0, 4)));
            assert_eq!(least.lightest_edge(u, v).unwrap().value.0, Some((1.0, 3)));
        }
        assert_eq!(least.lightest_edge(0, 2).map(|edge| edge.from), Some(0));
    }
}

#[test]
fn asking_for_the_heaviest_edge_tells_the_compiler_the_type_of_the_values() {
    let mut forest = EdgeForest::<_>::new(2);
    for weight in [5u8, 3, 4] {
        if let Some(heaviest) = forest.heaviest_edge(0, 1) {
            if heaviest.value.0 < weight {
                continue;
            }
            forest.cut(0, 1).unwrap();
        }
        forest.link_with(0, 1, Max(weight)).unwrap();
    }
    assert_eq!(forest.edge_value(0, 1), Some(Max(3)));
}
