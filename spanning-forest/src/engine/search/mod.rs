//! The search for a replacement.

mod exits;
mod prim;

use super::edges::{Edges, Slot};
use alloc::vec::Vec;
use dynamic_forest::support::push_lean;

/// The side that has reached a vertex.
#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Nobody,
    First,
    Second,
}

/// The room that searches use.
#[derive(Clone)]
pub struct Search {
    /// By vertex. All are `Nobody` between searches.
    owners: Vec<Owner>,
}

pub struct Outcome {
    pub replacement: Option<Slot>,
    pub steps: u64,
}

impl Search {
    pub fn new(vertex_count: usize) -> Self {
        Self {
            owners: vec![Owner::Nobody; vertex_count],
        }
    }

    pub fn add_vertex(&mut self) {
        push_lean(&mut self.owners, Owner::Nobody);
    }

    pub fn run<W: PartialOrd>(&mut self, ends: [u32; 2], edges: &Edges<W>) -> Outcome {
        prim::run(ends, edges, &mut self.owners)
    }
}
