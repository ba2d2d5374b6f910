//! Joining and parting cycles, by an exchange of tails.
//!
//! A link and a cut both open a [`Gap`] in two leaves, and exchange what follows the gaps. Each
//! leaf must then be followed by what followed the other, which is the same exchange one level up.
//! The climb ends at a root, which joins two cycles, or where the two paths meet, which parts one.
//! Each level rewrites two nodes, and no tree is ever split or rotated.
//!
//! # A link
//!
//! To link x and y, open a gap `|` after each. The new arcs `>` and `<` are the gaps' [`Carry`]s,
//! written with a `+`.
//!
//! ```text
//!            R[A B]                               S[C D]
//!           /      \                             /      \
//!   A[a x +>| b]   B[c d]                   C[e f]   D[g y +<| h]
//! ```
//!
//! Each front keeps its carry and takes the other's tail. That gives two [`Run`]s, which are
//! stored as the leaves A' and D'. Their old places are the gaps one level up, and they are the
//! carries there.
//!
//! ```text
//!   A'[a x > h]     D'[g y < b]             R[+A'| B]     S[C +D'|]
//! ```
//!
//! S is a root, so its items are a whole cycle. It is opened at its gap, tail first, and laid into
//! the gap of R. The leaves now read as one tour that goes from x to y and back.
//!
//! ```text
//!                     R[A' C D' B]
//!   A'[a x > h]    C[e f]    D'[g y < b]    B[c d]
//! ```
//!
//! # A cut
//!
//! To cut that edge, the gaps take the place of its two arcs, and carry nothing.
//!
//! ```text
//!   A'[a x | h]    C[e f]    D'[g y | b]    B[c d]
//! ```
//!
//! The same exchange gives A and D back. This time both gaps one level up are in one node.
//!
//! ```text
//!   A[a x b]     D[g y h]                   R[+A| C +D| B]
//! ```
//!
//! What lies between the gaps is the cycle of y. It is lifted out as a new root `[C D]`, which
//! leaves `R[A B]`.
//!
//! [`Run`]: super::run::Run

use super::arena::Arena;
use super::gap::{Carry, Gap};
use super::head::is_lone;
use crate::tours::Element;
use core::hint::select_unpredictable;
use core::mem::swap;
use dynamic_forest::Commutative;

/// One end of an edge that is being linked.
#[derive(Clone, Copy)]
struct End {
    vertex: Element,
    leaf: u32,
    /// The new arc that leaves this end.
    arc: Element,
}

impl<A: Commutative, const W: usize> Arena<A, W> {
    /// See [`repair`](Self::repair) for `before_merge`.
    pub(super) fn join_cycles(
        &mut self,
        x: Element,
        y: Element,
        [out, back]: [Element; 2],
        before_merge: impl FnMut(&mut Self, u32),
    ) {
        let end = |vertex, arc| End {
            vertex,
            leaf: self.leaf(vertex),
            arc,
        };
        let mut first = end(x, out);
        let mut second = end(y, back);

        if !is_lone(first.leaf) && !is_lone(second.leaf) {
            let gap = |end: End| self.gap_after(end, Carry::one(end.arc.0, 1, [0; 2]));
            return self.rewire(gap(first), gap(second), before_merge);
        }

        if !is_lone(second.leaf) {
            swap(&mut first, &mut second);
        }
        self.attach_lone(first, second);
    }

    /// A lone vertex has no tail to exchange. It goes in after the host, between its two arcs.
    #[inline(always)]
    fn attach_lone(&mut self, host: End, lone: End) {
        let carry = Carry {
            items: [host.arc.0, lone.vertex.0, lone.arc.0, 0],
            len: 3,
            count: 3,
            // The vertex is the second item.
            marks: self.head(lone.leaf).marks.map(|bit| bit << 1),
        };

        if !is_lone(host.leaf) {
            return self.close(&self.gap_after(host, carry));
        }

        // Two lone vertices start a leaf of their own.
        let host_marks = self.head(host.leaf).marks;
        let run = &mut self.runs[0];
        run.clear();
        run.append_carry(&Carry::one(host.vertex.0, 1, host_marks));
        run.append_carry(&carry);
        self.plant(0, 0..1 + carry.len, 0);
    }

    #[inline(always)]
    fn gap_after(&self, end: End, carry: Carry) -> Gap {
        Gap::at(end.leaf, self.position(end.leaf, end.vertex.0) + 1, carry)
    }

