//! The engine that holds a graph now. Each call here only passes a question on to it.

pub mod counters;
pub mod either;
pub mod levels;
pub mod ranked;
pub mod schedule;

use crate::change::Change;
use crate::engine::either::Either;
use crate::engine::levels::Levels;
use crate::engine::ranked::RankedForest;
use crate::multiedge::Multiedge;
use dynamic_forest::{Error, LevelForest};

#[derive(Clone)]
#[expect(
    clippy::large_enum_variant,
    reason = "a box would add a load to every query"
)]
pub enum Engine<F: LevelForest> {
    /// Only where `F` is the default forest, which has no values.
    Ranked(RankedForest),
    Levels(Levels<F>),
}

impl<F: LevelForest> Engine<F> {
    #[inline]
    pub fn vertex_count(&self) -> usize {
        match self {
            Self::Ranked(forest) => forest.vertex_count(),
            Self::Levels(levels) => levels.vertex_count(),
        }
    }

    #[inline(always)]
    pub fn insert(&mut self, u: u32, v: u32) -> Result<Change, Error> {
        match self {
            Self::Ranked(forest) => forest.insert(u, v),
            Self::Levels(levels) => levels.insert(u, v),
        }
    }

    /// Removes one copy. `None` if there is no such edge.
    #[inline(always)]
    pub fn remove(&mut self, u: u32, v: u32) -> Option<Change> {
        match self {
            Self::Ranked(forest) => forest.remove(u, v),
            Self::Levels(levels) => levels.remove(u, v),
        }
    }

    pub fn distinct_edge_count(&self) -> usize {
        match self {
            Self::Ranked(forest) => forest.distinct_edges(),
            Self::Levels(levels) => levels.distinct_edges(),
        }
    }

    /// The vertices and distinct edges, which is what a rebuild costs.
    pub fn size(&self) -> usize {
        self.vertex_count() + self.distinct_edge_count()
    }

    /// The same as `edges`, but faster, and in a vector with no slack.
    pub fn distinct_edges(&self) -> Vec<Multiedge> {
        match self {
            Self::Ranked(forest) => gather(forest.adjacency.edges(), forest.distinct_edges()),
            Self::Levels(levels) => gather(levels.edges(), levels.distinct_edges()),
        }
    }

    pub fn multiplicity(&self, u: u32, v: u32) -> u32 {
        match self {
            Self::Ranked(forest) => forest.adjacency.multiplicity(u, v),
            Self::Levels(levels) => levels.multiplicity(u, v),
        }
    }

    pub fn edges(&self) -> impl Iterator<Item = Multiedge> {
        match self {
            Self::Ranked(forest) => Either::Left(forest.adjacency.edges()),
            Self::Levels(levels) => Either::Right(levels.edges()),
        }
    }

    pub fn for_each_neighbor(&self, v: u32, visit: impl FnMut(u32)) {
        match self {
            Self::Ranked(forest) => forest.neighbors(v).for_each(visit),
            Self::Levels(levels) => levels.neighbors(v).for_each(visit),
        }
    }

    /// Non-tree edges come first, so that none is taken as a replacement only to be removed.
    pub fn neighbors_in_removal_order(&self, v: u32) -> Vec<u32> {
        match self {
            Self::Ranked(forest) => forest.neighbors_in_removal_order(v).collect(),
            Self::Levels(levels) => levels.neighbors(v).collect(),
        }
    }

    /// Gives back what `remove_extra_copies` took.
    pub fn add_extra_copies(&mut self, extra: Multiedge) {
        let [u, v] = extra.ends;
        let added = match self {
            Self::Ranked(forest) => forest.adjacency.add_copies(u, v, extra.copies),
            Self::Levels(levels) => levels.add_extra_copies(extra),
        };
        added.expect("the edge has had these copies");
    }

    /// Leaves one copy of an edge that is present, and returns how many it took.
    pub fn remove_extra_copies(&mut self, u: u32, v: u32) -> u32 {
        match self {
            Self::Ranked(forest) => forest.adjacency.remove_extra_copies(u, v),
            Self::Levels(levels) => levels.remove_extra_copies(u, v),
        }
    }
}

fn gather(edges: impl Iterator<Item = Multiedge>, count: usize) -> Vec<Multiedge> {
    let mut list = Vec::with_capacity(count);
    // Nested iterators run as plain loops under `for_each`, which they do not under `extend`.
    edges.for_each(|edge| list.push(edge));
    list
}
