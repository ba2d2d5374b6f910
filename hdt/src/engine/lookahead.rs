//! Starting the cache misses of operations whose turn is still to come.
//!
//! Out of the cache, an operation mostly waits for a few loads, each of which tells the address of
//! the next. So each *stage* reads what the one before asked for, and asks for what that leads to.
//! The graph changes meanwhile, and a hint may be stale. That only costs time.

use super::{Engine, Kind};
use crate::Operation;
use core::ops::Range;
use dynamic_forest::LevelForest;

/// A graph with fewer vertices and edges lies in the cache, where looking ahead only costs time.
pub const LARGE_SIZE: usize = 1 << 16;

/// So many items are taken from an iterator at once, to be looked ahead to.
pub const CHUNK: usize = 512;

/// So many operations pass through a stage together. With more, the hints wait for each other.
const BLOCK: usize = 8;

/// Its number is how many blocks before their turn it meets the operations.
#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    First = 3,
    Second = 2,
    Third = 1,
}

/// Call it at each place of a list. It names the places that are due for each stage, which may lie
/// past the end. At the start, those are all that have had no chance.
#[inline]
pub fn look_ahead(at: usize, mut hint: impl FnMut(Stage, Range<usize>)) {
    if at.is_multiple_of(BLOCK) {
        for stage in [Stage::First, Stage::Second, Stage::Third] {
            let start = at + stage as usize * BLOCK;
            hint(stage, if at == 0 { 0 } else { start }..start + BLOCK);
        }
    }
}

impl<F: LevelForest> Engine<F> {
    #[inline]
    pub fn is_large(&self) -> bool {
        self.size() >= self.shape.large_graph
    }

    /// Call it before each operation of a list, with its place. Their vertices need not exist.
    #[inline]
    pub fn look_ahead(&self, at: usize, operation_at: impl Fn(usize) -> Option<Operation>) {
        if at.is_multiple_of(BLOCK) && self.is_large() {
            self.hint_at_blocks(at, operation_at);
        }
    }

    #[inline(never)]
    fn hint_at_blocks(&self, at: usize, operation_at: impl Fn(usize) -> Option<Operation>) {
        let count = self.vertex_count();
        let is_known = |operation: &Operation| operation.ends().iter().all(|&end| end < count);

        look_ahead(at, |stage, places| {
            let operations = places.map_while(&operation_at).filter(is_known);
            match &self.kind {
                Kind::Ranked(forest) => forest.hint(stage, operations),
                Kind::Levels(levels) => operations.for_each(|it| levels.hint(stage, it)),
            }
        });
    }
}
