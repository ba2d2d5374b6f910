//! Leaving out the edges above a weight.

use crate::Goal;
use crate::goal::is_ordered;
use alloc::vec::Vec;
use dynamic_forest::support::DisjointSets;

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
        const UNNUMBERED: usize = usize::MAX;

        let mut components = DisjointSets::new(vertex_count);
        for ([u, v], _) in edges.filter(|(_, weight)| self.admits(weight)) {
            components.unite(u as usize, v as usize);
        }

        // A root takes its number when its first member does, which may be before its own turn.
        let mut numbers = vec![UNNUMBERED; vertex_count];
        let mut count = 0;
        for v in 0..vertex_count {
            let root = components.find(v);
            if numbers[root] == UNNUMBERED {
                numbers[root] = count;
                count += 1;
            }
            numbers[v] = numbers[root];
        }
        numbers
    }
}
