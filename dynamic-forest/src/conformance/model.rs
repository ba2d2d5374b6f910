use crate::support::{check_vertex, expect_vertex};
use crate::{DynamicForest, Error};
use std::collections::BTreeSet;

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
        let mut vertices: Vec<_> = self
            .search(v)
            .into_iter()
            .map(|(vertex, _)| vertex)
            .collect();
        vertices.sort_unstable();
        vertices
    }

    /// The vertices from `u` to `v`, both included, if they are connected.
    pub fn path(&self, u: usize, v: usize) -> Option<Vec<usize>> {
        let reached = self.search(v);
        let mut at = reached.iter().position(|&(vertex, _)| vertex == u)?;
        let mut path = vec![u];
        while at != 0 {
            at = reached[at].1;
            path.push(reached[at].0);
        }
        Some(path)
    }

    /// Each vertex reached, with the position of the one that it was reached from.
    fn search(&self, start: usize) -> Vec<(usize, usize)> {
        let mut reached = vec![(start, 0)];
        let mut at = 0;
        while let Some(&(vertex, from)) = reached.get(at) {
            let previous = reached[from].0;
            reached.extend(
                self.neighbors[vertex]
                    .iter()
                    .filter(|&&next| next != previous)
                    .map(|&next| (next, at)),
            );
            at += 1;
        }
        reached
    }

    fn check_ends(&self, u: usize, v: usize) -> Result<(), Error> {
        check_vertex(u, self.vertex_count())
            .and(check_vertex(v, self.vertex_count()))
            .map(drop)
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
        let removed = self.neighbors[u].remove(&v) && self.neighbors[v].remove(&u);
        removed.then_some(()).ok_or(Error::NoSuchEdge { u, v })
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
