//! The invariants of the forest with values on its edges.

use super::EdgeForest;
use super::nodes::{FREE, edge_node, vertex_node};
use dynamic_forest::{Action, CheckInvariants, Monoid};

impl<A: Monoid + PartialEq, U: Action<A>> CheckInvariants for EdgeForest<A, U> {
    fn check_invariants(&self) {
        // The queries below restructure, and a check must leave what it checks alone.
        let mut paths = self.shared.paths.borrow().clone();
        paths.check();

        let mut edge_count = 0;
        for (number, &ends) in (0..).zip(&self.ends) {
            let edge = edge_node(number);
            let is_live = ends != FREE;
            edge_count += usize::from(is_live);

            assert_eq!(
                paths.value(vertex_node(number)).count,
                0,
                "a vertex holds no value"
            );
            assert_eq!(
                paths.value(edge).count,
                u32::from(is_live),
                "only a live edge holds a value"
            );
            assert!(
                !is_live || ends.iter().all(|&end| paths.lower_end(edge, end).is_some()),
                "an edge lies between its ends"
            );
        }

        assert_eq!(
            paths.edges().len(),
            2 * edge_count,
            "there are no other links"
        );
        assert_eq!(
            edge_count + self.free.len(),
            self.ends.len(),
            "no edge number leaks"
        );
    }
}
