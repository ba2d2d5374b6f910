//! Each vertex's label at the latest moment, and who moved since the one before.

use crate::{DynamicGraph, Label};
use alloc::vec::Vec;

/// A vertex whose label changed between two moments of a [`Sweep`](crate::Sweep).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Move {
    /// The vertex.
    pub vertex: usize,
    /// Its label at the earlier moment.
    pub before: Label,
    /// Its label at the later one.
    pub after: Label,
}

/// All the vertices that went from one component to another between two moments of a
/// [`Sweep`](crate::Sweep).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Flow {
    /// Their label at the earlier moment.
    pub before: Label,
    /// Their label at the later one.
    pub after: Label,
    /// How many they are.
    pub size: usize,
}

#[derive(Default)]
pub struct Clusters {
    /// By vertex. It is empty before the first moment.
    labels: Vec<Label>,
    moves: Vec<Move>,
}

impl Clusters {
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// Catches up with a graph whose edges have changed only at these vertices.
    ///
    /// Vertices that an unchanged edge joins have moved alike. So edges lead to every vertex that has
    /// moved from one of the given ones, through others that have.
    pub fn follow(&mut self, graph: &DynamicGraph, touched: impl Iterator<Item = u32>) {
        if self.labels.is_empty() {
            self.labels
                .extend((0..graph.vertex_count()).map(|v| graph.label(v)));
            return;
        }

        self.moves.clear();
        touched.for_each(|v| self.visit(graph, v as usize));

        let mut searched = 0;
        while let Some(&Move { vertex, .. }) = self.moves.get(searched) {
            graph
                .neighbors(vertex)
                .for_each(|neighbor| self.visit(graph, neighbor));
            searched += 1;
        }
    }

    #[inline]
    fn visit(&mut self, graph: &DynamicGraph, vertex: usize) {
        let after = graph.label(vertex);
        let before = core::mem::replace(&mut self.labels[vertex], after);
        if before != after {
            self.moves.push(Move {
                vertex,
                before,
                after,
            });
        }
    }

    pub fn flows(&self) -> Vec<Flow> {
        let mut routes = Vec::from_iter(self.moves.iter().map(|it| [it.before, it.after]));
        routes.sort_unstable();

        let flow = |same: &[[Label; 2]]| Flow {
            before: same[0][0],
            after: same[0][1],
            size: same.len(),
        };
        routes.chunk_by(|a, b| a == b).map(flow).collect()
    }
}
