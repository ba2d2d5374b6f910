//! Writing runs into nodes, and keeping the counts, marks and totals above them true.

use super::arena::Arena;
use super::gap::{Carry, Gap};
use super::head::low_bits;
use core::ops::Range;
use dynamic_forest::Commutative;
use dynamic_forest::support::is_tracked;

impl<A: Commutative, const W: usize> Arena<A, W> {
    /// Puts the items before one gap, its carry, and the items after another gap into a run.
    #[inline(always)]
    pub(super) fn gather(&mut self, run: usize, front: &Gap, tail: &Gap) {
        let front_node = front.node as usize;
        let tail_node = tail.node as usize;

        let run = &mut self.runs[run];
        run.clear();
        run.append_front(
            &self.items[front_node],
            &self.heads[front_node],
            front.start,
        );
        run.append_carry(&front.carry);
        run.append_tail(&self.items[tail_node], &self.heads[tail_node], tail.end);
    }

    /// The place of a node in its parent.
    #[inline(always)]
    pub(super) fn gap_around(&self, child: u32) -> Gap {
        let parent = self.parent(child);
        Gap::in_place_of(parent, self.position(parent, child), self.head(child).count)
    }

    /// Replaces a gap by its carry.
    #[inline(always)]
    pub(super) fn close(&mut self, gap: &Gap) {
        self.gather(0, gap, gap);
        self.rewrite(gap.node, gap.start..gap.start + gap.carry.len, gap.lost);
    }

    /// Points `part` of a run at its new node, and returns the number of elements in that part.
    #[inline(always)]
    pub(super) fn adopt(&mut self, run: usize, part: Range<usize>, node: u32) -> u32 {
        let items = &self.runs[run].items[part];

        if self.head(node).is_leaf() {
            // This is `set_leaf`, with the fields kept in registers through the loop.
            let leaf_of = self.leaf_of.as_mut_slice();
            let arc_room = self.arc_room;

            for &element in items {
                leaf_of[element.wrapping_add(arc_room) as usize] = node;
            }
            return items.len() as u32;
        }

        // Slices of one length need only one bounds check.
        let heads = self.heads.as_slice();
        let parents = &mut self.parents[..heads.len()];

        let mut count = 0;
        for &child in items {
            parents[child as usize] = node;
            count += heads[child as usize].count;
        }
        count
    }

    /// Makes `part` of a run the contents of the node that has adopted it.
    #[inline(always)]
    fn write(&mut self, run: usize, part: Range<usize>, node: u32, count: u32) {
        let run = &self.runs[run];
        let len = part.end - part.start;
        self.items[node as usize].copy_from_slice(&run.items[part.start..part.start + W]);

        let head = &mut self.heads[node as usize];
        head.count = count;
        head.len = len as u8;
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

    #[inline(always)]
    fn fits_one_node(len: usize) -> bool {
        (1..=Self::MAX).contains(&len)
    }

    /// Writes a run of `count` elements over the node that has adopted it, which is not a root.
    /// Returns the nodes that stand in its place.
    #[inline(always)]
    pub(super) fn store(&mut self, run: usize, node: u32, count: u32) -> Carry {
        let len = self.runs[run].len;
        if !Self::fits_one_node(len) {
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

        // Two full nodes and a carry need three.
        let needs_three = len > 2 * Self::MAX;
        let first_end = len.div_ceil(if needs_three { 3 } else { 2 });
        let second_end = if needs_three {
            first_end.midpoint(len)
        } else {
            len
        };

        let mut carry = Carry::one(node, count, [0; 2]);
        let mut count_left = count;
        for part in [first_end..second_end, second_end..len] {
            if !part.is_empty() {
                let sibling = self.plant(run, part, self.head(node).height);
                count_left -= self.head(sibling).count;
                carry.push(sibling, self.head(sibling));
            }
        }

        // The node itself keeps the first part.
        self.write(run, 0..first_end, node, count_left);
        carry.note_marks(0, self.head(node));
        carry
    }

    /// Writes run 0 over a node, which gains the items in `moved` and has lost so many elements.
    /// Brings its ancestors up to date.
    #[inline(always)]
    pub(super) fn rewrite(&mut self, node: u32, moved: Range<usize>, lost: u32) {
        let len = self.runs[0].len;
        let before = *self.head(node);
        let gained = self.adopt(0, moved, node);
        let count = before.count - lost + gained;
        if !Self::fits_one_node(len) {
            return self.rewrite_as_several(node, count);
        }

        self.write(0, 0..len, node, count);
        let after = *self.head(node);
        self.note_if_thin(node, len, self.least_len(node));
        self.update_ancestors(node, after.count.wrapping_sub(before.count));

        for mark in 0..after.marks.len() {
            let was_on = before.marks[mark] != 0;
            let is_on = after.marks[mark] != 0;
            // One branch is cheaper than the two of `&&`.
            if (is_on != was_on) & !self.is_root(node) {
                self.flag(self.parent(node), node, mark, is_on);
            }
        }
    }

    /// This calls `close` on the parent, so the two recurse no deeper than the tree is tall.
    #[inline(never)]
    fn rewrite_as_several(&mut self, node: u32, count: u32) {
        if !self.is_root(node) {
            let mut above = self.gap_around(node);
            above.carry = self.spread(0, node, count);
            return self.close(&above);
        }

        // The tree grows a level.
        let carry = self.spread(0, node, count);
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

            // With another marked item, this node's own bit is on and stays on.
            if others != 0 || self.is_root(node) {
                return;
            }
            item = node;
            node = self.parent(node);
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
        let vertex = self.items[leaf as usize][position];
        self.set_leaf(vertex, self.head(leaf).lone_id(position));
    }

    #[inline]
    pub(super) fn note_if_thin(&mut self, node: u32, len: usize, least: usize) {
        if len < least {
            self.thin.push(node);
        }
    }
}
