//! Everything that reads a graph.

use crate::engine::Engine;
use crate::engine::either::Either;
use crate::multiedge::Multiedge;
use crate::{ComponentId, Hdt};
use dynamic_forest::{LevelForest, Monoid};

/// Each query that takes a vertex panics if it is unknown.
impl<F: LevelForest> Hdt<F> {
    /// Whether a path joins `u` and `v`, in O(log n). A vertex is connected to itself.
    #[inline(always)]
    #[track_caller]
    pub fn connected(&self, u: usize, v: usize) -> bool {
        match self.engine() {
            Engine::Ranked(forest) => forest.id(self.known(u)) == forest.id(self.known(v)),
            Engine::Levels(levels) => levels.connected(u, v),
        }
    }

    /// [`connected`](Self::connected) for each pair. As HDT over the default forest, it overlaps
    /// their cache misses, which pays on large graphs. A ranked forest is as fast in a plain loop.
    #[track_caller]
    pub fn connected_many(&self, pairs: &[(usize, usize)]) -> Vec<bool> {
        match self.engine() {
            Engine::Ranked(forest) => {
                let mut answers = vec![false; pairs.len()];
                for (answer, &(u, v)) in answers.iter_mut().zip(pairs) {
                    *answer = forest.id(self.known(u)) == forest.id(self.known(v));
                }
                answers
            }
            Engine::Levels(levels) => {
                // The forest would not refuse one of its spare vertices.
                if levels.forest().vertex_count() > levels.vertex_count() {
                    for &(u, v) in pairs {
                        self.known(u.max(v));
                    }
                }
                levels.forest().connected_many(pairs)
            }
        }
    }

    /// The vertices of some path from `u` to `v`, both included and none twice, or `None` if they
    /// are not connected. It need not be the shortest.
    ///
    /// A ranked forest takes O(k) for k vertices. HDT searches from both ends, and at worst lists
    /// the neighbours of the whole component.
    #[track_caller]
    pub fn path(&self, u: usize, v: usize) -> Option<Vec<usize>> {
        if !self.connected(u, v) {
            return None;
        }

        let path = match self.engine() {
            Engine::Ranked(forest) => forest.path(u as u32, v as u32),
            Engine::Levels(levels) => levels.path(u as u32, v as u32),
        };
        Some(path.into_iter().map(|vertex| vertex as usize).collect())
    }

    /// The number of components, isolated vertices included, in O(1).
    pub fn component_count(&self) -> usize {
        match self.engine() {
            Engine::Ranked(forest) => forest.component_count(),
            Engine::Levels(levels) => levels.component_count(),
        }
    }

    /// The number of vertices in the component of `v`, in O(log n).
    #[inline]
    #[track_caller]
    pub fn component_size(&self, v: usize) -> usize {
        match self.engine() {
            Engine::Ranked(forest) => forest.component_size(self.known(v)),
            Engine::Levels(levels) => levels.forest().tree_size(self.known(v) as usize),
        }
    }

    /// An id that two vertices share exactly if they are connected, in O(log n).
    #[inline]
    #[track_caller]
    pub fn component_id(&self, v: usize) -> ComponentId {
        match self.engine() {
            Engine::Ranked(forest) => forest.component_id(self.known(v)),
            Engine::Levels(levels) => levels.component_id(self.known(v)),
        }
    }

    /// The k vertices in the component of `v`, in O(k).
    #[track_caller]
    pub fn component(&self, v: usize) -> impl Iterator<Item = usize> {
        match self.engine() {
            Engine::Ranked(forest) => {
                Either::Left(forest.members(self.known(v)).map(|member| member as usize))
            }
            Engine::Levels(levels) => {
                Either::Right(levels.forest().tree_vertices(self.known(v) as usize))
            }
        }
    }

    /// The vertices of every component, in the order of their smallest members, in O(n).
    pub fn components(&self) -> impl Iterator<Item = Vec<usize>> {
        let mut seen = vec![false; self.vertex_count()];
        let mut starts = 0..self.vertex_count();
        std::iter::from_fn(move || {
            let start = starts.find(|&v| !seen[v])?;
            let members = Vec::from_iter(self.component(start));
            for &member in &members {
                seen[member] = true;
            }
            Some(members)
        })
    }

    /// The value of `v`, in O(1). It is the identity until it is set.
    #[track_caller]
    pub fn value(&self, v: usize) -> F::Value {
        self.known(v);
        match self.engine() {
            Engine::Ranked(_) => F::Value::identity(),
            Engine::Levels(levels) => levels.forest().vertex_value(v),
        }
    }

    /// The combined values in the component of `v`, in O(log n).
    #[track_caller]
    pub fn component_aggregate(&self, v: usize) -> F::Value {
        self.known(v);
        match self.engine() {
            Engine::Ranked(_) => F::Value::identity(),
            Engine::Levels(levels) => levels.forest().tree_aggregate(v),
        }
    }

    /// The number of edges, with loops and every parallel copy, in O(1).
    pub fn edge_count(&self) -> usize {
        self.poison.check();
        self.edge_count
    }

    /// Whether an edge joins `u` and `v`, in O(1).
    #[track_caller]
    pub fn has_edge(&self, u: usize, v: usize) -> bool {
        self.multiplicity(u, v) > 0
    }

    /// The number of copies of the edge `u`-`v`, in O(1).
    #[track_caller]
    pub fn multiplicity(&self, u: usize, v: usize) -> usize {
        self.engine().multiplicity(self.known(u), self.known(v)) as usize
    }

    /// The d distinct neighbours of `v`, itself included if it has a loop, in O(d + log n).
    #[track_caller]
    pub fn neighbors(&self, v: usize) -> impl Iterator<Item = usize> {
        let v = self.known(v);
        let neighbors = match self.engine() {
            Engine::Ranked(forest) => Either::Left(forest.neighbors(v)),
            Engine::Levels(levels) => Either::Right(levels.neighbors(v)),
        };
        neighbors.map(|neighbor| neighbor as usize)
    }

    /// Every copy of every edge, with its smaller end first, in O(m).
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.engine().edges().flat_map(Multiedge::each_copy)
    }

    /// The edges of a spanning forest, each with its smaller end first, at the cost of
    /// [`edges`](Self::edges).
    pub fn spanning_forest(&self) -> impl Iterator<Item = (usize, usize)> {
        match self.engine() {
            Engine::Ranked(forest) => Either::Left(forest.spanning_forest()),
            Engine::Levels(levels) => Either::Right(levels.spanning_forest()),
        }
    }
}
