//! Both link-cut forests against the conformance suite and a model.

mod support;

use dynamic_forest::conformance::{ModelForest, check_forest, check_level_forest};
use dynamic_forest::{CheckInvariants, DynamicForest, LevelForest};
use link_cut::{LinkCutForest, Min, Monoid, PathForest, SizedLinkCutForest, Sum};
use proptest::prelude::*;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use support::seeded;

#[test]
fn the_plain_forest_conforms() {
    check_forest(LinkCutForest::new, CheckInvariants::check_invariants);
}

#[test]
fn the_sized_forest_conforms() {
    check_forest(
        SizedLinkCutForest::<()>::new,
        CheckInvariants::check_invariants,
    );
    check_level_forest::<SizedLinkCutForest<Min<u32>>>(Min, CheckInvariants::check_invariants);
    check_level_forest::<SizedLinkCutForest<Sum<u32>>>(Sum, |_| {});
}

thread_local! {
    static COMBINES: Cell<u64> = const { Cell::new(0) };
    static PANIC_AT: Cell<u64> = const { Cell::new(u64::MAX) };
}

/// The map from x to ax + b, which counts its compositions and can be made to panic.
#[derive(Clone, Debug, PartialEq)]
struct Affine(u64, u64);

impl Monoid for Affine {
    fn identity() -> Self {
        Self(1, 0)
    }

    fn combine(&self, next: &Self) -> Self {
        assert_ne!(COMBINES.replace(COMBINES.get() + 1), PANIC_AT.get());
        Self(
            next.0.wrapping_mul(self.0),
            next.0.wrapping_mul(self.1).wrapping_add(next.1),
        )
    }
}

const VERTICES: usize = 20;

/// Vertex `VERTICES` is unknown, so some calls are refused.
#[derive(Clone, Debug)]
enum Call {
    Link {
        u: usize,
        v: usize,
    },
    /// Cuts the edge with the number `u`, or with too few edges the pair itself.
    Cut {
        u: usize,
        v: usize,
        is_reversed: bool,
    },
    Reroot {
        u: usize,
    },
    SetValue {
        u: usize,
        value: Affine,
    },
}

/// A call, and the vertices whose paths are compared after it.
#[derive(Clone, Debug)]
struct Turn {
    call: Call,
    watched: [usize; 3],
}

fn any_turn() -> impl Strategy<Value = Turn> {
    let vertex = || 0..=VERTICES;
    let value = (0..20u64, 0..20u64).prop_map(|(a, b)| Affine(2 * a + 3, b));

    let call = prop_oneof![
        5 => (vertex(), vertex()).prop_map(|(u, v)| Call::Link { u, v }),
        2 => (vertex(), vertex(), any::<bool>())
            .prop_map(|(u, v, is_reversed)| Call::Cut { u, v, is_reversed }),
        1 => vertex().prop_map(|u| Call::Reroot { u }),
        2 => (vertex(), value).prop_map(|(u, value)| Call::SetValue { u, value }),
    ];
    let watched = prop::array::uniform3(0..VERTICES);
    (call, watched).prop_map(|(call, watched)| Turn { call, watched })
}

/// A forest beside its model.
struct Pair {
    forest: PathForest<Affine>,
    model: ModelForest,
    values: Vec<Affine>,
    /// The root of each vertex's tree.
    roots: Vec<usize>,
}

impl Pair {
    fn set_root(&mut self, root: usize) {
        for member in self.model.tree(root) {
            self.roots[member] = root;
        }
    }

    fn cut(&mut self, u: usize, v: usize) {
        let expected = self.model.cut(u, v);
        assert_eq!(self.forest.cut(u, v), expected);

        if expected.is_ok() {
            let u_keeps_root = self.model.connected(u, self.roots[u]);
            self.set_root(if u_keeps_root { v } else { u });
        }
    }

    fn apply(&mut self, call: Call) {
        match call {
            Call::Link { u, v } => {
                let expected = self.model.link(u, v);
                assert_eq!(self.forest.link(u, v), expected);
                if expected.is_ok() {
                    self.set_root(self.roots[v]);
                }
            }
            Call::Cut { u, v, is_reversed } => match self.model.edges().get(u) {
                Some(&(a, b)) if is_reversed => self.cut(b, a),
                Some(&(a, b)) => self.cut(a, b),
                None => self.cut(u, v),
            },
            Call::Reroot { u } => {
                assert_eq!(self.forest.reroot(u).is_ok(), u < VERTICES);
                if u < VERTICES {
                    self.set_root(u);
                }
            }
            Call::SetValue { u, value } => {
                assert_eq!(
                    self.forest.set_value(u, value.clone()).is_ok(),
                    u < VERTICES
                );
                if u < VERTICES {
                    self.values[u] = value;
                }
            }
        }
    }

