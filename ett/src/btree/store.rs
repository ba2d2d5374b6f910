//! Writing runs into nodes, and restoring fill, counts, marks and totals.

use super::arena::Arena;
use super::rewire::Gap;
use super::run::{Carry, low_bits};
use crate::tours::Element;
use dynamic_forest::Commutative;
use dynamic_forest::support::is_tracked;
use std::ops::Range;

/// Cuts `0..len` into `parts` ranges of nearly equal length.
fn even_parts(len: usize, parts: usize) -> impl Iterator<Item = Range<usize>> {
    let boundary = move |part: usize| (len as u64 * part as u64 / parts as u64) as usize;
    (0..parts).map(move |part| boundary(part)..boundary(part + 1))
}

impl<A: Commutative, const W: usize> Arena<A, W> {
    /// Points `part` of a run at its new node, and returns the number of elements in that part.
    #[inline(always)]
    pub(super) fn adopt(&mut self, run: usize, part: Range<usize>, node: u32) -> u32 {
        let items = &self.runs[run].items[part];
        if self.head(node).height == 0 {
            let (leaf_of, arc_room) = (self.leaf_of.as_mut_slice(), self.arc_room);
            for &element in items {
                leaf_of[element.wrapping_add(arc_room) as usize] = node;
            }
            return items.len() as u32;
        }
        let (parents, heads) = (&mut self.parents[..self.heads.len()], self.heads.as_slice());
        let adopt = |&child: &u32| {
            parents[child as usize] = node;
            heads[child as usize].count
        };
        items.iter().map(adopt).sum()
    }

    /// Makes `part` of a run the contents of the node that has adopted it.
    #[inline(always)]
    fn write(&mut self, run: usize, part: Range<usize>, node: u32, count: u32) {
        let (run, len) = (&self.runs[run], part.end - part.start);
        self.items[node as usize].copy_from_slice(&run.items[part.start..part.start + W]);
        let head = &mut self.heads[node as usize];
        (head.count, head.len) = (count, len as u8);
        head.marks = run
            .marks
            .map(|mask| (mask >> part.start & low_bits(len)) as u32);
        self.retotal(node);
    }

    /// Makes a new root of `part` of a run.
    #[inline(always)]
    pub(super) fn plant(&mut self, run: usize, part: Range<usize>, height: u8) -> u32 {
        let node = self.allocate(height);
        let count = self.adopt(run, part.clone(), node);
        self.write(run, part, node, count);
        node
    }

    /// Writes a run of `count` elements over the node that has adopted it, which is not a root.
    /// Returns the nodes that stand in its place.
    #[inline(always)]
    pub(super) fn store(&mut self, run: usize, node: u32, count: u32) -> Carry {
        let len = self.runs[run].len;
        if !(1..=Self::MAX).contains(&len) {
            return self.spread(run, node, count);
        }
        self.write(run, 0..len, node, count);
        self.note_if_thin(node, len, Self::MIN);
        Carry::one(node, count, self.head(node).marks)
    }

    /// `store` for a run that is empty or too long for one node.
    #[inline(never)]
    fn spread(&mut self, run: usize, node: u32, count: u32) -> Carry {
        let len = self.runs[run].len;
        if len == 0 {
            self.release(node);
            return Carry::default();
        }
        let first = if len > 2 * Self::MAX {
            len.div_ceil(3)
        } else {
            len.div_ceil(2)
        };
        let (mut carry, mut left) = (Carry::one(node, count, [0; 2]), count);
        let middle = if len > 2 * Self::MAX {
            first.midpoint(len)
        } else {
            len
        };
        for part in [first..middle, middle..len]
            .into_iter()
            .filter(|part| !part.is_empty())
        {
            let sibling = self.plant(run, part, self.head(node).height);
            left -= self.head(sibling).count;
            carry.push(sibling, self.head(sibling).marks);
        }
        self.write(run, 0..first, node, left);
        carry.marks =
            [0, 1].map(|mark| carry.marks[mark] | u32::from(self.head(node).marks[mark] != 0));
        carry
    }

    /// Writes run 0 over a node, which gains the items in `moved` and has lost so many elements.
    /// Brings its ancestors up to date.
    #[inline(always)]
    pub(super) fn rewrite(&mut self, node: u32, moved: Range<usize>, lost: u32) {
        let (len, before) = (self.runs[0].len, *self.head(node));
        let count = before.count - lost + self.adopt(0, moved, node);
        if !(1..=Self::MAX).contains(&len) {
            return self.rewrite_as_several(node, count);
        }
        self.write(0, 0..len, node, count);
        let after = *self.head(node);
        self.note_if_thin(node, len, if self.is_root(node) { 2 } else { Self::MIN });
        self.update_ancestors(node, after.count.wrapping_sub(before.count));
        for mark in 0..2 {
            let on = after.marks[mark] != 0;
            if (on != (before.marks[mark] != 0)) & !self.is_root(node) {
                self.flag(self.parent(node), node, mark, on);
            }
        }
    }

