//! Checking that a list of edges is a forest.

use super::{DisjointSets, check_vertex, expect_room};
use crate::Error;
use alloc::vec::Vec;

/// The edges, once it is known that an empty forest would link them all.
///
/// # Errors
/// That of the first link which would be refused. No edge after it is read.
#[track_caller]
pub fn collect_acyclic(
    vertex_count: usize,
    edges: impl IntoIterator<Item = (usize, usize)>,
) -> Result<Vec<(usize, usize)>, Error> {
    expect_room(vertex_count);
    let mut trees = DisjointSets::new(vertex_count);

    let mut accepted = Vec::new();
    for (u, v) in edges {
        check_vertex(u, vertex_count)?;
        check_vertex(v, vertex_count)?;
        if !trees.unite(u, v) {
            return Err(Error::Cycle { u, v });
        }
        accepted.push((u, v));
    }
    Ok(accepted)
}
