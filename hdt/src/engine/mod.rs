//! The engine holds the vertices, edges and values, and knows the components by their ids.
//!
//! It is of one of two kinds, a ranked forest or HDT's levels, which nothing outside this module
//! names. A switch replaces one by the other. The caller checks all arguments.

mod batch;
mod counters;
mod isolate;
mod levels;
mod lookahead;
mod queries;
mod ranked;
mod rebuild;
mod schedule;
#[cfg(feature = "invariants")]
pub mod testing;
mod update;
mod values;

pub use counters::{Counters, Mode};
pub use isolate::Severed;
pub use lookahead::CHUNK;
pub use update::Sides;

use crate::Policy;
use crate::multiedge::Multiedge;
use alloc::boxed::Box;
use dynamic_forest::{Error, LevelForest};
use levels::Levels;
use ranked::{RankedForest, Shape};
use schedule::{Schedule, Terms};
use values::Values;

#[derive(Clone)]
pub struct Engine<F: LevelForest> {
    kind: Kind<F>,
    /// Only beside a ranked forest, once a value has been set.
    values: Option<Box<Values<F>>>,
    policy: Policy,
    schedule: Schedule,
    shape: Shape,
    /// The work of earlier engines. The present one keeps its own count.
    work: Counters,
    /// With loops and every parallel copy.
    edge_count: usize,
}

#[derive(Clone)]
#[expect(
    clippy::large_enum_variant,
    reason = "a box would add a load to every query"
)]
// A plain tag takes fewer instructions to test than a niche does.
#[repr(u8)]
enum Kind<F: LevelForest> {
    Ranked(RankedForest),
    Levels(Levels<F>),
}

impl<F: LevelForest> Engine<F> {
    pub fn new(vertex_count: usize, policy: Policy) -> Self {
        let kind = if Self::adapts(policy) {
            Kind::Ranked(RankedForest::new(vertex_count, Shape::STANDARD))
        } else {
            Kind::Levels(Levels::new(vertex_count, policy.probing_credit()))
        };
        Self::around(kind, policy, 0)
    }

    /// The edges may repeat, and `capacity` is a guess at the distinct ones.
    pub fn from_edges(
        vertex_count: usize,
        capacity: usize,
        edges: impl Iterator<Item = Result<Multiedge, Error>>,
        policy: Policy,
    ) -> Result<Self, Error> {
        // The edges are counted as they are drawn, so that they need not be stored.
        let mut edge_count: usize = 0;
        let edges = edges.map(|edge| {
            let count = edge_count.checked_add(edge?.copies as usize);
            edge_count = count.ok_or(Error::TooManyEdges)?;
            edge
        });

        let kind = if Self::adapts(policy) {
            Kind::Ranked(RankedForest::from_edges(
                vertex_count,
                edges,
                Shape::STANDARD,
            )?)
        } else {
            let credit = policy.probing_credit();
            Kind::Levels(Levels::from_edges(vertex_count, capacity, edges, credit)?)
        };
        Ok(Self::around(kind, policy, edge_count))
    }

    fn around(kind: Kind<F>, policy: Policy, edge_count: usize) -> Self {
        Self {
            kind,
            values: None,
            policy,
            schedule: Schedule::new(Terms::STANDARD),
            shape: Shape::STANDARD,
            work: Counters::NO_WORK,
            edge_count,
        }
    }

    /// Whether a graph starts as a ranked forest, and returns to one.
    fn adapts(policy: Policy) -> bool {
        policy == Policy::Adaptive && F::IS_DEFAULT
    }
}
