//! How vertices and edges lie on the nodes of the paths.
//!
//! An edge is a node between the nodes of its ends, so its value stays with it when a root moves.
//! Vertices and edges take turns in the numbering: each vertex brings room for one edge,
//! which is mostly one of its own.

use crate::path::node::{node_of, vertex_of};
use crate::path::paths::Paths;
use dynamic_forest::support::Counted;
use dynamic_forest::{Action, Monoid};

pub(super) type EdgePaths<A, U> = Paths<Counted<A>, OnEdges<U>>;

#[inline]
pub(super) fn vertex_node(vertex: u32) -> u32 {
    node_of(2 * vertex)
}

#[inline]
pub(super) fn edge_node(number: u32) -> u32 {
    node_of(2 * number + 1)
}

/// `NIL` counts as one.
#[inline]
pub(super) fn is_edge_node(node: u32) -> bool {
    node.is_multiple_of(2)
}

/// The vertex or the edge number that a node stands for.
#[inline]
pub(super) fn number_of(node: u32) -> usize {
    vertex_of(node) / 2
}

/// An update that counts the edges among its nodes, and passes over the vertices.
#[derive(Clone)]
pub(super) struct OnEdges<U>(pub U);

impl<U: Monoid> Monoid for OnEdges<U> {
    fn identity() -> Self {
        Self(U::identity())
    }

    fn combine(&self, next: &Self) -> Self {
        Self(self.0.combine(&next.0))
    }
}

impl<A: Monoid, U: Action<A>> Action<Counted<A>> for OnEdges<U> {
    fn apply(&self, edges: &Counted<A>, _nodes: usize) -> Counted<A> {
        edges.after(&self.0)
    }
}
