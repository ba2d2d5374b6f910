//! The edges and vertices whose loss would split a component.

use super::Hdt;
use super::cuts::two_edge_cuts;
use crate::engine::Engine;
use crate::multiedge::Multiedge;
use crate::search::{Search, Time};
use crate::subset::Subset;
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
    /// assert_eq!(graph.two_edge_connected_components(), [vec![0, 1, 2], vec![3, 4]]);
    /// ```
    pub fn bridges(&self) -> Vec<(usize, usize)> {
        self.search_all().bridges()
    }

    /// The vertices whose removal would disconnect two others, in rising order, at the cost of
    /// [`bridges`](Self::bridges). They are also known as articulation points.
    pub fn cut_vertices(&self) -> Vec<usize> {
        self.search_all().cut_vertices()
    }

    /// The components that would be left without the [`bridges`](Self::bridges), at their cost.
    /// Each lists its vertices in rising order.
    pub fn two_edge_connected_components(&self) -> Vec<Vec<usize>> {
        self.search_all().between_bridges()
    }

    /// The groups of edges of which any two cut the graph, though none is a bridge. Every such pair
    /// is in one group, and no edge is in two. An edge stands twice if its two copies are a group.
    ///
    /// It takes O(n log n + m), which is about twice the time of finding the bridges.
    ///
    /// ```
    /// // A triangle, a bridge, and a double edge.
    /// let graph = hdt::DynamicGraph::from_iter([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (3, 4)]);
    /// let mut sizes = Vec::from_iter(graph.two_edge_cuts().iter().map(Vec::len));
    /// sizes.sort();
    /// assert_eq!(sizes, [2, 3]);
    /// ```
    pub fn two_edge_cuts(&self) -> Vec<Vec<(usize, usize)>> {
        two_edge_cuts(&self.search_all().search)
    }

    /// The [`bridges`](Self::bridges) in the component of `v`. For its k vertices and e edges, it
    /// takes O((k + e) log n), and it looks at no others.
    ///
    /// # Panics
    /// On an unknown vertex.
    #[track_caller]
    pub fn component_bridges(&self, v: usize) -> Vec<(usize, usize)> {
        self.search_component(self.known(v)).bridges()
    }

    /// The [`cut_vertices`](Self::cut_vertices) in the component of `v`, at the cost of
    /// [`component_bridges`](Self::component_bridges).
    ///
    /// # Panics
    /// On an unknown vertex.
    #[track_caller]
    pub fn component_cut_vertices(&self, v: usize) -> Vec<usize> {
        self.search_component(self.known(v)).cut_vertices()
    }

    fn search_all(&self) -> WeakPoints<'_, F> {
        WeakPoints {
            engine: self.engine(),
            search: self.tracker.search(),
        }
    }

    fn search_component(&self, v: u32) -> WeakPoints<'_, F> {
        let engine = self.engine();
        let mut members = Vec::from_iter(engine.members(v));
        members.sort_unstable();

        let subset = Subset::new(members, engine.vertex_count());
        let search = Search::new(subset, engine.edges_of_component(v));
        WeakPoints { engine, search }
    }
}

/// Reads them off a search.
struct WeakPoints<'a, F: LevelForest> {
    engine: &'a Engine<F>,
    search: Search,
}

impl<F: LevelForest> WeakPoints<'_, F> {
    fn bridges(&self) -> Vec<(usize, usize)> {
        let times = 0..self.search.visits().len() as Time;
        let bridges = times.filter_map(|time| self.bridge_above(time));
        bridges.flat_map(Multiedge::each_copy).collect()
    }

    fn bridge_above(&self, time: Time) -> Option<Multiedge> {
        let visit = self.search.visits()[time as usize];
        if visit.earliest < time || visit.is_root() {
            return None;
        }

        // No other edge leaves the subtree, unless this one has a copy.
        let ends = self.search.ends([visit.parent, time]);
        let copies = self.engine.multiplicity(ends[0], ends[1]);
        (copies == 1).then_some(Multiedge { ends, copies })
    }

    fn between_bridges(&self) -> Vec<Vec<usize>> {
        let visits = self.search.visits();

        let mut count = 0;
        let mut number_at = vec![0; visits.len()];
        for (time, visit) in (0..).zip(visits) {
            number_at[visit.place as usize] =
                if visit.is_root() || self.bridge_above(time).is_some() {
                    count += 1;
                    count - 1
                } else {
                    number_at[visits[visit.parent as usize].place as usize]
                };
        }

        let mut components = vec![Vec::new(); count];
        for (&v, number) in self.search.vertices().iter().zip(number_at) {
            components[number].push(v as usize);
        }
        components
    }

    fn cut_vertices(&self) -> Vec<usize> {
        let visits = self.search.visits();

        let mut is_cut = vec![false; visits.len()];
        for (time, visit) in (0..).zip(visits) {
            // No edge leads from the subtree to above the parent.
            if !visit.is_root() && visit.earliest >= visit.parent {
                let parent = visits[visit.parent as usize];

                // A root has nothing above it, so it parts only a later child from the first.
                let is_first_child = time == visit.parent + 1;
                is_cut[parent.place as usize] |= !(parent.is_root() && is_first_child);
            }
        }

        let verdicts = self.search.vertices().iter().zip(is_cut);
        verdicts
            .filter_map(|(&v, is_cut)| is_cut.then_some(v as usize))
            .collect()
    }
}
