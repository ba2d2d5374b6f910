//! A vertex that has lost the edge to its parent is an *orphan*, and needs another way to the root.

use super::search::{Outcome, Side};
use super::{NO_PARENT, Node, Walker};
use crate::engine::ranked::cases::Case;
use crate::engine::ranked::components::Exit;
use crate::engine::ranked::shape::Rank;
use core::hint::select_unpredictable;

/// An orphan that has seen so many neighbours takes any that will do, in place of the lowest.
const PICKY_LOOKS: u64 = 16;

/// The gap that a reversed path makes do with. A large, sparse graph often reverses paths of √n
/// vertices up to its root. Wider gaps would sink that root until the ranks ran out, and save no steps.
const NARROW_GAP: i64 = 4;

impl Walker<'_> {
    /// Makes the orphan's lowest neighbour its parent, if ranks prove that to be no descendant.
    #[inline]
    pub fn adopt_by_neighbor(&mut self, orphan: u32) -> bool {
        let rank = self.nodes[orphan as usize].rank;

        // The lowest neighbour that is neither a child nor the orphan itself.
        let mut best = NO_PARENT;
        let mut best_rank = Rank::MAX;
        let mut lowest_child = self.shape.rank_limit;

        let mut looks = 0;
        'search: for slice in self.sets.slices(orphan) {
            // Passing over an empty bucket is work too.
            looks += u64::from(slice.is_empty());

            for &neighbor in slice {
                let node = self.nodes[neighbor as usize];
                let is_child = node.parent == orphan;
                lowest_child =
                    lowest_child.min(select_unpredictable(is_child, node.rank, Rank::MAX));

                let is_better = !is_child & (neighbor != orphan) & (node.rank < best_rank);
                best = select_unpredictable(is_better, neighbor, best);
                best_rank = select_unpredictable(is_better, node.rank, best_rank);

                looks += 1;
                if looks >= PICKY_LOOKS && best_rank < rank {
                    break 'search;
                }
            }
        }
        self.work.add(looks);

        // The loop is faster for not knowing of patches. A search will pass over the seam.
        if best == NO_PARENT || self.components.is_seam(orphan, best) {
            return false;
        }

        if best_rank < rank {
            self.work.note(Case::LowerNeighbor);
            self.nodes[orphan as usize].parent = best;
            return true;
        }

        // No descendant ranks below the lowest child. The orphan also needs a free rank in between.
        if best_rank < lowest_child - 1 {
            self.work.note(Case::RankBetween);
            let rank = best_rank
                .midpoint(lowest_child)
                .min(best_rank.saturating_add(self.shape.widest_gap));
            self.nodes[orphan as usize] = Node { parent: best, rank };
            return true;
        }
        false
    }

    /// Joins the orphan's subtree to the rest of its tree, or else returns one of the two.
    #[inline]
    pub fn rejoin_by_search(&mut self, orphan: u32, former_parent: u32) -> Option<Side> {
        match self.search_subtree(orphan, former_parent) {
            Outcome::Side(side) => Some(side),

            // Near a switch, a long search goes on, and leaves all exits as seams. On ordinary
            // graphs that would double the steps, and gain nothing.
            Outcome::Exit { is_long: true, .. } if self.work.is_in_debt => {
                self.work.note(Case::SearchFinished);
                Some(self.smaller_side(orphan, former_parent))
            }
            Outcome::Exit { exit, .. } => {
                self.work.note(Case::SubtreeRejoined);
                self.reverse_path(exit);
                self.make_room_above(orphan);
                None
            }
        }
    }

    /// Hangs the exit's inner end under its outer end, and turns the path from there up to the
    /// orphan upside down.
    fn reverse_path(&mut self, exit: Exit) {
        let mut new_parent = exit.outer;
        let mut v = exit.inner;
        while v != NO_PARENT {
            let former_parent = core::mem::replace(&mut self.nodes[v as usize].parent, new_parent);
            new_parent = v;
            v = former_parent;
        }
    }

    /// Lowers the ranks above `bottom` until they fit, after the path to it was turned upside down.
    ///
    /// It climbs until there is room for narrow gaps, and spreads the vertices evenly over that room.
    /// No rank rises, so children stay valid.
    fn make_room_above(&mut self, bottom: u32) {
        let bottom_rank = i64::from(self.nodes[bottom as usize].rank);

        // `links` counts the parent edges from `bottom` up to `top`.
        let mut top = bottom;
        let mut links = 0;
        let gap = loop {
            top = self.nodes[top as usize].parent;
            links += 1;

            let room = bottom_rank - i64::from(self.nodes[top as usize].rank);
            if room >= links * NARROW_GAP {
                break room / links;
            }

            if self.nodes[top as usize].parent == NO_PARENT {
                let room = bottom_rank + i64::from(self.shape.rank_limit);
                let gap = (room / links).min(NARROW_GAP);
                if gap == 0 {
                    return self.rerank(top, Case::RanksTooLow);
                }

                self.work.note(Case::RootLowered);
                break gap;
            }
        };

        let mut v = bottom;
        for link in 1..=links {
            v = self.nodes[v as usize].parent;
            let vertex = &mut self.nodes[v as usize];
            vertex.rank = vertex.rank.min((bottom_rank - link * gap) as Rank);
        }
        self.work.add(links as u64);
    }
}
