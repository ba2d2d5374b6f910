//! Checkpoints of a keyed graph. The numbered graph undoes its own part, and this file the keys.

use super::{KeyError, KeyedGraph};
use crate::{Checkpoint, LevelForest};

impl<K, F: LevelForest> KeyedGraph<K, F> {
    /// Marks the present state. See [`Hdt::checkpoint`](crate::Hdt::checkpoint). A key that is
    /// removed is kept until no checkpoint can bring it back.
    pub fn checkpoint(&mut self) -> Checkpoint {
        let checkpoint = self.graph.checkpoint();
        self.keys.open_checkpoint();
        checkpoint
    }

    /// Returns to a checkpoint, with the keys and their order. See
    /// [`Hdt::rollback`](crate::Hdt::rollback).
    ///
    /// # Errors
    /// [`KeyError::ClosedCheckpoint`].
    pub fn rollback(&mut self, checkpoint: Checkpoint) -> Result<(), KeyError> {
        self.graph
            .rollback(checkpoint)
            .or(Err(KeyError::ClosedCheckpoint))?;
        self.keys.rollback(checkpoint.depth);
        Ok(())
    }

    /// Keeps the updates since a checkpoint. See [`Hdt::commit`](crate::Hdt::commit).
    ///
    /// # Errors
    /// [`KeyError::ClosedCheckpoint`].
    pub fn commit(&mut self, checkpoint: Checkpoint) -> Result<(), KeyError> {
        self.graph
            .commit(checkpoint)
            .or(Err(KeyError::ClosedCheckpoint))?;
        self.keys.commit(checkpoint.depth);
        Ok(())
    }
}
