//! Both link-cut forests against the conformance suite and a model.

use dynamic_forest::conformance::{ModelForest, check_forest, check_level_forest};
use dynamic_forest::{CheckInvariants, DynamicForest, LevelForest};
use link_cut::{LinkCutForest, Min, Monoid, PathForest, SizedLinkCutForest, Sum};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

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

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    /// Vertex `VERTICES` is unknown, so some calls are refused.
    #[test]
    fn roots_and_paths_follow_the_model(calls in prop::collection::vec((0..10u8, 0..=VERTICES, 0..=VERTICES, 0..VERTICES), 0..150)) {
        let (mut forest, mut model) = (PathForest::new(VERTICES), ModelForest::new(VERTICES));
        let (mut values, mut roots): (_, Vec<_>) = (vec![Affine::identity(); VERTICES], (0..VERTICES).collect());
        for (kind, u, v, w) in calls {
            let mut set_root = |model: &ModelForest, member, root: Option<usize>| {
                let root = root.map_or(member, |of| roots[of]);
                model.tree(member).into_iter().for_each(|member| roots[member] = root);
            };
            match kind {
                0..5 => prop_assert_eq!(forest.link(u, v), model.link(u, v).inspect(|()| set_root(&model, u, Some(v)))),
                5 | 6 => {
                    let (u, v) = model.edges().get(u).map_or((u, v), |&(a, b)| if kind == 5 { (a, b) } else { (b, a) });
                    let root = forest.root(u % VERTICES);
                    let detached = |model: &ModelForest| if model.connected(u, root) { v } else { u };
                    prop_assert_eq!(forest.cut(u, v), model.cut(u, v).inspect(|()| set_root(&model, detached(&model), None)));
                }
                7 => prop_assert_eq!(forest.reroot(u).inspect(|()| set_root(&model, u, None)).is_ok(), u < VERTICES),
                _ => {
                    let value = Affine(2 * v as u64 + 3, w as u64);
                    prop_assert_eq!(forest.set_value(u, value.clone()).inspect(|()| values[u] = value).is_ok(), u < VERTICES);
                }
            }
            forest.check_invariants();
            let (u, v) = (u % VERTICES, v % VERTICES);
            let path = model.path(u, w);
            let total = path.as_ref().map(|path| path.iter().fold(Affine::identity(), |total, &at| total.combine(&values[at])));
            prop_assert_eq!(forest.path_aggregate(u, w), total);
            prop_assert_eq!(forest.path_len(w, u), path.as_ref().map(|path| path.len() - 1));
            prop_assert_eq!(&forest.path(u, w), &path);
            let meeting = path.zip(model.path(v, w)).and_then(|(a, b)| a.into_iter().find(|at| b.contains(at)));
            prop_assert_eq!(forest.lowest_common_ancestor(w, u, v), meeting);
            prop_assert_eq!((forest.root(w), forest.value(w)), (roots[w], values[w].clone()));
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
        (2..30)
            .step_by(2)
            .for_each(|v| forest.link(v - 1, v).unwrap());
        PANIC_AT.set(COMBINES.get() + fuse);
        assert!(catch_unwind(AssertUnwindSafe(|| forest.path_aggregate(0, 29))).is_err());
        forest.check_invariants();
        assert_eq!(forest.path_aggregate(29, 0), Some(Affine(1, 30)));
    }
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
        let (mut sized, mut plain) = (
            SizedLinkCutForest::<Counted>::new(count),
            PathForest::<Counted>::new(count),
        );
        COMBINES.set(0);
        for v in 1..count {
            sized
                .link(v, parent(v))
                .and(plain.link(v, parent(v)))
                .unwrap();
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

fn build_long_path<F: DynamicForest + Clone>(mut forest: F) -> F {
    let count = forest.vertex_count();
    (1..count).for_each(|v| forest.link(v, v - 1).unwrap());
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
