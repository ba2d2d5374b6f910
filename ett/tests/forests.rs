//! Every representation against the conformance suite and a model.

use dynamic_forest::conformance::{ModelForest, check_forest, check_level_forest};
use dynamic_forest::{CheckInvariants, DynamicForest, Handle, LevelForest, Monoid};
use ett::{
    BTree, Error, EulerTourForest, Min, RedBlack, Representation, Splay, Step, Sum, TourForest,
};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::collections::BTreeSet;
use std::panic::catch_unwind;

const VERTICES: usize = 24;

/// A sum shows a vertex that was counted twice, and a minimum cannot be subtracted. As one type,
/// they are compiled only once for each representation.
type Value = (Sum<usize>, Min<usize>);

fn value(number: usize) -> Value {
    (Sum(number), Min(number))
}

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
        number: usize,
    },
    /// Goes on with a new forest of the same edges and values.
    Rebuild(Builder),
}

#[derive(Clone, Copy, Debug)]
enum Builder {
    FromEdges,
    WithHandles,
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
        1 => Just(Call::Rebuild(Builder::FromEdges)),
        1 => Just(Call::Rebuild(Builder::WithHandles)),
        25 => pair().prop_map(|(u, v)| Call::Link { u, v }),
        10 => pair().prop_map(|(u, v)| Call::Cut { u, v }),
        5 => (0..=VERTICES).prop_map(|u| Call::Reroot { u }),
        5 => pair().prop_map(|(u, number)| Call::SetValue { u, number }),
    ];
    (call, 0..VERTICES).prop_map(|(call, watched)| Turn { call, watched })
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort();
    items
}

/// A forest beside its model.
struct Pair<R: Representation> {
    forest: TourForest<R, Value>,
    model: ModelForest,
    values: [Value; VERTICES],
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
                    self.forest.reroot(u).is_err() && self.forest.set_value(u, value(0)).is_err()
                );
            }
            Call::Reroot { u } => {
                self.forest.reroot(u).unwrap();
                self.chosen.retain(|&root| !self.model.connected(root, u));
                self.chosen.insert(u);
            }
            Call::SetValue { u, number } => {
                self.forest.set_value(u, value(number)).unwrap();
                self.values[u] = value(number);
            }
            Call::Rebuild(builder) => {
                let edges = self.model.edges();
                self.forest = match builder {
                    Builder::FromEdges => TourForest::from_edges(VERTICES, edges).unwrap(),
                    Builder::WithHandles => TourForest::with_edges(VERTICES, &edges).0,
                };

                self.chosen.clear();
                for (v, &value) in self.values.iter().enumerate() {
                    self.forest.set_value(v, value).unwrap();
                }
            }
        }
    }

    fn compare_edges(&self, v: usize) {
        let in_order = |(u, v): (usize, usize)| (u.min(v), u.max(v));
        assert_eq!(
            sorted(self.forest.edges().map(in_order)),
            sorted(self.model.edges().into_iter().map(in_order))
        );

        let neighbors = sorted((0..VERTICES).filter(|&u| self.model.has_edge(u, v)));
        assert_eq!(sorted(self.forest.neighbors(v)), neighbors);
        assert_eq!(
            sorted((0..VERTICES).filter(|&u| self.forest.has_edge(u, v))),
            neighbors
        );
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

        let way_up = model.path(v, root).unwrap();
        assert_eq!(forest.parent(v), way_up.get(1).copied());
        assert_eq!(forest.tour(v).next(), Some(Step::Vertex(root)));
        assert_eq!(forest.tour(v).count(), 3 * tree.len() - 2);

        for step in forest.tour(v) {
            let Step::Arc(a, b) = step else { continue };
            let mut parted = model.clone();
            parted.cut(a, b).unwrap();

            let side = parted.tree(a);
            assert_eq!(forest.side_size(a, b), Some(side.len()));

            let total = side.iter().fold(Value::identity(), |total, &member| {
                total.combine(&values[member])
            });
            assert_eq!(forest.side_aggregate(a, b), Some(total));
        }
        assert_eq!(forest.side_size(v, root).is_some(), model.has_edge(v, root));
    }
}

/// Roots, tours, sides and edges.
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
            values: [Value::identity(); VERTICES],
            chosen: BTreeSet::new(),
        };

        for turn in turns {
            pair.apply(turn.call);
            pair.forest.check_invariants();
            pair.compare_tree(turn.watched);
            pair.compare_edges(turn.watched);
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
                check_level_forest::<TourForest<R, Value>>(
                    |n| value(n as usize),
                    CheckInvariants::check_invariants,
                );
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
fn from_edges_names_the_first_edge_that_link_would_refuse() {
    let refusal = |edges: &[_]| EulerTourForest::from_edges(4, edges.iter().copied()).unwrap_err();
    assert_eq!(refusal(&[(1, 1)]), Error::Cycle { u: 1, v: 1 });
    assert_eq!(refusal(&[(0, 1), (1, 0)]), Error::Cycle { u: 1, v: 0 });
    assert_eq!(
        refusal(&[(0, 1), (1, 2), (2, 0), (9, 0)]),
        Error::Cycle { u: 2, v: 0 }
    );

    for vertex in [4, usize::MAX / 2 + 2] {
        let unknown = Error::UnknownVertex {
            vertex,
            vertex_count: 4,
        };
        assert_eq!(refusal(&[(0, vertex), (2, 2)]), unknown);
        assert_eq!(refusal(&[(vertex, 0)]), unknown);
    }

    assert!(EulerTourForest::from_edges(2, std::iter::repeat((0, 1))).is_err());
    assert_eq!(
        EulerTourForest::from_edges(0, []).unwrap().vertex_count(),
        0
    );
}

#[test]
fn an_edge_with_a_handle_is_known_by_its_ends_too() {
    let mut forest = EulerTourForest::new(3);
    forest.link_edge(0, 1).unwrap();
    assert!(forest.clone().has_edge(1, 0) && !forest.has_edge(1, 2));
    assert_eq!(forest.cut(1, 0), Ok(()));
    assert!(!forest.connected(0, 1));
}

#[test]
fn debug_shows_the_edges() {
    let forest = EulerTourForest::from_edges(4, [(0, 1), (3, 1)]).unwrap();
    assert_eq!(
        format!("{forest:?}"),
        "TourForest { vertex_count: 4, edges: [(0, 1), (3, 1)], .. }"
    );
}

#[test]
fn a_chosen_root_outlasts_a_link_to_a_tree_without_one() {
    let mut forest = EulerTourForest::new(2);
    forest.reroot(0).unwrap();
    forest.link(0, 1).unwrap();
    assert_eq!(forest.root(1), 0);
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
        connected_elsewhere(EulerTourForest::new(1))
            && connected_elsewhere(ett::RedBlackTourForest::new(1))
    );
}

#[test]
#[should_panic(expected = "more than the limit")]
fn too_many_vertices_are_refused_before_allocating() {
    EulerTourForest::new(dynamic_forest::MAX_VERTICES + 1);
}
