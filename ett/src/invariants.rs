//! Checks that the tours are those of a forest.

use crate::tours::Tours;
use crate::{Representation, Step, TourForest};
use dynamic_forest::{CheckInvariants, Commutative, DynamicForest};
use hashbrown::HashSet;

impl<R: Representation, A: Commutative + PartialEq> CheckInvariants for TourForest<R, A> {
    fn check_invariants(&self) {
        self.tours.check();
        self.check_tours();
    }
}

impl<R: Representation, A: Commutative> TourForest<R, A> {
    pub(crate) fn check_tours(&self) {
        // Reading a splay tree reshapes it, and a check must leave what it checks alone.
        let forest = self.clone();
        let mut seen = vec![false; forest.vertex_count()];
        let mut edge_count = 0;

        for v in 0..seen.len() {
            if !seen[v] {
                let size = check_tour(forest.root(v), forest.tour(v), &mut seen);
                assert!(seen[v], "a vertex is in its own tour");
                assert_eq!(size, forest.tree_size(v), "a tour's length gives its size");
                edge_count += size - 1;
            }
        }

        assert_eq!(
            edge_count,
            forest.edges.live_count(),
            "every edge is in a tour"
        );

        for (&id, &root) in &forest.roots {
            assert_eq!(
                forest.tours.id(root),
                id,
                "a chosen root is filed under its tour"
            );
        }
    }
}

/// Checks that the steps walk once around a tree, and returns its size.
fn check_tour(root: usize, steps: impl Iterator<Item = Step>, seen: &mut [bool]) -> usize {
    // The path from the root to where the walk stands.
    let mut trail = vec![root];
    let mut entered = HashSet::<usize>::from_iter([root]);
    let mut visits = 0;

    for step in steps {
        let (Step::Vertex(at) | Step::Arc(at, _)) = step;
        assert_eq!(
            trail.last(),
            Some(&at),
            "each step starts where the last one ended"
        );

        match step {
            Step::Vertex(v) => {
                assert!(!seen[v], "a vertex has one element");
                seen[v] = true;
                visits += 1;
            }
            Step::Arc(_, to) if !entered.contains(&to) => {
                entered.insert(to);
                trail.push(to);
            }
            Step::Arc(_, to) => {
                trail.pop();
                assert_eq!(trail.last(), Some(&to), "arcs nest");
            }
        }
    }

    assert_eq!(
        (trail.len(), visits),
        (1, entered.len()),
        "a tour returns, and visits all that it enters"
    );
    visits
}
