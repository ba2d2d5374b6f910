//! Leaving out the edges above a weight.

use crate::Goal;
use crate::goal::is_ordered;
use crate::hierarchy::component_numbers;
use alloc::vec::Vec;

pub struct Limit<W> {
    heaviest: W,
    goal: Goal,
}

impl<W: PartialOrd> Limit<W> {
    #[inline]
    #[track_caller]
    pub fn new(heaviest: W, goal: Goal) -> Self {
        assert!(is_ordered(&heaviest), "the limit is NaN, or has no order");
        Self { heaviest, goal }
    }

    #[inline]
    pub fn admits(&self, weight: &W) -> bool {
        !self.goal.is_lighter(&self.heaviest, weight)
    }

    /// Each vertex's component under those of the edges that it admits, numbered as they first occur.
    pub fn component_numbers<'a>(
        &self,
        vertex_count: usize,
        edges: impl Iterator<Item = ([u32; 2], &'a W)>,
    ) -> Vec<usize>
    where
        W: 'a,
    {
        let admitted = edges.filter(|(_, weight)| self.admits(weight));
        component_numbers(vertex_count, admitted.map(|(ends, _)| ends))
    }
}
