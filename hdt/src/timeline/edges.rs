//! The live edges of a timeline, and their net change from one moment to a later one.

use super::rows::{Effect, Position, Rows};
use alloc::vec::Vec;

#[derive(Default)]
pub struct LiveEdges {
    position: Position,
    count: usize,
    /// The rows that hold their pairs, among at most as many that did so earlier.
    holders: Vec<u32>,
    /// The edges that the latest step added and removed. No pair is in both.
    added: Vec<[u32; 2]>,
    removed: Vec<[u32; 2]>,
    /// For each row of that step, whether its pair was live before the step.
    was_live: Vec<bool>,
}

impl LiveEdges {
    /// In O(1) amortised for each row that happens or expires.
    pub fn step_to(&mut self, rows: &Rows, now: Position) {
        let before = core::mem::replace(&mut self.position, now);
        self.added.clear();
        self.removed.clear();
        self.was_live.clear();

        // A pair that has a row in this step is left to the next loop.
        for row in before.expired..now.expired.min(before.happened) {
            if rows.effect(row) == Effect::Adds && rows.is_latest(row, now.happened) {
                self.removed.push(rows.ends(row));
            }
        }

        for row in before.happened..now.happened {
            let was_live = rows.previous(row).is_some_and(|previous| {
                match previous.checked_sub(before.happened) {
                    Some(place) => self.was_live[place],
                    None => rows.holds(previous, before),
                }
            });
            self.was_live.push(was_live);
            if rows.effect(row) == Effect::Nothing || !rows.is_latest(row, now.happened) {
                continue;
            }

            let is_live = rows.holds(row, now);
            if is_live {
                self.holders.push(row as u32);
            }
            match (was_live, is_live) {
                (false, true) => self.added.push(rows.ends(row)),
                (true, false) => self.removed.push(rows.ends(row)),
                _ => {}
            }
        }

        self.count = self.count + self.added.len() - self.removed.len();
        if self.holders.len() > 2 * self.count {
            self.holders.retain(|&row| rows.holds(row as usize, now));
        }
    }

    pub fn position(&self) -> Position {
        self.position
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn added(&self) -> &[[u32; 2]] {
        &self.added
    }

    pub fn removed(&self) -> &[[u32; 2]] {
        &self.removed
    }

    /// In the order of their latest additions.
    pub fn iter(&self, rows: &Rows) -> impl Iterator<Item = [u32; 2]> {
        let holders = self.holders.iter().map(|&row| row as usize);
        holders
            .filter(|&row| rows.holds(row, self.position))
            .map(|row| rows.ends(row))
    }
}
