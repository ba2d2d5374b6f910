//! Laying out the tours of a whole forest at once.
//!
//! Walking a tour would wait for one cache miss after another. Peeling leaves in queue order finds
//! each subtree's length and place instead, with misses that overlap.

use crate::tours::Element;
use alloc::vec::Vec;

#[derive(Clone, Copy)]
struct Vertex {
    /// Its neighbours that are not yet peeled.
    degree: u32,
    /// The XOR of those neighbours. Once only one is left, this is its parent.
    parent: u32,
    /// Likewise, the XOR of the arcs to them.
    arc: u32,
    /// The elements in the tour of its peeled subtree.
    length: u32,
}

const ALONE: Vertex = Vertex {
    degree: 0,
    parent: 0,
    arc: 0,
    length: 1,
};

impl Vertex {
    /// Adds a neighbour, or takes it away again.
    #[inline]
    fn toggle(&mut self, neighbor: u32, arc: Element) {
        self.parent ^= neighbor;
        self.arc ^= arc.0;
    }
}

#[derive(Clone, Copy)]
struct Peeled {
    vertex: u32,
    /// How far after its parent it stands in the tour. It is 0 for a root.
    offset: u32,
}

/// Passes the tour of each tree that has an edge to `each`. Edges are numbered in order.
///
/// # Panics
/// If the edges hold a cycle.
pub(crate) fn for_each_tour(
    vertex_count: usize,
    edges: &[(usize, usize)],
    mut each: impl FnMut(&[Element]),
) {
    let mut vertices = vec![ALONE; vertex_count];
    for (edge, &(u, v)) in (0..).zip(edges) {
        let [out, back] = Element::arcs(edge);
        vertices[u].degree += 1;
        vertices[u].toggle(v as u32, out);
        vertices[v].degree += 1;
        vertices[v].toggle(u as u32, back);
    }

    let order = peel(&mut vertices);
    let roots = Vec::from_iter(order.iter().filter(|peeled| peeled.offset == 0));
    assert!(
        order.len() - roots.len() == edges.len(),
        "the edges hold a cycle"
    );

    // All tours lie end to end, and each starts with its root.
    let mut tours = vec![Element(0); order.len() + 2 * edges.len()];
    let mut starts = vec![0; vertex_count];
    let mut end = 0;
    for root in &roots {
        starts[root.vertex as usize] = end;
        tours[end as usize] = Element(root.vertex);
        end += vertices[root.vertex as usize].length;
    }

    // Backwards, each parent is placed before its children.
    for peeled in order.iter().rev().filter(|peeled| peeled.offset > 0) {
        let vertex = vertices[peeled.vertex as usize];
        let start = starts[vertex.parent as usize] + peeled.offset;
        starts[peeled.vertex as usize] = start;

        let to_parent = Element(vertex.arc);
        tours[start as usize - 1] = to_parent.reversed();
        tours[start as usize] = Element(peeled.vertex);
        tours[(start + vertex.length) as usize] = to_parent;
    }

    for root in roots {
        let root = root.vertex as usize;
        each(&tours[starts[root] as usize..][..vertices[root].length as usize]);
    }
}

/// Takes leaves away until none is left, and returns them in that order. A cycle stays behind.
fn peel(vertices: &mut [Vertex]) -> Vec<Peeled> {
    let unplaced = |vertex| Peeled { vertex, offset: 0 };
    let leaves = (0..vertices.len() as u32).filter(|&v| vertices[v as usize].degree == 1);
    let mut queue = Vec::from_iter(leaves.map(unplaced));

    let mut next = 0;
    while let Some(&Peeled { vertex, .. }) = queue.get(next) {
        let leaf = vertices[vertex as usize];

        // The last vertex of a tree has lost all its neighbours, and is the root.
        if leaf.degree > 0 {
            let parent = &mut vertices[leaf.parent as usize];
            parent.degree -= 1;
            parent.toggle(vertex, Element(leaf.arc).reversed());

            // The leaf's subtree goes at the end of the parent's, between two arcs.
            queue[next].offset = parent.length + 1;
            parent.length += leaf.length + 2;

            if parent.degree == 1 {
                queue.push(unplaced(leaf.parent));
            }
        }
        next += 1;
    }
    queue
}
