//! Kinds of weights, refusals and panics.

use spanning_forest::testing::{self, FALLBACK_ALONE, Shape};
use spanning_forest::{EdgeId, Error, SpanningForest, ThresholdGraph};
use std::cell::Cell;
use std::cmp::Ordering;
use std::panic::{AssertUnwindSafe, catch_unwind};

#[test]
fn a_refused_update_names_its_cause_and_changes_nothing() {
    let mut forest = SpanningForest::new(3);
    let mut graph = ThresholdGraph::new(3);
    let id = forest.insert_edge(2, 1, 0.5).unwrap();
    let change = forest.last_change();

    let unordered = Error::UnorderedWeight { u: 2, v: 1 };
    let unknown = Error::UnknownVertex {
        vertex: usize::MAX,
        vertex_count: 3,
    };
    for (v, weight, error) in [(1, f64::NAN, unordered), (usize::MAX, 1.0, unknown)] {
        assert_eq!(forest.insert_edge(2, v, weight), Err(error));
        assert_eq!(graph.insert_edge(2, v, weight), Err(error));
        assert_eq!(
            SpanningForest::from_edges(3, [(2, v, weight)]).err(),
            Some(error)
        );
    }
    assert_eq!(forest.set_weight(id, f64::NAN), Err(unordered));

    assert_eq!((forest.total_weight(), forest.last_change()), (0.5, change));
    assert_eq!(forest.insert_edge(0, 0, 1.0), Ok(EdgeId::from(1)));
    assert_eq!(graph.component_count(), 3);
}

#[test]
fn an_id_that_was_never_given_names_no_edge() {
    let mut forest = SpanningForest::from_edges(2, [(0, 1, 5)]).unwrap();
    for id in [1, 1 << 32, u64::MAX] {
        assert_eq!(
            forest.remove_edge(id.into()),
            Err(Error::UnknownEdge { id })
        );
    }

    forest.remove_edge(0.into()).unwrap();
    assert!(!forest.contains_edge(0.into()) && !forest.contains_edge(u64::MAX.into()));
}

#[test]
#[should_panic(expected = "there is no edge with the id 0")]
fn a_query_panics_on_a_removed_edge() {
    let mut forest = SpanningForest::from_edges(2, [(0, 1, 5)]).unwrap();
    forest.remove_edge(0.into()).unwrap();
    forest.insert_edge(0, 1, 6).unwrap();
    forest.weight(0.into());
}

#[test]
#[should_panic(expected = "the limit is NaN")]
fn a_query_panics_on_a_limit_that_is_nan() {
    ThresholdGraph::new(2).connected_within(0, 1, f64::NAN);
}

#[test]
fn strings_are_weights_and_the_two_zeros_tie() {
    let words = [(0, 1, "oak"), (1, 2, "elm"), (2, 0, "ash")];
    let forest = SpanningForest::from_edges(3, words.map(|(u, v, word)| (u, v, word.to_owned())));
    assert_eq!(forest.unwrap().bottleneck(0, 1), Some(1.into()));

    let zeros = SpanningForest::from_edges(2, [(0, 1, 0.0), (0, 1, -0.0)]).unwrap();
    assert!(zeros.is_tree_edge(0.into()));
}

#[test]
fn the_total_of_floats_does_not_drift() {
    let mut forest = SpanningForest::from_edges(3, [(0, 1, 0.1), (1, 2, 0.2)]).unwrap();
    for weight in [1e300, 0.3, f64::INFINITY, -1e17, 0.2] {
        forest.set_weight(1.into(), weight).unwrap();
        assert_eq!(forest.total_weight(), 0.1 + weight);
    }
}

#[test]
fn both_can_go_to_another_thread() {
    let graphs = (SpanningForest::<f64>::new(2), ThresholdGraph::<f64>::new(3));
    let count = move || graphs.0.vertex_count() + graphs.1.vertex_count();
    assert_eq!(std::thread::spawn(count).join().unwrap(), 5);
}

thread_local! {
    /// The comparisons left before one panics.
    static FUSE: Cell<usize> = const { Cell::new(usize::MAX) };
}

#[derive(Clone, PartialEq)]
struct Fused(u8);

impl PartialOrd for Fused {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        if FUSE.replace(FUSE.get().wrapping_sub(1)) == 0 {
            // Unlike `panic!`, this prints nothing.
            std::panic::resume_unwind(Box::new(()));
        }
        self.0.partial_cmp(&other.0)
    }
}

#[test]
fn a_panic_in_a_comparison_never_gives_a_wrong_answer_later() {
    const N: usize = 8;
    let mut poisoned = 0;

    for fuse in 0..300 {
        let mut rng = fastrand::Rng::with_seed(fuse as u64);
        let mut forest = SpanningForest::new(N);
        let mut graph = ThresholdGraph::new(N);
        if fuse % 2 == 0 {
            testing::tune(&mut forest, FALLBACK_ALONE, Shape::STANDARD);
        }

        FUSE.set(fuse);
        let mut given = Vec::new();
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            loop {
                let (u, v, weight) = (rng.usize(..N), rng.usize(..N), Fused(rng.u8(..)));
                let id = forest.insert_edge(u, v, Fused(0)).unwrap();
                forest.set_weight(id, weight.clone()).unwrap();
                graph.insert_edge(u, v, weight.clone()).unwrap();
                given.push((u, v, weight));
            }
        }));
        assert!(outcome.is_err());

        // Each either refuses to answer, or is right about the edges that it has.
        match catch_unwind(AssertUnwindSafe(|| Vec::from_iter(forest.edges()))) {
            Err(_) => poisoned += 1,
            Ok(ids) => {
                let edge = |id| (forest.ends(id).0, forest.ends(id).1, forest.weight(id));
                let fresh = SpanningForest::from_edges(N, ids.into_iter().map(edge)).unwrap();
                assert!(fresh.tree_edges().eq(forest.tree_edges()));
            }
        }

        let limit = || Fused(100);
        match catch_unwind(AssertUnwindSafe(|| graph.component_numbers_within(limit()))) {
            Err(_) => poisoned += 1,
            Ok(numbers) => {
                let fresh = SpanningForest::from_edges(N, given).unwrap();
                assert_eq!(numbers, fresh.component_numbers_within(limit()));
            }
        }
    }
    assert!((100..300).contains(&poisoned), "{poisoned}");
}

#[test]
fn the_edges_between_two_hubs_are_found_as_they_come_and_go() {
    const LEAVES: usize = 100;

    let spokes = (2..LEAVES).flat_map(|leaf| [(0, leaf, 5), (leaf, 1, 5)]);
    let mut forest = SpanningForest::from_edges(LEAVES, spokes).unwrap();
    let first = forest.insert_edge(0, 1, 9).unwrap();
    assert!(forest.edges_between(1, 0).eq([first]));

    let later = forest
        .insert_edges([(1, 0, 2), (0, 0, 1), (0, 1, 7)])
        .unwrap();
    assert!(forest.edges_between(0, 1).eq([first, later[0], later[2]]));
    assert!(forest.edges_between(0, 0).eq([later[1]]));

    assert_eq!(forest.set_edge(0, 1, 8), Ok(later[0]));
    assert!(forest.edges_between(0, 1).eq([later[0]]));
    assert!(!forest.connected_within(0, 1, 4));
}
