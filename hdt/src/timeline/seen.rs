//! Counting the vertices that a timeline has named so far.

use super::history::Timeline;
use super::rows::{Position, Rows};
use alloc::vec::Vec;

pub struct Seen {
    is_seen: Vec<bool>,
    count: usize,
    /// The rows that have been looked at.
    happened: usize,
}

impl Seen {
    pub fn new<T: Copy + Ord>(timeline: &Timeline<T>) -> Self {
        let mut is_seen = vec![false; timeline.vertex_count()];
        is_seen[..timeline.declared()].fill(true);
        Self {
            is_seen,
            count: timeline.declared(),
            happened: 0,
        }
    }

    /// The position is not before the latest.
    #[inline]
    pub fn count(&mut self, rows: &Rows, at: Position) -> usize {
        while self.happened < at.happened && self.count < self.is_seen.len() {
            for end in rows.ends(self.happened) {
                let was_seen = core::mem::replace(&mut self.is_seen[end as usize], true);
                self.count += usize::from(!was_seen);
            }
            self.happened += 1;
        }
        self.count
    }
}
