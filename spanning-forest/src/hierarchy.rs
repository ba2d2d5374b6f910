//! Single-linkage clustering, from the edges of a forest in the order in which they join clusters.

use crate::{Goal, Merge};
use alloc::vec::Vec;
use dynamic_forest::support::DisjointSets;

/// Each vertex's component under some edges, numbered as they first occur.
pub fn component_numbers(vertex_count: usize, edges: impl Iterator<Item = [u32; 2]>) -> Vec<usize> {
    const UNNUMBERED: usize = usize::MAX;

    let mut components = DisjointSets::new(vertex_count);
    for [u, v] in edges {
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

/// An edge of the forest.
pub struct Join<W> {
    pub ends: [u32; 2],
    pub weight: W,
}

pub struct Hierarchy<W> {
    vertex_count: usize,
    /// From the lightest.
    joins: Vec<Join<W>>,
}

impl<W> Hierarchy<W> {
    pub fn new(vertex_count: usize, joins: Vec<Join<W>>) -> Self {
        Self {
            vertex_count,
            joins,
        }
    }

    pub fn into_joins(self) -> Vec<Join<W>> {
        self.joins
    }

    pub fn cut_into(&self, count: usize) -> Option<Vec<usize>> {
        let joins = self.joins.get(..self.vertex_count.checked_sub(count)?)?;
        Some(component_numbers(
            self.vertex_count,
            joins.iter().map(|join| join.ends),
        ))
    }

    pub fn linkage(self) -> Vec<Merge<W>> {
        let vertex_count = self.vertex_count;
        let mut sets = DisjointSets::new(vertex_count);
        let mut cluster_of_root = Vec::from_iter(0..vertex_count);
        let mut merges = Vec::with_capacity(vertex_count);

        // What the forest leaves apart joins the first vertex.
        let by_edges = self
            .joins
            .into_iter()
            .map(|join| (join.ends, Some(join.weight)));
        let of_the_rest = (1..vertex_count as u32).map(|v| ([0, v], None));

        for (ends, weight) in by_edges.chain(of_the_rest) {
            let [u, v] = ends.map(|end| sets.find(end as usize));
            if !sets.unite(u, v) {
                continue;
            }

            let mut clusters = [u, v].map(|root| cluster_of_root[root]);
            clusters.sort_unstable();
            let root = sets.find(u);
            cluster_of_root[root] = vertex_count + merges.len();
            merges.push(Merge {
                clusters,
                weight,
                size: sets.size_of_root(root),
            });
        }
        merges
    }
}

impl<W: PartialOrd> Hierarchy<W> {
    /// The one form of all forests that have the same components at every limit. Each cluster stands
    /// as its lowest vertex. Those that merge at one weight join the lowest of them, in rising order.
    pub fn canonical(vertex_count: usize, mut joins: Vec<Join<W>>, goal: Goal) -> Self {
        joins.sort_unstable_by(|a, b| goal.compare(&a.weight, &b.weight));

        let mut sets = DisjointSets::new(vertex_count);
        let mut lowest_of_root = Vec::from_iter(0..vertex_count as u32);
        for alike in joins.chunk_by_mut(|a, b| !goal.is_lighter(&a.weight, &b.weight)) {
            // Each join ends one cluster's turn as the lowest, in whatever order they are made.
            for join in alike.iter_mut() {
                let [u, v] = join.ends.map(|end| sets.find(end as usize));
                join.ends = [u, v].map(|root| lowest_of_root[root]);
                join.ends.sort_unstable();

                sets.unite(u, v);
                lowest_of_root[sets.find(u)] = join.ends[0];
            }

            for join in alike.iter_mut() {
                join.ends[0] = lowest_of_root[sets.find(join.ends[0] as usize)];
            }
            alike.sort_unstable_by_key(|join| join.ends);
        }
        Self::new(vertex_count, joins)
    }
}
