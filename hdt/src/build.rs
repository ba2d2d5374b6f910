//! Making a graph from many edges at once.

use crate::engine::Engine;
use crate::engine::levels::Levels;
use crate::engine::ranked::RankedForest;
use crate::multiedge::Multiedge;
use crate::{Hdt, Policy};
use dynamic_forest::support::{check_vertex, expect_room};
use dynamic_forest::{Error, LevelForest};

impl<F: LevelForest> Hdt<F> {
    /// A graph of these m edges, with the default policy. It takes O(n + m α(n)) over the default
    /// forest, and O(n log n + m α(n)) over any forest.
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
        let capacity = least_pairs.min(16 * vertex_count);

        let edges = pairs.map(|(u, v)| {
            let u = check_vertex(u, vertex_count)?;
            let v = check_vertex(v, vertex_count)?;
            Ok(Multiedge::new(u, v, 1))
        });

        let mut graph = Self::with_policy(0, policy);
        graph.load(vertex_count, capacity, edges)?;
        Ok(graph)
    }

    /// Replaces the vertices and edges, and keeps the kind of engine. The edges may repeat, and
    /// `capacity` is a guess at the distinct ones.
    pub(crate) fn load(
        &mut self,
        vertex_count: usize,
        capacity: usize,
        edges: impl Iterator<Item = Result<Multiedge, Error>>,
    ) -> Result<(), Error> {
        // The edges are counted as the engine draws them, so that they need not be stored.
        let mut edge_count = 0;
        let edges = edges.inspect(|edge| {
            edge_count += edge.map_or(0, |edge| edge.copies as usize);
        });

        let shape = self.adaptation.shape;
        let credit = self.policy.probing_credit();
        self.engine = match self.engine {
            Engine::Ranked(_) => {
                Engine::Ranked(RankedForest::from_edges(vertex_count, edges, shape)?)
            }
            Engine::Levels(_) => {
                Engine::Levels(Levels::from_edges(vertex_count, capacity, edges, credit)?)
            }
        };
        self.edge_count = edge_count;
        Ok(())
    }
}

/// Inserts each edge, adding vertices up to its ends. Panics past the limits on vertices and edges.
impl<F: LevelForest> Extend<(usize, usize)> for Hdt<F> {
    fn extend<I: IntoIterator<Item = (usize, usize)>>(&mut self, edges: I) {
        self.forget_label_changes();
        for (u, v) in edges {
            let needed = u.max(v).saturating_add(1);
            expect_room(needed);

            while self.vertex_count() < needed {
                self.push_vertex();
            }

            if self.insert_step([u as u32, v as u32]).is_none() {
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
