//! Path updates and values on edges, against a model that changes each value in turn.

mod support;

use dynamic_forest::CheckInvariants;
use dynamic_forest::conformance::affine::{APPLIED, Affine, PANIC_AT, TRIPLE};
use dynamic_forest::conformance::{ModelForest, check_forest};
use link_cut::{Action, DynamicForest, EdgeForest, Error, Monoid, PathEdge, PathForest, Sum};
use proptest::prelude::*;
use proptest::sample::Index;
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use support::{key, seeded};

/// The values themselves, in order, so that no fault can cancel out.
#[derive(Clone, Debug, PartialEq)]
struct List(Vec<u64>);

impl Monoid for List {
    fn identity() -> Self {
        Self(Vec::new())
    }

    fn combine(&self, next: &Self) -> Self {
        Self([&self.0[..], &next.0].concat())
    }
}

impl Action<List> for Affine {
    fn apply(&self, list: &List, count: usize) -> List {
        assert_eq!(list.0.len(), count);
        List(list.0.iter().map(|&x| self.of(x)).collect())
    }
}

/// An index picks among the vertices or the edges that there are by then.
#[derive(Clone, Debug)]
enum Call {
    AddVertex,
    Link {
        ends: [Index; 2],
        value: u64,
    },
    Cut {
        edge: Index,
    },
    Reroot {
        v: Index,
    },
    SetValues {
        v: Index,
        edge: Index,
        value: u64,
    },
    UpdatePath {
        ends: [Index; 2],
        update: Affine,
    },
    /// Goes on with new forests of the same edges and values.
    Rebuild,
    /// Queries push updates down, so they come only now and then.
    Compare {
        ends: [Index; 2],
        wanted: Index,
    },
}

fn any_call() -> impl Strategy<Value = Call> {
    let index = any::<Index>;
    let ends = any::<[Index; 2]>;

    // An odd scale loses no bits, so every earlier fault stays in view.
    let update = (1..9u64, 1..9u64).prop_map(|(half, shift)| Affine {
        scale: 2 * half + 1,
        shift,
    });
    prop_oneof![
        1 => Just(Call::AddVertex),
        30 => (ends(), 0..99u64).prop_map(|(ends, value)| Call::Link { ends, value }),
        4 => index().prop_map(|edge| Call::Cut { edge }),
        4 => index().prop_map(|v| Call::Reroot { v }),
        4 => (index(), index(), 0..99u64).prop_map(|(v, edge, value)| Call::SetValues { v, edge, value }),
        30 => (ends(), update).prop_map(|(ends, update)| Call::UpdatePath { ends, update }),
        1 => Just(Call::Rebuild),
        15 => (ends(), index()).prop_map(|(ends, wanted)| Call::Compare { ends, wanted }),
    ]
}

fn one(value: u64) -> List {
    List(vec![value])
}

/// Two forests of one shape, beside their model.
struct Trio {
    on_vertices: PathForest<List, Affine>,
    on_edges: EdgeForest<List, Affine>,
    model: ModelForest,
    /// The root of each vertex's tree.
    roots: Vec<usize>,
    vertex_values: Vec<u64>,
    edge_values: BTreeMap<[usize; 2], u64>,
}

impl Trio {
    fn new(count: usize) -> Self {
        let mut trio = Self {
            on_vertices: PathForest::default().with_updates(),
            on_edges: EdgeForest::default(),
            model: ModelForest::new(0),
            roots: Vec::new(),
            vertex_values: Vec::new(),
            edge_values: BTreeMap::new(),
        };

        for _ in 0..count {
            trio.apply(Call::AddVertex);
        }
        trio
    }

    fn vertex(&self, index: Index) -> usize {
        index.index(self.roots.len())
    }

    /// An edge in either direction, or a loop if there is none.
    fn arc(&self, index: Index) -> [usize; 2] {
        let arcs = Vec::from_iter(self.edge_values.keys().flat_map(|&[u, v]| [[u, v], [v, u]]));
        if arcs.is_empty() {
            [0, 0]
        } else {
            *index.get(&arcs)
        }
    }

