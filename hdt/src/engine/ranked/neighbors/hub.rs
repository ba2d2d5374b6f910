//! The neighbours of a vertex that has too many for a table, or whose ids collide in one.

use alloc::vec::Vec;
use hashbrown::HashMap;

/// A list with an index. The index is seeded at random, so nobody can choose ids that collide in
/// it. The order of the list depends only on the calls made, so results still repeat.
#[derive(Clone)]
pub struct Hub {
    list: Vec<u32>,
    /// Where each neighbour stands in `list`.
    positions: HashMap<u32, u32>,
}

impl Hub {
    pub fn new(neighbors: &[u32]) -> Self {
        Self {
            list: neighbors.to_vec(),
            positions: neighbors.iter().copied().zip(0..).collect(),
        }
    }

    pub fn as_slice(&self) -> &[u32] {
        &self.list
    }

    pub fn contains(&self, neighbor: u32) -> bool {
        self.positions.contains_key(&neighbor)
    }

    /// Says whether it is new.
    pub fn insert(&mut self, neighbor: u32) -> bool {
        let end = self.list.len() as u32;
        let is_new = *self.positions.entry(neighbor).or_insert(end) == end;
        self.list.extend(is_new.then_some(neighbor));
        is_new
    }

    /// Returns how many are left, or `None` if it is absent.
    pub fn remove(&mut self, neighbor: u32) -> Option<u32> {
        let at = self.positions.remove(&neighbor)?;
        self.list.swap_remove(at as usize);
        if let Some(&moved) = self.list.get(at as usize) {
            self.positions.insert(moved, at);
        }
        Some(self.list.len() as u32)
    }
}