    pub(super) fn part_cycle(
        &mut self,
        [out, back]: [Element; 2],
        before_merge: impl FnMut(&mut Self, u32),
    ) {
        let gap = |arc: Element| {
            let leaf = self.leaf(arc);
            Gap::in_place_of(leaf, self.position(leaf, arc.0), 1)
        };
        self.rewire(gap(out), gap(back), before_merge);
    }

    #[inline(always)]
    fn rewire(&mut self, mut a: Gap, mut b: Gap, before_merge: impl FnMut(&mut Self, u32)) {
        while a.node != b.node && !self.is_root(a.node) && !self.is_root(b.node) {
            [a, b] = self.exchange_tails(&a, &b);
        }

        if a.node == b.node {
            let [first, second] = if a.start < b.start {
                [&a, &b]
            } else {
                [&b, &a]
            };
            self.lift_out(first, second);
        } else {
            let a_moves = self.cost_of_moving(a.node) < self.cost_of_moving(b.node);
            let [host, root] = if a_moves { [&b, &a] } else { [&a, &b] };
            self.absorb(host, root);
        }

        // Only now is the tree whole again, so that a thin node can find its sibling.
        if !self.thin.is_empty() {
            self.repair(before_merge);
        }
    }

    /// Only a root can be absorbed, and of two roots the one with fewer items is cheaper.
    #[inline(always)]
    fn cost_of_moving(&self, node: u32) -> usize {
        if self.is_root(node) {
            self.len(node)
        } else {
            W
        }
    }

    /// Returns the gaps one level up.
    #[inline(always)]
    fn exchange_tails(&mut self, a: &Gap, b: &Gap) -> [Gap; 2] {
        let mut above_a = self.gap_around(a.node);
        let mut above_b = self.gap_around(b.node);

        self.gather(0, a, b);
        self.gather(1, b, a);
        let len_a = self.runs[0].len;
        let len_b = self.runs[1].len;

        // Either the fronts or the tails keep their nodes. Move whichever are fewer. This is a
        // coin toss for the processor, so nothing branches on it.
        let fronts_stay = 2 * (a.start + b.start) >= len_a + len_b;
        let [host_a, host_b] = select_unpredictable(fronts_stay, [a, b], [b, a]);
        let moved = |gap: &Gap, len| {
            select_unpredictable(fronts_stay, gap.start..len, 0..gap.start + gap.carry.len)
        };
        let into_a = self.adopt(0, moved(a, len_a), host_a.node);
        let into_b = self.adopt(1, moved(b, len_b), host_b.node);

        // What one node gains besides a carry, the other loses.
        let out_of_a = host_a.lost + (into_b - b.carry.count);
        let out_of_b = host_b.lost + (into_a - a.carry.count);
        let count_a = self.head(host_a.node).count - out_of_a + into_a;
        let count_b = self.head(host_b.node).count - out_of_b + into_b;

        above_a.carry = self.store(0, host_a.node, count_a);
        above_b.carry = self.store(1, host_b.node, count_b);
        [above_a, above_b]
    }

    /// What lies between two gaps of one node becomes a tree of its own.
    #[inline(always)]
    fn lift_out(&mut self, first: &Gap, second: &Gap) {
        let node = first.node;
        let head = *self.head(node);

        let is_one_vertex = head.is_leaf() && second.start == first.end + 1;
        let elements_between = if is_one_vertex {
            self.isolate(node, first.end);
            1
        } else {
            let run = &mut self.runs[1];
            run.clear();
            run.append(&self.items[node as usize], &head, first.end..second.start);
            run.append_carry(&second.carry);

            let len = run.len;
            let root = self.plant(1, 0..len, head.height);
            self.note_if_thin(root, len, Self::ROOT_MIN);
            self.head(root).count - second.carry.count
        };

        // The two gaps and all between them are now one gap.
        self.close(&Gap {
            end: second.end,
            lost: first.lost + elements_between + second.lost,
            ..*first
        });
    }

    /// Opens the cycle of `root` at its gap, and lays it into the gap of `host`.
    #[inline(always)]
    fn absorb(&mut self, host: &Gap, root: &Gap) {
        let host_node = host.node as usize;
        let root_node = root.node as usize;

        // After the host's front come the root's tail, and then the root's front.
        self.gather(0, host, root);
        let run = &mut self.runs[0];
        run.append_front(&self.items[root_node], &self.heads[root_node], root.start);
        run.append_carry(&root.carry);

        let moved = host.start..run.len;
        run.append_tail(&self.items[host_node], &self.heads[host_node], host.end);

        self.release(root.node);
        self.rewrite(host.node, moved, host.lost);
    }
}
