//! A union-find.

use alloc::vec::Vec;

/// Union by size with path halving, for fewer than 2³¹ members.
#[derive(Clone, Debug)]
pub struct DisjointSets {
    /// Each member's parent, or minus the size for a root.
    links: Vec<i32>,
}

/// The link of a member that is alone.
const ALONE: i32 = -1;

impl DisjointSets {
    /// Each member starts alone.
    pub fn new(member_count: usize) -> Self {
        Self {
            links: vec![ALONE; member_count],
        }
    }

    /// Leaves each member alone again.
    pub fn reset(&mut self) {
        self.links.fill(ALONE);
    }

    /// The size of the set whose root this is.
    #[inline]
    pub fn size_of_root(&self, root: usize) -> usize {
        self.links[root].unsigned_abs() as usize
    }

    /// The root of a member's set.
    #[inline]
    pub fn find(&mut self, mut member: usize) -> usize {
        while self.links[member] >= 0 {
            let parent = self.links[member];
            let grandparent = self.links[parent as usize];

            let shortcut = if grandparent < 0 { parent } else { grandparent };
            self.links[member] = shortcut;
            member = shortcut as usize;
        }
        member
    }

    /// Joins two members' sets, and says whether they were apart.
    #[inline]
    pub fn unite(&mut self, a: usize, b: usize) -> bool {
        let mut large = self.find(a);
        let mut small = self.find(b);
        if large == small {
            return false;
        }

        // Sizes are negative, so the greater link is the smaller set.
        if self.links[large] > self.links[small] {
            core::mem::swap(&mut large, &mut small);
        }
        self.links[large] += self.links[small];
        self.links[small] = large as i32;
        true
    }
}
