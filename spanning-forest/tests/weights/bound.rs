//! The counted work on graphs that are hard for the search.

use fastrand::Rng;
use spanning_forest::testing::{self, FALLBACK_ALONE, Shape};
use spanning_forest::{Counters, EdgeId, SpanningForest};

type Forest = SpanningForest<u32>;

const SMALL: usize = 1_000;
const LARGE: usize = 16 * SMALL;
const UPDATES_PER_VERTEX: usize = 12;

/// A cut with so many is not remembered.
const MANY_LINKS: usize = 100;

fn ring(n: usize, rng: &mut Rng) -> Forest {
    Forest::from_edges(n, (0..n).map(|v| (v, (v + 1) % n, rng.u32(..1000)))).unwrap()
}

/// Gives a random edge the highest weight so far, so that it always leaves the tree.
fn raise_an_edge(forest: &mut Forest, update: usize, rng: &mut Rng) {
    let id = EdgeId::from(rng.u64(..forest.edge_count() as u64));
    forest.set_weight(id, 1000 + update as u32).unwrap();
}

/// Of an edge inside one of the bells, which began with so many vertices.
fn set_a_weight(forest: &mut Forest, n: usize, rng: &mut Rng) {
    let id = EdgeId::from(rng.u64(..4 * n as u64));
    forest.set_weight(id, rng.u32(..1000)).unwrap();
}

/// Two random halves, with so many heavy links between them.
fn bells(n: usize, links: usize, rng: &mut Rng) -> Forest {
    let edge = |number: usize| {
        let start = number % 2 * (n / 2);
        let half = start..start + n / 2;
        (rng.usize(half.clone()), rng.usize(half), rng.u32(..1000))
    };
    let links = (0..links).map(|v| (v, n / 2 + v, 5000));
    Forest::from_edges(n, (0..4 * n).map(edge).chain(links)).unwrap()
}

fn flap_a_bridge(forest: &mut Forest, rng: &mut Rng) {
    let half = forest.vertex_count() / 2;
    let bridge = forest.insert_edge(rng.usize(..half), half + rng.usize(..half), 0);
    let displaced = forest.last_change().left;
    assert_eq!(
        forest.remove_edge(bridge.unwrap()).unwrap().entered,
        displaced
    );
}

/// `run` makes about [`UPDATES_PER_VERTEX`] updates for each of so many vertices.
fn assert_slow_growth(run: impl Fn(usize, &mut Rng) -> Counters) -> Counters {
    let [small, large] = [SMALL, LARGE].map(|n| run(n, &mut Rng::with_seed(1)));
    let growth = (large.steps as f64 / LARGE as f64) / (small.steps as f64 / SMALL as f64);
    assert!(growth <= 5.0, "{growth}: {small:?}, {large:?}");
    large
}

#[test]
fn a_ring_falls_back_and_returns() {
    let counters = assert_slow_growth(|n, rng| {
        let mut forest = ring(n, rng);
        for update in 0..UPDATES_PER_VERTEX * n {
            raise_an_edge(&mut forest, update, rng);
        }
        forest.counters()
    });
    assert!(counters.switches >= 3, "{counters:?}");
}

#[test]
fn so_does_a_barbell_with_a_flapping_bridge() {
    let counters = assert_slow_growth(|n, rng| {
        let mut forest = bells(n, MANY_LINKS, rng);
        for _ in 0..UPDATES_PER_VERTEX * n / 2 {
            flap_a_bridge(&mut forest, rng);
        }
        forest.counters()
    });
    assert!(counters.switches >= 3, "{counters:?}");
}

#[test]
fn the_fallback_keeps_its_bound_while_the_bells_change_too() {
    assert_slow_growth(|n, rng| {
        let mut forest = bells(n, MANY_LINKS, rng);
        testing::tune(&mut forest, FALLBACK_ALONE, Shape::STANDARD);
        for _ in 0..n {
            set_a_weight(&mut forest, n, rng);
            flap_a_bridge(&mut forest, rng);
        }
        forest.counters()
    });
}

#[test]
fn a_graph_that_grows_easy_stays_with_the_search() {
    let rng = &mut Rng::with_seed(1);
    let mut forest = bells(SMALL, MANY_LINKS, rng);
    while !forest.counters().is_on_fallback {
        flap_a_bridge(&mut forest, rng);
    }

    for _ in 0..50 * SMALL {
        set_a_weight(&mut forest, SMALL, rng);
    }
    assert_eq!(forest.counters().switches, 2);
}

#[test]
fn so_does_one_that_only_grows() {
    let rng = &mut Rng::with_seed(1);
    let mut forest = bells(SMALL, MANY_LINKS, rng);
    while !forest.counters().is_on_fallback {
        flap_a_bridge(&mut forest, rng);
    }

    for _ in 0..6 * SMALL {
        let v = forest.add_vertex();
        for _ in 0..2 {
            forest
                .insert_edge(v, rng.usize(..v), rng.u32(..1000))
                .unwrap();
        }
    }
    assert!(!forest.counters().is_on_fallback);
}

#[test]
fn a_few_links_are_not_searched_for_again_and_again() {
    let steps_with = |links: usize, lightest: u32| {
        let rng = &mut Rng::with_seed(1);
        let mut forest = bells(LARGE, links, rng);
        for round in 0..1000 {
            (0..100).for_each(|_| set_a_weight(&mut forest, LARGE, rng));
            if links > 0 {
                let link = EdgeId::from((4 * LARGE + round % links) as u64);
                forest.set_weight(link, lightest + rng.u32(..1000)).unwrap();
            }

            // The bells also grow.
            let v = forest.add_vertex();
            forest.insert_edge(v, rng.usize(..LARGE), 0).unwrap();
            let leaf = forest.last_change().entered.unwrap();
            forest.remove_edge(leaf).unwrap();
            forest.insert_edge(v, rng.usize(..LARGE), 0).unwrap();
        }

        assert_eq!(forest.counters().switches, 0);
        forest.counters().steps
    };

    let alone = steps_with(0, 0);
    for (links, lightest) in [(1, 0), (1, 2000), (2, 2000), (3, 2000)] {
        let steps = steps_with(links, lightest);
        assert!(
            steps < alone + alone / 2,
            "{steps} with {links}, and {alone} alone"
        );
    }
}

#[test]
fn a_hub_is_not_searched_for_the_sake_of_a_leaf() {
    let rng = &mut Rng::with_seed(1);
    let mut star = Forest::from_edges(LARGE, (1..LARGE).map(|v| (0, v, 0))).unwrap();
    for update in 0..SMALL {
        raise_an_edge(&mut star, update, rng);
    }
    assert!(star.counters().steps <= 2 * SMALL as u64);
}

#[test]
fn nothing_recurses_on_a_long_path() {
    const LONG: usize = 1_000_000;

    let forest = Forest::from_edges(LONG, (1..LONG).map(|v| (v - 1, v, v as u32))).unwrap();
    assert_eq!(forest.path(LONG - 1, 0).map(|path| path.len()), Some(LONG));
    assert_eq!(
        forest.bottleneck(0, LONG / 2),
        Some(EdgeId::from(LONG as u64 / 2 - 1))
    );
}
