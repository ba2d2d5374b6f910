//! Listing the edges of a path, or of the whole forest.

use super::node::{Branch, NIL, NO_EDGE};
use super::{Route, Tree};
use crate::engine::edges::{Edges, Slot};
use alloc::vec::Vec;

impl Tree {
    /// Every edge, in O(n).
    pub fn slots(&self) -> impl Iterator<Item = Slot> {
        let branches = self.nodes[1..].iter().flat_map(|node| node.branches);
        branches
            .filter(|branch| branch.child == NIL && branch.heaviest != NO_EDGE)
            .map(|gap| gap.heaviest)
    }

    /// The k edges from one vertex to another, in O(k + log n).
    pub fn path<W: PartialOrd>(&mut self, ends: [u32; 2], edges: &Edges<W>) -> Option<Vec<Slot>> {
        let Route { up, down, upward } = self.route(ends, edges)?;

        let mut path = Vec::new();
        self.list(up, true, &mut path);
        self.list(down, upward, &mut path);
        Some(path)
    }

    /// Appends the edges in a branch. `first_side` is the side to start on, as its parent names it.
    fn list(&self, branch: Branch, first_side: bool, path: &mut Vec<Slot>) {
        let mut pending = vec![(branch, first_side)];
        while let Some((branch, first_side)) = pending.pop() {
            if branch.child == NIL {
                path.extend(Some(branch.heaviest).filter(|&slot| slot != NO_EDGE));
                continue;
            }

            let node = &self.nodes[branch.child as usize];
            let first_side = first_side ^ node.is_reversed;
            for side in [!first_side, first_side] {
                pending.push((node.branches[usize::from(side)], first_side));
            }
        }
    }
}
