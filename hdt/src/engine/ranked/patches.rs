//! When patches stay apart, and when they are merged.
//!
//! Merging a large part renumbers it, and parting it again searches it. So an edge between two
//! large patches is left as a seam, and patches stay small where the graph is fragile.

use super::{Case, Exit, RankedForest};
use dynamic_forest::Error;

/// Of the steps of a search that parts a patch into two large ones, one in so many counts towards
/// a switch. The two stay apart, so that search will not recur.
const PARTING_DISCOUNT: u64 = 32;

impl RankedForest {
    #[inline(always)]
    pub(super) fn is_large(&self, patch: u32) -> bool {
        self.components.size(patch) >= self.shape.large_patch
    }

    /// The edge must be present.
    #[inline(always)]
    pub(super) fn is_seam(&self, u: u32, v: u32) -> bool {
        !self.components.seams().is_empty() && self.id(u) != self.id(v)
    }

    /// Inserts an edge between two large patches. The inner end's is not the larger.
    #[inline(never)]
    pub(super) fn insert_seam(&mut self, seam: Exit) -> Result<(), Error> {
        let edges_before = self.distinct_edges();
        self.adjacency.add_inner_edge(seam.inner, seam.outer)?;
        if self.distinct_edges() == edges_before {
            self.cases.note(Case::SeamCopied);
            return Ok(());
        }

        self.cases.note(Case::SeamAdded);
        self.components.sew(seam);
        self.absorb_if_crowded(seam.inner);
        self.steps += self.components.take_steps();
        Ok(())
    }

    /// Follows the removal of a seam's last copy. Says whether its ends are still connected.
    #[inline(never)]
    pub(super) fn remove_seam(&mut self, inner: u32, outer: u32) -> bool {
        let patches = [self.id(inner), self.id(outer)];
        self.components.unsew(Exit { inner, outer }, patches[0]);
        self.components.part_if_apart(patches);
        self.steps += self.components.take_steps();

        let are_connected = self.connected(inner, outer);
        self.cases.note(match are_connected {
            true => Case::SeamBypassed,
            false => Case::SeamSplit,
        });
        are_connected
    }

    /// Makes a patch of `found`, which is one side of a tree that lost an edge. Its vertices have
    /// the next id already, `exits` lists the edges that leave it, and `stayer` is on the other
    /// side. Says whether the two sides are still connected.
    #[inline(always)]
    pub(super) fn split_off_found(&mut self, stayer: u32, search_steps: u64) -> bool {
        let former = self.id(stayer);
        let id = self.components.next_id();
        self.components.split(former, &self.found);
        self.members.split(&self.found);

        if self.is_large(id) && self.is_large(former) {
            let waived = search_steps - search_steps / PARTING_DISCOUNT;
            self.steps -= waived;
            self.settled_steps += waived;
        }

        if self.exits.is_empty() {
            self.absorb_if_small(stayer);
            return false;
        }
        self.sew_exits(self.found[0], stayer)
    }

    #[inline(never)]
    fn sew_exits(&mut self, leaver: u32, stayer: u32) -> bool {
        let former = self.id(stayer);
        for exit in self.exits.drain(..) {
            if self.components.id(exit.outer) != former {
                self.cases.note(Case::SeamFollowed);
                self.components.unsew(exit, former);
            }
            self.components.sew(exit);
        }
        self.components.part_if_apart([self.id(leaver), former]);

        self.absorb_if_crowded(leaver);
        self.absorb_if_small(leaver);
        self.absorb_if_small(stayer);
        self.steps += self.components.take_steps();
        self.connected(leaver, stayer)
    }

    /// Only a large patch may have seams.
    #[inline(always)]
    pub(super) fn absorb_if_small(&mut self, v: u32) {
        let patch = self.id(v);
        if self.components.has_seams(patch) & !self.is_large(patch) {
            self.cases.note(Case::SmallPatchAbsorbed);
            self.absorb(patch);
        }
    }

    /// A patch with many seams will hardly part, and merging it keeps the graph of seams small.
    /// A larger patch needs more of them, as they pay for the merge.
    fn absorb_if_crowded(&mut self, v: u32) {
        let patch = self.id(v);
        let most = self.shape.few_seams + self.components.size(patch) / self.shape.large_patch;
        if self.components.has_seams(patch) && self.components.seams().degree(patch) > most as usize
        {
            self.cases.note(Case::CrowdedPatchAbsorbed);
            self.absorb(patch);
        }
    }

    /// Merges a patch into the one at the far end of its latest seam.
    #[inline(never)]
    fn absorb(&mut self, patch: u32) {
        let seam = self.components.seams().latest(patch);
        let Exit { inner, outer } = seam.expect("the patch has seams");

        self.components.hand_over_seams(patch, self.id(outer));
        self.steps += self.components.take_steps();
        self.merge(outer, inner);
    }
}
