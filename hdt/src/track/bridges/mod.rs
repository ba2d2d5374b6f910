//! Keeping the bridges through updates, within the bound.
//!
//! An update changes the *words* of the edges around a cycle, which may be as long as the graph. So once
//! the updates since the last question have cost as much as a pass, the words are dropped, and the
//! next question finds them afresh.

mod table;
mod words;

pub use words::BridgeSet;

use crate::engine::{Engine, Sides};
use crate::multiedge::{Action, Multiedge};
use crate::search::Search;
use core::panic::AssertUnwindSafe;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
use dynamic_forest::LevelForest;
use spin::Once;
use words::Words;

/// Questions take `&self`, so they leave their marks in cells.
#[derive(Default)]
pub struct Bridges {
    /// A panic while they are being found leaves none, and later questions panic too.
    words: AssertUnwindSafe<Once<Words>>,
    /// Whether a question has come since the latest update.
    was_asked: AtomicBool,
    /// The steps of the words at the latest question.
    steps_when_asked: u64,
    /// The steps of the words that were dropped.
    former_steps: u64,
}

impl Bridges {
    /// It searches the graph only if the words were dropped.
    #[inline]
    pub fn get(&self, search: impl FnOnce() -> Search) -> &BridgeSet {
        // Threads that only read the flag do not contend for it.
        if !self.was_asked.load(Relaxed) {
            self.was_asked.store(true, Relaxed);
        }
        self.words.call_once(|| Words::new(&search())).bridges()
    }

    /// The bridges, if that takes no search. It is no question.
    pub fn if_known(&self) -> Option<&BridgeSet> {
        self.words.get().map(Words::bridges)
    }

    pub fn steps(&self) -> u64 {
        self.former_steps + self.words.get().map_or(0, Words::steps)
    }

    /// Must follow any change of the edges or of their ends' numbers that did not come through here.
    pub fn forget(&mut self) {
        self.former_steps = self.steps();
        self.words = AssertUnwindSafe(Once::new());
    }

    /// [`Engine::update_copies`].
    pub fn update<F: LevelForest>(
        &mut self,
        engine: &mut Engine<F>,
        action: Action,
        edge: Multiedge,
    ) -> Option<Sides> {
        let Some(words) = self.words.get_mut().filter(|_| !edge.is_loop()) else {
            return engine.update_copies(action, edge);
        };
        if core::mem::take(self.was_asked.get_mut()) {
            self.steps_when_asked = words.steps();
        }

        let sides = words.update(engine, action, edge);
        if words.steps() - self.steps_when_asked > engine.size() as u64 {
            self.forget();
        }
        sides
    }
}

impl Clone for Bridges {
    fn clone(&self) -> Self {
        let words = self.words.get().cloned();
        Self {
            words: AssertUnwindSafe(words.map_or_else(Once::new, Once::initialized)),
            was_asked: AtomicBool::new(self.was_asked.load(Relaxed)),
            ..*self
        }
    }
}
