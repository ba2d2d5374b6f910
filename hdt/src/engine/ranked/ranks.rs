//! Keeping each rank above its parent's, with gaps so that most changes need only one new rank.

use super::{Case, NO_PARENT, RankedForest, Visit};

pub type Rank = i32;

/// The gap that a reversed path makes do with. A large, sparse graph often reverses paths of √n
/// vertices up to its root. Wider gaps would sink that root until the ranks ran out, and save no steps.
const NARROW_GAP: i64 = 4;

/// The constants of the ranked forest. Tests shrink them, so that small graphs reach the rare code.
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
}

impl Shape {
    /// What every graph outside the tests has.
    pub const STANDARD: Self = Self {
        widest_gap: 1 << 12,
        rank_limit: Rank::MAX,
        head_start: 64,
        large_patch: 64,
        few_seams: 8,
    };
}

impl RankedForest {
    /// A gap so narrow that a chain of this many vertices still fits above the rank. It may be 0.
    #[inline]
    pub(super) fn gap_above(&self, rank: Rank, vertices: u32) -> Rank {
        let room = self.shape.rank_limit.abs_diff(rank);
        // A shift is faster than a division, and rounds the share down.
        let share = room >> (vertices.ilog2() + 1);
        share.min(self.shape.widest_gap as u32) as Rank
    }

    /// Lowers the ranks above `bottom` until they fit, after the path to it was turned upside down.
    ///
    /// It climbs until there is room for narrow gaps, and spreads the vertices evenly over that room.
    /// No rank rises, so children stay valid.
    pub(super) fn make_room_above(&mut self, bottom: u32) {
        let bottom_rank = i64::from(self.node(bottom).rank);

        // `links` counts the parent edges from `bottom` up to `top`.
        let mut top = bottom;
        let mut links = 0;
        let gap = loop {
            top = self.node(top).parent;
            links += 1;

            let room = bottom_rank - i64::from(self.node(top).rank);
            if room >= links * NARROW_GAP {
                break room / links;
            }

            if self.node(top).parent == NO_PARENT {
                let room = bottom_rank + i64::from(self.shape.rank_limit);
                let gap = (room / links).min(NARROW_GAP);
                if gap == 0 {
                    self.cases.note(Case::RanksTooLow);
                    return self.rerank_patch(top);
                }

                self.cases.note(Case::RootLowered);
                break gap;
            }
        };

        let mut v = bottom;
        for link in 1..=links {
            v = self.node(v).parent;
            let vertex = self.node_mut(v);
            vertex.rank = vertex.rank.min((bottom_rank - link * gap) as Rank);
        }
        self.steps += links as u64;
    }

    /// Grows a patch's tree afresh from this root.
    #[cold]
    pub(super) fn rerank_patch(&mut self, root: u32) {
        let id = self.id(root);
        let size = self.components.size(id);

        // The walk tells where it has yet to go by the id, so the patch needs another until then.
        let mark = self.components.next_id();
        for v in self.members.ring(root) {
            self.components.ids[v as usize] = mark;
        }

        let top = Visit {
            vertex: root,
            from: NO_PARENT,
        };
        self.grow_tree(top, 0, self.gap_above_root(size), id, mark);
    }

    /// The gap for a fresh tree of at most so many vertices, whose root has rank 0. It leaves half
    /// of the ranks above the root free, unless the tree needs them.
    pub(super) fn gap_above_root(&self, vertices: u32) -> Rank {
        (self.gap_above(0, vertices) / 2).max(1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chain_of_the_whole_component_fits_under_the_limit() {
        let forest = RankedForest::new(0, Shape::STANDARD);
        for rank in [-Rank::MAX, 0, Rank::MAX - 100_000, Rank::MAX - 1, Rank::MAX] {
            for vertices in [1, 2, 3, 1000, (1 << 20) - 1, 1 << 30] {
                let top = i64::from(rank)
                    + i64::from(forest.gap_above(rank, vertices)) * i64::from(vertices);
                assert!(top <= Rank::MAX.into(), "{vertices} vertices above {rank}");
            }
        }
    }
}
