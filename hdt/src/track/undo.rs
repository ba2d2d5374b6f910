//! Opening and closing checkpoints. A rollback makes the opposite updates, so the engine knows
//! nothing of it.

use super::journal::{Checkpoint, Entry};
use super::{Sizes, Tracker, VertexStep, update_copies};
use crate::multiedge::{Action, Multiedge};
use dynamic_forest::{Error, LevelForest};

impl<F: LevelForest> Tracker<F> {
    pub fn checkpoint(&mut self) -> Checkpoint {
        let checkpoint = self.journal.open();
        self.choose_what_to_follow();
        checkpoint
    }

    #[inline]
    pub fn oldest_checkpoint(&self) -> Option<Checkpoint> {
        self.journal.oldest()
    }

    pub fn commit(&mut self, checkpoint: Checkpoint) -> Result<(), Error> {
        self.journal.close(checkpoint)?;
        self.after_closing();
        Ok(())
    }

    pub fn forget_before(
        &mut self,
        checkpoint: Checkpoint,
        forget_step: impl FnMut(VertexStep),
    ) -> Result<(), Error> {
        self.journal.forget_before(checkpoint, forget_step)
    }

    /// `undo_step` is told of each change to the vertices that is undone, the latest first.
    pub fn rollback(
        &mut self,
        checkpoint: Checkpoint,
        mut undo_step: impl FnMut(VertexStep),
    ) -> Result<(), Error> {
        let kept = self.journal.close(checkpoint)?;

        let count = self.journal.len() - kept;
        for at in 0..count {
            let operation_at = |later| (later < count).then(|| self.journal.undoing(later - at));
            self.engine.look_ahead(at, operation_at);

            let entry = self.journal.pop();
            self.undo(entry);
            if let Entry::Vertices(step) = entry {
                undo_step(step);
            }
        }
        self.after_closing();
        Ok(())
    }

    fn after_closing(&mut self) {
        self.journal.trim();
        self.choose_what_to_follow();
    }

    fn undo(&mut self, entry: Entry) {
        const HAS_LABELS: &str = "labels end only after their entries are undone";

        match entry {
            Entry::Edge(action, edge) if self.disabled.holds(edge.ends) => {
                let undone = self.disabled.update(action.opposite(), edge);
                undone.expect("it was so before");
            }
            Entry::Toggled(v) => self.disabled.toggle(v),
            Entry::Edge(action, edge) => self.undo_edge(action.opposite(), edge),
            Entry::ReplacedValue(v) => {
                let former = self.journal.pop_value();
                self.engine.set_values([(v, former)], |_, _| {});
            }
            Entry::Vertices(VertexStep::Cleared) => {
                let former = self.journal.pop_graph();
                self.engine = former.engine;
                self.vertices = former.vertices;
                self.disabled = former.disabled;
                self.forget_bridges();
                if let Some(labels) = &mut self.labels {
                    labels.restore(former.labels);
                }
                if let Some(sizes) = &mut self.sizes {
                    *sizes = Sizes::count(&self.engine, self.vertices.iter());
                }
            }
            Entry::Vertices(step) => self.vertices.undo(step),
            Entry::BeganLabels => self.labels = None,
            Entry::Began { label, from } => {
                let labels = self.labels.as_mut().expect(HAS_LABELS);
                labels.end(label, from);
            }
            Entry::Ended {
                label,
                vertex,
                heir,
            } => {
                let labels = self.labels.as_mut().expect(HAS_LABELS);

                // The two are apart again, and the heir's noted member may be on either side.
                let from = heir.map(|heir| {
                    let id = self.engine.component_id(heir);
                    labels.set_with_member(id, labels.get(id), heir);
                    labels.get(id)
                });
                labels.begin(self.engine.component_id(vertex), label, vertex, from);
            }
        }
    }

    /// Makes the opposite update. A whole is older than the labels that its split began, so the
    /// older label is right for both ends, unless one had ended. The journal brings that back.
    fn undo_edge(&mut self, opposite: Action, edge: Multiedge) {
        let former = self.labels_at_stake(opposite, edge.ends);
        let sides = update_copies(&mut self.engine, &mut self.bridges, opposite, edge);

        if let Some([of_u, of_v]) = former {
            for end in edge.ends {
                self.hang_label(of_u.min(of_v), end);
            }
        }
        if let Some(sizes) = &mut self.sizes {
            sizes.follow_edge(opposite, sides);
        }
        self.finish_updates(1);
    }
}
