//! The record of what has changed since the oldest open checkpoint.

use super::labels::Table;
use crate::Label;
use crate::engine::Engine;
use crate::multiedge::{Action, Multiedge};
use alloc::{boxed::Box, vec::Vec};
use core::fmt;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use dynamic_forest::{Error, LevelForest};

/// A state that a graph can return to. See [`Hdt::checkpoint`](crate::Hdt::checkpoint).
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[must_use = "the graph records every update until this is rolled back or committed"]
pub struct Checkpoint {
    /// How many others were open when it was made.
    depth: usize,
    /// All graphs draw on one count, so that a stale or foreign checkpoint is caught.
    serial: usize,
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
    Edge(Action, Multiedge),
    AddedVertex,
    /// This vertex's former value is the last of the journal's values.
    ReplacedValue(u32),
    /// The former graph is the last of the journal's graphs.
    Cleared,
    BeganLabels,
    Began {
        label: Label,
        from: Option<Label>,
    },
    Ended {
        label: Label,
        vertex: u32,
        /// A vertex of the component that took it in.
        heir: Option<u32>,
    },
    Key(KeyStep),
}

/// A change to the keys of a keyed graph. A rollback hands it back to that graph.
#[derive(Clone, Copy)]
pub enum KeyStep {
    /// A key took a vertex that none had had.
    Appended,
    /// A key took this free vertex.
    Reused(u32),
    Removed,
    Cleared,
}

#[derive(Clone, Copy)]
struct Open {
    checkpoint: Checkpoint,
    entry_count: usize,
}

/// A graph as it was before `clear`.
#[derive(Clone)]
pub struct Cleared<F: LevelForest> {
    pub engine: Engine<F>,
    pub labels: Table,
}

/// With no checkpoint open, it records nothing.
#[derive(Clone)]
pub struct Journal<F: LevelForest> {
    /// Oldest first.
    open: Vec<Open>,
    entries: Vec<Entry>,
    /// A stack of former values, on isolated vertices. A `Vec` of them would make `Hdt<F>` need
    /// `F::Value: Send` to be `Send`, and generic programs that lack that bound would break.
    values: Option<Box<F>>,
    value_count: usize,
    graphs: Vec<Cleared<F>>,
}

impl<F: LevelForest> Journal<F> {
    pub fn new() -> Self {
        Self {
            open: Vec::new(),
            entries: Vec::new(),
            values: None,
            value_count: 0,
            graphs: Vec::new(),
        }
    }

    #[inline(always)]
    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn oldest(&self) -> Option<Checkpoint> {
        self.open.first().map(|open| open.checkpoint)
    }

    pub fn open(&mut self) -> Checkpoint {
        static SERIALS: AtomicUsize = AtomicUsize::new(0);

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

    /// Closes a checkpoint and all later ones. Returns how many entries preceded it.
    pub fn close(&mut self, checkpoint: Checkpoint) -> Result<usize, Error> {
        let open = self.open.get(checkpoint.depth);
        let open = open.filter(|open| open.checkpoint == checkpoint);
        let entry_count = open.ok_or(Error::ClosedCheckpoint)?.entry_count;

        self.open.truncate(checkpoint.depth);
        Ok(entry_count)
    }

    #[inline(always)]
    pub fn push(&mut self, entry: Entry) {
        if self.is_open() {
            self.entries.push(entry);
        }
    }

    /// The last entry, unless only so many are left.
    pub fn pop_above(&mut self, kept: usize) -> Option<Entry> {
        (self.entries.len() > kept).then(|| self.entries.pop())?
    }

    #[inline(always)]
    pub fn push_value(&mut self, vertex: u32, value: F::Value) {
        if self.is_open() {
            self.record_value(vertex, value);
        }
    }

    fn record_value(&mut self, vertex: u32, value: F::Value) {
        let values = self
            .values
            .get_or_insert_with(|| Box::new(F::with_vertices(0)));
        if self.value_count == values.vertex_count() {
            values.add_vertex();
        }

        values.set_vertex_value(self.value_count, value);
        self.value_count += 1;
        self.push(Entry::ReplacedValue(vertex));
    }

    pub fn pop_value(&mut self) -> F::Value {
        self.value_count -= 1;
        let values = self.values.as_ref().expect("a value was pushed");
        values.vertex_value(self.value_count)
    }

    pub fn push_graph(&mut self, engine: Engine<F>, labels: Table) {
        if self.is_open() {
            self.graphs.push(Cleared { engine, labels });
            self.push(Entry::Cleared);
        }
    }

    pub fn pop_graph(&mut self) -> Cleared<F> {
        self.graphs.pop().expect("a graph was pushed")
    }
}
