//! The record of what has changed since the oldest open checkpoint.

use super::disabled::Disabled;
use super::labels::Table;
use super::vertices::{VertexStep, Vertices};
use crate::engine::Engine;
use crate::multiedge::{Action, Multiedge};
use crate::storage::Stack;
use crate::{Label, Operation};
use alloc::collections::VecDeque;
use core::fmt;
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use dynamic_forest::support::trim;
use dynamic_forest::{Error, LevelForest};
use hashbrown::HashSet;

/// A state that a graph can return to. See [`Hdt::checkpoint`](crate::Hdt::checkpoint).
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[must_use = "the graph records every update until this is rolled back or committed"]
pub struct Checkpoint {
    /// How many others were open when it was made, or had been forgotten.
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
    Vertices(VertexStep),
    /// This vertex was disabled or enabled.
    Toggled(u32),
    /// This vertex's former value is the last of the journal's values.
    ReplacedValue(u32),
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
}

#[derive(Clone)]
struct Open {
    checkpoint: Checkpoint,
    /// The entries before it, forgotten ones included.
    entry_count: usize,
    /// The vertices whose values were recorded while it was the latest. A rollback to it needs no
    /// later value of theirs.
    recorded: HashSet<u32>,
}

/// What the journal still holds from before a checkpoint.
struct Preceding {
    checkpoints: usize,
    entries: usize,
}

/// A graph as it was before `clear`.
#[derive(Clone)]
pub struct Cleared<F: LevelForest> {
    pub engine: Engine<F>,
    pub labels: Table,
    pub vertices: Vertices,
    pub disabled: Disabled,
}

/// With no checkpoint open, it records nothing.
#[derive(Clone)]
pub struct Journal<F: LevelForest> {
    /// Oldest first.
    open: VecDeque<Open>,
    entries: VecDeque<Entry>,
    values: Stack<F>,
    graphs: VecDeque<Cleared<F>>,
    /// This and the next count may wrap, as only differences are used.
    forgotten_checkpoints: usize,
    forgotten_entries: usize,
}

impl<F: LevelForest> Journal<F> {
    pub fn new() -> Self {
        Self {
            open: VecDeque::new(),
            entries: VecDeque::new(),
            values: Stack::new(),
            graphs: VecDeque::new(),
            forgotten_checkpoints: 0,
            forgotten_entries: 0,
        }
    }

    #[inline]
    pub fn is_open(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn oldest(&self) -> Option<Checkpoint> {
        self.open.front().map(|open| open.checkpoint)
    }

    pub fn open(&mut self) -> Checkpoint {
        static SERIALS: AtomicUsize = AtomicUsize::new(0);

        let checkpoint = Checkpoint {
            depth: self.forgotten_checkpoints.wrapping_add(self.open.len()),
            serial: SERIALS.fetch_add(1, Relaxed),
        };
        self.open.push_back(Open {
            checkpoint,
            entry_count: self.forgotten_entries.wrapping_add(self.entries.len()),
            recorded: HashSet::new(),
        });
        checkpoint
    }

    fn find(&self, checkpoint: Checkpoint) -> Result<Preceding, Error> {
        let checkpoints = checkpoint.depth.wrapping_sub(self.forgotten_checkpoints);
        let open = self.open.get(checkpoints);
        let open = open.filter(|open| open.checkpoint == checkpoint);

        let entry_count = open.ok_or(Error::ClosedCheckpoint)?.entry_count;
        Ok(Preceding {
            checkpoints,
            entries: entry_count.wrapping_sub(self.forgotten_entries),
        })
    }

    /// Closes a checkpoint and all later ones. Returns how many entries preceded it.
    pub fn close(&mut self, checkpoint: Checkpoint) -> Result<usize, Error> {
        let preceding = self.find(checkpoint)?;
        self.open.truncate(preceding.checkpoints);
        Ok(preceding.entries)
    }

    /// Closes all earlier checkpoints, and drops their entries.
    pub fn forget_before(
        &mut self,
        checkpoint: Checkpoint,
        mut forget_step: impl FnMut(VertexStep),
    ) -> Result<(), Error> {
        let preceding = self.find(checkpoint)?;
        self.open.drain(..preceding.checkpoints);
        self.forgotten_checkpoints = checkpoint.depth;
        self.forgotten_entries = self.forgotten_entries.wrapping_add(preceding.entries);

        let mut values = 0;
        for entry in self.entries.drain(..preceding.entries) {
            match entry {
                Entry::ReplacedValue(_) => values += 1,
                Entry::Vertices(step) => {
                    if let VertexStep::Cleared = step {
                        self.graphs.pop_front();
                    }
                    forget_step(step);
                }
                _ => {}
            }
        }

        self.values.forget_oldest(values);
        self.trim();
        Ok(())
    }

    /// Gives back the room of what has gone. With no checkpoint open, that is everything.
    pub fn trim(&mut self) {
        if !self.is_open() {
            *self = Self::new();
        }
        trim!(self.open);
        trim!(self.entries);
        trim!(self.graphs);
        self.values.trim();
    }

    #[inline(always)]
    pub fn push(&mut self, entry: Entry) {
        if self.is_open() {
            self.record(entry);
        }
    }

    #[inline(never)]
    fn record(&mut self, entry: Entry) {
        self.entries.push_back(entry);
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn pop(&mut self) -> Entry {
        self.entries.pop_back().expect("there is an entry")
    }

    /// What will undo the entry that has so many after it. For any but an edge, it is a mere query.
    pub fn undoing(&self, after: usize) -> Operation {
        match self.entries[self.len() - 1 - after] {
            Entry::Edge(action, edge) => Operation::update(action.opposite(), edge.ends),
            _ => Operation::Connected(0, 0),
        }
    }

    #[inline(always)]
    pub fn push_value(&mut self, vertex: u32, value: F::Value) {
        if let Some(latest) = self.open.back_mut()
            && latest.recorded.insert(vertex)
        {
            self.values.push(value);
            self.entries.push_back(Entry::ReplacedValue(vertex));
        }
    }

    pub fn pop_value(&mut self) -> F::Value {
        self.values.pop()
    }

    pub fn push_graph(&mut self, graph: Cleared<F>) {
        if self.is_open() {
            self.graphs.push_back(graph);
            self.push(Entry::Vertices(VertexStep::Cleared));
        }
    }

    pub fn pop_graph(&mut self) -> Cleared<F> {
        self.graphs.pop_back().expect("a graph was pushed")
    }
}