    #[inline(never)]
    fn rewrite_as_several(&mut self, node: u32, count: u32) {
        let above = (!self.is_root(node)).then(|| self.gap_around(node));
        let carry = self.spread(0, node, count);
        if let Some(gap) = above {
            return self.close(&Gap { carry, ..gap });
        }
        self.runs[0].clear();
        self.runs[0].append_carry(&carry);
        self.plant(0, 0..carry.len, self.head(node).height + 1);
    }

    /// Adds a wrapping difference to the counts above a node, and renews their totals.
    #[inline]
    pub(super) fn update_ancestors(&mut self, mut node: u32, added: u32) {
        while !self.is_root(node) {
            node = self.parent(node);
            let count = &mut self.heads[node as usize].count;
            *count = count.wrapping_add(added);
            self.retotal(node);
        }
    }

    /// Sets an item's bit, and the bits above it as far as they change.
    #[inline]
    pub(super) fn flag(&mut self, mut node: u32, mut item: u32, mark: usize, on: bool) {
        loop {
            let bit = 1 << self.position(node, item);
            let mask = &mut self.heads[node as usize].marks[mark];
            let others = *mask & !bit;
            *mask = if on { others | bit } else { others };
            if others != 0 || self.is_root(node) {
                return;
            }
            (node, item) = (self.parent(node), node);
        }
    }

    #[inline]
    pub(super) fn retotal(&mut self, node: u32) {
        if is_tracked::<A>() {
            self.totals[node as usize] = self.fold(node, 0..self.len(node), A::identity());
        }
    }

    /// Records that the vertex at this place in a leaf is now alone, with its marks.
    #[inline]
    pub(super) fn isolate(&mut self, leaf: u32, position: usize) {
        let [first, second] = self.head(leaf).marks.map(|mask| mask >> position & 1);
        self.set_leaf(self.items[leaf as usize][position], first | second << 1);
    }

    #[inline]
    pub(super) fn note_if_thin(&mut self, node: u32, len: usize, least: usize) {
        if len < least {
            self.thin.push(node);
        }
    }

    /// Mends the noted nodes from the top down, so that each has a sibling when its turn comes.
    #[inline(never)]
    pub(super) fn repair(&mut self) {
        while let Some(node) = self.thin.pop() {
            match (self.is_root(node), self.len(node)) {
                (true, 1) => self.dissolve_root(node),
                (false, len) if (1..Self::MIN).contains(&len) => self.merge_with_sibling(node),
                _ => {}
            }
        }
    }

    fn dissolve_root(&mut self, root: u32) {
        if self.head(root).height == 0 {
            self.isolate(root, 0);
        } else {
            let child = self.items[root as usize][0];
            self.parents[child as usize] = child;
        }
        self.release(root);
    }

    fn merge_with_sibling(&mut self, thin: u32) {
        let Gap {
            node: parent,
            start: position,
            ..
        } = self.gap_around(thin);
        let start = position.saturating_sub(1);
        let (left, right) = (
            self.items[parent as usize][start],
            self.items[parent as usize][start + 1],
        );
        let (seam, count) = (
            self.len(left),
            self.head(left).count + self.head(right).count,
        );
        self.gather(
            0,
            &Gap::at(left, seam, Carry::default()),
            &Gap::at(right, 0, Carry::default()),
        );
        let (kept, moved) = if thin == left {
            (right, 0..seam)
        } else {
            (left, seam..self.runs[0].len)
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

    /// Builds a tree level by level. Nodes start about three quarters full, with room for updates.
    pub(super) fn load(&mut self, cycle: &[Element]) {
        let mut level: Vec<u32> = cycle.iter().map(|element| element.0).collect();
        let mut height = 0;
        while level.len() > 1 {
            let parts = if level.len() <= Self::MAX {
                1
            } else {
                level.len().div_ceil(W * 3 / 4)
            };
            for (index, part) in even_parts(level.len(), parts).enumerate() {
                let len = part.len();
                self.runs[0].clear();
                self.runs[0].items[..len].copy_from_slice(&level[part]);
                level[index] = self.plant(0, 0..len, height);
            }
            level.truncate(parts);
            height += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::arena::LONE;
    use super::*;
    use crate::tours::Tours;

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
        arena.repair();
        assert_eq!((arena.items, arena.free), before);
    }
}
