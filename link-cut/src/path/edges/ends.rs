//! The ends of each edge, and which edge nodes are free.

use super::nodes::{edge_node, is_edge_node, number_of};
use crate::sides::NIL;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use dynamic_forest::support::push_lean;

#[derive(Clone, Default)]
pub(super) struct Ends {
    /// By number: the nodes of an edge's ends. The free ones are a list, and each holds the edge
    /// nodes before and after it there, or `NIL`.
    pairs: Vec<[u32; 2]>,
    first_free: u32,
}

#[inline]
fn beside(vertex_node: u32) -> u32 {
    edge_node(number_of(vertex_node) as u32)
}

impl Ends {
    pub fn new(vertex_count: usize) -> Self {
        let mut ends = Self::default();
        ends.pairs.reserve_exact(vertex_count);
        (0..vertex_count).for_each(|_| ends.add_vertex());
        ends
    }

    pub fn add_vertex(&mut self) {
        push_lean(&mut self.pairs, [NIL; 2]);
        self.release(edge_node(self.pairs.len() as u32 - 1));
    }

    pub fn vertex_count(&self) -> usize {
        self.pairs.len()
    }

    /// `None` if the node is free.
    #[inline]
    pub fn of(&self, edge: u32) -> Option<[u32; 2]> {
        Some(self.pairs[number_of(edge)]).filter(|&[end, _]| !is_edge_node(end))
    }

    /// The edge between two nodes, if it lies beside one of them.
    #[inline]
    pub fn find_nearby(&self, u: u32, v: u32) -> Option<u32> {
        let is_it = |edge| {
            let [first, second] = self.pairs[number_of(edge)];
            (first == u) & (second == v) | (first == v) & (second == u)
        };
        let edge = select_unpredictable(is_it(beside(u)), beside(u), beside(v));
        is_it(edge).then_some(edge)
    }

    /// Finds a node for a new edge. It takes one beside an end's if it can, which saves cache misses.
    #[inline]
    pub fn take(&mut self, ends: [u32; 2]) -> u32 {
        let mut edge = self.first_free;
        for end in [ends[1], ends[0]] {
            let nearby = beside(end);
            edge = select_unpredictable(self.of(nearby).is_none(), nearby, edge);
        }

        let [before, after] = core::mem::replace(&mut self.pairs[number_of(edge)], ends);
        self.join(before, after);
        edge
    }

    #[inline]
    pub fn release(&mut self, edge: u32) {
        self.join(edge, self.first_free);
        self.join(NIL, edge);
    }

    #[inline]
    fn join(&mut self, before: u32, after: u32) {
        match before {
            NIL => self.first_free = after,
            _ => self.pairs[number_of(before)][1] = after,
        }
        if after != NIL {
            self.pairs[number_of(after)][0] = before;
        }
    }

    #[cfg(feature = "invariants")]
    pub fn free(&self) -> impl Iterator<Item = u32> {
        let present = |edge| Some(edge).filter(|&edge| edge != NIL);
        core::iter::successors(present(self.first_free), move |&edge| {
            present(self.pairs[number_of(edge)][1])
        })
    }
}
