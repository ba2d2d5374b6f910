//! Bond percolation on a square grid: remove bonds at random until no path crosses it. The share
//! of bonds left is near the exact threshold, one half.

use hdt::{DynamicGraph, Error};

const SIDE: usize = 100;
const TRIALS: u64 = 20;

fn share_left_at_failure(seed: u64) -> Result<f64, Error> {
    let cells = SIDE * SIDE;
    let across = (0..cells)
        .filter(|cell| cell % SIDE > 0)
        .map(|cell| (cell - 1, cell));
    let down = (SIDE..cells).map(|cell| (cell - SIDE, cell));
    let mut bonds = Vec::from_iter(across.chain(down));
    let total = bonds.len();

    // Two more vertices stand for plates that touch the whole top and bottom rows.
    let top = cells;
    let bottom = cells + 1;
    let plates = (0..SIDE).flat_map(|column| [(top, column), (bottom, cells - 1 - column)]);
    let mut grid: DynamicGraph = bonds.iter().copied().chain(plates).collect();

    fastrand::Rng::with_seed(seed).shuffle(&mut bonds);
    while grid.connected(top, bottom) {
        let (u, v) = bonds.pop().expect("a path has bonds");
        grid.remove_edge(u, v)?;
    }
    Ok(bonds.len() as f64 / total as f64)
}

fn main() -> Result<(), Error> {
    let mut sum = 0.0;
    for seed in 0..TRIALS {
        sum += share_left_at_failure(seed)?;
    }
    let threshold = sum / TRIALS as f64;

    println!("threshold over {TRIALS} grids of {SIDE} by {SIDE}: {threshold:.3}");
    assert!((threshold - 0.5).abs() < 0.02);
    Ok(())
}
