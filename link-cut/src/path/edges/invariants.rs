//! The invariants of the forest with values on its edges.

use super::EdgeForest;
use super::nodes::{edge_node, vertex_node};
use dynamic_forest::{Action, CheckInvariants, Monoid};

impl<A: Monoid + PartialEq, U: Action<A>> CheckInvariants for EdgeForest<A, U> {
    fn check_invariants(&self) {
        // The queries below restructure, and a check must leave what it checks alone.
        let mut paths = self.shared.paths.borrow().clone();
        paths.check();

        let mut edge_count = 0;
        for number in 0..self.ends.vertex_count() as u32 {
            let edge = edge_node(number);
            let ends = self.ends.of(edge);
            let is_live = ends.is_some();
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
                ends.iter()
                    .flatten()
                    .all(|&end| paths.lower_end(edge, end).is_some()),
                "an edge lies between its ends"
            );
        }

        assert_eq!(
            paths.edges().len(),
            2 * edge_count,
            "there are no other links"
        );
        assert_eq!(
            edge_count + self.ends.free().count(),
            self.ends.vertex_count(),
            "no edge number leaks"
        );
    }
}