    fn compare_paths(&self, [u, v, w]: [usize; 3]) {
        let Self {
            forest,
            model,
            values,
            roots,
        } = self;

        let path = model.path(u, w);
        let combine = |total: Affine, &at: &usize| total.combine(&values[at]);
        let total = path
            .as_ref()
            .map(|path| path.iter().fold(Affine::identity(), combine));
        assert_eq!(forest.path_aggregate(u, w), total);
        assert_eq!(
            forest.path_len(w, u),
            path.as_ref().map(|path| path.len() - 1)
        );
        assert_eq!(&forest.path(u, w), &path);

        let both_paths = path.zip(model.path(v, w));
        let meeting = both_paths.and_then(|(a, b)| a.into_iter().find(|at| b.contains(at)));
        assert_eq!(forest.lowest_common_ancestor(w, u, v), meeting);
        assert_eq!(
            (forest.root(w), forest.value(w)),
            (roots[w], values[w].clone())
        );
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn roots_and_paths_follow_the_model(turns in prop::collection::vec(any_turn(), 0..150)) {
        let mut pair = Pair {
            forest: PathForest::new(VERTICES),
            model: ModelForest::new(VERTICES),
            values: vec![Affine::identity(); VERTICES],
            roots: (0..VERTICES).collect(),
        };

        for turn in turns {
            pair.apply(turn.call);
            pair.forest.check_invariants();
            pair.compare_paths(turn.watched);
        }
    }
}

#[test]
fn a_panic_in_the_monoid_leaves_paths_right() {
    for fuse in 0..60 {
        let mut forest = PathForest::new(30);
        for v in 0..30 {
            forest.set_value(v, Affine(1, 1)).unwrap();
            assert_eq!(forest.link(v / 2 * 2 % 29, v).is_ok(), v % 2 == 1);
        }

        for v in (2..30).step_by(2) {
            forest.link(v - 1, v).unwrap();
        }

        PANIC_AT.set(COMBINES.get() + fuse);
        assert!(catch_unwind(AssertUnwindSafe(|| forest.path_aggregate(0, 29))).is_err());

        forest.check_invariants();
        assert_eq!(forest.path_aggregate(29, 0), Some(Affine(1, 30)));
    }
}

#[test]
fn a_query_near_the_root_combines_only_the_values_on_its_path() {
    let forest =
        PathForest::<Affine>::from_edges(1023, (1..1023).map(|v| (v, (v - 1) / 2))).unwrap();

    COMBINES.set(0);
    forest.path_aggregate(511, 1022);
    assert_eq!(COMBINES.get(), 18);
}

/// Counts how often the sized forest refreshes a node.
#[derive(Clone)]
struct Counted(#[expect(dead_code, reason = "a zero-sized monoid is never combined")] u8);

impl Monoid for Counted {
    fn identity() -> Self {
        Self(0)
    }

    fn combine(&self, _: &Self) -> Self {
        COMBINES.set(COMBINES.get() + 1);
        Self(0)
    }
}

impl link_cut::Commutative for Counted {}

#[test]
fn work_stays_logarithmic_on_stars_and_paths() {
    let count = 1 << 14;
    for parent in [|_| 0, |v| v - 1] {
        let mut sized = SizedLinkCutForest::<Counted>::new(count);
        let mut plain = PathForest::<Counted>::new(count);
        COMBINES.set(0);

        for v in 1..count {
            sized.link(v, parent(v)).unwrap();
            plain.link(v, parent(v)).unwrap();
        }

        for v in (1..count).chain((1..count).map(|v| v * 7919 % count)) {
            assert_eq!(
                (sized.tree_size(v), sized.tree_id(v)),
                (count, sized.tree_id(0))
            );
            assert!(plain.path_aggregate(plain.root(v), v).is_some());
        }

        let per_vertex = COMBINES.get() / count as u64;
        assert!(
            per_vertex < 60 * u64::from(count.ilog2()),
            "{per_vertex} combines per vertex"
        );
    }
}

/// A link near a root changes only parents, and a deeper one splays. A query in between leaves a
/// way up that is partly splay trees.
#[test]
fn a_link_at_any_depth_keeps_the_second_root() {
    const LEN: usize = 100;
    let chains = || (1..2 * LEN).filter(|&v| v != LEN).map(|v| (v, v - 1));

    for (u, queried) in (0..LEN).flat_map(|u| [0, u / 2, u].map(|queried| (u, queried))) {
        for v in [LEN + 5, 2 * LEN - 1] {
            let mut forest = LinkCutForest::from_edges(2 * LEN, chains()).unwrap();
            assert_eq!(forest.root(queried), 0);
            assert!(forest.clone().link(u, LEN - 1).is_err());

            forest.link(u, v).unwrap();
            forest.check_invariants();

            let reversed = (0..u).map(|below| (below, below + 1)).chain([(u, v)]);
            let others = chains().filter(|&(child, _)| child > u);
            assert!(forest.edges().eq(reversed.chain(others)), "{u} under {v}");
        }
    }
}

fn build_long_path<F: DynamicForest + Clone>(mut forest: F) -> F {
    let count = forest.vertex_count();
    for v in 1..count {
        forest.link(v, v - 1).unwrap();
    }

    assert!((0..count).all(|v| forest.connected(0, v)));
    forest.cut(count / 2, count / 2 - 1).unwrap();
    assert!(!forest.connected(0, count - 1));
    forest.clone()
}

#[test]
fn a_path_of_two_million_needs_no_deep_stack() {
    let plain = build_long_path(LinkCutForest::new(2_000_000));
    assert_eq!(plain.path_len(0, 999_999), Some(999_999));
    assert!(plain.path(0, 999_999).unwrap().into_iter().eq(0..1_000_000));
    assert_eq!(
        build_long_path(SizedLinkCutForest::<()>::new(2_000_000))
            .tree_vertices(0)
            .count(),
        1_000_000
    );
}
