//! Building a whole tree at once.

use super::arena::Arena;
use crate::tours::Element;
use alloc::vec::Vec;
use core::ops::Range;
use dynamic_forest::Commutative;

/// Cuts `0..len` into `parts` ranges of nearly equal length.
fn even_parts(len: usize, parts: usize) -> impl Iterator<Item = Range<usize>> {
    let boundary = move |part: usize| (len as u64 * part as u64 / parts as u64) as usize;
    (0..parts).map(move |part| boundary(part)..boundary(part + 1))
}

impl<A: Commutative, const W: usize> Arena<A, W> {
    /// Builds a tree level by level. Nodes start about three quarters full, with room for updates.
    pub(super) fn load(&mut self, cycle: &[Element]) {
        let mut level: Vec<u32> = cycle.iter().map(|element| element.0).collect();
        let mut height = 0;

        while level.len() > 1 {
            let parts = if level.len() <= Self::MAX {
                1
            } else {
                level.len().div_ceil(W * 3 / 4)
            };

            // Each new node overwrites an item that has been read already.
            for (index, part) in even_parts(level.len(), parts).enumerate() {
                let len = part.len();
                self.runs[0].clear();
                self.runs[0].items[..len].copy_from_slice(&level[part]);
                level[index] = self.plant(0, 0..len, height);
            }

            level.truncate(parts);
            height += 1;
        }
    }
}
