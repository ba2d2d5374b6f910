//! Opening and closing checkpoints. A rollback makes the opposite updates, so the engine knows
//! nothing of it.

use super::journal::{Checkpoint, Entry, Journal, KeyStep};
use super::{Sizes, Tracker};
use crate::engine::{Engine, Event, Observer};
use crate::multiedge::Action;
use dynamic_forest::{Error, LevelForest};

impl<F: LevelForest> Tracker<F> {
    pub fn checkpoint(&mut self) -> Checkpoint {
        self.is_idle = false;
        self.journal.open()
    }

    #[inline]
    pub fn oldest_checkpoint(&self) -> Option<Checkpoint> {
        self.journal.oldest()
    }

    #[inline]
    pub fn record_key_step(&mut self, step: KeyStep) {
        self.journal.push(Entry::Key(step));
    }

    pub fn commit(&mut self, checkpoint: Checkpoint) -> Result<(), Error> {
        self.journal.close(checkpoint)?;
        self.end_journal();
        Ok(())
    }

    pub fn forget_before(
        &mut self,
        checkpoint: Checkpoint,
        forget_key_step: &mut dyn FnMut(KeyStep),
    ) -> Result<(), Error> {
        self.journal.forget_before(checkpoint, forget_key_step)
    }

    pub fn rollback(
        &mut self,
        checkpoint: Checkpoint,
        engine: &mut Engine<F>,
        undo_key_step: &mut dyn FnMut(KeyStep),
    ) -> Result<(), Error> {
        let kept = self.journal.close(checkpoint)?;

        while let Some(entry) = self.journal.pop_above(kept) {
            self.undo(entry, engine, undo_key_step);
        }
        self.end_journal();
        Ok(())
    }

    /// Frees the journal once no checkpoint is open.
    fn end_journal(&mut self) {
        if !self.journal.is_open() {
            self.is_idle = !self.follows_components();
            self.journal = Journal::new();
        }
    }

    fn undo(
        &mut self,
        entry: Entry,
        engine: &mut Engine<F>,
        undo_key_step: &mut dyn FnMut(KeyStep),
    ) {
        const HAS_LABELS: &str = "labels end only after their entries are undone";

        match entry {
            Entry::Edge(action, edge) => {
                let opposite = match action {
                    Action::Insert => Action::Remove,
                    Action::Remove => Action::Insert,
                };
                if edge.copies > 1 {
                    engine.update_all(opposite, &[edge], &mut Undoing(self));
                } else {
                    let undone = engine.update(opposite, edge.ends, &mut Undoing(self));
                    undone.expect("the graph is as that update left it");
                }
            }
            Entry::AddedVertex => engine.remove_last_vertex(),
            Entry::ReplacedValue(v) => engine.set_values([(v, self.journal.pop_value())], &mut ()),
            Entry::Cleared => {
                let former = self.journal.pop_graph();
                *engine = former.engine;
                self.order = former.order;
                if let Some(labels) = &mut self.labels {
                    labels.restore(former.labels);
                }
                if let Some(sizes) = &mut self.sizes {
                    *sizes = Sizes::count(engine, 0..engine.vertex_count() as u32);
                }
            }
            Entry::Reordered { vertex, turn } => self.order.restore(vertex, turn),
            Entry::BeganLabels => self.labels = None,
            Entry::Began { label, from } => {
                let labels = self.labels.as_mut().expect(HAS_LABELS);
                labels.withdraw(label, from);
            }
            Entry::Ended {
                label,
                vertex,
                heir,
            } => {
                let labels = self.labels.as_mut().expect(HAS_LABELS);
                labels.revive(label, vertex, heir, |v| engine.component_id(v));
            }
            Entry::Key(step) => undo_key_step(step),
        }
    }
}

/// Follows the opposite updates. It records none, and begins no label.
struct Undoing<'a, F: LevelForest>(&'a mut Tracker<F>);

impl<F: LevelForest> Observer<F> for Undoing<'_, F> {
    fn follows_components(&self) -> bool {
        self.0.follows_components()
    }

    fn notice(&mut self, event: Event<'_, F>) {
        let Event::Regrouped(regrouping) = event else {
            return self.0.notice(event);
        };

        if let Some(labels) = &mut self.0.labels {
            labels.follow_undoing(regrouping);
        }
        if let Some(sizes) = &mut self.0.sizes {
            sizes.regroup(regrouping);
        }
    }
}
