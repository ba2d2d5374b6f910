//! Undoing the changes of the keys. Hashes are stored, so none of the user's code runs but `Drop`.

use super::{Entry, Keys};

#[derive(Clone)]
pub enum Step<K> {
    /// A key took a vertex that none had had.
    Appended,
    /// A key took the free vertex.
    Reused(u32),
    /// The key's vertex went on top of the free ones.
    Removed(Entry<K>),
    Cleared(Box<Keys<K>>),
}

#[derive(Clone)]
pub struct History<K> {
    pub steps: Vec<Step<K>>,
    /// For each open checkpoint, how many steps precede it.
    marks: Vec<usize>,
}

impl<K> History<K> {
    pub fn new() -> Self {
        Self {
            steps: Vec::new(),
            marks: Vec::new(),
        }
    }

    #[inline]
    pub fn is_open(&self) -> bool {
        !self.marks.is_empty()
    }
}

impl<K> Keys<K> {
    pub fn open_checkpoint(&mut self) {
        self.history.marks.push(self.history.steps.len());
    }

    /// `depth` is how many checkpoints stay open.
    pub fn commit(&mut self, depth: usize) {
        self.history.marks.truncate(depth);
        if depth == 0 {
            drop(std::mem::replace(&mut self.history, History::new()));
        }
    }

    pub fn rollback(&mut self, depth: usize) {
        let mut history = std::mem::replace(&mut self.history, History::new());
        let steps = history.steps.split_off(history.marks[depth]);
        history.marks.truncate(depth);

        // A key's `Drop` may panic, so it waits until the table is whole again.
        let mut dropped = Vec::new();
        for step in steps.into_iter().rev() {
            match step {
                Step::Appended => {
                    dropped.push(self.vacate(self.entries.len() - 1));
                    self.entries.pop();
                }
                Step::Reused(vertex) => {
                    dropped.push(self.vacate(vertex as usize));
                    self.free.push(vertex);
                }
                Step::Removed(entry) => _ = self.insert(entry.key, entry.hash),
                Step::Cleared(former) => *self = *former,
            }
        }

        if depth > 0 {
            self.history = history;
        }
    }
}
