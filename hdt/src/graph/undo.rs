//! The calls on checkpoints.

use super::Hdt;
use crate::track::Checkpoint;
use dynamic_forest::{Error, LevelForest};

impl<F: LevelForest> Hdt<F> {
    /// Marks the present state, in O(1). Checkpoints nest. While any is open, the graph records
    /// each update, in O(1) memory for each edge, vertex, value and label that it changes. A value
    /// that is set again before the next checkpoint takes no more.
    ///
    /// ```
    /// let mut grid = hdt::DynamicGraph::from_iter([(0, 1), (1, 2), (2, 0)]);
    /// let intact = grid.checkpoint();
    /// grid.remove_edge(0, 1)?;
    /// grid.remove_edge(0, 2)?;
    /// assert!(!grid.connected(0, 1));
    ///
    /// grid.rollback(intact)?;
    /// assert!(grid.has_edge(0, 1) && grid.has_edge(0, 2));
    /// # Ok::<(), hdt::Error>(())
    /// ```
    pub fn checkpoint(&mut self) -> Checkpoint {
        self.change(|tracker| tracker.checkpoint())
    }

    /// Returns to a checkpoint, and closes it and all later ones. It costs as much as the updates
    /// since then would one by one.
    ///
    /// Edges, vertices, values and labels come back. Component ids, the spanning forest and the
    /// order of listings may differ. Labels that began meanwhile are not used again, and
    /// [`label_changes`](Self::label_changes) lists the reverse of all that happened to labels.
    ///
    /// # Errors
    /// [`Error::ClosedCheckpoint`].
    pub fn rollback(&mut self, checkpoint: Checkpoint) -> Result<(), Error> {
        self.clear_label_changes();
        self.change(|tracker| tracker.rollback(checkpoint, |_| {}))
    }

    /// Keeps the updates since a checkpoint, and closes it and all later ones, in O(1) amortised.
    /// A rollback to an earlier checkpoint still undoes them.
    ///
    /// # Errors
    /// [`Error::ClosedCheckpoint`].
    pub fn commit(&mut self, checkpoint: Checkpoint) -> Result<(), Error> {
        self.change(|tracker| tracker.commit(checkpoint))
    }

    /// Closes all checkpoints before this one, and frees their records, in O(1) amortised for each.
    /// A program can so keep its last few steps for as long as it runs:
    ///
    /// ```
    /// let mut world = hdt::DynamicGraph::new(100);
    /// let mut steps = std::collections::VecDeque::new();
    /// for v in 1..100 {
    ///     steps.push_back(world.checkpoint());
    ///     world.insert_edge(v - 1, v)?;
    ///     if steps.len() > 10 {
    ///         steps.pop_front();
    ///         world.forget_before(steps[0])?;
    ///     }
    /// }
    ///
    /// world.rollback(steps[0])?;
    /// assert_eq!(world.edge_count(), 89);
    /// # Ok::<(), hdt::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::ClosedCheckpoint`].
    pub fn forget_before(&mut self, checkpoint: Checkpoint) -> Result<(), Error> {
        self.change(|tracker| tracker.forget_before(checkpoint, |_| {}))
    }

    /// Commits every open checkpoint, as a copy of a graph may want to. It takes O(1) amortised.
    pub fn commit_all(&mut self) {
        if let Some(oldest) = self.tracker.oldest_checkpoint() {
            self.commit(oldest).expect("it is open");
        }
    }

    #[inline]
    pub(crate) fn has_checkpoint(&self) -> bool {
        self.tracker.oldest_checkpoint().is_some()
    }
}
