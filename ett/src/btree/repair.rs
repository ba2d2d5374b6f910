//! Mending the nodes that an update left with too few items.

use super::arena::Arena;
use super::gap::{Carry, Gap};
use dynamic_forest::Commutative;

impl<A: Commutative, const W: usize> Arena<A, W> {
    /// Mends the noted nodes from the top down, so that each has a sibling when its turn comes.
    ///
    /// Those siblings are the only nodes that an update rewrites off the paths above its ends.
    /// Each is passed to `before_merge` first.
    #[inline(never)]
    pub(super) fn repair(&mut self, mut before_merge: impl FnMut(&mut Self, u32)) {
        while let Some(node) = self.thin.pop() {
            // An earlier turn may have filled this node, or freed it.
            let len = self.len(node);
            if self.is_root(node) {
                if len == 1 {
                    self.dissolve_root(node);
                }
            } else if (1..Self::MIN).contains(&len) {
                self.merge_with_sibling(node, &mut before_merge);
            }
        }
    }

    /// The root's only item takes its place.
    fn dissolve_root(&mut self, root: u32) {
        if self.head(root).is_leaf() {
            self.isolate(root, 0);
        } else {
            let child = self.items[root as usize][0];
            self.parents[child as usize] = child;
        }
        self.release(root);
    }

    /// If the two are too many for one node, `store` parts them again evenly.
    fn merge_with_sibling(&mut self, thin: u32, before_merge: impl FnOnce(&mut Self, u32)) {
        let parent = self.parent(thin);
        let start = self.position(parent, thin).saturating_sub(1);
        let left = self.items[parent as usize][start];
        let right = self.items[parent as usize][start + 1];

        let kept = if thin == left { right } else { left };
        before_merge(self, kept);

        let seam = self.len(left);
        let count = self.head(left).count + self.head(right).count;
        let after_left = Gap::at(left, seam, Carry::default());
        let before_right = Gap::at(right, 0, Carry::default());
        self.gather(0, &after_left, &before_right);

        // The thin node has the fewer items to move.
        let moved = if thin == left {
            0..seam
        } else {
            seam..self.runs[0].len
        };
        self.release(thin);
        self.adopt(0, moved, kept);

        let carry = self.store(0, kept, count);
        self.close(&Gap {
            node: parent,
            start,
            end: start + 2,
            lost: count,
            carry,
        });
    }
}

#[cfg(test)]
mod tests {
    use super::super::head::LONE;
    use super::*;
    use crate::tours::{Element, Tours};
    use alloc::vec::Vec;

    /// A node can be noted twice, and be mended or freed before its second turn.
    #[test]
    fn repair_passes_over_nodes_that_are_sound_or_free() {
        let mut arena = Arena::<(), 12>::new(200);
        arena.build(&Vec::from_iter((0..200).map(Element)));

        let freed = arena.allocate(0);
        arena.parents[freed as usize] = arena.parent(LONE);
        arena.release(freed);

        let before = (arena.items.clone(), arena.free.clone());
        arena.thin.extend(LONE..=freed);
        arena.repair(|_, _| {});
        assert_eq!((arena.items, arena.free), before);
    }
}
