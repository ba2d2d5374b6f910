//! Finding each vertex's parent in a forest that is given as edges.

use alloc::vec::Vec;
use dynamic_forest::Error;
use dynamic_forest::support::{DisjointSets, check_vertex, expect_room};

/// An edge, seen from the root of its tree.
#[derive(Clone, Copy)]
pub struct Branch {
    pub child: u32,
    pub parent: u32,
    /// Its place among the given edges.
    pub number: u32,
}

#[derive(Clone, Copy, Default)]
struct Vertex {
    /// Its edges that are not yet peeled.
    degree: u32,
    /// The XOR of their other ends. Once only one is left, this is its parent.
    parent: u32,
    /// Likewise, the XOR of their numbers.
    edge: u32,
    has_parent: bool,
}

impl Vertex {
    /// Adds an edge, or takes it away again.
    fn toggle(&mut self, neighbor: u32, edge: u32) {
        self.parent ^= neighbor;
        self.edge ^= edge;
    }

    fn is_leaf(&self) -> bool {
        self.degree == 1 && self.has_parent
    }
}

/// The edges under the roots that linking them in order would give, each after all those below it.
///
/// # Errors
/// That of the first link which would be refused.
#[track_caller]
pub fn branches(
    vertex_count: usize,
    edges: impl IntoIterator<Item = (usize, usize)>,
) -> Result<Vec<Branch>, Error> {
    expect_room(vertex_count);
    let mut vertices = vec![Vertex::default(); vertex_count];
    let mut trees = DisjointSets::new(vertex_count);
    let mut root_of_set = Vec::from_iter(0..vertex_count as u32);

    for (number, (u, v)) in (0..).zip(edges) {
        let x = check_vertex(u, vertex_count)?;
        let y = check_vertex(v, vertex_count)?;
        let displaced_root = root_of_set[trees.find(u)];
        let kept_root = root_of_set[trees.find(v)];
        if !trees.unite(u, v) {
            return Err(Error::Cycle { u, v });
        }

        root_of_set[trees.find(v)] = kept_root;
        vertices[displaced_root as usize].has_parent = true;

        vertices[u].degree += 1;
        vertices[u].toggle(y, number);
        vertices[v].degree += 1;
        vertices[v].toggle(x, number);
    }
    Ok(peel(vertices))
}

/// Takes leaves away until only the roots are left.
fn peel(mut vertices: Vec<Vertex>) -> Vec<Branch> {
    let branch_of = |child: u32, leaf: &Vertex| Branch {
        child,
        parent: leaf.parent,
        number: leaf.edge,
    };
    let leaves = (0..).zip(&vertices).filter(|(_, vertex)| vertex.is_leaf());
    let mut queue = Vec::from_iter(leaves.map(|(child, leaf)| branch_of(child, leaf)));

    let mut next = 0;
    while let Some(&branch) = queue.get(next) {
        let parent = &mut vertices[branch.parent as usize];
        parent.degree -= 1;
        parent.toggle(branch.child, branch.number);

        if parent.is_leaf() {
            queue.push(branch_of(branch.parent, parent));
        }
        next += 1;
    }
    queue
}
