//! Lets this workspace's tests and benchmarks reach the fall-back. It is no public API.

pub use crate::engine::{Depth, Shape, Terms};

use crate::{SpanningForest, ThresholdGraph};

/// Terms under which the fall-back is never given up.
pub const FALLBACK_ALONE: Terms = Terms {
    credit: 1 << 40,
    reserve: 0,
    stay: 1 << 30,
};

/// Gives a forest other constants than the standard ones, and starts it on the fall-back.
pub fn tune<W: PartialOrd + Clone>(forest: &mut SpanningForest<W>, terms: Terms, shape: Shape) {
    forest.update_many(|engine| engine.tune(terms, shape));
}

/// How far the fall-back reaches, if it is in use.
pub fn depth<W>(forest: &SpanningForest<W>) -> Option<Depth> {
    forest.engine().depth()
}

/// The links that a graph has passed in balancing, its only work that has no fixed limit.
pub fn steps<W>(graph: &ThresholdGraph<W>) -> u64 {
    graph.links().balancing_steps()
}
