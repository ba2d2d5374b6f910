//! Which edges are live as time passes.

use crate::history::History;
use crate::trace::{Action, Op};
use graph_files::time::Ticks;
use hashbrown::HashMap;

#[derive(Clone, Copy, Default)]
struct Pair {
    /// Its insertions less its deletions.
    copies: u32,
    /// One more than the index of its latest insertion.
    latest: u32,
}

/// Turns a file's events into the comings and goings of distinct edges, without loops.
///
/// At time T an edge is live if it has more insertions than deletions so far and, under a window W,
/// its latest insertion is in (T - W, T].
pub struct Timeline<'a> {
    file: &'a History,
    window: Option<Ticks>,
    /// Without deletions, an expired pair can be forgotten.
    forgets: bool,
    pairs: HashMap<u64, Pair>,
    /// How many events have happened, and how many of those have left the window.
    pub happened: usize,
    expired: u32,
}

impl<'a> Timeline<'a> {
    pub fn new(file: &'a History, window: Option<Ticks>) -> Self {
        Self {
            file,
            window,
            forgets: !file.has_deletions(),
            pairs: HashMap::new(),
            happened: 0,
            expired: 0,
        }
    }

    /// Passes on every change up to and including time `until`.
    pub fn advance(&mut self, until: Ticks, mut change: impl FnMut(Op)) {
        while self.happened < self.file.ops.len() && self.file.time(self.happened) <= until {
            let op = self.file.ops[self.happened];
            self.expire(self.file.time(self.happened), &mut change);
            self.happened += 1;

            if op.u == op.v {
                continue;
            }

            let is_live = |pair: &Pair| pair.copies > 0 && pair.latest > self.expired;
            let pair = self.pairs.entry(op.key()).or_default();
            let was_live = is_live(pair);

            if op.action == Action::Insert {
                pair.copies += 1;
                pair.latest = self.happened as u32;
            } else {
                pair.copies -= 1;
            }

            if is_live(pair) != was_live {
                change(op);
            }
        }
        self.expire(until, &mut change);
    }

    fn expire(&mut self, now: Ticks, change: &mut impl FnMut(Op)) {
        let Some(window) = self.window else { return };
        while (self.expired as usize) < self.happened
            && self.file.time(self.expired as usize) <= now - window
        {
            let op = self.file.ops[self.expired as usize];
            self.expired += 1;

            // An edge goes only when its latest insertion leaves the window.
            let pair = self.pairs.get(&op.key());
            if pair.is_some_and(|pair| pair.copies > 0 && pair.latest == self.expired) {
                change(Op {
                    action: Action::Remove,
                    ..op
                });
                if self.forgets {
                    self.pairs.remove(&op.key());
                }
            }
        }
    }
}
