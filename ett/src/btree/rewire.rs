//! Joining and parting cycles.
//!
//! Both open a gap in two leaves and exchange what follows the gaps. Each leaf is then followed by
//! what followed the other, which is the same exchange one level up. The climb ends where the two
//! paths meet, which parts a cycle, or at the lower root, which joins two.

use super::arena::{Arena, LONE};
use super::run::Carry;
use crate::tours::Element;
use dynamic_forest::Commutative;
use std::hint::select_unpredictable;

/// Items `start..end` of a node give way to `carry`, which stays with the items before them.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub node: u32,
    pub start: usize,
    pub end: usize,
    /// The elements that the node has counted for those items.
    pub lost: u32,
    pub carry: Carry,
}

impl Gap {
    /// A gap between two items.
    #[inline]
    pub fn at(node: u32, position: usize, carry: Carry) -> Self {
        Self {
            node,
            start: position,
            end: position,
            lost: 0,
            carry,
        }
    }
}

impl<A: Commutative, const W: usize> Arena<A, W> {
    pub(super) fn join_cycles(&mut self, x: Element, y: Element, [out, back]: [Element; 2]) {
        let (leaf_x, leaf_y) = (self.leaf(x), self.leaf(y));
        if leaf_x >= LONE && leaf_y >= LONE {
            let gap = |node, vertex: Element, arc: Element| {
                Gap::at(
                    node,
                    self.position(node, vertex.0) + 1,
                    Carry::one(arc.0, 1, [0; 2]),
                )
            };
            return self.rewire(gap(leaf_x, x, out), gap(leaf_y, y, back));
        }
        let ((host, leaf, out), (lone, marks, back)) = if leaf_y < LONE {
            ((x, leaf_x, out), (y, leaf_y, back))
        } else {
            ((y, leaf_y, back), (x, leaf_x, out))
        };
        let carry = Carry {
            items: [out.0, lone.0, back.0, 0],
            len: 3,
            count: 3,
            marks: self.head(marks).marks.map(|bit| bit << 1),
        };
        if leaf < LONE {
            let run = &mut self.runs[0];
            run.clear();
            run.append_carry(&Carry::one(host.0, 1, self.heads[leaf as usize].marks));
            run.append_carry(&carry);
            self.plant(0, 0..4, 0);
        } else {
            self.close(&Gap::at(leaf, self.position(leaf, host.0) + 1, carry));
        }
    }

    pub(super) fn part_cycle(&mut self, arcs: [Element; 2]) {
        let gap = |arc: Element| {
            let node = self.leaf(arc);
            let start = self.position(node, arc.0);
            Gap {
                node,
                start,
                end: start + 1,
                lost: 1,
                carry: Carry::default(),
            }
        };
        self.rewire(gap(arcs[0]), gap(arcs[1]));
    }

    #[inline(always)]
    fn rewire(&mut self, mut a: Gap, mut b: Gap) {
        while a.node != b.node && !self.is_root(a.node) && !self.is_root(b.node) {
            (a, b) = self.exchange_tails(&a, &b);
        }
        if a.node == b.node {
            let (first, second) = if a.start < b.start {
                (&a, &b)
            } else {
                (&b, &a)
            };
            self.lift_out(first, second);
        } else {
            // Of two roots, the shorter moves.
            let weight = |gap: &Gap| {
                if self.is_root(gap.node) {
                    self.len(gap.node)
                } else {
                    W
                }
            };
            let (host, root) = if weight(&a) < weight(&b) {
                (&b, &a)
            } else {
                (&a, &b)
            };
            self.absorb(host, root);
        }
        if !self.thin.is_empty() {
            self.repair();
        }
    }

