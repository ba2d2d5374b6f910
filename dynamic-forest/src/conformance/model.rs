//! A forest that is too simple to be wrong.

use crate::support::{check_vertex, expect_vertex};
use crate::{DynamicForest, Error};
use alloc::collections::BTreeSet;
use alloc::vec::Vec;

/// The obviously right forest that others are compared with. Each call takes O(n log n) or less,
/// and panics on an unknown vertex.
///
/// ```
/// use dynamic_forest::{DynamicForest, conformance::ModelForest};
///
/// let mut model = ModelForest::new(3);
/// model.link(2, 0)?;
/// assert_eq!(model.path(0, 2), Some(vec![0, 2]));
/// # Ok::<(), dynamic_forest::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ModelForest {
    neighbors: Vec<BTreeSet<usize>>,
}

/// A step of a search.
#[derive(Clone, Copy)]
struct Reached {
    vertex: usize,
    /// The position of the step that it was reached from.
    from: usize,
}

impl ModelForest {
    /// A forest of isolated vertices.
    pub fn new(vertex_count: usize) -> Self {
        Self {
            neighbors: vec![BTreeSet::new(); vertex_count],
        }
    }

    /// Every edge once, as a sorted list of sorted pairs.
    pub fn edges(&self) -> Vec<(usize, usize)> {
        let lists = self.neighbors.iter().enumerate();
        lists
            .flat_map(|(u, list)| list.range(u..).map(move |&v| (u, v)))
            .collect()
    }

    /// The vertices in the tree of `v`, sorted.
    pub fn tree(&self, v: usize) -> Vec<usize> {
        let mut vertices: Vec<_> = self.search(v).into_iter().map(|step| step.vertex).collect();
        vertices.sort_unstable();
        vertices
    }

    /// The vertices from `u` to `v`, both included, if they are connected.
    pub fn path(&self, u: usize, v: usize) -> Option<Vec<usize>> {
        let reached = self.search(v);
        let mut at = reached.iter().position(|step| step.vertex == u)?;

        let mut path = vec![u];
        while at != 0 {
            at = reached[at].from;
            path.push(reached[at].vertex);
        }
        Some(path)
    }

    /// Goes through a tree breadth first.
    fn search(&self, start: usize) -> Vec<Reached> {
        let mut reached = vec![Reached {
            vertex: start,
            from: 0,
        }];

        let mut at = 0;
        while let Some(&step) = reached.get(at) {
            let previous = reached[step.from].vertex;
            for &vertex in &self.neighbors[step.vertex] {
                if vertex != previous {
                    reached.push(Reached { vertex, from: at });
                }
            }
            at += 1;
        }
        reached
    }

    fn check_ends(&self, u: usize, v: usize) -> Result<(), Error> {
        check_vertex(u, self.vertex_count())?;
        check_vertex(v, self.vertex_count())?;
        Ok(())
    }
}

impl DynamicForest for ModelForest {
    fn vertex_count(&self) -> usize {
        self.neighbors.len()
    }

    fn add_vertex(&mut self) -> usize {
        self.neighbors.push(BTreeSet::new());
        self.neighbors.len() - 1
    }

    fn link(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.check_ends(u, v)?;
        if self.connected(u, v) {
            return Err(Error::Cycle { u, v });
        }

        self.neighbors[u].insert(v);
        self.neighbors[v].insert(u);
        Ok(())
    }

    fn cut(&mut self, u: usize, v: usize) -> Result<(), Error> {
        self.check_ends(u, v)?;
        if !self.has_edge(u, v) {
            return Err(Error::NoSuchEdge { u, v });
        }

        self.neighbors[u].remove(&v);
        self.neighbors[v].remove(&u);
        Ok(())
    }

    fn connected(&self, u: usize, v: usize) -> bool {
        expect_vertex(u, self.vertex_count());
        self.path(u, v).is_some()
    }

    fn has_edge(&self, u: usize, v: usize) -> bool {
        expect_vertex(v, self.vertex_count());
        self.neighbors[u].contains(&v)
    }
}
