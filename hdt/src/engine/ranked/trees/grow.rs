//! Growing trees breadth first, which keeps them shallow.

use super::{KEPT_ROOM, LOOKAHEAD, MARK, NO_PARENT, Node, Trees, Walker, push_if};
use crate::engine::ranked::cases::Case;
use crate::engine::ranked::neighbors::NeighborSets;
use crate::engine::ranked::shape::{Rank, Shape};
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use dynamic_forest::support::prefetch;

impl Walker<'_> {
    /// As [`Self::hang`], for a patch of one vertex.
    #[inline(always)]
    pub fn hang_leaf(&mut self, host: u32, guest: u32) {
        let gap = self.gap_under(host, 1);
        self.nodes[guest as usize] = Node {
            parent: host,
            rank: self.nodes[host as usize].rank + gap,
        };
        if gap == 0 {
            self.rerank(host, Case::RanksTooHigh);
        }
    }

    /// Makes the patch of `guest` a subtree of its neighbour `host`. Returns its vertices, from `guest` on.
    pub fn hang(&mut self, host: u32, guest: u32) -> Vec<u32> {
        let patch = self.components.patch(guest);
        let size = self.components.patch_size(guest);
        let gap = self.gap_under(host, size);
        let child_of = |parent: u32, nodes: &[Node]| Node {
            parent: parent + MARK,
            rank: nodes[parent as usize].rank + gap,
        };

        let mut queue = core::mem::take(self.blank);
        queue.push(guest);
        self.nodes[guest as usize] = child_of(host, self.nodes);

        let mut buffer = Vec::new();
        let mut done = 0;
        while queue.len() < size as usize {
            let v = queue[done];
            if let Some(&ahead) = queue.get(done + LOOKAHEAD) {
                self.sets.prefetch_table(ahead);
            }

            let child = child_of(v, self.nodes);
            let neighbors = self.sets.as_slice(v, &mut buffer);
            for &neighbor in neighbors {
                let node = &mut self.nodes[neighbor as usize];
                let is_new = !node.is_marked() & (self.components.patch(neighbor) == patch);
                *node = select_unpredictable(is_new, child, *node);
                push_if(&mut queue, neighbor, is_new);
                self.sets.prefetch(neighbor);
            }
            self.work.add(neighbors.len() as u64);
            done += 1;
        }

        self.unmark(&queue);
        if gap == 0 {
            self.rerank(host, Case::RanksTooHigh);
        }
        queue
    }

    /// It is 0 if the ranks have run out.
    #[inline]
    fn gap_under(&self, host: u32, guests: u32) -> Rank {
        let merged_size = self.components.patch_size(host) + guests;
        self.shape
            .gap_above(self.nodes[host as usize].rank, merged_size)
    }

    /// Ranks the tree of `v` afresh.
    #[cold]
    pub(super) fn rerank(&mut self, v: u32, case: Case) {
        self.work.note(case);
        let tree = self.list_tree(v, u64::MAX).expect("there is no limit");
        let gap = self.shape.gap_above_root(tree.len());

        for v in tree {
            self.nodes[v as usize].rank = match self.nodes[v as usize].parent {
                NO_PARENT => 0,
                parent => self.nodes[parent as usize].rank + gap,
            };
        }
    }
}

/// A vertex, with the place that it will have in its tree.
#[derive(Clone, Copy)]
struct Arrival {
    vertex: u32,
    node: Node,
}

impl Trees {
    /// Grows trees over all edges but the seams, in O(n + m). Returns the root of each vertex.
    pub fn regrow(
        &mut self,
        sets: &NeighborSets,
        shape: &Shape,
        is_seam: impl Fn(u32, u32) -> bool,
    ) -> Vec<u32> {
        let count = self.nodes.len();
        let gap = shape.gap_above_root(count);
        let mut roots = vec![0; count];

        // Where to go is decided from one bit for each vertex, which lies in the cache.
        let mut reached = vec![0u64; count.div_ceil(64)];
        let mut reach = |v: u32| {
            let word = &mut reached[v as usize / 64];
            core::mem::replace(word, *word | 1 << (v % 64)) != *word
        };

        let mut queue = Vec::new();
        let mut done = 0;
        let mut buffer = Vec::new();
        for root in 0..count as u32 {
            // A small component's queue is too short to look ahead in.
            let later_root = (root + 2 * LOOKAHEAD as u32).min(count as u32 - 1);
            sets.prefetch(sets.if_inline(later_root).first().copied().unwrap_or(0));

            let node = Node::ALONE;
            push_if(&mut queue, Arrival { vertex: root, node }, reach(root));
            while let Some(&Arrival { vertex, node }) = queue.get(done) {
                if let Some(later) = queue.get(done + 2 * LOOKAHEAD) {
                    sets.prefetch(later.vertex);
                    prefetch(&roots, later.vertex);
                    self.prefetch(later.vertex);
                    sets.prefetch_table(queue[done + LOOKAHEAD].vertex);
                }
                self.nodes[vertex as usize] = node;
                roots[vertex as usize] = root;

                let node = Node {
                    parent: vertex,
                    rank: node.rank.saturating_add(gap),
                };
                for &vertex in sets.as_slice(vertex, &mut buffer) {
                    let is_new = !is_seam(node.parent, vertex) && reach(vertex);
                    push_if(&mut queue, Arrival { vertex, node }, is_new);
                }

                done += 1;
                if done >= KEPT_ROOM.max(queue.len() / 2) {
                    queue.drain(..core::mem::take(&mut done));
                }
            }
        }
        roots
    }
}
