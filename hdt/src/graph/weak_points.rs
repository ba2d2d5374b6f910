//! The edges and vertices whose loss would split a component.

use super::Hdt;
use crate::engine::Engine;
use crate::multiedge::Multiedge;
use crate::search::{Time, Visit, search};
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

    fn search_all(&self) -> Search<'_, F> {
        Search::new(
            self.engine(),
            self.vertices().subset(),
            self.engine().edge_list(),
        )
    }

    fn search_component(&self, v: u32) -> Search<'_, F> {
        let engine = self.engine();
        let mut members = Vec::from_iter(engine.members(v));
        members.sort_unstable();

        let subset = Subset::new(members, engine.vertex_count());
        Search::new(engine, subset, engine.edges_of_component(v))
    }
}

/// A finished search of some components.
struct Search<'a, F: LevelForest> {
    engine: &'a Engine<F>,
    subset: Subset,
    /// They know the vertices by their places in the subset.
    visits: Vec<Visit>,
}

impl<'a, F: LevelForest> Search<'a, F> {
    fn new(engine: &'a Engine<F>, subset: Subset, edges: Vec<Multiedge>) -> Self {
        let visits = search(subset.vertices().len(), &subset.renumber(edges));
        Self {
            engine,
            subset,
            visits,
        }
    }

    fn bridges(&self) -> Vec<(usize, usize)> {
        let times = 0..self.visits.len() as Time;
        let bridges = times.filter_map(|time| self.bridge_above(time));
        bridges.flat_map(Multiedge::each_copy).collect()
    }

    fn bridge_above(&self, time: Time) -> Option<Multiedge> {
        let visit = self.visits[time as usize];
        if visit.earliest < time || visit.is_root() {
            return None;
        }

        // No other edge leaves the subtree, unless this one has a copy.
        let parent = self.visits[visit.parent as usize];
        let [above, below] = [parent, visit].map(|it| self.subset.vertices()[it.vertex as usize]);
        let copies = self.engine.multiplicity(above, below);
        (copies == 1).then(|| Multiedge::new(above, below, copies))
    }

    fn between_bridges(&self) -> Vec<Vec<usize>> {
        let mut count = 0;
        let mut number_at = vec![0; self.visits.len()];
        for (time, visit) in (0..).zip(&self.visits) {
            number_at[visit.vertex as usize] =
                if visit.is_root() || self.bridge_above(time).is_some() {
                    count += 1;
                    count - 1
                } else {
                    number_at[self.visits[visit.parent as usize].vertex as usize]
                };
        }

        let mut components = vec![Vec::new(); count];
        for (&v, number) in self.subset.vertices().iter().zip(number_at) {
            components[number].push(v as usize);
        }
        components
    }

    fn cut_vertices(&self) -> Vec<usize> {
        let mut is_cut = vec![false; self.visits.len()];
        for (time, visit) in (0..).zip(&self.visits) {
            // No edge leads from the subtree to above the parent.
            if !visit.is_root() && visit.earliest >= visit.parent {
                let parent = self.visits[visit.parent as usize];

                // A root has nothing above it, so it parts only a later child from the first.
                let is_first_child = time == visit.parent + 1;
                is_cut[parent.vertex as usize] |= !(parent.is_root() && is_first_child);
            }
        }

        let verdicts = self.subset.vertices().iter().zip(is_cut);
        verdicts
            .filter_map(|(&v, is_cut)| is_cut.then_some(v as usize))
            .collect()
    }
}