    fn set_root(&mut self, root: usize) {
        for member in self.model.tree(root) {
            self.roots[member] = root;
        }
    }

    fn way_to_root(&self, v: usize) -> Vec<usize> {
        self.model.path(v, self.roots[v]).unwrap()
    }

    fn apply(&mut self, call: Call) {
        match call {
            Call::AddVertex => {
                let v = self.model.add_vertex();
                assert_eq!(
                    [self.on_vertices.add_vertex(), self.on_edges.add_vertex()],
                    [v; 2]
                );

                self.on_vertices.set_value(v, one(v as u64)).unwrap();
                self.vertex_values.push(v as u64);
                self.roots.push(v);
            }
            Call::Link { ends, value } => self.link(ends.map(|end| self.vertex(end)), value),
            Call::Cut { edge } => self.cut(self.arc(edge)),
            Call::Reroot { v } => {
                let v = self.vertex(v);
                self.on_vertices.reroot(v).unwrap();
                self.on_edges.reroot(v).unwrap();
                self.set_root(v);
            }
            Call::SetValues { v, edge, value } => {
                let v = self.vertex(v);
                self.on_vertices.set_value(v, one(value)).unwrap();
                self.vertex_values[v] = value;

                let [a, b] = self.arc(edge);
                let stored = self.edge_values.get_mut(&key(a, b));
                let expected = stored
                    .map(|stored| *stored = value)
                    .ok_or(Error::NoSuchEdge { u: a, v: b });
                assert_eq!(self.on_edges.set_edge_value(a, b, one(value)), expected);
            }
            Call::UpdatePath { ends, update } => {
                self.update(ends.map(|end| self.vertex(end)), update)
            }
            Call::Rebuild => self.rebuild(),
            Call::Compare { ends, wanted } => {
                let ends = ends.map(|end| self.vertex(end));
                self.compare_values(ends, wanted);
                self.compare_shape(ends);
            }
        }
    }

    fn link(&mut self, [u, v]: [usize; 2], value: u64) {
        let expected = self.model.link(u, v);
        assert_eq!(self.on_vertices.link(u, v), expected);
        assert_eq!(self.on_edges.link_with(u, v, one(value)), expected);

        if expected.is_ok() {
            self.edge_values.insert(key(u, v), value);
            self.set_root(self.roots[v]);
        }
    }

    fn cut(&mut self, [u, v]: [usize; 2]) {
        let expected = self.model.cut(u, v);
        assert_eq!(
            [self.on_vertices.cut(u, v), self.on_edges.cut(u, v)],
            [expected; 2]
        );

        if self.edge_values.remove(&key(u, v)).is_some() {
            let u_keeps_root = self.model.connected(u, self.roots[u]);
            self.set_root(if u_keeps_root { v } else { u });
        }
    }

    fn update(&mut self, [u, v]: [usize; 2], update: Affine) {
        let path = self.model.path(u, v).unwrap_or_default();
        for &at in &path {
            self.vertex_values[at] = update.of(self.vertex_values[at]);
        }
        for step in path.windows(2) {
            let value = self.edge_values.get_mut(&key(step[0], step[1])).unwrap();
            *value = update.of(*value);
        }

        let expected = if path.is_empty() {
            Err(Error::NoPath { u, v })
        } else {
            Ok(())
        };
        assert_eq!(self.on_vertices.update_path(u, v, update.clone()), expected);
        assert_eq!(self.on_edges.update_path(u, v, update), expected);
    }

    /// Lists of (child, parent) keep their roots.
    fn rebuild(&mut self) {
        let count = self.roots.len();
        let edges = Vec::from_iter(self.on_vertices.edges());

        let with_value = |&(u, v): &(usize, usize)| (u, v, one(self.edge_values[&key(u, v)]));
        self.on_edges = EdgeForest::from_edges(count, edges.iter().map(with_value)).unwrap();

        let mut plain = PathForest::from_edges(count, edges).unwrap();
        for (v, &value) in self.vertex_values.iter().enumerate() {
            plain.set_value(v, one(value)).unwrap();
        }
        self.on_vertices = plain.with_updates();
    }

