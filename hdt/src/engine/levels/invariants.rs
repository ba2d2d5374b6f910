//! The invariants of the levels, their lists and the edge index.

use super::Levels;
use super::edges::{Edges, Listed, NIL, half_of};
use super::level::{Level, Slots};
use alloc::vec::Vec;
use dynamic_forest::{CheckInvariants, LevelForest, Mark};
use hashbrown::HashSet;

impl<F: LevelForest<Plain: CheckInvariants> + CheckInvariants> CheckInvariants for Levels<F> {
    fn check_invariants(&self) {
        // Queries reshape a self-adjusting forest, and a check must leave what it checks alone.
        let graph = self.clone();
        let edges = &graph.edges;
        let vertex_count = graph.vertex_count();

        for (edge, record) in edges.iter() {
            assert_eq!(
                edges.find(record.ends[1], record.ends[0]),
                Some(edge),
                "the index finds each edge"
            );
            assert!(
                edges.level(edge) <= graph.upper.len(),
                "an edge's level exists"
            );
        }

        assert_eq!(
            edges.iter().count(),
            edges.len(),
            "the index holds only live edges"
        );

        assert!(!edges.is_sparse(), "a walk over the edges takes O(m)");

        check_level(
            &graph.base,
            0,
            (0..vertex_count as u32).collect(),
            edges,
            vertex_count,
        );

        for (height, level) in (1..).zip(&graph.upper) {
            let tree_edges = check_level(
                level,
                height,
                level.slots.slot_of.keys().copied().collect(),
                edges,
                vertex_count,
            );
            assert_eq!(
                level.slots.handles.len(),
                tree_edges,
                "each tree edge has one handle"
            );
        }
    }
}

/// Returns the number of tree edges in this level's forest.
fn check_level<F, S>(
    level: &Level<F, S>,
    height: usize,
    members: Vec<u32>,
    edges: &Edges,
    vertex_count: usize,
) -> usize
where
    F: LevelForest + CheckInvariants,
    S: Slots,
{
    let forest = &level.forest;
    forest.check_invariants();

    let mut tree_edges = 0;
    let mut halves_here = 0;
    for (edge, record) in edges.iter() {
        if edges.level(edge) < height || record.ends[0] == record.ends[1] {
            continue;
        }
        let [u, v] = level.slots_of(edges, edge);
        assert!(
            forest.connected(u, v),
            "an edge's ends are connected at its level and below"
        );

        tree_edges += usize::from(record.kind() == Mark::Tree);
        halves_here += 2 * usize::from(edges.level(edge) == height);
    }

    let mut trees = HashSet::new();
    let mut halves_listed = 0;
    for &vertex in &members {
        let slot = level.slots.slot(vertex);
        let size = forest.tree_size(slot);
        assert!(
            size <= vertex_count >> height,
            "a tree of level i has at most n / 2^i vertices"
        );
        assert!(
            height == 0 || size > 1,
            "a higher level holds no isolated vertex"
        );

        trees.insert(forest.tree_id(slot));
        for kind in [Mark::NonTree, Mark::Tree] {
            let first = level.lists[slot][kind as usize];
            assert_eq!(
                forest.is_marked(slot, kind),
                first != NIL && level.keeps(kind),
                "marks match the lists"
            );

            let mut previous = NIL;
            for Listed { edge, far } in edges.list(first) {
                let record = edges[edge];
                let end = usize::from(far < vertex);
                assert!(
                    record.copies > 0 && record.ends[end] == vertex,
                    "a list holds its vertex's live edges"
                );
                assert_eq!(
                    (edges.level(edge), record.kind()),
                    (height, kind),
                    "a list holds one level and kind"
                );
                assert_eq!(record.previous[end], previous, "a list links both ways");

                previous = half_of(edge, end);
                halves_listed += 1;
            }
        }
    }

    assert_eq!(
        halves_listed, halves_here,
        "every edge is listed at both ends"
    );
    assert_eq!(
        tree_edges + trees.len(),
        members.len(),
        "the forest holds the tree edges of its level and above"
    );
    tree_edges
}
