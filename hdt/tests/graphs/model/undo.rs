//! Checkpoints, against copies of the model.

use super::forest::Value;
use super::labels::{Labels, News};
use super::{Checked, Forest, OutOfService};
use hdt::{Checkpoint, Error};
use std::collections::BTreeSet;

#[derive(Clone)]
pub struct Snapshot {
    checkpoint: Checkpoint,
    edges: Vec<(usize, usize)>,
    out: OutOfService,
    values: Vec<Value>,
    labels: Option<Labels>,
}

impl<F: Forest> Checked<F> {
    pub(super) fn checkpoint(&mut self) {
        self.snapshots.push(Snapshot {
            checkpoint: self.graph.checkpoint(),
            edges: self.edges.clone(),
            out: self.out.clone(),
            values: self.values.clone(),
            labels: self.labels.clone(),
        });
    }

    /// Closes the model's checkpoint at this index, wrapping, and returns it with the later ones.
    fn close(&mut self, index: usize) -> Vec<Snapshot> {
        self.snapshots
            .split_off(index % self.snapshots.len().max(1))
    }

    pub(super) fn commit(&mut self, index: usize) {
        let mut expected = Ok(());
        for snapshot in self.close(index) {
            assert_eq!(self.graph.commit(snapshot.checkpoint), expected);
            expected = Err(Error::ClosedCheckpoint);
        }
    }

    pub(super) fn forget_before(&mut self, index: usize) {
        let later = self.close(index);
        let Some(oldest) = later.first() else {
            return;
        };
        assert_eq!(self.graph.forget_before(oldest.checkpoint), Ok(()));

        for earlier in std::mem::replace(&mut self.snapshots, later) {
            let again = self.graph.forget_before(earlier.checkpoint);
            assert_eq!(again, Err(Error::ClosedCheckpoint));
        }
    }

    pub(super) fn rollback(&mut self, index: usize) {
        let closed = self.close(index);
        let Some(snapshot) = closed.first().cloned() else {
            return;
        };
        assert_eq!(self.graph.rollback(snapshot.checkpoint), Ok(()));
        for snapshot in closed {
            assert_eq!(
                self.graph.commit(snapshot.checkpoint),
                Err(Error::ClosedCheckpoint)
            );
        }

        self.edges = snapshot.edges;
        self.out = snapshot.out;
        self.values = snapshot.values;
        let later_labels = std::mem::replace(&mut self.labels, snapshot.labels);

        if let (Some(labels), Some(later)) = (&mut self.labels, later_labels) {
            labels.issued = later.issued;

            // The changes lead from the labels that were in use to those that are.
            let mut in_use = BTreeSet::from_iter(later.by_vertex);
            for change in self.graph.label_changes() {
                match News::from(change) {
                    News::Began(label, _) => assert!(in_use.insert(label)),
                    News::Ended(label, _) => assert!(in_use.remove(&label)),
                }
            }
            assert_eq!(in_use, BTreeSet::from_iter(labels.by_vertex.clone()));
        }
    }
}