    fn compare_values(&self, [u, v]: [usize; 2], wanted: Index) {
        let path = self.model.path(u, v);
        let steps = path.iter().flat_map(|path| path.windows(2));
        let edges = Vec::from_iter(steps.map(|step| PathEdge {
            from: step[0],
            to: step[1],
            value: one(self.edge_values[&key(step[0], step[1])]),
        }));

        // This wants from no edge to one more than there are.
        let wanted = wanted.index(edges.len() + 2);
        let found = self
            .on_edges
            .search_path(u, v, |so_far| so_far.0.len() >= wanted);
        assert_eq!(found.as_ref(), edges.get(wanted.saturating_sub(1)));

        let of_edges = List(edges.iter().map(|edge| edge.value.0[0]).collect());
        assert_eq!(
            self.on_edges.path_aggregate(u, v),
            path.as_ref().map(|_| of_edges)
        );
        assert_eq!(
            self.on_edges.edge_value(u, v),
            self.edge_values.get(&key(u, v)).copied().map(one)
        );

        let of_vertices =
            path.map(|path| List(path.iter().map(|&at| self.vertex_values[at]).collect()));
        assert_eq!(self.on_vertices.value(u), one(self.vertex_values[u]));
        assert_eq!(self.on_vertices.path_aggregate(u, v), of_vertices);
    }

