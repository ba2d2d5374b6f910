//! One depth-first pass, which finds how far up each subtree reaches.

use crate::multiedge::Multiedge;
use crate::subset::Subset;
use alloc::vec::Vec;

/// A vertex's place in the order of the search.
pub type Time = u32;

const NEVER: Time = Time::MAX;

#[derive(Clone, Copy)]
pub struct Visit {
    /// The vertex's place in the subset.
    pub place: u32,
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

/// An edge that is no loop. It joins a vertex to one of its ancestors.
#[derive(Clone, Copy)]
pub struct Span {
    pub ends: [u32; 2],
    pub upper: Time,
    pub lower: Time,
    pub copies: u32,
    /// Whether the upper end is the lower one's parent.
    pub is_in_tree: bool,
}

/// A vertex that the search will visit, unless it gets there by another way first.
struct Pending {
    place: u32,
    parent: Time,
}

/// A finished search of some components.
pub struct Search {
    subset: Subset,
    /// Their ends are places in the subset.
    edges: Vec<Multiedge>,
    /// By time.
    visits: Vec<Visit>,
    /// By place.
    time_of: Vec<Time>,
}

impl Search {
    /// The edges are all those at the subset's vertices.
    pub fn new(subset: Subset, edges: Vec<Multiedge>) -> Self {
        let count = subset.vertices().len();
        let edges = subset.renumber(edges);
        let lists = NeighborLists::new(count, &edges);

        let mut search = Self {
            subset,
            edges,
            visits: Vec::with_capacity(count),
            time_of: vec![NEVER; count],
        };
        search.visit_all(&lists);

        // A child comes after its parent, so going backwards finishes each subtree in time.
        for time in (0..count).rev() {
            let visit = search.visits[time];
            if !visit.is_root() {
                let parent = &mut search.visits[visit.parent as usize];
                parent.earliest = parent.earliest.min(visit.earliest);
            }
        }
        search
    }

    /// It stacks all of a vertex's new neighbours at once, so that each list is read only once.
    fn visit_all(&mut self, lists: &NeighborLists) {
        let mut stack = Vec::new();
        for root in 0..self.time_of.len() as u32 {
            stack.push(Pending {
                place: root,
                parent: NEVER,
            });

            while let Some(Pending { place, parent }) = stack.pop() {
                if self.time_of[place as usize] != NEVER {
                    continue;
                }
                let now = self.visits.len() as Time;
                self.time_of[place as usize] = now;

                // The neighbours that were visited already are all ancestors.
                let mut earliest = now;
                for &neighbor in lists.of(place) {
                    let time = self.time_of[neighbor as usize];
                    if time == NEVER {
                        stack.push(Pending {
                            place: neighbor,
                            parent: now,
                        });
                    } else if time != parent {
                        earliest = earliest.min(time);
                    }
                }

                self.visits.push(Visit {
                    place,
                    parent,
                    earliest,
                });
            }
        }
    }

    /// By place.
    pub fn vertices(&self) -> &[u32] {
        self.subset.vertices()
    }

    /// The distinct ones.
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// By time.
    pub fn visits(&self) -> &[Visit] {
        &self.visits
    }

    /// The vertices that were visited at these times, the smaller first.
    #[inline]
    pub fn ends(&self, times: [Time; 2]) -> [u32; 2] {
        let [u, v] = times.map(|time| self.vertices()[self.visits[time as usize].place as usize]);
        [u.min(v), u.max(v)]
    }

    pub fn spans(&self) -> impl Iterator<Item = Span> {
        let edges = self.edges.iter();
        edges.filter(|edge| !edge.is_loop()).map(|edge| {
            let [a, b] = edge.ends.map(|end| self.time_of[end as usize]);
            let upper = a.min(b);
            let lower = a.max(b);
            Span {
                ends: edge.ends.map(|end| self.vertices()[end as usize]),
                upper,
                lower,
                copies: edge.copies,
                is_in_tree: self.visits[lower as usize].parent == upper,
            }
        })
    }

    /// Turns an item for each time into the sum of the items in that subtree.
    pub fn sum_subtrees<T: Copy>(&self, by_time: &mut [T], add: impl Fn(T, T) -> T) {
        for (time, visit) in self.visits.iter().enumerate().rev() {
            if !visit.is_root() {
                let parent = visit.parent as usize;
                by_time[parent] = add(by_time[parent], by_time[time]);
            }
        }
    }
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
