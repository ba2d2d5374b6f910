//! Keeping the components' ids and sizes right as seams come, go and move.

use super::{Components, Exit};

impl Components {
    /// Adds a seam. If it joins two components, the one with fewer patches takes the other's id.
    pub fn sew(&mut self, seam: Exit) {
        let patches = self.patches_of(seam);
        self.seams.link(seam, patches);

        let [inner, outer] = patches;
        if self.component(inner) == self.component(outer) {
            return;
        }

        let [guest, host] = self.seams.by_ring_length(patches);
        if !self.has_seams(host) {
            let id = self.take_id(self.size(host));
            self.rename_ring(host, id);
        }

        let kept = self.component(host);
        let ended = self.component(guest);
        self.records[kept as usize].size += self.size(ended);
        if ended != guest {
            self.spare.push(ended);
        }

        self.rename_ring(guest, kept);
        self.seams.join_rings(host, guest);
    }

    /// Removes a seam of this patch, but leaves its component whole until `part_if_apart`.
    pub fn unsew(&mut self, seam: Exit, patch: u32) {
        self.seams.unlink(seam, patch);
    }

    /// Makes two components of one that may have come apart between these patches.
    pub fn part_if_apart(&mut self, patches: [u32; 2]) {
        let Some(parted) = self.seams.split_ring_if_apart(patches) else {
            return;
        };

        let former = self.component(parted);
        let size = self.seams.ring(parted).map(|patch| self.size(patch)).sum();
        self.records[former as usize].size -= size;

        let id = self.take_id(size);
        self.rename_ring(parted, id);
        for patch in patches {
            self.release_if_alone(patch);
        }
    }

    /// Readies a patch to be merged into its neighbour `heir`. The seams between the two become
    /// plain edges, and its other seams pass to the heir.
    pub fn hand_over_seams(&mut self, patch: u32, heir: u32) {
        while let Some(seam) = self.seams.latest(patch) {
            self.seams.unlink(seam, patch);

            let far_patch = self.id(seam.outer);
            if far_patch != heir {
                self.seams.link(seam, [heir, far_patch]);
            }
        }

        let former = self.component(patch);
        self.records[former as usize].size -= self.size(patch);
        self.release(patch);
        self.release_if_alone(heir);
    }

    fn rename_ring(&mut self, start: u32, component: u32) {
        for patch in self.seams.ring(start) {
            self.records[patch as usize].component = component;
            self.moves.note_resewn(patch);
        }
    }

    /// A component whose last seam has gone goes by its patch's id again.
    fn release_if_alone(&mut self, patch: u32) {
        if self.seams.latest(patch).is_none() {
            self.spare.push(self.component(patch));
            self.release(patch);
        }
    }

    fn release(&mut self, patch: u32) {
        self.records[patch as usize].component = patch;
        self.moves.note_resewn(patch);
        self.seams.remove(patch);
    }

    /// Returns the steps that seams have taken since the last call.
    pub fn take_steps(&mut self) -> u64 {
        self.seams.take_steps()
    }
}
