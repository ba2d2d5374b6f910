//! Listing edges and neighbours, and finding an edge by its ends.

use crate::tours::{Element, Tours};
use crate::{Representation, TourForest};
use dynamic_forest::Commutative;

impl<R: Representation, A: Commutative> TourForest<R, A> {
    /// Every edge once, with its ends as they were given, in O(n). The order is arbitrary.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.poison.check();
        self.edges.pairs()
    }

    /// The d neighbours of `v`, in O((d + 1) log n). The order is arbitrary.
    #[track_caller]
    pub fn neighbors(&self, v: usize) -> impl Iterator<Item = usize> {
        self.arcs_from(self.element(v))
            .map(|arc| self.edges.target(arc) as usize)
    }

    /// The number of the edge `u`-`v`, however it was linked.
    #[inline]
    pub(crate) fn find_edge(&self, u: Element, v: Element) -> Option<u32> {
        let indexed = self.edges.find([u.0, v.0]);
        indexed.or_else(|| self.find_unindexed(u, v))
    }

    /// The arc from `u` to `v`, if they are adjacent.
    pub(crate) fn find_arc(&self, u: Element, v: Element) -> Option<Element> {
        let edge = self.find_edge(u, v)?;

        let [out, back] = Element::arcs(edge);
        let is_first_end = self.edges.ends(edge as usize) == [u.0, v.0];
        Some(if is_first_end { out } else { back })
    }

    /// Finds an edge that was linked by handle, in the time that the lesser degree takes to list.
    #[cold]
    pub(crate) fn find_unindexed(&self, u: Element, v: Element) -> Option<u32> {
        if !self.has_handles {
            return None;
        }

        // The edge is in both lists, so the shorter one settles it.
        for (from_u, from_v) in self.arcs_from(u).zip(self.arcs_from(v)) {
            if self.edges.target(from_u) == v.0 {
                return Some(from_u.as_arc().edge as u32);
            }
            if self.edges.target(from_v) == u.0 {
                return Some(from_v.as_arc().edge as u32);
            }
        }
        None
    }

    /// The tour leaves a vertex along each of its edges in turn, and comes back by the same edge.
    pub(crate) fn arcs_from(&self, vertex: Element) -> impl Iterator<Item = Element> {
        let arc_after = move |element| {
            let next = self.poison.guard(|| self.tours.next(element));
            (next != vertex).then_some(next)
        };
        core::iter::successors(arc_after(vertex), move |arc| arc_after(arc.reversed()))
    }
}
