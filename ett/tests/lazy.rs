//! Updates of whole trees and sides, against a model that changes each value in turn.

use dynamic_forest::CheckInvariants;
use dynamic_forest::conformance::affine::{APPLIED, Affine, PANIC_AT, TRIPLE};
use dynamic_forest::conformance::{ModelForest, check_forest};
use ett::{Action, Commutative, DynamicForest, Error, LazyTourForest, Max, Min, Sum, Update};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// An index picks among the vertices or the edges that there are by then.
#[derive(Clone, Debug)]
enum Call<A, U> {
    AddVertex,
    Link { u: Index, v: Index },
    Cut { edge: Index },
    SetValue { v: Index, value: A },
    UpdateTree { v: Index, update: U },
    UpdateSide { edge: Index, update: U },
}

fn any_call<A: Clone + Debug + 'static, U: Clone + Debug + 'static>(
    value: impl Strategy<Value = A> + 'static,
    update: BoxedStrategy<U>,
) -> impl Strategy<Value = Call<A, U>> {
    let index = any::<Index>;
    prop_oneof![
        1 => Just(Call::AddVertex),
        16 => (index(), index()).prop_map(|(u, v)| Call::Link { u, v }),
        5 => index().prop_map(|edge| Call::Cut { edge }),
        2 => (index(), value).prop_map(|(v, value)| Call::SetValue { v, value }),
        3 => (index(), update.clone()).prop_map(|(v, update)| Call::UpdateTree { v, update }),
        8 => (index(), update).prop_map(|(edge, update)| Call::UpdateSide { edge, update }),
    ]
}

/// A forest beside its model.
struct Pair<A: Commutative, U, const W: usize> {
    forest: LazyTourForest<A, U, W>,
    model: ModelForest,
    values: Vec<A>,
}

impl<A: Commutative + PartialEq + Debug, U: Action<A>, const W: usize> Pair<A, U, W> {
    fn with_random_tree(parents: &[Index]) -> Self {
        let count = parents.len() + 1;
        let edges = Vec::from_iter((1..count).map(|v| (v, parents[v - 1].index(v))));

        let mut model = ModelForest::new(count);
        for &(u, v) in &edges {
            model.link(u, v).unwrap();
        }

        Self {
            forest: LazyTourForest::from_edges(count, edges).unwrap(),
            model,
            values: vec![A::identity(); count],
        }
    }

    /// An edge in either direction, or a loop if there is none.
    fn arc(&self, index: Index) -> (usize, usize) {
        let edges = self.model.edges().into_iter();
        let arcs = Vec::from_iter(edges.flat_map(|(u, v)| [(u, v), (v, u)]));
        if arcs.is_empty() {
            (0, 0)
        } else {
            *index.get(&arcs)
        }
    }

    fn side(&mut self, u: usize, v: usize) -> Result<Vec<usize>, Error> {
        self.model.cut(u, v)?;
        let side = self.model.tree(u);
        self.model.link(u, v).unwrap();
        Ok(side)
    }

    fn update_each(&mut self, vertices: Vec<usize>, update: &U) {
        for v in vertices {
            self.values[v] = update.apply(&self.values[v], 1);
        }
    }

    fn total(&self, vertices: &[usize]) -> A {
        let values = vertices.iter().map(|&v| &self.values[v]);
        values.fold(A::identity(), |total, value| total.combine(value))
    }

    fn apply(&mut self, call: Call<A, U>) {
        let count = self.values.len();
        match call {
            Call::AddVertex => {
                assert_eq!(self.forest.add_vertex(), self.model.add_vertex());
                self.values.push(A::identity());
            }
            Call::Link { u, v } => {
                let [u, v] = [u, v].map(|end| end.index(count));
                assert_eq!(self.forest.link(u, v), self.model.link(u, v));
            }
            Call::Cut { edge } => {
                let (u, v) = self.arc(edge);
                assert_eq!(self.forest.cut(u, v), self.model.cut(u, v));
            }
            Call::SetValue { v, value } => {
                self.forest
                    .set_value(v.index(count), value.clone())
                    .unwrap();
                self.values[v.index(count)] = value;
            }
            Call::UpdateTree { v, update } => {
                self.update_each(self.model.tree(v.index(count)), &update);
                self.forest.update_tree(v.index(count), update).unwrap();
            }
            Call::UpdateSide { edge, update } => {
                let (u, v) = self.arc(edge);
                let expected = self.side(u, v).map(|side| self.update_each(side, &update));
                assert_eq!(self.forest.update_side(u, v, update), expected);
            }
        }
    }

    fn compare(&mut self, watched: Index) {
        let count = self.values.len();
        assert_eq!(
            Vec::from_iter((0..count).map(|v| self.forest.value(v))),
            self.values
        );

        let v = watched.index(count);
        let tree = self.model.tree(v);
        assert_eq!(self.forest.aggregate(v), self.total(&tree));
        assert_eq!(self.forest.tree_size(v), tree.len());
        assert_eq!(self.forest.vertices(v).count(), tree.len());
        assert_eq!(self.forest.edges().count(), self.model.edges().len());

        for u in Vec::from_iter(self.forest.neighbors(v)) {
            for (u, v) in [(u, v), (v, u)] {
                let side = self.side(u, v).unwrap();
                assert_eq!(self.forest.side_aggregate(u, v), Some(self.total(&side)));
                assert_eq!(self.forest.side_size(u, v), Some(side.len()));
            }
        }
    }
}

