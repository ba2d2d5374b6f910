//! The pairs of edges that cut a graph.
//!
//! A non-tree edge *covers* the tree edges between its ends. Two tree edges are a cut if the same
//! edges cover both. A tree edge and a non-tree edge are one if nothing else covers the first.

use crate::search::{Search, Time};
use alloc::vec::Vec;

/// No cut of two edges passes through an edge with so many copies. Counting no more of them keeps
/// the sums within 64 bits.
const MANY_COPIES: u32 = 3;

/// The edges that cover a tree edge, as their number and the sums of their ends' times.
///
/// Equal covers are the same edges. Of two tree edges, let neither be above the other: then all
/// lower ends under one are later than all under the other. Or let one be above: then what covers
/// only that one ends higher up than what covers only the other. Either way, as many edges have
/// different sums.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Cover {
    lower_sum: i64,
    upper_sum: i64,
    count: i64,
}

impl Cover {
    fn plus(self, other: Self) -> Self {
        Self {
            lower_sum: self.lower_sum + other.lower_sum,
            upper_sum: self.upper_sum + other.upper_sum,
            count: self.count + other.count,
        }
    }
}

/// A tree edge, which is named by the time of its lower end.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Covered {
    cover: Cover,
    time: Time,
}

pub fn two_edge_cuts(search: &Search) -> Vec<Vec<(usize, usize)>> {
    let edge_at = |times| {
        let [u, v] = search.ends(times);
        (u as usize, v as usize)
    };

    // A root and a bridge have no cover.
    let covers = (0..).zip(covers(search)).filter(|(_, it)| it.count > 0);
    let mut tree_edges = Vec::from_iter(covers.map(|(time, cover)| Covered { cover, time }));
    tree_edges.sort_unstable();

    let mut groups = Vec::new();
    for alike in tree_edges.chunk_by(|a, b| a.cover == b.cover) {
        let cover = alike[0].cover;
        let only_edge = (cover.count == 1).then_some([cover.upper_sum, cover.lower_sum]);
        if alike.len() == 1 && only_edge.is_none() {
            continue;
        }

        let with_parent = |edge: &Covered| [search.visits()[edge.time as usize].parent, edge.time];
        let non_tree = only_edge.map(|sums| sums.map(|sum| sum as Time));
        let times = alike.iter().map(with_parent).chain(non_tree);
        groups.push(times.map(edge_at).collect());
    }
    groups
}

/// By time, the cover of the edge to the parent.
fn covers(search: &Search) -> Vec<Cover> {
    let mut covers = vec![Cover::default(); search.visits().len()];
    for span in search.spans() {
        let non_tree_copies = i64::from(span.copies.min(MANY_COPIES)) - i64::from(span.is_in_tree);

        // An edge starts to count at its lower end, and stops at its upper one.
        for (time, count) in [
            (span.lower, non_tree_copies),
            (span.upper, -non_tree_copies),
        ] {
            covers[time as usize] = covers[time as usize].plus(Cover {
                lower_sum: count * i64::from(span.lower),
                upper_sum: count * i64::from(span.upper),
                count,
            });
        }
    }

    search.sum_subtrees(&mut covers, Cover::plus);
    covers
}
