//! The components under a limit: one of them, all of them, or their whole hierarchy.

use super::SpanningForest;
use crate::Merge;
use crate::engine::Slot;
use crate::hierarchy::{Hierarchy, Join};
use crate::limit::Limit;
use alloc::vec::Vec;
use dynamic_forest::support::expect_vertex;

impl<W: PartialOrd + Clone> SpanningForest<W> {
    /// The vertices in the component of `v`, from `v` on, in O(1) for each edge at them.
    #[track_caller]
    pub fn component(&self, v: usize) -> Vec<usize> {
        self.reach(v, |_| true)
    }

    /// The same under the edges of at most this weight, in O(1) for each edge of any weight at them.
    ///
    /// ```
    /// use spanning_forest::{Goal, SpanningForest};
    ///
    /// let matches = SpanningForest::from_edges_with_goal(3, [(0, 1, 0.9), (1, 2, 0.6)], Goal::Maximum)?;
    /// assert_eq!(matches.component_within(1, 0.8), [1, 0]);
    /// assert_eq!(matches.component_size(1), 3);
    /// # Ok::<(), spanning_forest::Error>(())
    /// ```
    ///
    /// # Panics
    /// If the limit is NaN.
    #[track_caller]
    pub fn component_within(&self, v: usize, limit: W) -> Vec<usize> {
        let limit = Limit::new(limit, self.goal());
        self.reach(v, |weight| limit.admits(weight))
    }

    /// The number of vertices in the [`component`](Self::component) of `v`, at its cost.
    #[track_caller]
    pub fn component_size(&self, v: usize) -> usize {
        self.component(v).len()
    }

    /// The number of vertices in [`component_within`](Self::component_within), at its cost.
    ///
    /// # Panics
    /// If the limit is NaN.
    #[track_caller]
    pub fn component_size_within(&self, v: usize, limit: W) -> usize {
        self.component_within(v, limit).len()
    }

    /// The number of components under the edges of at most this weight, in O(n).
    ///
    /// # Panics
    /// If the limit is NaN.
    #[track_caller]
    pub fn component_count_within(&self, limit: W) -> usize {
        let limit = Limit::new(limit, self.goal());
        let slots = self.engine.tree_slots().into_iter();
        let admitted = slots.filter(|&slot| limit.admits(self.table().weight(slot)));
        self.vertex_count() - admitted.count()
    }

    /// For each vertex, its component under the edges of at most this weight, in O(n α(n)).
    /// Components are numbered from 0, in the order of their first vertices.
    ///
    /// # Panics
    /// If the limit is NaN.
    #[track_caller]
    pub fn component_numbers_within(&self, limit: W) -> Vec<usize> {
        let table = self.table();
        let slots = self.engine.tree_slots().into_iter();
        let tree = slots.map(|slot| (table.ends(slot), table.weight(slot)));
        Limit::new(limit, self.goal()).component_numbers(self.vertex_count(), tree)
    }

    /// The single-linkage hierarchy as the n − 1 rows of SciPy's linkage matrix, in O(n log n). There
    /// is a row for each tree edge, from the lightest. Rows with no weight then join the components.
    ///
    /// ```
    /// let forest = spanning_forest::SpanningForest::from_edges(4, [(0, 1, 7), (1, 2, 3)])?;
    /// let rows = forest.linkage().into_iter().map(|row| (row.clusters, row.weight, row.size));
    /// assert!(rows.eq([([1, 2], Some(3), 2), ([0, 4], Some(7), 3), ([3, 5], None, 4)]));
    /// assert_eq!(forest.cut_into(3), Some(vec![0, 1, 1, 2]));
    /// # Ok::<(), spanning_forest::Error>(())
    /// ```
    pub fn linkage(&self) -> Vec<Merge<W>> {
        self.hierarchy().linkage()
    }

    /// For each vertex, its cluster without the heaviest tree edges, of which as many go as leave
    /// `count` clusters. It takes O(n log n), and numbers the clusters as they first occur. It is
    /// `None` if there are more components than that, or fewer vertices.
    pub fn cut_into(&self, count: usize) -> Option<Vec<usize>> {
        self.hierarchy().cut_into(count)
    }

    fn hierarchy(&self) -> Hierarchy<W> {
        let table = self.table();
        let slots = table.sorted(self.engine.tree_slots().into_iter());
        let joins = slots.into_iter().map(|slot| Join {
            ends: table.ends(slot),
            weight: table.weight(slot).clone(),
        });
        Hierarchy::new(self.vertex_count(), joins.collect())
    }

    /// The vertices that the admitted tree edges join to `v`. No other edge would join more.
    #[track_caller]
    fn reach(&self, v: usize, admits: impl Fn(&W) -> bool) -> Vec<usize> {
        let table = self.table();
        let mut members = vec![expect_vertex(v, table.vertex_count()) as usize];
        // In a tree, only the edge that led to a vertex leads back from it.
        let mut entrances: Vec<Option<Slot>> = vec![None];

        let mut done = 0;
        while let Some(&member) = members.get(done) {
            let entrance = entrances[done];
            for &slot in table.at(member as u32) {
                if table.is_in_tree(slot) && Some(slot) != entrance && admits(table.weight(slot)) {
                    members.push(table.other_end(slot, member as u32) as usize);
                    entrances.push(Some(slot));
                }
            }
            done += 1;
        }
        members
    }
}
