//! Checkpoints of a keyed graph. The keys follow the steps that the numbered graph undoes.

use super::keys::{Entry, Keys};
use super::{KeyError, KeyedGraph};
use crate::track::VertexStep;
use crate::{Checkpoint, Hdt, LevelForest};
use alloc::collections::VecDeque;
use alloc::vec::Vec;
use dynamic_forest::support::trim;

/// The keys that a rollback may bring back, oldest first. Hashes are stored, so that runs none of the
/// user's code but `Drop`. As it may panic, keys are dropped only once the graph is whole again.
#[derive(Clone)]
pub struct Removed<K> {
    keys: VecDeque<Entry<K>>,
    tables: VecDeque<Keys<K>>,
}

impl<K> Removed<K> {
    pub fn new() -> Self {
        Self {
            keys: VecDeque::new(),
            tables: VecDeque::new(),
        }
    }

    pub fn push(&mut self, entry: Entry<K>) {
        self.keys.push_back(entry);
    }

    pub fn drop_unless_needed(&mut self, graph: &Hdt<impl LevelForest>) {
        if !graph.has_checkpoint() {
            self.keys.clear();
            self.tables.clear();
        }
        trim!(self.keys);
        trim!(self.tables);
    }
}

impl<K, F: LevelForest> KeyedGraph<K, F> {
    /// Marks the present state. See [`Hdt::checkpoint`]. A key that is removed is kept until no
    /// checkpoint can bring it back.
    pub fn checkpoint(&mut self) -> Checkpoint {
        self.graph.checkpoint()
    }

    /// Returns to a checkpoint, with the keys and their order. See [`Hdt::rollback`].
    ///
    /// # Errors
    /// [`KeyError::ClosedCheckpoint`].
    pub fn rollback(&mut self, checkpoint: Checkpoint) -> Result<(), KeyError> {
        let keys = &mut self.keys;
        let removed = &mut self.removed;
        let mut dropped = Vec::new();

        let undo_step = |step| match step {
            VertexStep::Added(v) => dropped.push(keys.remove(v)),
            VertexStep::Removed { vertex, .. } => {
                let entry = removed.keys.pop_back().expect("a key was kept");
                keys.insert(vertex as usize, entry);
            }
            VertexStep::Cleared => *keys = removed.tables.pop_back().expect("a table was kept"),
        };
        self.graph.clear_label_changes();
        let undone = self
            .graph
            .change(|tracker| tracker.rollback(checkpoint, undo_step));

        removed.drop_unless_needed(&self.graph);
        undone.or(Err(KeyError::ClosedCheckpoint))
    }

    /// Keeps the updates since a checkpoint. See [`Hdt::commit`].
    ///
    /// # Errors
    /// [`KeyError::ClosedCheckpoint`].
    pub fn commit(&mut self, checkpoint: Checkpoint) -> Result<(), KeyError> {
        let committed = self.graph.commit(checkpoint);
        self.removed.drop_unless_needed(&self.graph);
        committed.or(Err(KeyError::ClosedCheckpoint))
    }

    /// Closes all checkpoints before this one, and drops the keys that only they could bring back.
    /// See [`Hdt::forget_before`].
    ///
    /// # Errors
    /// [`KeyError::ClosedCheckpoint`].
    pub fn forget_before(&mut self, checkpoint: Checkpoint) -> Result<(), KeyError> {
        let mut keys = 0;
        let mut tables = 0;
        let count_step = |step| match step {
            VertexStep::Removed { .. } => keys += 1,
            VertexStep::Cleared => tables += 1,
            VertexStep::Added(_) => {}
        };
        let forgotten = self
            .graph
            .change(|tracker| tracker.forget_before(checkpoint, count_step));

        // Both lists are cut before any key is dropped.
        drop((
            self.removed.keys.drain(..keys),
            self.removed.tables.drain(..tables),
        ));
        self.removed.drop_unless_needed(&self.graph);
        forgotten.or(Err(KeyError::ClosedCheckpoint))
    }

    /// Commits every open checkpoint. See [`Hdt::commit_all`].
    pub fn commit_all(&mut self) {
        self.graph.commit_all();
        self.removed.drop_unless_needed(&self.graph);
    }

    /// Removes all edges and all vertices, as [`Hdt::clear`] does.
    pub fn clear(&mut self) {
        self.graph.clear();
        self.removed
            .tables
            .push_back(core::mem::replace(&mut self.keys, Keys::new()));
        self.removed.drop_unless_needed(&self.graph);
    }
}
