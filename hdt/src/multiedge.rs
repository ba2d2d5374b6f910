//! The forms in which the engine takes and gives edges.

use alloc::vec::Vec;
use dynamic_forest::support::{pair_key, pair_of};

/// The most distinct edges in a graph, so that the two ends of each have 32-bit numbers.
pub const MAX_EDGES: usize = i32::MAX as usize;

/// What an update does with its edges.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Insert,
    Remove,
}

impl Action {
    pub fn opposite(self) -> Self {
        match self {
            Self::Insert => Self::Remove,
            Self::Remove => Self::Insert,
        }
    }
}

/// All the parallel copies of one edge.
#[derive(Clone, Copy)]
pub struct Multiedge {
    /// Sorted.
    pub ends: [u32; 2],
    /// At least 1.
    pub copies: u32,
}

impl Multiedge {
    #[inline]
    pub fn new(u: u32, v: u32, copies: u32) -> Self {
        Self {
            ends: [u.min(v), u.max(v)],
            copies,
        }
    }

    #[inline]
    pub fn is_loop(self) -> bool {
        self.ends[0] == self.ends[1]
    }

    pub fn each_copy(self) -> impl Iterator<Item = (usize, usize)> {
        let [u, v] = self.ends;
        core::iter::repeat_n((u as usize, v as usize), self.copies as usize)
    }
}

pub struct Path {
    /// Both ends are among them, and none stands twice.
    pub vertices: Vec<u32>,
    /// The seams or edge ends that a search for it looked at.
    pub searched: usize,
}

impl Path {
    #[inline]
    pub fn edges(&self) -> impl Iterator<Item = [u32; 2]> {
        self.vertices.array_windows().copied()
    }
}

/// The distinct edges, each with as many copies as the list has, in rising order.
pub fn count_copies(edges: &[[u32; 2]]) -> Vec<Multiedge> {
    // Sorting brings copies together, and is faster than counting them in a large map.
    let mut keys = Vec::from_iter(edges.iter().map(|&[u, v]| pair_key(u, v)));
    keys.sort_unstable();

    let mut distinct = Vec::with_capacity(keys.len());
    distinct.extend(keys.chunk_by(u64::eq).map(|copies| Multiedge {
        ends: pair_of(copies[0]),
        copies: copies.len() as u32,
    }));
    distinct
}

/// Each end of the edges once, in rising order. It passes over all vertices, so it suits many edges.
pub fn distinct_ends(edges: &[Multiedge], vertex_count: usize) -> Vec<u32> {
    let mut is_end = vec![false; vertex_count];
    for end in edges.iter().flat_map(|edge| edge.ends) {
        is_end[end as usize] = true;
    }

    let vertices = 0..vertex_count as u32;
    vertices.filter(|&v| is_end[v as usize]).collect()
}
