//! Red-black trees, with `join` as the only operation that rebalances.

use super::balance::Balance;
use super::nodes::{LEFT, NIL, Nodes, RIGHT, opposite};
use core::ops::Deref;
use dynamic_forest::Commutative;

/// A root may be red. A join blackens it where it must.
#[derive(Clone)]
pub struct RedBlackTrees<A>(Nodes<A>);

impl<A: Commutative> RedBlackTrees<A> {
    #[inline]
    fn blacken(&mut self, x: u32) {
        let node = &mut self.0[x];
        node.black_height += u8::from(node.red);
        node.red = false;
    }

    /// Mends red pairs upward from `x`, on the spine that runs down `side`. Returns the root.
    fn mend_spine(&mut self, mut x: u32, side: usize) -> u32 {
        loop {
            let parent = self.0[x].parent;
            if !self.0[parent].red {
                return self.0.refresh_upward(x);
            }

            // One rotation leaves the red parent over two black children.
            let grandparent = self.0[parent].parent;
            let above = self.0[grandparent].parent;
            self.blacken(x);
            self.0.lift(parent, grandparent, side);

            self.0[parent].black_height = self.0[x].black_height;
            self.0[parent].parent = above;
            self.0.refresh(parent);

            if above != NIL {
                self.0[above].children[side] = parent;
            }
            x = parent;
        }
    }
}

impl<A: Commutative> Balance for RedBlackTrees<A> {
    type Value = A;

    fn from_nodes(nodes: Nodes<A>) -> Self {
        Self(nodes)
    }

    #[inline]
    fn nodes(&self) -> impl Deref<Target = Nodes<A>> {
        &self.0
    }

    #[inline]
    fn nodes_mut(&mut self) -> &mut Nodes<A> {
        &mut self.0
    }

    /// Every walk is short already.
    #[inline]
    fn touch(&self, _: u32) {}

    #[inline]
    fn root(&self, x: u32) -> u32 {
        self.0.root(x)
    }

    #[inline]
    fn same_tree(&self, mut x: u32, mut y: u32) -> bool {
        // Climb together for as long as both can, so that the cache misses overlap.
        while self.0[x].parent != NIL && self.0[y].parent != NIL {
            x = self.0[x].parent;
            y = self.0[y].parent;
        }
        self.0.root(x) == self.0.root(y)
    }

    /// Each ancestor joins one of the two trees. The joins' costs telescope to O(log n).
    fn split(&mut self, x: u32) -> [u32; 2] {
        let mut below = x;
        let mut ancestor = self.0[x].parent;
        let [mut left, mut right] = self.0.uproot(x);

        while ancestor != NIL {
            // Read all of these before the join rewires the ancestor.
            let side = self.0.side(ancestor, below);
            let above = self.0[ancestor].parent;
            let sibling = self.0[ancestor].children[opposite(side)];

            self.0[sibling].parent = NIL;
            if side == LEFT {
                right = self.join(right, ancestor, sibling);
            } else {
                left = self.join(sibling, ancestor, left);
            }

            below = ancestor;
            ancestor = above;
        }
        [left, right]
    }

    fn join(&mut self, left: u32, middle: u32, right: u32) -> u32 {
        self.blacken(left);
        self.blacken(right);

        let mut subtrees = [left, right];
        let is_left_taller = self.0[left].black_height > self.0[right].black_height;
        let short_side = if is_left_taller { RIGHT } else { LEFT };
        let black_height = self.0[subtrees[short_side]].black_height;

        // Go down the taller tree's near spine, to a black node as tall as the other tree.
        let mut parent = NIL;
        let mut spine = subtrees[opposite(short_side)];
        while self.0[spine].red || self.0[spine].black_height > black_height {
            parent = spine;
            spine = self.0[spine].children[short_side];
        }

        // A red node over those two changes no black height.
        subtrees[opposite(short_side)] = spine;
        self.0.plant(middle, subtrees);
        self.0[middle].red = true;
        self.0[middle].black_height = black_height;
        if parent == NIL {
            return middle;
        }

        self.0.attach(parent, short_side, middle);
        self.mend_spine(middle, short_side)
    }

    #[cfg(feature = "invariants")]
    fn check_balance(&self) {
        for node in self.0.ids().map(|x| self.0[x]) {
            for child in node.children.map(|child| self.0[child]) {
                assert!(!(node.red && child.red), "a red node has black children");
                assert_eq!(
                    node.black_height,
                    child.black_height + u8::from(!node.red),
                    "black heights agree"
                );
            }
        }
    }
}
