//! Reading paths and edges out of the splay trees, without changing them.

use super::node::{Stretch, node_of, vertex_of};
use super::paths::Paths;
use crate::sides::{NIL, TOP, opposite};
use alloc::vec::Vec;

impl<A, U> Paths<A, U> {
    /// The top node of each path's splay tree.
    fn tops(&self) -> impl Iterator<Item = u32> {
        (1..self.nodes.len() as u32).filter(|&x| self.node(x).side == TOP)
    }

    /// The vertices of each path, from the highest down.
    pub fn paths(&self) -> Vec<Vec<usize>> {
        let listed = |top| {
            let mut path = Vec::new();
            self.list(Stretch { top, reverse: 0 }, &mut path);
            path
        };
        self.tops().map(listed).collect()
    }

    /// Each vertex that has a parent, with that parent, in the order of the vertices.
    pub fn edges(&self) -> Vec<(usize, usize)> {
        let mut parents = vec![NIL; self.nodes.len() - 1];
        let mut path = Vec::new();

        for top in self.tops() {
            self.list(Stretch { top, reverse: 0 }, &mut path);

            let mut above = self.above(top);
            for v in path.drain(..) {
                parents[v] = above;
                above = node_of(v as u32);
            }
        }

        let with_parent = parents
            .into_iter()
            .enumerate()
            .filter(|&(_, parent)| parent != NIL);
        with_parent
            .map(|(v, parent)| (v, vertex_of(parent)))
            .collect()
    }

    /// Appends a stretch's vertices, in order.
    pub fn list(&self, stretch: Stretch, out: &mut Vec<usize>) {
        /// A node that waits for its earlier child to be listed.
        struct Pending {
            node: u32,
            orientation: u8,
        }

        let mut pending = Vec::new();
        let mut at = stretch.top;
        let mut orientation = stretch.reverse;
        loop {
            while at != NIL {
                orientation ^= self.node(at).flip;
                pending.push(Pending {
                    node: at,
                    orientation,
                });
                at = self.node(at).child(orientation);
            }

            let Some(next) = pending.pop() else {
                return;
            };
            out.push(vertex_of(next.node));
            orientation = next.orientation;
            at = self.node(next.node).child(opposite(orientation));
        }
    }
}
