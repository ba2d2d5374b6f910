//! Asking a timeline about many moments in one call.

use super::edges::LiveEdges;
use super::history::Timeline;
use super::rows::Position;
use super::seen::Seen;
use super::sweep::{Sweep, graph_of};
use crate::census::CountedSets;
use crate::{Census, DynamicGraph};
use alloc::vec::Vec;

/// For m rows and k moments or questions.
impl<T: Copy + Ord> Timeline<T> {
    /// Starts a walk through time, in O(n).
    pub fn sweep(&self) -> Sweep<'_, T> {
        Sweep::new(self, false)
    }

    /// Starts one that also has [labels](Sweep::labels) and [flows](Sweep::flows). A step then also
    /// takes O(log n) for each edge at a vertex whose label changes.
    pub fn sweep_with_labels(&self) -> Sweep<'_, T> {
        Sweep::new(self, true)
    }

    /// The counts at each moment, in O(n + m log² n + k log n). Where edges only come or only go from
    /// the first moment on, as in percolation, a union-find does it in nearly linear time.
    ///
    /// # Panics
    /// If a moment is before the one before it.
    #[track_caller]
    pub fn censuses(&self, moments: &[T]) -> Vec<Census> {
        self.censuses_of_removals(moments).unwrap_or_else(|| {
            let mut sweep = self.sweep();
            let census_at = |&time| {
                sweep.advance(time);
                sweep.census()
            };
            moments.iter().map(census_at).collect()
        })
    }

    /// For the Python package, which makes any other sweep itself so that it can be interrupted.
    ///
    /// `None` if an edge comes after the first moment. Otherwise edges only come as time runs back.
    #[doc(hidden)]
    #[track_caller]
    pub fn censuses_of_removals(&self, moments: &[T]) -> Option<Vec<Census>> {
        assert!(moments.is_sorted(), "the moments must not go back in time");
        let mut edges = LiveEdges::default();
        let mut seen = Seen::new(self);

        // Until they are counted, the censuses have only their vertices and edges.
        let mut censuses = Vec::with_capacity(moments.len());
        let mut removed = Vec::new();
        for &time in moments {
            edges.step_to(self.rows(), self.position(time, edges.position()));
            if !censuses.is_empty() && !edges.added().is_empty() {
                return None;
            }

            removed.extend_from_slice(edges.removed());
            censuses.push(Census {
                vertices: seen.count(self.rows(), edges.position()),
                edges: edges.count(),
                ..Census::default()
            });
        }

        let mut sets = CountedSets::new(self.vertex_count(), edges.iter(self.rows()));
        for census in censuses.iter_mut().rev() {
            let kept = removed.len() - (census.edges - sets.census().edges);
            removed.drain(kept..).for_each(|ends| sets.add_edge(ends));
            *census = sets.census().of_seen(census.vertices);
        }
        Some(censuses)
    }

    /// Whether a path joined each two vertices at a time. The questions may be in any order. It takes
    /// O(n + m log² n + k log nk).
    ///
    /// # Panics
    /// If a vertex is unknown.
    #[track_caller]
    pub fn connected(&self, questions: &[(usize, usize, T)]) -> Vec<bool> {
        let mut order = Vec::from_iter(0..questions.len());
        order.sort_unstable_by_key(|&place| questions[place].2);

        let mut answers = vec![false; questions.len()];
        let mut sweep = self.sweep();
        for place in order {
            let (u, v, time) = questions[place];
            sweep.advance(time);
            answers[place] = sweep.connected(u, v);
        }
        answers
    }

    /// The edges that are live at a moment, in the order of their latest additions, in O(m).
    pub fn edges(&self, time: T) -> impl Iterator<Item = (usize, usize)> {
        self.live(time).map(|[u, v]| (u as usize, v as usize))
    }

    /// Those as a graph of all vertices, seen or not, in O(n + m).
    ///
    /// # Panics
    /// Past the limit on a graph's distinct edges.
    pub fn graph(&self, time: T) -> DynamicGraph {
        graph_of(self.vertex_count(), self.live(time))
    }

    fn live(&self, time: T) -> impl Iterator<Item = [u32; 2]> {
        let at = self.position(time, Position::default());
        let holders = (at.expired..at.happened).filter(move |&row| self.rows().holds(row, at));
        holders.map(|row| self.rows().ends(row))
    }
}
