//! The calls on the sizes of all components.

use super::Hdt;
use alloc::vec::Vec;
use dynamic_forest::LevelForest;

impl<F: LevelForest> Hdt<F> {
    /// Counts the components by size from now on, so that the next two calls need not. It takes
    /// O(n log n) once, and adds O(log n) to an update. A rollback leaves it on; it is not saved.
    ///
    /// ```
    /// let mut graph = hdt::DynamicGraph::from_edges(6, [(0, 1), (1, 2), (2, 3)])?;
    /// graph.keep_sizes();
    /// graph.remove_edge(0, 1)?;
    /// assert_eq!(graph.largest_component_size(), 3);
    /// assert_eq!(graph.size_counts(), [(1, 3), (3, 1)]);
    /// # Ok::<(), hdt::Error>(())
    /// ```
    pub fn keep_sizes(&mut self) {
        self.change(|tracker| tracker.keep_sizes());
    }

    /// The number of vertices in the largest component, or 0 if there is none. It takes O(log n)
    /// after [`keep_sizes`](Self::keep_sizes), and O(n log n) before.
    pub fn largest_component_size(&self) -> usize {
        let count = self.vertex_count();
        self.tracker.sizes().largest(count)
    }

    /// Each size that a component has, smallest first, with the number of such components. It takes
    /// O(1) for each after [`keep_sizes`](Self::keep_sizes), and O(n log n) in all before.
    pub fn size_counts(&self) -> Vec<(usize, usize)> {
        let count = self.vertex_count();
        self.tracker.sizes().counts(count)
    }
}
