//! The constants of the ranked forest. Tests shrink them, so that small graphs reach the rare code.

use crate::engine::lookahead::LARGE_SIZE;

pub type Rank = i32;

/// How ranks are spread, when patches stay apart, and when the graph looks ahead.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The distance between a parent's rank and a fresh child's, where there is room. At least 1.
    pub widest_gap: Rank,
    /// Ranks stay between minus this and this. It must be at least the size of every patch.
    pub rank_limit: Rank,
    /// The steps that the search of a subtree takes before it first looks at the root's side. At least 1.
    pub head_start: u64,
    /// The fewest vertices of a patch with seams. At least 3.
    pub large_patch: u32,
    /// A patch is not merged for so many seams, nor for one more for each `large_patch` vertices.
    pub few_seams: u32,
    /// The fewest vertices and edges of a graph that looks ahead.
    pub large_graph: usize,
}

impl Shape {
    /// What every graph outside the tests has.
    pub const STANDARD: Self = Self {
        widest_gap: 1 << 12,
        rank_limit: Rank::MAX,
        head_start: 64,
        large_patch: 64,
        few_seams: 8,
        large_graph: LARGE_SIZE,
    };

    /// A gap so narrow that a chain of this many vertices still fits above the rank. It may be 0.
    #[inline]
    pub(super) fn gap_above(&self, rank: Rank, vertices: u32) -> Rank {
        let room = self.rank_limit.abs_diff(rank);
        // A shift is faster than a division, and rounds the share down.
        let share = room >> (vertices.ilog2() + 1);
        share.min(self.widest_gap as u32) as Rank
    }

    /// The gap for a fresh tree of at most so many vertices, whose root has rank 0. It leaves half
    /// of the ranks above the root free, unless the tree needs them.
    pub(super) fn gap_above_root(&self, vertices: usize) -> Rank {
        (self.gap_above(0, vertices.max(1) as u32) / 2).max(1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chain_of_the_whole_component_fits_under_the_limit() {
        for rank in [-Rank::MAX, 0, Rank::MAX - 100_000, Rank::MAX - 1, Rank::MAX] {
            for vertices in [1, 2, 3, 1000, (1 << 20) - 1, 1 << 30] {
                let top = i64::from(rank)
                    + i64::from(Shape::STANDARD.gap_above(rank, vertices)) * i64::from(vertices);
                assert!(top <= Rank::MAX.into(), "{vertices} vertices above {rank}");
            }
        }
    }
}
