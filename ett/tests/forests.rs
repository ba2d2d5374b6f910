//! Every representation against the conformance suite and a model.

use dynamic_forest::conformance::{ModelForest, check_forest, check_level_forest};
use dynamic_forest::{CheckInvariants, DynamicForest, Handle, LevelForest};
use ett::{BTree, Min, RedBlack, Representation, Splay, Step, Sum, TourForest};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::collections::BTreeSet;
use std::panic::catch_unwind;

const VERTICES: usize = 24;

/// Vertex `VERTICES` is unknown, so some calls are refused.
#[derive(Clone, Copy, Debug)]
enum Call {
    Link {
        u: usize,
        v: usize,
    },
    /// Cuts the edge with the number `u`, or with too few edges the pair itself.
    Cut {
        u: usize,
        v: usize,
    },
    Reroot {
        u: usize,
    },
    SetValue {
        u: usize,
        value: usize,
    },
}

/// A call, and the vertex whose tree is compared after it.
#[derive(Clone, Copy, Debug)]
struct Turn {
    call: Call,
    watched: usize,
}

fn any_turn() -> impl Strategy<Value = Turn> {
    let pair = || (0..=VERTICES, 0..=VERTICES);
    let call = prop_oneof![
        5 => pair().prop_map(|(u, v)| Call::Link { u, v }),
        2 => pair().prop_map(|(u, v)| Call::Cut { u, v }),
        1 => (0..=VERTICES).prop_map(|u| Call::Reroot { u }),
        1 => pair().prop_map(|(u, value)| Call::SetValue { u, value }),
    ];
    (call, 0..VERTICES).prop_map(|(call, watched)| Turn { call, watched })
}

/// A forest beside its model.
struct Pair<R: Representation> {
    forest: TourForest<R, Sum<usize>>,
    model: ModelForest,
    values: [usize; VERTICES],
    /// The roots that `reroot` chose, and that no link has displaced.
    chosen: BTreeSet<usize>,
}

impl<R: Representation> Pair<R> {
    fn chosen_root(&self, end: usize) -> Option<usize> {
        let mut roots = self.chosen.iter().copied();
        roots.find(|&root| end < VERTICES && self.model.connected(root, end))
    }

    fn apply(&mut self, call: Call) {
        match call {
            Call::Link { u, v } => {
                let displaced = self.chosen_root(v).and(self.chosen_root(u));
                let expected = self.model.link(u, v);
                assert_eq!(self.forest.link(u, v), expected);

                if expected.is_ok() {
                    self.chosen.retain(|&root| Some(root) != displaced);
                }
            }
            Call::Cut { u, v } => {
                let (u, v) = self.model.edges().get(u).copied().unwrap_or((u, v));
                assert_eq!(self.forest.cut(v, u), self.model.cut(v, u));
            }
            Call::Reroot { u } | Call::SetValue { u, .. } if u == VERTICES => {
                assert!(
                    self.forest.reroot(u).is_err() && self.forest.set_value(u, Sum(0)).is_err()
                );
            }
            Call::Reroot { u } => {
                self.forest.reroot(u).unwrap();
                self.chosen.retain(|&root| !self.model.connected(root, u));
                self.chosen.insert(u);
            }
            Call::SetValue { u, value } => {
                self.forest.set_value(u, Sum(value)).unwrap();
                self.values[u] = value;
            }
        }
    }

    fn compare_tree(&self, v: usize) {
        let Self {
            forest,
            model,
            values,
            chosen,
        } = self;

        let tree = model.tree(v);
        let root = forest.root(v);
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

/// Roots, tours and sides.
fn follows_the_model<R: Representation>() {
    let config = Config {
        cases: 60,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let turns = prop::collection::vec(any_turn(), 0..150);

    let outcome = TestRunner::new(config).run(&turns, |turns| {
        let mut pair = Pair::<R> {
            forest: TourForest::new(VERTICES),
            model: ModelForest::new(VERTICES),
            values: [0; VERTICES],
            chosen: BTreeSet::new(),
        };

        for turn in turns {
            pair.apply(turn.call);
            pair.forest.check_invariants();
            pair.compare_tree(turn.watched);
        }
        Ok(())
    });
    outcome.unwrap();
}

fn survives_a_long_path<R: Representation>() {
    let count = 2_000_000;
    let mut forest = TourForest::<R>::new(count);
    for v in 1..count {
        forest.link(v - 1, v).unwrap();
    }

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
        let (mut forest, _) = TourForest::<R>::with_edges(3, &[(0, 1), (1, 2)]);
        forest.cut_edge(0, 1, Handle(1))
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
                follows_the_model::<R>();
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
