//! What the totals of values need to know of the patches.

use super::RankedForest;
use super::components::Moves;

/// Adding up so many values takes about as long as keeping their tally would.
const TINY_PATCH: u32 = 16;

impl RankedForest {
    /// From now on, the caller must follow and clear the log after each change.
    pub fn start_logging_moves(&mut self) {
        // A patch with seams always has a tally.
        self.components.moves = Moves::above(TINY_PATCH.min(self.shape.large_patch - 1));
    }

    #[inline(always)]
    pub fn moves(&self) -> &Moves {
        &self.components.moves
    }

    #[inline]
    pub fn clear_moves(&mut self) {
        self.components.moves.clear();
    }

    #[inline(always)]
    pub fn patch(&self, v: u32) -> u32 {
        self.id(v)
    }

    #[inline(always)]
    pub fn is_tiny(&self, patch: u32) -> bool {
        self.moves().is_tiny(self.components.size(patch))
    }

    /// It is the patch's own id unless the patch has seams.
    #[inline(always)]
    pub fn component_of_patch(&self, patch: u32) -> u32 {
        self.components.component(patch)
    }

    /// They start with `v`.
    #[inline]
    pub fn patch_members(&self, v: u32) -> impl Iterator<Item = u32> {
        self.members.ring(v)
    }
}
