//! Inserting and removing an edge, and when patches stay apart or are merged.
//!
//! Merging a large part renumbers it, and parting it again searches it. So an edge between two
//! large patches is left as a seam, and patches stay small where the graph is fragile.

use super::RankedForest;
use super::cases::Case;
use super::components::Exit;
use super::trees::Walker;
use crate::engine::Sides;
use core::hint::select_unpredictable;

/// With more edges than this, an orphan finds a parent at once, and shortcuts only cost time.
const SPARSE_EDGES_PER_VERTEX: usize = 2;

/// Of the steps of a search that parts a patch into two large ones, one in so many counts towards
/// a switch. The two stay apart, so that search will not recur.
const PARTING_DISCOUNT: u64 = 32;

impl RankedForest {
    /// Inserts one copy. `None` if the edge is one too many.
    #[inline(always)]
    pub fn insert(&mut self, u: u32, v: u32) -> Option<Sides> {
        let is_in_one_patch = self.components.patch(u) == self.components.patch(v);
        let is_new = self.adjacency.add(u, v)?;

        if !is_in_one_patch {
            return Some(self.join_patches(u, v, is_new));
        }
        if self.is_sparse() {
            self.trees.take_shortcut(u, v, self.shape.widest_gap);
        }
        Some(Sides::UNCHANGED)
    }

    /// Follows the insertion of an edge between two patches.
    fn join_patches(&mut self, u: u32, v: u32, is_new: bool) -> Sides {
        let sides = self.sides(u, v);
        let is_u_host = self.components.patch_size(u) >= self.components.patch_size(v);
        let (host, guest) = select_unpredictable(is_u_host, (u, v), (v, u));

        // A small patch is a whole component.
        if !self.is_in_large_patch(guest) {
            self.recount_ends(u, v, sides);
            self.merge(host, guest);
            return sides;
        }

        let joins = !self.components.connected(u, v);
        if is_new {
            self.work.note(Case::SeamAdded);
            self.components.add_seam(
                Exit {
                    inner: guest,
                    outer: host,
                },
                &mut self.work,
            );
            self.absorb_if_crowded(guest);
        } else {
            self.work.note(Case::SeamCopied);
        }
        if joins { sides } else { Sides::UNCHANGED }
    }

    /// Hangs the patch of `guest` under its neighbour `host`.
    #[inline(always)]
    fn merge(&mut self, host: u32, guest: u32) {
        // The commonest merge needs no list.
        if self.components.patch_size(guest) == 1 {
            self.walker().hang_leaf(host, guest);
            self.components.merge(host, &[guest], &mut self.work);
        } else {
            let moved = self.walker().hang(host, guest);
            self.components.merge(host, &moved, &mut self.work);
            self.trees.take_back(moved);
        }
    }

    /// Removes one copy. `None` if there is no such edge.
    #[inline(always)]
    pub fn remove(&mut self, u: u32, v: u32) -> Option<Sides> {
        let orphan = self.trees.child_end(u, v);
        let was_last_copy = self.adjacency.remove(u, v)?;

        let are_connected = match orphan {
            _ if !was_last_copy => true,
            Some(orphan) => self.reconnect(orphan),
            None => !self.components.is_seam(u, v) || self.remove_seam(u, v),
        };
        if are_connected {
            return Some(Sides::UNCHANGED);
        }

        let sides = self.sides(u, v);
        self.recount_ends(u, v, sides);
        Some(sides)
    }

    /// Follows a merge or a split. Mostly one end is alone, and it is hard to predict which.
    #[inline(always)]
    fn recount_ends(&mut self, u: u32, v: u32, sides: Sides) {
        let (smaller, larger) = select_unpredictable(sides.u_size < sides.v_size, (u, v), (v, u));
        self.adjacency.recount(smaller);
        if sides.u_size.max(sides.v_size) == 1 {
            self.adjacency.recount(larger);
        }
    }

