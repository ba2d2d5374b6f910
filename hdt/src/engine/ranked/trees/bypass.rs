//! Looking for ways around a vertex, without changing anything.

use super::{MARK, NO_PARENT, Walker, emptied};
use alloc::vec::Vec;

/// The edge ends that one question may look at. Taking the vertex out is cheaper than a longer
/// search, as it leaves seams that answer the next such question.
const MOST_LOOKS: usize = 2048;

/// How a search that avoids a vertex has ended.
#[derive(PartialEq)]
enum Flood {
    /// It has reached the part of the tree that does not hang from the vertex.
    Escaped,
    Exhausted,
    TooLong,
}

impl Walker<'_> {
    /// Whether `v` is a cut vertex, if a short search can tell.
    ///
    /// Without `v`, the rest of its tree stays whole. So only the children, and the far ends of
    /// seams, need a way to there.
    pub fn is_cut_nearby(&mut self, v: u32) -> Option<bool> {
        let sets = self.sets;
        if sets.degree(v) < 2 {
            return Some(false);
        }

        let mut looks = 0;
        for neighbor in sets.iter(v) {
            let is_child = self.nodes[neighbor as usize].parent == v;
            if !is_child && !self.components.is_seam(v, neighbor) {
                continue;
            }

            let mut reached = core::mem::take(self.blank);
            let flood = self.flood(v, neighbor, &mut reached, &mut looks);
            let count = reached.len() as u32;
            self.unmark(&reached);
            *self.blank = emptied(reached);

            match flood {
                Flood::Escaped => {}
                // Around a root there is nowhere to escape to, and it may have reached everything.
                Flood::Exhausted => return Some(count < self.components.component_size(v)),
                Flood::TooLong => return None,
            }
        }

        debug_assert_ne!(self.nodes[v as usize].parent, NO_PARENT);
        Some(false)
    }

    /// Searches breadth first. It marks and lists the avoided vertex, and those that it reaches.
    #[inline]
    fn flood(
        &mut self,
        avoided: u32,
        start: u32,
        reached: &mut Vec<u32>,
        looks: &mut usize,
    ) -> Flood {
        let rank = self.nodes[avoided as usize].rank;
        for v in [avoided, start] {
            self.nodes[v as usize].parent += MARK;
            reached.push(v);
        }

        let mut buffer = Vec::new();
        let mut done = 1;
        while let Some(&v) = reached.get(done) {
            *looks += self.sets.degree(v);
            if *looks > MOST_LOOKS {
                return Flood::TooLong;
            }

            for &neighbor in self.sets.as_slice(v, &mut buffer) {
                let node = &mut self.nodes[neighbor as usize];
                if node.is_marked() {
                    continue;
                }

                // Every descendant ranks higher.
                if node.rank <= rank && !self.components.is_seam(avoided, neighbor) {
                    return Flood::Escaped;
                }
                node.parent += MARK;
                reached.push(neighbor);
            }
            done += 1;
        }
        Flood::Exhausted
    }
}
