//! Keeping the components' ids and sizes right as seams come, go and move.

use super::{Components, Exit};
use crate::engine::ranked::cases::Case;
use crate::engine::ranked::work::Work;

impl Components {
    /// If the seam joins two components, the one with fewer patches takes the other's id.
    pub(in crate::engine::ranked) fn add_seam(&mut self, seam: Exit, work: &mut Work) {
        let patches = [self.patch(seam.inner), self.patch(seam.outer)];
        self.seams.link(seam, patches, work);
        if self.connected(seam.inner, seam.outer) {
            return;
        }

        let [guest, host] = self.seams.by_ring_length(patches, work);
        if !self.has_seams(host) {
            let id = self.take_id(self.size(host));
            self.assign(host, id);
        }

        let kept = self.component(host);
        let ended = self.component(guest);
        self.records[kept as usize].size += self.size(ended);
        if ended != guest {
            self.free_ids.push(ended);
        }

        self.assign_ring(guest, kept);
        self.seams.join_rings(host, guest);
    }

    pub(in crate::engine::ranked) fn remove_seam(&mut self, seam: Exit, work: &mut Work) {
        let patches = [self.patch(seam.inner), self.patch(seam.outer)];
        self.seams.unlink(seam, patches[0], work);
        self.part_if_apart(patches, work);
    }

    /// Gives a patch that has just left `former` its seams. Those to others were seams of that.
    pub(super) fn make_seams_of(&mut self, exits: &[Exit], former: u32, work: &mut Work) {
        for &exit in exits {
            if self.patch(exit.outer) != former {
                work.note(Case::SeamFollowed);
                self.seams.unlink(exit, former, work);
            }
            self.add_seam(exit, work);
        }
        self.part_if_apart([self.patch(exits[0].inner), former], work);
    }

    /// Makes two components of one that may have come apart between these patches.
    fn part_if_apart(&mut self, patches: [u32; 2], work: &mut Work) {
        let Some(parted) = self.seams.split_ring_if_apart(patches, work) else {
            return;
        };

        let former = self.component(parted);
        let size = self.seams.ring(parted).map(|patch| self.size(patch)).sum();
        self.records[former as usize].size -= size;

        let id = self.take_id(size);
        self.assign_ring(parted, id);
        for patch in patches {
            self.release_if_alone(patch);
        }
    }

    /// Readies a patch to be merged into its neighbour `heir`. The seams between the two become
    /// plain edges, and its other seams pass to the heir.
    pub(super) fn hand_over_seams(&mut self, patch: u32, heir: u32, work: &mut Work) {
        debug_assert_eq!(self.component(patch), self.component(heir));
        while let Some(seam) = self.seams.of(patch).last().map(|listed| listed.seam) {
            self.seams.unlink(seam, patch, work);

            let far_patch = self.patch(seam.outer);
            if far_patch != heir {
                self.seams.link(seam, [heir, far_patch], work);
            }
        }

        let former = self.component(patch);
        self.records[former as usize].size -= self.size(patch);
        self.release(patch);
        self.release_if_alone(heir);
    }

    /// A component whose last seam has gone goes by its patch's id again.
    fn release_if_alone(&mut self, patch: u32) {
        if self.seams.of(patch).is_empty() {
            self.free_ids.push(self.component(patch));
            self.release(patch);
        }
    }

    fn release(&mut self, patch: u32) {
        self.assign(patch, patch);
        self.seams.remove(patch);
    }

    fn assign_ring(&mut self, start: u32, component: u32) {
        for patch in self.seams.ring(start) {
            let former = core::mem::replace(&mut self.records[patch as usize].component, component);
            self.tallies.move_patch(patch, former, component);
        }
    }

    fn assign(&mut self, patch: u32, component: u32) {
        let former = core::mem::replace(&mut self.records[patch as usize].component, component);
        self.tallies.move_patch(patch, former, component);
    }
}
