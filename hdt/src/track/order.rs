//! The order of the vertices, which settles ties: that in which they were put to use.
//!
//! It is the order of their numbers until a keyed graph takes up a dropped vertex. Going by numbers
//! after that would make labels depend on which vertices are free, and those are not saved.

use alloc::vec::Vec;
use dynamic_forest::support::push_lean;

#[derive(Clone, Default)]
pub struct Order {
    /// By vertex, and empty while the numbers will do. Entries past the last vertex mean nothing.
    turns: Vec<u64>,
    next_turn: u64,
}

impl Order {
    #[inline]
    pub fn turn(&self, v: u32) -> u64 {
        self.turns.get(v as usize).map_or(v.into(), |&turn| turn)
    }

    pub fn follows_numbers(&self) -> bool {
        self.turns.is_empty()
    }

    #[inline]
    pub fn add(&mut self, v: u32) {
        if !self.turns.is_empty() {
            self.turns.truncate(v as usize);
            push_lean(&mut self.turns, self.next_turn);
            self.next_turn += 1;
        }
    }

    /// Returns the turn that it had, for `restore`. The first call takes O(n).
    #[inline]
    pub fn move_to_end(&mut self, v: u32, vertex_count: usize) -> u64 {
        if self.turns.is_empty() {
            self.next_turn = vertex_count as u64;
            self.turns = (0..self.next_turn).collect();
        }

        let former = core::mem::replace(&mut self.turns[v as usize], self.next_turn);
        self.next_turn += 1;
        former
    }

    pub fn restore(&mut self, v: u32, turn: u64) {
        self.turns[v as usize] = turn;
    }
}