/// Starts from a tree of up to `most_vertices`, so that the B-trees have several levels.
fn follows_the_model<A, U, const W: usize>(
    most_vertices: usize,
    cases: u32,
    call: impl Strategy<Value = Call<A, U>>,
) where
    A: Commutative + PartialEq + Debug,
    U: Action<A> + Debug,
{
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let parents = prop::collection::vec(any::<Index>(), 0..most_vertices);
    let turns = prop::collection::vec((call, any::<Index>()), 0..200);

    let outcome = TestRunner::new(config).run(&(parents, turns), |(parents, turns)| {
        let mut pair = Pair::<A, U, W>::with_random_tree(&parents);
        for (call, watched) in turns {
            pair.apply(call);
            pair.forest.check_invariants();
            pair.compare(watched);
        }
        Ok(())
    });
    outcome.unwrap();
}

fn affine_calls() -> impl Strategy<Value = Call<Sum<u64>, Affine>> {
    // An odd scale loses no bits, so every earlier fault stays in view.
    let update = (1..9u64, 1..9u64).prop_map(|(half, shift)| Affine {
        scale: 2 * half + 1,
        shift,
    });
    any_call(any::<u64>().prop_map(Sum), update.boxed())
}

type Extent = (Sum<i64>, Min<i64>, Max<i64>);

fn supplied_calls() -> impl Strategy<Value = Call<Extent, Update<i64>>> {
    let number = || -50..50i64;
    let update = prop_oneof![
        3 => number().prop_map(Update::add),
        1 => number().prop_map(Update::assign),
    ];
    any_call(
        number().prop_map(|x| (Sum(x), Min(x), Max(x))),
        update.boxed(),
    )
}

#[test]
fn updates_that_do_not_commute_follow_the_model() {
    follows_the_model::<_, _, 5>(60, 60, affine_calls());
    follows_the_model::<_, _, 12>(150, 30, affine_calls());
    follows_the_model::<_, _, 32>(500, 10, affine_calls());
}

#[test]
fn adding_and_assigning_follow_the_model() {
    follows_the_model::<_, _, 5>(60, 60, supplied_calls());
    follows_the_model::<_, _, 32>(100, 20, supplied_calls());
}

type Forest<const W: usize = 32> = LazyTourForest<Sum<u64>, Affine, W>;

fn path<const W: usize>(count: usize) -> Forest<W> {
    Forest::from_edges(count, (1..count).map(|v| (v - 1, v))).unwrap()
}

#[test]
fn it_conforms() {
    check_forest(Forest::<5>::new, CheckInvariants::check_invariants);
}

#[test]
fn a_refused_update_changes_nothing() {
    let mut forest: Forest = path(3);
    let unknown = Err(Error::UnknownVertex {
        vertex: 3,
        vertex_count: 3,
    });
    assert_eq!(forest.update_tree(3, TRIPLE), unknown);
    assert_eq!(forest.update_side(0, 3, TRIPLE), unknown);
    assert_eq!(forest.set_value(3, Sum(1)), unknown);
    assert_eq!(
        forest.update_side(0, 2, TRIPLE),
        Err(Error::NoSuchEdge { u: 0, v: 2 })
    );

    assert_eq!(forest.aggregate(0), Sum(0));
    assert_eq!(forest.side_aggregate(0, 2), None);
    assert_eq!(
        format!("{forest:?}"),
        "LazyTourForest { vertex_count: 3, edges: [(0, 1), (1, 2)], .. }"
    );

    let cycle = Forest::<32>::from_edges(2, [(0, 1), (1, 0)]);
    assert_eq!(cycle.unwrap_err(), Error::Cycle { u: 1, v: 0 });
}

#[test]
fn no_update_visits_more_than_two_paths_of_nodes() {
    const COUNT: usize = 100_000;
    const WIDTH: usize = 32;
    const LEVELS: usize = 6;

    let mut forest = path::<WIDTH>(COUNT);
    for v in (1..1000).map(|step| 1 + step * 7919 % (COUNT - 1)) {
        APPLIED.set(0);
        forest.update_side(v, v - 1, TRIPLE).unwrap();

        // Each node on the two paths is pushed once, and updated once.
        assert!(APPLIED.get() as usize <= 2 * 2 * LEVELS * WIDTH);
    }
}

#[test]
fn a_panic_in_an_update_poisons_the_forest() {
    for fuse in 0..40 {
        let mut forest = path::<5>(100);
        PANIC_AT.set(APPLIED.get() + fuse);

        let work = || {
            for v in (10..100).step_by(10) {
                forest.update_side(v, v - 1, TRIPLE).unwrap();
                forest.cut(v + 5, v + 4).unwrap();
            }
        };
        assert!(catch_unwind(AssertUnwindSafe(work)).is_err());
        assert!(catch_unwind(AssertUnwindSafe(|| forest.aggregate(0))).is_err());
    }
}

#[test]
fn queries_share_threads() {
    let mut forest: Forest = path(3);
    forest.update_side(1, 0, TRIPLE).unwrap();

    let total = std::thread::scope(|scope| scope.spawn(|| forest.side_aggregate(1, 0)).join());
    assert_eq!(total.unwrap(), Some(Sum(2)));
}
