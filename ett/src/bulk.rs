//! Laying out the tours of a whole forest at once.
//!
//! Walking a tour would wait for one cache miss after another. Peeling leaves in queue order finds
//! each subtree's length and place instead, with misses that overlap.

use crate::tours::Element;

#[derive(Clone, Copy)]
struct Vertex {
    degree: u32,
    /// The XOR of its remaining neighbours, and of the arcs to them. For a leaf, that is its parent.
    parent: u32,
    arc: u32,
    /// The elements in the tour of its peeled subtree.
    length: u32,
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
    let mut vertices = vec![
        Vertex {
            degree: 0,
            parent: 0,
            arc: 0,
            length: 1
        };
        vertex_count
    ];
    for (edge, &(u, v)) in (0..).zip(edges) {
        for ((from, to), arc) in [(u, v), (v, u)].into_iter().zip(Element::arcs(edge)) {
            let from = &mut vertices[from];
            (from.degree, from.parent, from.arc) =
                (from.degree + 1, from.parent ^ to as u32, from.arc ^ arc.0);
        }
    }
    // Each vertex in the order of peeling, with its offset in its parent's stretch of the tour.
    let mut queue: Vec<_> = (0..)
        .zip(&vertices)
        .filter(|(_, vertex)| vertex.degree == 1)
        .map(|(v, _)| (v, 0))
        .collect();
    let (mut roots, mut peeled) = (Vec::new(), 0);
    while let Some(&(v, _)) = queue.get(peeled) {
        let leaf = vertices[v as usize];
        if leaf.degree == 0 {
            roots.push(v);
        } else {
            let parent = &mut vertices[leaf.parent as usize];
            queue[peeled].1 = parent.length + 1;
            // An edge's two arcs differ in their last bit.
            (parent.degree, parent.parent, parent.arc) = (
                parent.degree - 1,
                parent.parent ^ v,
                parent.arc ^ leaf.arc ^ 1,
            );
            parent.length += leaf.length + 2;
            queue.extend((parent.degree == 1).then_some((leaf.parent, 0)));
        }
        peeled += 1;
    }
    assert!(
        peeled - roots.len() == edges.len(),
        "the edges hold a cycle"
    );

    let (mut tours, mut starts, mut end) = (
        vec![Element(0); peeled + 2 * edges.len()],
        vec![0; vertex_count],
        0,
    );
    for &root in &roots {
        (starts[root as usize], tours[end as usize]) = (end, Element(root));
        end += vertices[root as usize].length;
    }
    for &(v, offset) in queue.iter().rev().filter(|&&(_, offset)| offset > 0) {
        let Vertex {
            parent,
            arc,
            length,
            ..
        } = vertices[v as usize];
        starts[v as usize] = starts[parent as usize] + offset;
        let start = starts[v as usize] as usize;
        (
            tours[start - 1],
            tours[start],
            tours[start + length as usize],
        ) = (Element(arc ^ 1), Element(v), Element(arc));
    }
    for root in roots.into_iter().map(|root| root as usize) {
        each(&tours[starts[root] as usize..][..vertices[root].length as usize]);
    }
}
