//! What the test files share.

#![allow(dead_code, reason = "each test file uses a part")]

use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run.
pub fn seeded() -> Config {
    Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

/// An edge's ends, the lesser first.
pub fn key(u: usize, v: usize) -> [usize; 2] {
    [u.min(v), u.max(v)]
}
