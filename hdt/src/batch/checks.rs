//! Checking a whole batch before anything changes.

use super::outcome::BatchError;
use crate::Hdt;
use crate::engine::Engine;
use crate::multiedge::{MAX_EDGES, sorted_edges};
use dynamic_forest::support::pair_key;
use dynamic_forest::{Error, LevelForest};
use hashbrown::HashMap;

/// The lookups whose cache misses overlap.
const LOOKUPS_AHEAD: usize = 256;

impl<F: LevelForest> Hdt<F> {
    pub(super) fn checked_item(&self, index: usize, v: usize) -> Result<u32, BatchError> {
        self.checked(v).map_err(|cause| BatchError { index, cause })
    }

    pub(super) fn checked_edges(
        &self,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Vec<[u32; 2]>, BatchError> {
        let edges = edges.into_iter();
        let mut checked = Vec::with_capacity(edges.size_hint().0);
        for (index, (u, v)) in edges.enumerate() {
            checked.push([self.checked_item(index, u)?, self.checked_item(index, v)?]);
        }
        Ok(checked)
    }

    /// Checks that all these edges fit. Their ends may be vertices that are yet to be added.
    #[inline]
    pub(crate) fn check_room(&self, edges: &[[u32; 2]]) -> Result<(), BatchError> {
        // With so few copies in all, neither limit can be reached.
        if self.edge_count() + edges.len() <= MAX_EDGES {
            return Ok(());
        }
        self.check_room_exactly(edges)
    }

    #[cold]
    fn check_room_exactly(&self, edges: &[[u32; 2]]) -> Result<(), BatchError> {
        let mut distinct = self.engine.distinct_edge_count();
        let mut copies_of = HashMap::new();

        for (index, &[u, v]) in edges.iter().enumerate() {
            let has_both_ends = (u.max(v) as usize) < self.vertex_count();
            let present = if has_both_ends {
                self.engine.multiplicity(u, v)
            } else {
                0
            };

            let copies = copies_of.entry(pair_key(u, v)).or_insert(present);
            distinct += usize::from(*copies == 0);
            if *copies == u32::MAX || distinct > MAX_EDGES {
                let cause = Error::TooManyEdges;
                return Err(BatchError { index, cause });
            }
            *copies += 1;
        }
        Ok(())
    }

    /// Checks that the graph has each edge as often as it is listed, and returns the list sorted.
    pub(crate) fn check_present(&self, edges: &[[u32; 2]]) -> Result<Vec<[u32; 2]>, BatchError> {
        let engine = self.engine();

        // Sorting brings copies together, and is faster than counting them in a large map.
        let sorted = sorted_edges(edges);
        let mut copies = 0;
        for (place, &[u, v]) in sorted.iter().enumerate() {
            if let Engine::Ranked(forest) = engine
                && place % LOOKUPS_AHEAD == 0
            {
                forest.preload_lookups(&sorted[place..sorted.len().min(place + LOOKUPS_AHEAD)]);
            }

            let is_copy = place > 0 && sorted[place - 1] == [u, v];
            copies = if is_copy { copies + 1 } else { 1 };
            if (engine.multiplicity(u, v) as usize) < copies {
                return Err(self.first_absent(edges));
            }
        }
        Ok(sorted)
    }

    /// The error that removing the edges one by one would meet.
    #[cold]
    fn first_absent(&self, edges: &[[u32; 2]]) -> BatchError {
        let mut copies_of = HashMap::new();
        for (index, &[u, v]) in edges.iter().enumerate() {
            let present = self.engine.multiplicity(u, v);
            let copies = copies_of.entry(pair_key(u, v)).or_insert(present);

            if *copies == 0 {
                let cause = Error::NoSuchEdge {
                    u: u as usize,
                    v: v as usize,
                };
                return BatchError { index, cause };
            }
            *copies -= 1;
        }
        unreachable!("an edge is listed more often than it is present")
    }
}
