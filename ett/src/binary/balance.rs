//! What a kind of binary tree must supply.

use super::nodes::Nodes;
use core::ops::Deref;
use dynamic_forest::Commutative;

/// A way to keep binary trees shallow. Trees are named by their roots, and `NIL` is the empty one.
pub trait Balance: Clone {
    type Value: Commutative;

    fn from_nodes(nodes: Nodes<Self::Value>) -> Self;

    fn nodes(&self) -> impl Deref<Target = Nodes<Self::Value>>;

    fn nodes_mut(&mut self) -> &mut Nodes<Self::Value>;

    /// Pays for a walk between `x` and its root.
    fn touch(&self, x: u32);

    fn root(&self, x: u32) -> u32;

    fn same_tree(&self, x: u32, y: u32) -> bool;

    /// Takes `x` out, and returns the trees before and after it.
    fn split(&mut self, x: u32) -> [u32; 2];

    /// `middle` is in no tree, or alone.
    fn join(&mut self, left: u32, middle: u32, right: u32) -> u32;

    #[cfg(feature = "invariants")]
    fn check_balance(&self) {}
}
