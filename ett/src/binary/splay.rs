//! Splay trees, in which each walk ends by lifting its node to the root.

use super::balance::Balance;
use super::nodes::{NIL, Nodes};
use core::cell::RefCell;
use core::ops::Deref;
use dynamic_forest::Commutative;
use dynamic_forest::support::share_root_nearby;

#[derive(Clone)]
pub struct SplayTrees<A>(RefCell<Nodes<A>>);

/// Links into `x` from above are left stale on the way, as the next step overwrites them.
fn splay<A: Commutative>(nodes: &mut Nodes<A>, x: u32) {
    let mut parent = nodes[x].parent;
    if parent == NIL {
        return;
    }

    let mut side = nodes.side(parent, x);
    while parent != NIL {
        let grandparent = nodes[parent].parent;
        if grandparent == NIL {
            // Zig.
            nodes.lift(x, parent, side);
            break;
        }

        let upper_side = nodes.side(grandparent, parent);
        let above = nodes[grandparent].parent;
        if side == upper_side {
            // Zig-zig.
            nodes.lift(parent, grandparent, side);
            nodes.lift(x, parent, side);
        } else {
            // Zig-zag.
            nodes.lift(x, parent, side);
            nodes.lift(x, grandparent, upper_side);
        }

        parent = above;
        side = nodes.side(above, grandparent);
    }

    nodes[x].parent = NIL;
    nodes.refresh(x);
}

impl<A: Commutative> Balance for SplayTrees<A> {
    type Value = A;

    fn from_nodes(nodes: Nodes<A>) -> Self {
        Self(RefCell::new(nodes))
    }

    #[inline]
    fn nodes(&self) -> impl Deref<Target = Nodes<A>> {
        self.0.borrow()
    }

    #[inline]
    fn nodes_mut(&mut self) -> &mut Nodes<A> {
        self.0.get_mut()
    }

    #[inline]
    fn touch(&self, x: u32) {
        splay(&mut self.0.borrow_mut(), x);
    }

    #[inline]
    fn root(&self, x: u32) -> u32 {
        self.touch(x);
        x
    }

    #[inline]
    fn same_tree(&self, x: u32, y: u32) -> bool {
        let nodes = &mut *self.0.borrow_mut();
        if let Some(answer) = share_root_nearby(x, y, |node| nodes[node].parent) {
            return answer;
        }

        // In one tree, the second splay takes the root away from x.
        splay(nodes, x);
        splay(nodes, y);
        x == y || nodes[x].parent != NIL
    }

    #[inline]
    fn split(&mut self, x: u32) -> [u32; 2] {
        splay(self.nodes_mut(), x);
        self.nodes_mut().uproot(x)
    }

    #[inline]
    fn join(&mut self, left: u32, middle: u32, right: u32) -> u32 {
        self.nodes_mut().plant(middle, [left, right]);
        middle
    }
}
