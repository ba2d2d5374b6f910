//! Making a graph, with no edges or with many at once.

use super::Hdt;
use crate::Policy;
use crate::engine::Engine;
use crate::multiedge::{Action, Multiedge};
use alloc::vec::Vec;
use dynamic_forest::support::{check_vertex, expect_room};
use dynamic_forest::{Error, LevelForest};

impl<F: LevelForest> Hdt<F> {
    /// A graph of isolated vertices, in O(n).
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    pub fn new(vertex_count: usize) -> Self {
        Self::with_policy(vertex_count, Policy::default())
    }

    /// As [`new`](Self::new), with a chosen policy.
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    pub fn with_policy(vertex_count: usize, policy: Policy) -> Self {
        expect_room(vertex_count);
        Self::around(Engine::new(vertex_count, policy))
    }

    /// A graph of these m edges, with the default policy. It takes O(n + m α(n)) over the default
    /// forest, and O(n log n + m α(n)) over any forest. For borrowed edges or pairs of `u32`, see
    /// [`DynamicGraph`](crate::DynamicGraph).
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::TooManyEdges`].
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    pub fn from_edges(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, Error> {
        Self::from_edges_with_policy(vertex_count, edges, Policy::default())
    }

    /// As [`from_edges`](Self::from_edges), with a chosen policy.
    ///
    /// # Errors
    /// [`Error::UnknownVertex`] or [`Error::TooManyEdges`].
    ///
    /// # Panics
    /// Above [`MAX_VERTICES`](dynamic_forest::MAX_VERTICES).
    pub fn from_edges_with_policy(
        vertex_count: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
        policy: Policy,
    ) -> Result<Self, Error> {
        expect_room(vertex_count);
        let pairs = edges.into_iter();

        // A hint is only a hint: many of the pairs may be copies of one edge.
        let (least_pairs, _) = pairs.size_hint();
        let capacity = least_pairs.min(vertex_count.saturating_mul(16));

        let edges = pairs.map(|(u, v)| {
            let u = check_vertex(u, vertex_count)?;
            let v = check_vertex(v, vertex_count)?;
            Ok(Multiedge::new(u, v, 1))
        });

        Engine::from_edges(vertex_count, capacity, edges, policy).map(Self::around)
    }
}

/// Inserts each edge, adding vertices up to its ends. Panics past the limits on vertices and edges.
impl<F: LevelForest> Extend<(usize, usize)> for Hdt<F> {
    fn extend<I: IntoIterator<Item = (usize, usize)>>(&mut self, edges: I) {
        self.clear_label_changes();
        for (u, v) in edges {
            let needed = u.max(v).saturating_add(1);
            expect_room(needed);

            while self.vertex_count() < needed {
                self.push_vertex();
            }

            if self.update(Action::Insert, [u as u32, v as u32]).is_none() {
                panic!("{}", Error::TooManyEdges);
            }
        }
    }
}

/// [`Hdt::from_edges`] with vertices up to the largest end. Panics past the limits on vertices and edges.
impl<F: LevelForest> FromIterator<(usize, usize)> for Hdt<F> {
    fn from_iter<I: IntoIterator<Item = (usize, usize)>>(edges: I) -> Self {
        let edges = Vec::from_iter(edges);
        let vertex_count = edges
            .iter()
            .map(|&(u, v)| u.max(v).saturating_add(1))
            .max()
            .unwrap_or(0);
        Self::from_edges(vertex_count, edges).unwrap_or_else(|error| panic!("{error}"))
    }
}
