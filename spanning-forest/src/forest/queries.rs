//! What the public forest can be asked.

use super::SpanningForest;
use crate::engine::Slot;
use crate::limit::Limit;
use crate::{Change, Counters, EdgeId, Goal, Number};
use alloc::vec::Vec;
use dynamic_forest::support::expect_vertex;

impl<W> SpanningForest<W> {
    /// Whether it is a minimum or a maximum spanning forest.
    pub fn goal(&self) -> Goal {
        self.table().goal()
    }

    /// The number of vertices, in O(1).
    pub fn vertex_count(&self) -> usize {
        self.table().vertex_count()
    }

    /// The number of edges, in the forest or not, in O(1).
    pub fn edge_count(&self) -> usize {
        self.table().len()
    }

    /// The number of components, isolated vertices included, in O(1).
    pub fn component_count(&self) -> usize {
        self.vertex_count() - self.engine().tree_edge_count()
    }

    /// What the last insertion, removal or change of weight did to the forest, in O(1). One that was
    /// refused does not count. It is empty after a call that changes many edges, and is not saved.
    pub fn last_change(&self) -> Change {
        self.poison.check();
        self.last_change
    }

    /// The work done so far, in O(1).
    pub fn counters(&self) -> Counters {
        self.engine().counters()
    }

    /// Whether an edge has this id, in O(1).
    pub fn contains_edge(&self, id: EdgeId) -> bool {
        self.table().find(id).is_some()
    }

    /// The ends of an edge, in the order that they were given, in O(1).
    #[track_caller]
    pub fn ends(&self, id: EdgeId) -> (usize, usize) {
        let [u, v] = self.table().ends(self.slot(id));
        (u as usize, v as usize)
    }

    /// Whether an edge is in the forest, in O(1).
    #[track_caller]
    pub fn is_tree_edge(&self, id: EdgeId) -> bool {
        self.table().is_in_tree(self.slot(id))
    }

    /// Every edge, from the earliest to the latest, in O(n + m log m).
    pub fn edges(&self) -> impl ExactSizeIterator<Item = EdgeId> + use<W> {
        self.sorted_ids(self.table().slots()).into_iter()
    }

    /// The edges of the forest, from the earliest to the latest, in O(n log n).
    pub fn tree_edges(&self) -> impl ExactSizeIterator<Item = EdgeId> + use<W> {
        self.sorted_ids(self.engine().tree_slots()).into_iter()
    }

    /// The d edges at `v`, from the earliest to the latest, in O(d log d).
    #[track_caller]
    pub fn edges_at(&self, v: usize) -> impl ExactSizeIterator<Item = EdgeId> + use<W> {
        let v = expect_vertex(v, self.vertex_count());
        self.sorted_ids(self.table().at(v).iter().copied())
            .into_iter()
    }

    /// The k edges between `u` and `v`, from the earliest to the latest, in O((k + 1) log m). The
    /// first call on two vertices with over 64 edges each makes an index, in O(n + m log m).
    #[track_caller]
    pub fn edges_between(
        &self,
        u: usize,
        v: usize,
    ) -> impl ExactSizeIterator<Item = EdgeId> + use<W> {
        self.sorted_ids(self.engine().between(self.pair(u, v)))
            .into_iter()
    }

    /// A loop may stand twice among the slots.
    pub(super) fn sorted_ids(&self, slots: impl IntoIterator<Item = Slot>) -> Vec<EdgeId> {
        let mut ids = Vec::from_iter(slots.into_iter().map(|slot| self.table().id(slot)));
        ids.sort_unstable();
        ids.dedup();
        ids
    }

    #[track_caller]
    fn slot(&self, id: EdgeId) -> Slot {
        match self.checked(id) {
            Ok(slot) => slot,
            Err(error) => panic!("{error}"),
        }
    }

    #[track_caller]
    fn pair(&self, u: usize, v: usize) -> [u32; 2] {
        let vertex_count = self.vertex_count();
        [
            expect_vertex(u, vertex_count),
            expect_vertex(v, vertex_count),
        ]
    }
}

impl<W: Number> SpanningForest<W> {
    /// The sum of the forest's weights. The first call takes O(n), and later ones O(1).
    ///
    /// It is kept exactly, and floats are rounded once, when it is read. So it never drifts, and does
    /// not depend on the order of the updates. With infinities of both signs, it is NaN.
    pub fn total_weight(&self) -> W::Total {
        self.engine().total()
    }
}

impl<W: PartialOrd + Clone> SpanningForest<W> {
    /// The weight of an edge, in O(1).
    #[track_caller]
    pub fn weight(&self, id: EdgeId) -> W {
        self.table().weight(self.slot(id)).clone()
    }

    /// Whether a path joins `u` and `v`, in O(log n) amortised.
    #[track_caller]
    pub fn connected(&self, u: usize, v: usize) -> bool {
        let ends = self.pair(u, v);
        self.poison.guard(|| self.engine.connected(ends))
    }

    /// The heaviest edge of the forest's path from `u` to `v`, in O(log n) amortised, or `None` if
    /// they are apart or equal. Every other path between them has an edge at least as heavy.
    #[track_caller]
    pub fn bottleneck(&self, u: usize, v: usize) -> Option<EdgeId> {
        self.heaviest(u, v).map(|slot| self.table().id(slot))
    }

    /// Whether edges of at most this weight join `u` and `v`, in O(log n) amortised.
    ///
    /// # Panics
    /// If the limit is NaN.
    #[track_caller]
    pub fn connected_within(&self, u: usize, v: usize, limit: W) -> bool {
        let limit = Limit::new(limit, self.goal());
        match self.heaviest(u, v) {
            Some(slot) => limit.admits(self.table().weight(slot)),
            None => u == v,
        }
    }

    /// The k edges of the forest's path from `u` to `v`, in that order, in O(k + log n) amortised, or
    /// `None` if they are apart.
    #[track_caller]
    pub fn path_edges(&self, u: usize, v: usize) -> Option<Vec<EdgeId>> {
        let slots = self.path_slots(u, v)?;
        Some(
            slots
                .into_iter()
                .map(|slot| self.table().id(slot))
                .collect(),
        )
    }

    /// The vertices of that path, with `u` and `v`, at the same cost.
    #[track_caller]
    pub fn path(&self, u: usize, v: usize) -> Option<Vec<usize>> {
        let slots = self.path_slots(u, v)?;

        let mut vertices = vec![u];
        let mut at = u as u32;
        for slot in slots {
            at = self.table().other_end(slot, at);
            vertices.push(at as usize);
        }
        Some(vertices)
    }

    #[track_caller]
    fn heaviest(&self, u: usize, v: usize) -> Option<Slot> {
        let ends = self.pair(u, v);
        self.poison.guard(|| self.engine.heaviest(ends))
    }

    #[track_caller]
    fn path_slots(&self, u: usize, v: usize) -> Option<Vec<Slot>> {
        let ends = self.pair(u, v);
        self.poison.guard(|| self.engine.path(ends))
    }
}
