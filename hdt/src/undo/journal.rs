//! The record of what has changed since the oldest open checkpoint.

use crate::label::{Label, LabelChange};
use crate::multiedge::{Action, Multiedge};
use dynamic_forest::LevelForest;
use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// A state that a graph can return to. See [`Hdt::checkpoint`](crate::Hdt::checkpoint).
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[must_use = "the graph records every update until this is rolled back or committed"]
pub struct Checkpoint {
    /// How many others were open when it was made.
    pub(crate) depth: usize,
    /// No other checkpoint of any graph has it, so a stale or foreign one is always caught.
    serial: u64,
}

/// The serial number depends on other graphs, so it is not shown.
impl fmt::Debug for Checkpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint")
            .field("depth", &self.depth)
            .finish_non_exhaustive()
    }
}

/// One step of an update. A rollback undoes them from last to first.
#[derive(Clone, Copy)]
pub enum Entry {
    Edge(Action, [u32; 2]),
    /// These copies were removed, and one was left.
    ExtraCopies(Multiedge),
    AddedVertex,
    /// This vertex's former value is among the journal's values.
    ReplacedValue(u32),
    /// The vertex had this label. It precedes the edges of its update, and so is undone after them.
    HadLabel(u32, Label),
    Announced(LabelChange),
    BeganLabels,
    /// So many vertices were removed. Their edges, values and labels precede this.
    Cleared(usize),
}

#[derive(Clone, Copy)]
struct Open {
    checkpoint: Checkpoint,
    entry_count: usize,
}

#[derive(Clone)]
pub struct Journal<F> {
    /// Oldest first. A graph with none has no journal.
    open: Vec<Open>,
    pub entries: Vec<Entry>,
    /// A stack of former values, on isolated vertices. A `Vec` of them would make `Hdt<F>` need
    /// `F::Value: Send` to be `Send`, and generic programs that lack that bound would break.
    values: F,
    value_count: usize,
}

impl<F: LevelForest> Journal<F> {
    pub fn new() -> Self {
        Self {
            open: Vec::new(),
            entries: Vec::new(),
            values: F::with_vertices(0),
            value_count: 0,
        }
    }

    pub fn open(&mut self) -> Checkpoint {
        static SERIALS: AtomicU64 = AtomicU64::new(0);

        let checkpoint = Checkpoint {
            depth: self.open.len(),
            serial: SERIALS.fetch_add(1, Relaxed),
        };
        self.open.push(Open {
            checkpoint,
            entry_count: self.entries.len(),
        });
        checkpoint
    }

    /// Closes a checkpoint and all later ones. Returns how many entries preceded it, or `None` if
    /// it is not open.
    pub fn close(&mut self, checkpoint: Checkpoint) -> Option<usize> {
        let open = *self.open.get(checkpoint.depth)?;
        if open.checkpoint != checkpoint {
            return None;
        }

        self.open.truncate(checkpoint.depth);
        Some(open.entry_count)
    }

    pub fn push_value(&mut self, v: u32, value: F::Value) {
        if self.value_count == self.values.vertex_count() {
            self.values.add_vertex();
        }

        self.values.set_vertex_value(self.value_count, value);
        self.value_count += 1;
        self.entries.push(Entry::ReplacedValue(v));
    }

    pub fn pop_value(&mut self) -> F::Value {
        self.value_count -= 1;
        self.values.vertex_value(self.value_count)
    }
}
