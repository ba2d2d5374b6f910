//! The tree edges as a link-cut forest that knows the heaviest edge of each path.
//!
//! `link_cut::EdgeForest` could do this, at several times the time and memory: it gives each edge a
//! node, and each node copies of the weights. Every call here takes O(log n) amortised.

#[cfg(feature = "invariants")]
mod invariants;
mod listing;
mod node;

use super::edges::{Edges, Slot};
use alloc::vec::Vec;
use dynamic_forest::support::{push_lean, share_root_nearby};
use node::{Branch, NIL, NO_EDGE, Node, heavier, splay};

#[derive(Clone)]
pub struct Tree {
    /// Vertex v is node v + 1.
    nodes: Vec<Node>,
}

/// The edges of a path, in two parts that meet at its highest vertex.
struct Route {
    /// From the start. Its child, if any, is a top.
    up: Branch,
    /// To the end. Its child, if any, is a child of the highest vertex.
    down: Branch,
    /// The side of the highest vertex that leads towards the root.
    upward: bool,
}

fn nodes_of(ends: [u32; 2]) -> [u32; 2] {
    ends.map(|end| end + 1)
}

impl Tree {
    /// The forest of the edges that are in the tree, in O(n + m). Each vertex is a path of its own.
    pub fn new<W>(edges: &Edges<W>) -> Self {
        let mut nodes = vec![Node::ALONE; edges.vertex_count() + 1];
        let mut is_reached = vec![false; edges.vertex_count()];
        let mut queue = Vec::new();

        for root in 0..edges.vertex_count() as u32 {
            if core::mem::replace(&mut is_reached[root as usize], true) {
                continue;
            }
            queue.clear();
            queue.push(root);

            let mut next = 0;
            while let Some(&parent) = queue.get(next) {
                next += 1;
                for &slot in edges
                    .at(parent)
                    .iter()
                    .filter(|&&slot| edges.is_in_tree(slot))
                {
                    let child = edges.other_end(slot, parent);
                    if !core::mem::replace(&mut is_reached[child as usize], true) {
                        let [x, above] = nodes_of([child, parent]);
                        hang(&mut nodes[x as usize], above, slot);
                        queue.push(child);
                    }
                }
            }
        }
        Self { nodes }
    }

    pub fn add_vertex(&mut self) {
        push_lean(&mut self.nodes, Node::ALONE);
    }

    fn node(&mut self, x: u32) -> &mut Node {
        &mut self.nodes[x as usize]
    }

    pub fn connected<W: PartialOrd>(&mut self, ends: [u32; 2], edges: &Edges<W>) -> bool {
        let [u, v] = nodes_of(ends);
        share_root_nearby(u, v, |x| self.nodes[x as usize].parent)
            .unwrap_or_else(|| self.common_ancestor(u, v, edges).is_some())
    }

    /// The heaviest edge between two vertices, unless they are apart or equal.
    pub fn heaviest<W: PartialOrd>(&mut self, ends: [u32; 2], edges: &Edges<W>) -> Option<Slot> {
        let Route { up, down, .. } = self.route(ends, edges)?;
        Some(heavier(up.heaviest, down.heaviest, edges)).filter(|&slot| slot != NO_EDGE)
    }

    /// Adds an edge whose ends are apart.
    pub fn link<W: PartialOrd>(&mut self, slot: Slot, edges: &Edges<W>) {
        let [u, v] = nodes_of(edges.ends(slot));

        // Raising `v` as well keeps the bound: no other node gains any below it.
        for end in [u, v] {
            self.expose(end, edges);
            splay(&mut self.nodes, end, edges);
        }

        // Reversing the path to `u` makes it the root.
        let root = self.node(u);
        root.is_reversed ^= true;
        hang(root, v, slot);
    }

    pub fn cut<W: PartialOrd>(&mut self, slot: Slot, edges: &Edges<W>) {
        let [u, v] = self.raise_ends(slot, edges);
        let top = *self.node(v);

        // On one path, part the two, and let both hang where that path did.
        let below = self.node(u);
        if !below.is_top {
            *below.branch(below.inner_side()) = Branch::EMPTY;
            below.is_top = true;
            below.is_reversed ^= top.is_reversed;
            below.parent = top.parent;

            let side = below.side;
            *self.node(v).branch(side) = Branch::EMPTY;
            let lower = if side == top.is_reversed { v } else { u };
            self.node(lower).parent = NIL;
            return;
        }

        // On two paths, one hangs by this edge.
        let lower = if below.parent == v { u } else { v };
        hang(self.node(lower), NIL, NO_EDGE);
    }

    /// Takes note of a tree edge's new weight.
    pub fn reweigh<W: PartialOrd>(&mut self, slot: Slot, edges: &Edges<W>) {
        let [u, v] = self.raise_ends(slot, edges);

        let below = *self.node(u);
        if !below.is_top {
            *self.node(v).branch(below.side) = below.as_branch(u, edges);
        }
    }

    /// Splays an edge's ends, and returns their nodes. If they are on one path, the first is then a
    /// child of the second, and only that branch has the edge further down.
    fn raise_ends<W: PartialOrd>(&mut self, slot: Slot, edges: &Edges<W>) -> [u32; 2] {
        let ends = nodes_of(edges.ends(slot));
        for end in ends {
            splay(&mut self.nodes, end, edges);
        }
        ends
    }

    /// Makes one splay tree of the path from the root to `x`. Returns its top, which is where the
    /// climb from `x` met the path that held the root before.
    fn expose<W: PartialOrd>(&mut self, x: u32, edges: &Edges<W>) -> u32 {
        let mut below = Branch::EMPTY;
        let mut at = x;

        while at != NIL {
            splay(&mut self.nodes, at, edges);

            // The path now goes on to `below`, and what followed before hangs from here.
            let node = self.node(at);
            let is_reversed = node.is_reversed;
            let former = core::mem::replace(node.branch(!is_reversed), below);
            let whole = node.as_branch(at, edges);
            let above = node.parent;

            // Each keeps its direction as it leaves or joins this tree.
            let leaving = self.node(former.child);
            leaving.is_top = true;
            leaving.is_reversed ^= is_reversed;

            let joining = self.node(below.child);
            joining.is_top = false;
            joining.side = !is_reversed;
            joining.is_reversed ^= is_reversed;

            below = whole;
            at = above;
        }

        below.child
    }

    fn common_ancestor<W: PartialOrd>(&mut self, u: u32, v: u32, edges: &Edges<W>) -> Option<u32> {
        let first_top = self.expose(u, edges);
        let second_top = self.expose(v, edges);

        // In one tree, the second climb ends at the first top or puts a node above it.
        let is_one_tree = first_top == second_top || self.node(first_top).parent != NIL;
        is_one_tree.then_some(second_top)
    }

    fn route<W: PartialOrd>(&mut self, ends: [u32; 2], edges: &Edges<W>) -> Option<Route> {
        let [u, v] = nodes_of(ends);
        let apex = self.common_ancestor(u, v, edges)?;

        // Exposing the path to `v` left the stretch from the apex down to `u` as one splay tree.
        let mut up = Branch::EMPTY;
        if u != apex {
            splay(&mut self.nodes, u, edges);
            up = self.node(u).as_branch(u, edges);
        }

        let apex = self.node(apex);
        let upward = apex.is_reversed;
        let down = *apex.branch(!upward);
        Some(Route { up, down, upward })
    }
}

/// Hangs a path by an edge, given its highest vertex at the top of its splay tree.
fn hang(top: &mut Node, parent: u32, slot: Slot) {
    top.parent = parent;
    top.branch(top.is_reversed).heaviest = slot;
}
