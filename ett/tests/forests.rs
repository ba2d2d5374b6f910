//! Every representation against the conformance suite and a model.

use dynamic_forest::conformance::{ModelForest, check_forest, check_level_forest};
use dynamic_forest::{CheckInvariants, DynamicForest, Handle, LevelForest};
use ett::{BTree, Min, RedBlack, Representation, Splay, Step, Sum, TourForest};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::collections::BTreeSet;
use std::panic::catch_unwind;

const VERTICES: usize = 24;

/// Roots, tours and sides. Vertex `VERTICES` is unknown, so some calls are refused.
fn follows_the_model<R: Representation>(calls: &[(u8, usize, usize)]) {
    let mut forest = TourForest::<R, Sum<usize>>::new(VERTICES);
    let (mut model, mut values, mut chosen) =
        (ModelForest::new(VERTICES), [0; VERTICES], BTreeSet::new());
    for &(kind, u, v) in calls {
        match kind {
            0..5 => {
                let root_of = |end: usize| {
                    chosen
                        .iter()
                        .copied()
                        .find(|&root| end < VERTICES && model.connected(root, end))
                };
                let displaced = root_of(v).and(root_of(u));
                assert_eq!(
                    forest.link(u, v),
                    model
                        .link(u, v)
                        .inspect(|()| chosen.retain(|&root| Some(root) != displaced))
                );
            }
            5 | 6 => {
                let (u, v) = model.edges().get(u).copied().unwrap_or((u, v));
                assert_eq!(forest.cut(v, u), model.cut(v, u));
            }
            7 if u < VERTICES => {
                forest.reroot(u).unwrap();
                chosen.retain(|&root| !model.connected(root, u));
                chosen.insert(u);
            }
            _ if u < VERTICES => {
                forest.set_value(u, Sum(v)).unwrap();
                values[u] = v;
            }
            _ => assert!(forest.reroot(u).is_err() && forest.set_value(u, Sum(v)).is_err()),
        }
        forest.check_invariants();
        let v = v % VERTICES;
        let (tree, root) = (model.tree(v), forest.root(v));
        assert!(tree.contains(&root) && tree.iter().all(|&member| forest.root(member) == root));
        assert!(chosen.iter().all(|&root| forest.root(root) == root));
        assert_eq!(forest.tour(v).next(), Some(Step::Vertex(root)));
        assert_eq!(forest.tour(v).count(), 3 * tree.len() - 2);
        for step in forest.tour(v) {
            let Step::Arc(a, b) = step else { continue };
            let mut parted = model.clone();
            parted.cut(a, b).unwrap();
            let side = parted.tree(a);
            assert_eq!(forest.side_size(a, b), Some(side.len()));
            assert_eq!(
                forest.side_aggregate(a, b),
                Some(Sum(side.iter().map(|&member| values[member]).sum()))
            );
        }
        assert_eq!(forest.side_size(v, root).is_some(), model.has_edge(v, root));
    }
}

fn survives_a_long_path<R: Representation>() {
    let count = 2_000_000;
    let mut forest = TourForest::<R>::new(count);
    (1..count).for_each(|v| forest.link(v - 1, v).unwrap());
    assert!((0..count).step_by(7).all(|v| forest.connected(0, v)));
    forest.cut(count / 2, count / 2 - 1).unwrap();
    assert!(!forest.clone().connected(0, count - 1));
    assert_eq!(forest.vertices(0).count(), count / 2);
}

fn refuses_bad_handles_and_cycles<R: Representation>() {
    for edges in [
        &[(0, 0)][..],
        &[(0, 1), (1, 0)],
        &[(0, 1), (1, 2), (2, 0)],
        &[(0, 1), (0, 1), (0, 1), (1, 2)],
    ] {
        assert!(
            catch_unwind(|| TourForest::<R>::with_edges(5, edges).1).is_err(),
            "{edges:?}"
        );
    }
    let wrong_edge = || {
        TourForest::<R>::with_edges(3, &[(0, 1), (1, 2)])
            .0
            .cut_edge(0, 1, Handle(1))
    };
    assert!(catch_unwind(wrong_edge).is_err());
}

macro_rules! suite {
    ($($name:ident: $representation:ty,)*) => {$(
        mod $name {
            use super::*;
            type R = $representation;

            #[test]
            fn conforms() {
                check_forest(TourForest::<R>::new, CheckInvariants::check_invariants);
                check_level_forest::<TourForest<R, Min<u32>>>(Min, CheckInvariants::check_invariants);
                check_level_forest::<TourForest<R, Sum<u32>>>(Sum, |_| {});
                refuses_bad_handles_and_cycles::<R>();
            }

            #[test]
            fn roots_tours_and_sides_follow_the_model() {
                let config = Config { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
                let calls = prop::collection::vec((0..9u8, 0..=VERTICES, 0..=VERTICES), 0..150);
                TestRunner::new(config).run(&calls, |calls| {
                    follows_the_model::<R>(&calls);
                    Ok(())
                }).unwrap();
            }

            #[test]
            fn a_path_of_two_million_needs_no_deep_stack() {
                survives_a_long_path::<R>();
            }
        }
    )*};
}

suite! {
    wide: BTree,
    narrow: BTree<5>,
    medium: BTree<12>,
    splay: Splay,
    red_black: RedBlack,
}

#[test]
fn read_only_forests_are_shared_between_threads() {
    fn connected_elsewhere(forest: impl DynamicForest + Default + Sync + Send) -> bool {
        let mut forest = forest;
        let v = forest.add_vertex();
        forest.link(0, v).unwrap();
        std::thread::scope(|scope| scope.spawn(|| forest.connected(0, v)).join().unwrap())
    }
    assert!(
        connected_elsewhere(ett::EulerTourForest::new(1))
            && connected_elsewhere(ett::RedBlackTourForest::new(1))
    );
}

#[test]
#[should_panic(expected = "more than the limit")]
fn too_many_vertices_are_refused_before_allocating() {
    ett::EulerTourForest::new(dynamic_forest::MAX_VERTICES + 1);
}