    /// Returns the gaps one level up.
    #[inline(always)]
    fn exchange_tails(&mut self, a: &Gap, b: &Gap) -> (Gap, Gap) {
        let (above_a, above_b) = (self.gap_around(a.node), self.gap_around(b.node));
        self.gather(0, a, b);
        self.gather(1, b, a);
        let (len_a, len_b) = (self.runs[0].len, self.runs[1].len);
        // Either the fronts or the tails keep their nodes. Move whichever are fewer.
        let fronts_stay = 2 * (a.start + b.start) >= len_a + len_b;
        let (host_a, host_b) = select_unpredictable(fronts_stay, (a, b), (b, a));
        let moved = |gap: &Gap, len| {
            select_unpredictable(fronts_stay, gap.start..len, 0..gap.start + gap.carry.len)
        };
        let (into_a, into_b) = (
            self.adopt(0, moved(a, len_a), host_a.node),
            self.adopt(1, moved(b, len_b), host_b.node),
        );
        // What one node gains besides a carry, the other loses.
        let count_a =
            self.head(host_a.node).count - host_a.lost - (into_b - b.carry.count) + into_a;
        let count_b =
            self.head(host_b.node).count - host_b.lost - (into_a - a.carry.count) + into_b;
        let (carry_a, carry_b) = (
            self.store(0, host_a.node, count_a),
            self.store(1, host_b.node, count_b),
        );
        (
            Gap {
                carry: carry_a,
                ..above_a
            },
            Gap {
                carry: carry_b,
                ..above_b
            },
        )
    }

    /// What lies between two gaps of one node becomes a tree of its own.
    #[inline(always)]
    fn lift_out(&mut self, first: &Gap, second: &Gap) {
        let (node, head) = (first.node, *self.head(first.node));
        let between = if head.height == 0 && second.start == first.end + 1 {
            self.isolate(node, first.end);
            1
        } else {
            let run = &mut self.runs[1];
            run.clear();
            run.append(&self.items[node as usize], &head, first.end..second.start);
            run.append_carry(&second.carry);
            let len = run.len;
            let root = self.plant(1, 0..len, head.height);
            self.note_if_thin(root, len, 2);
            self.head(root).count - second.carry.count
        };
        self.close(&Gap {
            end: second.end,
            lost: first.lost + between + second.lost,
            ..*first
        });
    }

    /// Opens the cycle of `root` at its gap, and lays it into the gap of `host`.
    #[inline(always)]
    fn absorb(&mut self, host: &Gap, root: &Gap) {
        self.gather(0, host, root);
        let (run, heads) = (&mut self.runs[0], &self.heads);
        run.append_front(
            &self.items[root.node as usize],
            &heads[root.node as usize],
            root.start,
        );
        run.append_carry(&root.carry);
        let moved = host.start..run.len;
        let head = &heads[host.node as usize];
        run.append(
            &self.items[host.node as usize],
            head,
            host.end..head.len.into(),
        );
        self.release(root.node);
        self.rewrite(host.node, moved, host.lost);
    }

    /// Puts the items before one gap, its carry, and the items after another gap into a run.
    #[inline(always)]
    pub(super) fn gather(&mut self, run: usize, front: &Gap, tail: &Gap) {
        let (run, tail_head) = (&mut self.runs[run], &self.heads[tail.node as usize]);
        run.clear();
        run.append_front(
            &self.items[front.node as usize],
            &self.heads[front.node as usize],
            front.start,
        );
        run.append_carry(&front.carry);
        run.append(
            &self.items[tail.node as usize],
            tail_head,
            tail.end..tail_head.len.into(),
        );
    }

    /// The place of a node in its parent.
    #[inline(always)]
    pub(super) fn gap_around(&self, child: u32) -> Gap {
        let node = self.parent(child);
        let start = self.position(node, child);
        Gap {
            node,
            start,
            end: start + 1,
            lost: self.head(child).count,
            carry: Carry::default(),
        }
    }

    /// Replaces a gap by its carry.
    #[inline(always)]
    pub(super) fn close(&mut self, gap: &Gap) {
        self.gather(0, gap, gap);
        self.rewrite(gap.node, gap.start..gap.start + gap.carry.len, gap.lost);
    }
}
