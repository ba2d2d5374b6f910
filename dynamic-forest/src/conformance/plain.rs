//! The suite for [`DynamicForest`].

use super::model::ModelForest;
use super::random::{RUNS, Run, either_way, random_ends, wants_cut};
use crate::DynamicForest;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Checks the [`DynamicForest`] contract on forests that `new` makes from a vertex count.
///
/// # Panics
/// At the first difference from [`ModelForest`].
pub fn check_forest<F: DynamicForest>(new: impl Fn(usize) -> F, audit: impl Fn(&F)) {
    grows_from_nothing(new(0));
    relinks_in_the_other_order(new(3));
    refuses_unknown_vertices(new(2));

    for Run {
        vertex_count,
        steps,
    } in RUNS
    {
        follows_the_model(new(vertex_count), steps, &audit);
    }
}

fn grows_from_nothing(mut forest: impl DynamicForest) {
    assert_eq!(forest.vertex_count(), 0);
    for v in 0..100 {
        assert_eq!(forest.add_vertex(), v);
        assert!(forest.connected(v, v) && !forest.has_edge(v, v));
        assert_eq!(forest.link(v, v / 2).is_ok(), v > 0);
        assert!(forest.connected(0, v));
    }
}

fn relinks_in_the_other_order(mut forest: impl DynamicForest) {
    let [a, b, c] = [0, 1, 2];
    assert_eq!(
        [
            forest.link(b, a),
            forest.link(c, a),
            forest.cut(b, a),
            forest.link(a, b)
        ],
        [Ok(()); 4]
    );
    assert!(forest.connected(b, c) && forest.has_edge(b, a) && !forest.has_edge(b, c));
}

fn refuses_unknown_vertices(mut forest: impl DynamicForest) {
    let mut model = ModelForest::new(2);
    // The last would be vertex 1 if it were cut down to 32 bits.
    for unknown in [2, usize::MAX, usize::MAX / 2 + 2] {
        for (u, v) in [(0, unknown), (unknown, 0), (unknown, unknown)] {
            assert_eq!(forest.link(u, v), model.link(u, v));
            assert_eq!(forest.cut(u, v), model.cut(u, v));
            assert!(
                catch_unwind(AssertUnwindSafe(|| forest.connected(u, v))).is_err(),
                "connected({u}, {v})"
            );
            assert!(
                catch_unwind(AssertUnwindSafe(|| forest.has_edge(u, v))).is_err(),
                "has_edge({u}, {v})"
            );
        }
    }
    assert!(!forest.connected(0, 1));
}

fn follows_the_model<F: DynamicForest>(mut forest: F, steps: usize, audit: impl Fn(&F)) {
    let mut model = ModelForest::new(forest.vertex_count());
    let mut rng = fastrand::Rng::with_seed(steps as u64);
    for step in 0..steps {
        let count = model.vertex_count();
        let (mut u, mut v) = random_ends(&mut rng, count, step);
        if rng.usize(..200) == 0 {
            assert_eq!(forest.add_vertex(), model.add_vertex());
        } else if wants_cut(&mut rng, step, steps) {
            // One cut in four names a random pair, which is mostly refused.
            if let Some(edge) = rng.choice(model.edges()).filter(|_| rng.usize(..4) > 0) {
                (u, v) = either_way(&mut rng, edge);
            }
            assert_eq!(
                forest.cut(u, v),
                model.cut(u, v),
                "cut({u}, {v}) at step {step}"
            );
        } else {
            assert_eq!(
                forest.link(u, v),
                model.link(u, v),
                "link({u}, {v}) at step {step}"
            );
        }

        audit(&forest);
        assert_eq!(forest.vertex_count(), model.vertex_count());

        for (u, v) in [
            (v, u),
            (u, rng.usize(..count)),
            (rng.usize(..count), rng.usize(..count)),
        ] {
            assert_eq!(
                forest.connected(u, v),
                model.connected(u, v),
                "connected({u}, {v}) at step {step}"
            );
            assert_eq!(
                forest.has_edge(u, v),
                model.has_edge(u, v),
                "has_edge({u}, {v}) at step {step}"
            );
        }
    }
}
