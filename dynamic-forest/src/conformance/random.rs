//! The random choices that both suites make.

use fastrand::Rng;

#[derive(Clone, Copy)]
pub struct Run {
    pub vertex_count: usize,
    pub steps: usize,
}

const fn run(vertex_count: usize, steps: usize) -> Run {
    Run {
        vertex_count,
        steps,
    }
}

/// Crowded small forests, then taller ones.
pub const RUNS: [Run; 5] = [
    run(2, 50),
    run(5, 400),
    run(12, 1500),
    run(60, 2500),
    run(400, 3000),
];

pub fn either_way(rng: &mut Rng, (u, v): (usize, usize)) -> (usize, usize) {
    if rng.bool() { (u, v) } else { (v, u) }
}

/// Picks the ends of a new edge, leaning by turns to bushy trees, paths and stars.
pub fn random_ends(rng: &mut Rng, vertex_count: usize, step: usize) -> (usize, usize) {
    const STEPS_PER_SHAPE: usize = 500;

    let u = rng.usize(..vertex_count);
    let v = match step / STEPS_PER_SHAPE % 3 {
        0 => rng.usize(..vertex_count),
        1 => (u + 1) % vertex_count,
        _ => rng.usize(..2),
    };
    either_way(rng, (u, v))
}

/// Whether to cut next. Forests grow for most of a run and are torn down in its last fifth.
pub fn wants_cut(rng: &mut Rng, step: usize, steps: usize) -> bool {
    let is_growing = step * 5 < steps * 4;
    let cuts_in_ten = if is_growing { 2 } else { 8 };
    rng.usize(..10) < cuts_in_ten
}
