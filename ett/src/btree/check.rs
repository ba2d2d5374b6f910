//! The invariants of the B-trees.

use super::arena::Arena;
use super::head::LONE;
use crate::tours::Element;
use dynamic_forest::Commutative;

impl<A: Commutative + PartialEq, const W: usize> Arena<A, W> {
    /// `total_of` gives a node's total from that of its items.
    pub(super) fn check_nodes(&self, total_of: impl Fn(u32, A) -> A) {
        assert!(self.thin.is_empty(), "no repair is pending");

        let nodes = LONE..self.heads.len() as u32;
        assert_eq!(
            nodes.clone().filter(|&node| self.len(node) == 0).count(),
            self.free.len(),
            "no node leaks"
        );

        for node in nodes.filter(|&node| self.len(node) > 0) {
            self.check_node(node);
            self.check_items(node);

            let below = self.fold(node, 0..self.len(node), A::identity());
            assert!(
                self.totals[node as usize] == total_of(node, below),
                "a total combines those below"
            );
        }
    }

    fn check_node(&self, node: u32) {
        let head = self.head(node);
        let len = self.len(node);
        let least = self.least_len(node);

        assert!(
            (least..=Self::MAX).contains(&len),
            "node {node} has {len} items"
        );
        assert!(head.height <= self.tallest, "queries climb far enough");
        assert!(
            self.is_root(node)
                || self.position(self.parent(node), node) < self.len(self.parent(node)),
            "a parent holds its child"
        );

        assert_eq!(
            head.count,
            self.count(node, 0..len),
            "a count is the sum of those below"
        );
        assert_eq!(
            head.marks.map(|mask| mask >> len),
            [0; 2],
            "only items are marked"
        );
    }

    fn check_items(&self, node: u32) {
        let head = self.head(node);
        let len = self.len(node);

        for (position, &item) in self.items[node as usize][..len].iter().enumerate() {
            let marked = head.marks.map(|mask| mask >> position & 1 == 1);
            if head.is_leaf() {
                assert_eq!(self.leaf(Element(item)), node, "an element knows its leaf");
                assert!(
                    Element(item).as_vertex().is_some() || marked == [false; 2],
                    "arcs have no marks"
                );
            } else {
                let child = self.head(item);
                assert!(
                    child.len > 0 && self.parent(item) == node,
                    "a child is live and knows its parent"
                );
                assert_eq!(child.height + 1, head.height, "all leaves are equally deep");
                assert_eq!(
                    marked,
                    child.marks.map(|mask| mask != 0),
                    "a mark bit tells of the child's marks"
                );
            }
        }
    }
}
