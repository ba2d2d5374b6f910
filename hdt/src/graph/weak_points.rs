//! The edges and vertices whose loss would split a component.

use super::Hdt;
use super::cuts::two_edge_cuts;
use crate::engine::Engine;
use crate::multiedge::Multiedge;
use crate::search::{Search, Time};
use crate::subset::Subset;
use crate::track::BridgeSet;
use alloc::borrow::Cow;
use alloc::vec::Vec;
use dynamic_forest::support::{pair_key, pair_of};
use dynamic_forest::{Error, LevelForest};

impl<F: LevelForest> Hdt<F> {
    /// Keeps the bridges up to date from now on, so that [`bridges`](Self::bridges),
    /// [`bridge_count`](Self::bridge_count) and [`two_edge_connected`](Self::two_edge_connected) need
    /// no pass over the graph. It takes O(n + m) once, 64 bytes for each vertex, and about 50 for each
    /// edge beyond three per vertex. A rollback leaves it on; it is not saved.
    ///
    /// An update then also walks one cycle through its edge, at the cost of [`path`](Self::path).
    /// Once such walks have cost as much as a pass since the last of those calls, they stop, and the
    /// next call makes that pass. So does one after a long batch. Each call thus pays for O(n + m)
    /// at worst, and the updates keep their bound.
    ///
    /// The method draws 128 bits for each edge from a fixed seed. In a graph that was not designed
    /// around those bits, an update has a chance of 2⁻¹²⁸ for each edge of taking it for a bridge.
    ///
    /// ```
    /// let mut grid = hdt::DynamicGraph::from_iter([(0, 1), (1, 2), (2, 0), (2, 3)]);
    /// grid.keep_bridges();
    /// assert_eq!(grid.bridges(), [(2, 3)]);
    /// assert!(grid.two_edge_connected(0, 2) && !grid.two_edge_connected(0, 3));
    ///
    /// grid.remove_edge(0, 1)?;
    /// assert_eq!(grid.bridge_count(), 3);
    /// # Ok::<(), hdt::Error>(())
    /// ```
    pub fn keep_bridges(&mut self) {
        self.change(|tracker| tracker.keep_bridges());
    }

    /// The edges whose removal would disconnect their ends, each with its smaller end first. An
    /// edge with a parallel copy is none.
    ///
    /// It takes O(n + m), or O(1) for each after [`keep_bridges`](Self::keep_bridges).
    ///
    /// ```
    /// let graph = hdt::DynamicGraph::from_iter([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (3, 4)]);
    /// assert_eq!(graph.bridges(), [(2, 3)]);
    /// assert_eq!(graph.cut_vertices(), [2, 3]);
    /// assert_eq!(graph.two_edge_connected_components(), [vec![0, 1, 2], vec![3, 4]]);
    /// ```
    #[doc(alias = "cut_edges")]
    pub fn bridges(&self) -> Vec<(usize, usize)> {
        let Some(kept) = self.tracker().kept_bridges() else {
            return self.search_all().bridges();
        };
        let ends = kept.iter().map(|&key| pair_of(key));
        ends.map(|[u, v]| (u as usize, v as usize)).collect()
    }

    /// The number of [`bridges`](Self::bridges), in O(n + m), or in O(1) after
    /// [`keep_bridges`](Self::keep_bridges).
    #[inline]
    pub fn bridge_count(&self) -> usize {
        let kept = self.tracker().kept_bridges();
        kept.map_or_else(|| self.bridges().len(), BridgeSet::len)
    }

    /// Whether `u` and `v` are connected, and would stay so without any one edge. It takes O(n + m),
    /// or what [`path`](Self::path) does after [`keep_bridges`](Self::keep_bridges).
    ///
    /// # Panics
    /// On an unknown vertex.
    #[track_caller]
    pub fn two_edge_connected(&self, u: usize, v: usize) -> bool {
        if !self.connected(u, v) {
            return false;
        }

        let bridges = self.bridge_set();
        if bridges.is_empty() {
            return true;
        }

        // A bridge between them lies on every path.
        let path = self.engine().path(u as u32, v as u32);
        !path.edges().any(|[a, b]| bridges.contains(&pair_key(a, b)))
    }

    /// Whether removing one copy of the edge `u`-`v` would disconnect its ends, in O(log² n)
    /// amortised. Like an update, it may change component ids and the spanning forest. It changes
    /// no label. For all of them at once, see [`bridges`](Self::bridges).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::NoSuchEdge`].
    pub fn is_bridge(&mut self, u: usize, v: usize) -> Result<bool, Error> {
        self.clear_label_changes();
        let ends = self.checked_ends((u, v))?;
        self.change(|tracker| tracker.is_bridge(ends))
            .ok_or(Error::NoSuchEdge { u, v })
    }

    /// Whether removing `v` would disconnect two other vertices. A short search mostly tells, and
    /// otherwise it costs what [`is_bridge`](Self::is_bridge) does for each neighbour, with the same
    /// effects. For all of them at once, see [`cut_vertices`](Self::cut_vertices).
    ///
    /// ```
    /// let mut graph = hdt::DynamicGraph::from_iter([(0, 1), (1, 2), (2, 0), (2, 3)]);
    /// assert!(graph.is_cut_vertex(2)? && !graph.is_cut_vertex(1)?);
    /// # Ok::<(), hdt::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::UnknownVertex`].
    #[doc(alias = "is_articulation_point")]
    pub fn is_cut_vertex(&mut self, v: usize) -> Result<bool, Error> {
        self.clear_label_changes();
        let v = self.checked(v)?;
        Ok(self.change(|tracker| tracker.is_cut_vertex(v)))
    }

    /// The vertices whose removal would disconnect two others, in rising order, in O(n + m).
    /// They are also known as articulation points.
    #[doc(alias = "articulation_points")]
    pub fn cut_vertices(&self) -> Vec<usize> {
        self.search_all().cut_vertices()
    }

    /// The components that would be left without the [`bridges`](Self::bridges), in O(n + m).
    /// Each lists its vertices in rising order.
    pub fn two_edge_connected_components(&self) -> Vec<Vec<usize>> {
        self.search_all().between_bridges()
    }

    /// The groups of edges of which any two cut the graph, though none is a bridge. Every such pair
    /// is in one group, and no edge is in two. An edge stands twice if its two copies are a group.
    ///
    /// It takes O(n log n + m), and under twice as long as finding the bridges.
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

    pub(super) fn bridge_set(&self) -> Cow<'_, BridgeSet> {
        let find = || Cow::Owned(self.find_bridge_set());
        self.tracker()
            .kept_bridges()
            .map_or_else(find, Cow::Borrowed)
    }

    pub(super) fn find_bridge_set(&self) -> BridgeSet {
        let bridges = self.search_all().bridges().into_iter();
        bridges.map(|(u, v)| pair_key(u as u32, v as u32)).collect()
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
