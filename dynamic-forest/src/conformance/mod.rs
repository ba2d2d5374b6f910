//! One seeded test suite for every forest. Call it from a test of your own:
//!
//! ```
//! use dynamic_forest::conformance;
//!
//! conformance::check_forest(ett::EulerTourForest::new, |_| {});
//! ```
//!
//! Each entry point takes an `audit` that runs after every random update, for your own invariant
//! checks. A suite takes about a second when optimised.

mod level;
mod model;
mod plain;

pub use level::check_level_forest;
pub use model::ModelForest;
pub use plain::check_forest;

/// Vertex and step counts of the random runs: crowded small forests, then taller ones.
const RUNS: [(usize, usize); 5] = [(2, 50), (5, 400), (12, 1500), (60, 2500), (400, 3000)];

/// Picks the ends of a new edge, leaning by turns to bushy trees, paths and stars.
fn random_ends(rng: &mut fastrand::Rng, vertex_count: usize, step: usize) -> (usize, usize) {
    let u = rng.usize(..vertex_count);
    let v = match step / 500 % 3 {
        0 => rng.usize(..vertex_count),
        1 => (u + 1) % vertex_count,
        _ => rng.usize(..2),
    };
    if rng.bool() { (u, v) } else { (v, u) }
}

/// Whether to cut next. Forests grow for most of a run and are torn down at its end.
fn wants_cut(rng: &mut fastrand::Rng, step: usize, steps: usize) -> bool {
    rng.usize(..10) < if step * 5 < steps * 4 { 2 } else { 8 }
}
