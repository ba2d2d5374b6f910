//! Loading memory ahead of the work that needs it.
//!
//! Safe Rust has no prefetch, but plain loads overlap too in a loop with no other work. A load
//! still costs a good part of a miss, so callers read only what they are sure to need.

use super::RankedForest;
use core::hint::black_box;

/// The items whose memory is loaded together. It must all stay in the cache until they are done.
pub const CHUNK: usize = 256;

/// A smaller graph lies in the cache, so that loading ahead would only cost time.
const PRELOAD_FROM_VERTICES: usize = 1 << 17;

impl RankedForest {
    pub(super) fn outgrows_cache(&self) -> bool {
        self.vertex_count() >= PRELOAD_FROM_VERTICES
    }

    #[inline(always)]
    pub(super) fn preload_sets(&self, vertices: impl Iterator<Item = u32>) {
        let sets = &self.adjacency.neighbors;
        self.preload(vertices, |v| u32::from(sets.is_inline(v)));
    }

    #[inline(always)]
    pub(super) fn preload(&self, vertices: impl Iterator<Item = u32>, load: impl Fn(u32) -> u32) {
        if self.outgrows_cache() {
            black_box(vertices.fold(0, |all, v| all ^ load(v)));
        }
    }
}