    fn compare_shape(&self, [u, v]: [usize; 2]) {
        let Self {
            on_vertices,
            on_edges,
            ..
        } = self;
        let parent = |v| self.way_to_root(v).get(1).copied();
        assert_eq!([on_vertices.parent(u), on_edges.parent(u)], [parent(u); 2]);
        assert_eq!([on_vertices.root(v), on_edges.root(v)], [self.roots[v]; 2]);

        let above_v = self.way_to_root(v);
        let ancestor = self
            .way_to_root(u)
            .into_iter()
            .find(|at| above_v.contains(at));
        assert_eq!(
            [
                on_vertices.common_ancestor(u, v),
                on_edges.common_ancestor(u, v)
            ],
            [ancestor; 2]
        );

        let path = self.model.path(u, v);
        assert_eq!(on_edges.path(u, v), path);
        assert_eq!(
            on_edges.path_len(u, v),
            path.as_ref().map(|path| path.len() - 1)
        );

        let path = path.unwrap_or_default();
        for steps in (0..=path.len()).chain([usize::MAX]) {
            let expected = path.get(steps).copied();
            assert_eq!(on_vertices.path_vertex(u, v, steps), expected);
            assert_eq!(on_edges.path_vertex(u, v, steps), expected);
        }

        let edges = Vec::from_iter((0..self.roots.len()).filter_map(|v| Some((v, parent(v)?))));
        assert_eq!(Vec::from_iter(on_vertices.edges()), edges);
        assert_eq!(Vec::from_iter(on_edges.edges()), edges);
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn updates_that_do_not_commute_follow_the_model(
        count in 1..30usize,
        calls in prop::collection::vec(any_call(), 0..300),
    ) {
        let mut trio = Trio::new(count);
        for call in calls {
            trio.apply(call);
            trio.on_vertices.check_invariants();
            trio.on_edges.check_invariants();
        }
    }
}

#[test]
fn forests_with_updates_conform() {
    let on_vertices = |count| PathForest::<Sum<u64>>::new(count).with_updates::<Affine>();
    check_forest(on_vertices, CheckInvariants::check_invariants);
    check_forest(
        EdgeForest::<Sum<u64>, Affine>::new,
        CheckInvariants::check_invariants,
    );
}

#[test]
fn unknown_vertices_are_refused() {
    let unknown = Err(Error::UnknownVertex {
        vertex: 2,
        vertex_count: 2,
    });

    let mut on_vertices = PathForest::<Sum<u64>>::new(2).with_updates();
    assert_eq!(on_vertices.update_path(0, 2, TRIPLE), unknown);

    let mut on_edges = EdgeForest::new(2);
    assert_eq!(on_edges.update_path(2, 0, TRIPLE), unknown);
    assert_eq!(on_edges.link_with(0, 2, Sum(1u64)), unknown);
    assert_eq!(on_edges.set_edge_value(0, 2, Sum(1)), unknown);
    assert_eq!(on_edges.reroot(2), unknown);

    // A query's panic comes before any change, and so poisons nothing.
    assert!(catch_unwind(AssertUnwindSafe(|| on_edges.parent(2))).is_err());
    assert_eq!(on_edges.path_aggregate(0, 0), Some(Sum(0)));
}

fn path(count: usize) -> EdgeForest<Sum<u64>, Affine> {
    EdgeForest::from_edges(count, (1..count).map(|v| (v, v - 1, Sum(1)))).unwrap()
}

#[test]
fn updates_and_searches_stay_logarithmic_on_a_long_path() {
    const COUNT: usize = 1 << 16;
    let mut forest = path(COUNT);

    APPLIED.set(0);
    for v in (1..COUNT).chain((1..COUNT).map(|v| v * 7919 % COUNT)) {
        forest.update_path(0, v, TRIPLE).unwrap();
        assert!(forest.search_path(v, 0, |_| true).is_some());
    }

    let per_turn = APPLIED.get() / (2 * COUNT as u64);
    assert!(
        per_turn < 30 * u64::from(COUNT.ilog2()),
        "{per_turn} per turn"
    );
}

#[test]
fn a_panic_in_an_update_poisons_the_forest() {
    for fuse in 0..40 {
        let mut forest = path(100);
        PANIC_AT.set(APPLIED.get() + fuse);

        let work = || {
            for v in (10..90).step_by(10) {
                forest.update_path(v, 99, TRIPLE).unwrap();
                forest.cut(v + 5, v + 4).unwrap();
            }
        };
        assert!(catch_unwind(AssertUnwindSafe(work)).is_err());
        assert!(catch_unwind(AssertUnwindSafe(|| forest.path_aggregate(0, 1))).is_err());
    }
}

/// The trees are so deep that some queries climb through several splay trees, and others give up.
#[test]
fn paths_read_rightly_at_every_depth() {
    const COUNT: usize = 400;

    for reach in [1, 3, 20, COUNT] {
        let mut rng = fastrand::Rng::with_seed(reach as u64);
        let parents = (1..COUNT).map(|v| (v, rng.usize(v.saturating_sub(reach)..v)));
        let edges = Vec::from_iter(parents);

        let mut model = ModelForest::new(COUNT);
        let mut values = Vec::from_iter(0..COUNT as u64);
        let mut forest = PathForest::<List, Affine>::new_with_updates(COUNT);
        for &(v, parent) in &edges {
            model.link(v, parent).unwrap();
            forest.link(v, parent).unwrap();
            forest.set_value(v, one(values[v])).unwrap();
        }
        forest.set_value(0, one(values[0])).unwrap();

        for turn in 0..3000 {
            let [u, v] = [(); 2].map(|()| rng.usize(..COUNT));
            let path = model.path(u, v).unwrap();
            let expected = List(path.iter().map(|&x| values[x]).collect());
            assert_eq!(forest.path_aggregate(u, v), Some(expected));

            // Without waiting updates, a climb stops where its two ways meet.
            if turn % 10 == 0 {
                forest.reroot(u).unwrap();
            } else if turn % 10 == 5 && turn > 1500 {
                forest.update_path(u, v, TRIPLE).unwrap();
                path.iter().for_each(|&x| values[x] = TRIPLE.of(values[x]));
            }
        }
        forest.check_invariants();
    }
}