    /// Follows the removal of a seam's last copy. Says whether its ends are still connected.
    #[inline(never)]
    fn remove_seam(&mut self, inner: u32, outer: u32) -> bool {
        self.components
            .remove_seam(Exit { inner, outer }, &mut self.work);

        let are_connected = self.components.connected(inner, outer);
        self.work.note(match are_connected {
            true => Case::SeamBypassed,
            false => Case::SeamSplit,
        });
        are_connected
    }

    /// Joins the orphan's subtree to the rest of its tree, or else makes two patches of them.
    /// Says whether they are still connected.
    fn reconnect(&mut self, orphan: u32) -> bool {
        let former_parent = self.trees.cut(orphan);

        // The commonest split needs no search.
        if self.adjacency.sets().is_empty(orphan) {
            self.trees.make_alone(orphan);
            self.components.split(&[orphan], &[], &mut self.work);
            self.absorb_if_small(former_parent);
            return false;
        }

        self.walker().adopt_by_neighbor(orphan) || self.search_or_split(orphan, former_parent)
    }

    #[inline(never)]
    fn search_or_split(&mut self, orphan: u32, former_parent: u32) -> bool {
        let steps_before = self.work.unsettled_steps();
        let Some(side) = self.walker().rejoin_by_search(orphan, former_parent) else {
            return true;
        };
        let steps = self.work.unsettled_steps() - steps_before;

        let (leaver, stayer) = match side.holds_orphan {
            true => (orphan, former_parent),
            false => (former_parent, orphan),
        };
        self.components
            .split(&side.vertices, &side.exits, &mut self.work);
        self.trees.take_back(side.vertices);
        if self.is_in_large_patch(leaver) && self.is_in_large_patch(stayer) {
            self.work.settle(steps - steps / PARTING_DISCOUNT);
        }

        self.absorb_if_crowded(leaver);
        self.absorb_if_small(leaver);
        self.absorb_if_small(stayer);

        let are_connected = self.components.connected(leaver, stayer);
        self.work.note(match (side.holds_orphan, are_connected) {
            (true, false) => Case::SubtreeSplit,
            (true, true) => Case::SubtreeHeldBySeams,
            (false, false) => Case::RootSideSplit,
            (false, true) => Case::RootSideRejoined,
        });
        are_connected
    }

    /// Only a large patch may have seams.
    #[inline]
    fn absorb_if_small(&mut self, v: u32) {
        if !self.is_in_large_patch(v) & self.components.has_seams(self.components.patch(v)) {
            self.work.note(Case::SmallPatchAbsorbed);
            self.absorb(v);
        }
    }

    /// A patch with many seams will hardly part, and merging it keeps the graph of seams small.
    /// A larger patch needs more of them, as they pay for the merge.
    fn absorb_if_crowded(&mut self, v: u32) {
        let most = || self.shape.few_seams + self.components.patch_size(v) / self.shape.large_patch;
        let seams = self.components.seams_at(v).len();
        if seams > 0 && seams > most() as usize {
            self.work.note(Case::CrowdedPatchAbsorbed);
            self.absorb(v);
        }
    }

    /// Merges the patch of `v` into the one at the far end of its latest seam.
    #[inline(never)]
    fn absorb(&mut self, v: u32) {
        let latest = self.components.seams_at(v).last();
        let Exit { inner, outer } = latest.expect("the patch has seams").seam;
        self.merge(outer, inner);
    }

    #[inline]
    pub(super) fn is_sparse(&self) -> bool {
        self.adjacency.distinct_edges() < SPARSE_EDGES_PER_VERTEX * self.components.vertex_count()
    }

    #[inline]
    fn is_in_large_patch(&self, v: u32) -> bool {
        self.components.patch_size(v) >= self.shape.large_patch
    }

    #[inline]
    fn sides(&self, u: u32, v: u32) -> Sides {
        Sides {
            u_size: self.components.component_size(u),
            v_size: self.components.component_size(v),
        }
    }

    #[inline]
    pub(super) fn walker(&mut self) -> Walker<'_> {
        let sets = self.adjacency.sets();
        self.trees
            .walker(sets, &self.components, &self.shape, &mut self.work)
    }
}
