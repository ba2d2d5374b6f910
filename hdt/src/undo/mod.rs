//! Checkpoints. A rollback makes the opposite updates, so the engines know nothing of it.

mod journal;

pub use journal::{Checkpoint, Entry, Journal};

use crate::engine::Engine;
use crate::label::LabelChange;
use crate::multiedge::{Action, Multiedge};
use crate::{Error, Hdt};
use dynamic_forest::LevelForest;
use dynamic_forest::support::is_tracked;

impl<F: LevelForest> Hdt<F> {
    /// Marks the present state, in O(1). Checkpoints nest. While any is open, the graph records
    /// each update, in O(1) memory for each edge, vertex, value and label that it changes.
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
        self.poison.check();
        let journal = self.journal.get_or_insert_with(|| Box::new(Journal::new()));
        let checkpoint = journal.open();

        self.renew_tracking();
        checkpoint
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
        self.forget_label_changes();
        let kept = self.close(checkpoint)?;

        // With the journal out of the way, the opposite updates are not recorded.
        let mut journal = self.journal.take().expect("a checkpoint was open");
        while journal.entries.len() > kept {
            let entry = journal.entries.pop().expect("there are more than are kept");
            self.undo(entry, &mut journal);
        }

        if checkpoint.depth > 0 {
            self.journal = Some(journal);
        }
        self.renew_tracking();
        Ok(())
    }

    /// Keeps the updates since a checkpoint, and closes it and all later ones, in O(1) amortised.
    /// A rollback to an earlier checkpoint still undoes them.
    ///
    /// # Errors
    /// [`Error::ClosedCheckpoint`].
    pub fn commit(&mut self, checkpoint: Checkpoint) -> Result<(), Error> {
        self.close(checkpoint)?;
        if checkpoint.depth == 0 {
            self.journal = None;
            self.renew_tracking();
        }
        Ok(())
    }

    fn close(&mut self, checkpoint: Checkpoint) -> Result<usize, Error> {
        self.poison.check();
        let journal = self.journal.as_mut().ok_or(Error::ClosedCheckpoint)?;
        journal.close(checkpoint).ok_or(Error::ClosedCheckpoint)
    }

    fn undo(&mut self, entry: Entry, journal: &mut Journal<F>) {
        match entry {
            Entry::Edge(action, ends) => {
                let opposite = match action {
                    Action::Insert => Action::Remove,
                    Action::Remove => Action::Insert,
                };
                let undone = self.update_keeping_label(opposite, ends);
                undone.expect("the graph is as that update left it");
            }
            Entry::ExtraCopies(extra) => {
                self.engine.add_extra_copies(extra);
                self.edge_count += extra.copies as usize;
            }
            Entry::AddedVertex => match &mut self.engine {
                Engine::Ranked(forest) => forest.remove_last_vertex(),
                Engine::Levels(levels) => levels.remove_last_vertex(),
            },
            Entry::ReplacedValue(v) => {
                let value = self.poison.guard(|| journal.pop_value());
                self.set_value_plain(v as usize, value);
            }
            Entry::HadLabel(v, label) => self.set_label(v, label),
            Entry::Announced(change) => self.announce(match change {
                LabelChange::Began { label, from } => LabelChange::Ended { label, into: from },
                LabelChange::Ended { label, into } => LabelChange::Began { label, from: into },
            }),
            Entry::BeganLabels => self.labels = None,
            Entry::Cleared(vertex_count) => {
                for _ in 0..vertex_count {
                    self.add_vertex_plain();
                }
            }
        }
    }

    /// Notes a step, if a checkpoint is open.
    #[inline]
    pub(crate) fn record(&mut self, entry: Entry) {
        if let Some(journal) = &mut self.journal {
            journal.entries.push(entry);
        }
    }

    /// Notes several steps. Without a checkpoint, they are not even worked out.
    #[inline]
    pub(crate) fn record_all(&mut self, entries: impl IntoIterator<Item = Entry>) {
        if let Some(journal) = &mut self.journal {
            journal.entries.extend(entries);
        }
    }

    /// Notes the value that `v` has, before it is replaced.
    #[inline]
    pub(crate) fn record_value(&mut self, v: usize) {
        if !is_tracked::<F::Value>() {
            return;
        }
        if let (Some(journal), Engine::Levels(levels)) = (&mut self.journal, &self.engine) {
            let forest = levels.forest();
            self.poison
                .guard(|| journal.push_value(v as u32, forest.vertex_value(v)));
        }
    }

    /// Notes the whole graph, before it is cleared.
    pub(crate) fn record_everything(&mut self) {
        if self.journal.is_none() {
            return;
        }

        let labels = self.labels_by_vertex().unwrap_or_default();
        self.record_all(
            (0..)
                .zip(labels)
                .map(|(v, label)| Entry::HadLabel(v, label)),
        );
        for v in 0..self.vertex_count() {
            self.record_value(v);
        }

        self.record_removal(&self.engine().distinct_edges());
        self.record(Entry::Cleared(self.vertex_count()));
    }

    /// Notes that all copies of these edges were removed.
    pub(crate) fn record_removal(&mut self, edges: &[Multiedge]) {
        let Some(journal) = &mut self.journal else {
            return;
        };

        for &Multiedge { ends, copies } in edges {
            if copies > 1 {
                let copies = copies - 1;
                journal
                    .entries
                    .push(Entry::ExtraCopies(Multiedge { ends, copies }));
            }
            journal.entries.push(Entry::Edge(Action::Remove, ends));
        }
    }
}
