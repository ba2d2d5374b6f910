//! What the ranked forest asks for ahead of time. Each line that is asked for in vain costs a good
//! part of a miss.

use super::RankedForest;
use crate::Operation;
use crate::engine::lookahead::{LARGE_SIZE, Stage};
use core::hint::select_unpredictable;

impl RankedForest {
    /// For an update that comes unannounced. Its misses start together, before any branch on one
    /// of them can be mispredicted.
    #[inline]
    pub fn prefetch_ends(&self, u: u32, v: u32) {
        self.adjacency.sets().prefetch(v);
        self.adjacency.sets().prefetch(u);

        // Only in a sparse graph do many updates move a vertex.
        if self.components.vertex_count() >= LARGE_SIZE / 2 && self.is_sparse() {
            for end in [u, v] {
                self.trees.prefetch(end);
                self.components.prefetch_id(end);
                self.components.prefetch_places(end);
            }
        }
    }

    #[inline]
    pub fn hint(&self, stage: Stage, operations: impl Iterator<Item = Operation>) {
        let with_ends = operations.map(|it| (it, it.ends().map(|end| end as u32)));
        match stage {
            Stage::First => with_ends.for_each(|(it, ends)| self.hint_at_ends(it, ends)),
            Stage::Second => with_ends.for_each(|(it, ends)| self.hint_at_edge(it, ends)),
            Stage::Third => with_ends.for_each(|(it, ends)| self.hint_at_move(it, ends)),
        }
    }

    /// Asks for what lies at the two vertices. To spare a branch on the operation, whatever it does
    /// not need is asked of vertex 0, which stays in the cache.
    #[inline(always)]
    fn hint_at_ends(&self, operation: Operation, ends: [u32; 2]) {
        let is_update = !matches!(operation, Operation::Connected(..));
        let is_removal = matches!(operation, Operation::Remove(..));
        let needs_node = is_removal | is_update & self.is_sparse();
        let needs_id = !is_removal | self.is_sparse();

        for end in ends {
            let if_needed = |is_needed| select_unpredictable(is_needed, end, 0);
            self.adjacency.sets().prefetch(if_needed(is_update));
            self.trees.prefetch(if_needed(needs_node));
            self.components.prefetch_id(if_needed(needs_id));
        }
    }

    /// Asks for the edge's buckets, and for what a merge or a split would start with.
    #[inline(always)]
    fn hint_at_edge(&self, operation: Operation, [u, v]: [u32; 2]) {
        let sets = self.adjacency.sets();
        if let Operation::Connected(..) = operation {
            self.components.prefetch_for_query(u);
            self.components.prefetch_for_query(v);
            return;
        }
        sets.prefetch_bucket(u, v);
        sets.prefetch_bucket(v, u);

        if let Operation::Remove(..) = operation {
            if let Some(orphan) = self.trees.child_end(u, v) {
                self.components.prefetch_id(orphan);
                self.components.prefetch_places(orphan);
                self.hint_at_neighbors(orphan);
            }
        } else if self.components.patch(u) != self.components.patch(v) {
            for end in [u, v] {
                self.components.prefetch_record(end);
                self.components.prefetch_places(end);
                self.trees.prefetch(end);
            }
        }
    }

    /// Asks for what lies around a vertex that will probably move.
    #[inline(always)]
    fn hint_at_move(&self, operation: Operation, [u, v]: [u32; 2]) {
        let components = &self.components;
        match operation {
            Operation::Insert(..) if components.patch(u) != components.patch(v) => {
                let is_u_guest = components.patch_size(u) < components.patch_size(v);
                self.hint_at_neighbors(select_unpredictable(is_u_guest, u, v));
                components.prefetch_beside(u);
                components.prefetch_beside(v);
            }
            Operation::Remove(..) if self.is_sparse() => {
                if let Some(orphan) = self.trees.child_end(u, v) {
                    components.prefetch_beside(orphan);
                }
            }
            _ => {}
        }
    }

    /// A walk from `v` starts with these.
    #[inline]
    fn hint_at_neighbors(&self, v: u32) {
        for &far in self.adjacency.sets().if_inline(v) {
            self.trees.prefetch(far);
            if self.is_sparse() {
                self.adjacency.sets().prefetch(far);
                self.components.prefetch_id(far);
            }
        }
    }
}
