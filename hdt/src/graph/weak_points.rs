//! The edges and vertices whose loss would split a component, by one depth-first pass.

use super::Hdt;
use crate::listing::Listing;
use crate::multiedge::Multiedge;
use alloc::vec::Vec;
use dynamic_forest::LevelForest;

impl<F: LevelForest> Hdt<F> {
    /// The edges whose removal would disconnect their ends, each with its smaller end first. An
    /// edge with a parallel copy is none.
    ///
    /// It takes O(n + m).
    ///
    /// ```
    /// let graph = hdt::DynamicGraph::from_iter([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (3, 4)]);
    /// assert_eq!(graph.bridges(), [(2, 3)]);
    /// assert_eq!(graph.cut_vertices(), [2, 3]);
    /// ```
    pub fn bridges(&self) -> Vec<(usize, usize)> {
        self.bridges_of(&self.all_vertices())
    }

    pub(crate) fn bridges_of(&self, listing: &Listing) -> Vec<(usize, usize)> {
        let visits = self.search(listing);

        let mut bridges = Vec::new();
        for (time, visit) in (0..).zip(&visits) {
            // No other edge leaves the subtree.
            if visit.earliest == time && !visit.is_root() {
                let above = listing.vertex(visits[visit.parent as usize].vertex);
                let below = listing.vertex(visit.vertex);
                let edge = Multiedge::new(above, below, self.engine().multiplicity(above, below));
                if edge.copies == 1 {
                    bridges.extend(edge.each_copy());
                }
            }
        }
        bridges
    }

    /// The vertices whose removal would disconnect two others, in rising order, at the cost of
    /// [`bridges`](Self::bridges). They are also known as articulation points.
    pub fn cut_vertices(&self) -> Vec<usize> {
        self.cut_vertices_of(&self.all_vertices())
    }

    pub(crate) fn cut_vertices_of(&self, listing: &Listing) -> Vec<usize> {
        let visits = self.search(listing);

        let mut is_cut = vec![false; listing.len()];
        for (time, visit) in (0..).zip(&visits) {
            // No edge leads from the subtree to above the parent.
            if !visit.is_root() && visit.earliest >= visit.parent {
                let parent = visits[visit.parent as usize];

                // A root has nothing above it, so it parts only a later child from the first.
                let is_first_child = time == visit.parent + 1;
                is_cut[parent.vertex as usize] |= !(parent.is_root() && is_first_child);
            }
        }
        let verdicts = listing.iter().zip(is_cut);
        verdicts
            .filter_map(|(v, is_cut)| is_cut.then_some(v as usize))
            .collect()
    }

    /// Every visit, by time. The search knows the vertices by their places in the listing.
    fn search(&self, listing: &Listing) -> Vec<Visit> {
        let edges = listing.renumber(self.engine().edge_list());
        search(&NeighborLists::new(listing.len(), &edges))
    }
}

/// A vertex's place in the order of the search.
type Time = u32;

const NEVER: Time = Time::MAX;

#[derive(Clone, Copy)]
struct Visit {
    vertex: u32,
    /// `NEVER` for a root.
    parent: Time,
    /// The earliest of this vertex and of those that its subtree reaches by one non-tree edge.
    earliest: Time,
}

impl Visit {
    fn is_root(&self) -> bool {
        self.parent == NEVER
    }
}

/// A vertex that the search will visit, unless it gets there by another way first.
struct Pending {
    vertex: u32,
    parent: Time,
}

/// Stacks all of a vertex's new neighbours at once, so that each list is read only once.
fn search(lists: &NeighborLists) -> Vec<Visit> {
    let vertex_count = lists.starts.len() - 1;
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
