//! One depth-first pass, which finds how far up each subtree reaches.

use crate::multiedge::Multiedge;
use alloc::vec::Vec;

/// A vertex's place in the order of the search.
pub type Time = u32;

const NEVER: Time = Time::MAX;

#[derive(Clone, Copy)]
pub struct Visit {
    pub vertex: u32,
    /// `NEVER` for a root.
    pub parent: Time,
    /// The earliest of this vertex and of those that its subtree reaches by one non-tree edge.
    pub earliest: Time,
}

impl Visit {
    pub fn is_root(&self) -> bool {
        self.parent == NEVER
    }
}

/// A vertex that the search will visit, unless it gets there by another way first.
struct Pending {
    vertex: u32,
    parent: Time,
}

/// Every visit, by time. It stacks all of a vertex's new neighbours at once, so that each list is
/// read only once.
pub fn search(vertex_count: usize, edges: &[Multiedge]) -> Vec<Visit> {
    let lists = NeighborLists::new(vertex_count, edges);
    let mut time_of = vec![NEVER; vertex_count];
    let mut visits = Vec::with_capacity(vertex_count);
    let mut stack = Vec::new();

    for root in 0..vertex_count as u32 {
        stack.push(Pending {
            vertex: root,
            parent: NEVER,
        });

        while let Some(Pending { vertex, parent }) = stack.pop() {
            if time_of[vertex as usize] != NEVER {
                continue;
            }
            let now = visits.len() as Time;
            time_of[vertex as usize] = now;

            // The neighbours that were visited already are all ancestors.
            let mut earliest = now;
            for &neighbor in lists.of(vertex) {
                let time = time_of[neighbor as usize];
                if time == NEVER {
                    stack.push(Pending {
                        vertex: neighbor,
                        parent: now,
                    });
                } else if time != parent {
                    earliest = earliest.min(time);
                }
            }

            visits.push(Visit {
                vertex,
                parent,
                earliest,
            });
        }
    }

    // A child comes after its parent, so going backwards finishes each subtree in time.
    for time in (0..visits.len()).rev() {
        let visit = visits[time];
        if !visit.is_root() {
            let parent = &mut visits[visit.parent as usize];
            parent.earliest = parent.earliest.min(visit.earliest);
        }
    }
    visits
}

/// Every vertex's neighbours, one list after another.
struct NeighborLists {
    /// Where each list starts, and then where the last one ends.
    starts: Vec<u32>,
    neighbors: Vec<u32>,
}

impl NeighborLists {
    fn new(vertex_count: usize, edges: &[Multiedge]) -> Self {
        // Each entry is first a degree, then the end of its list, and last its start.
        let mut starts = vec![0; vertex_count + 1];
        for end in edges.iter().flat_map(|edge| edge.ends) {
            starts[end as usize] += 1;
        }
        for v in 0..vertex_count {
            starts[v + 1] += starts[v];
        }

        let mut neighbors = vec![0; 2 * edges.len()];
        for &Multiedge { ends: [u, v], .. } in edges {
            for [near, far] in [[u, v], [v, u]] {
                starts[near as usize] -= 1;
                neighbors[starts[near as usize] as usize] = far;
            }
        }
        Self { starts, neighbors }
    }

    fn of(&self, v: u32) -> &[u32] {
        let start = self.starts[v as usize] as usize;
        let end = self.starts[v as usize + 1] as usize;
        &self.neighbors[start..end]
    }
}
