//! Which edges are live as time passes.

use crate::history::History;
use crate::span::Span;
use crate::trace::{Action, Op};
use graph_files::time::{Intervals, Ticks};
use hashbrown::HashMap;
use hdt::SlidingWindow;

const KNOWN: &str = "a file's events are in order, and name its vertices";

/// Feeds a file's events to a window, and tells of the comings and goings of its edges.
///
/// At time T an edge is live if it has more insertions than deletions so far and, under a window W,
/// its latest insertion is in (T - W, T]. An edge with an interval is live under that window if the
/// two overlap, so the window only delays its removal.
pub struct Timeline<'a> {
    file: &'a History,
    length: Option<Span>,
    /// An event's time there is its index, which takes less room.
    window: SlidingWindow<u32>,
    /// Each pair's insertions less its deletions, if the file has any.
    copies: Option<HashMap<u64, u32>>,
    /// How many events have happened, and how many of those have left the window.
    happened: usize,
    expired: usize,
}

impl<'a> Timeline<'a> {
    pub fn new(file: &'a History, length: Option<Span>) -> Self {
        let mut window = SlidingWindow::new(file.vertices.len());
        if file.vertices.are_declared() {
            (0..file.vertices.len()).for_each(|v| window.see(v).expect(KNOWN));
        }

        // A closed interval ends just after its end time.
        let is_closed = file.intervals == Some(Intervals::Closed);
        let length = length.or(is_closed.then_some(Span::Fixed(1)));

        Self {
            file,
            length,
            window,
            copies: file.has_deletions().then(HashMap::new),
            happened: 0,
            expired: 0,
        }
    }

    pub fn happened(&self) -> usize {
        self.happened
    }

    pub fn window(&mut self) -> &mut SlidingWindow<u32> {
        &mut self.window
    }

    /// Passes on every change up to and including time `until`.
    pub fn advance(&mut self, until: Ticks, mut change: impl FnMut(Op)) {
        while self.happened < self.file.ops.len() && self.file.time(self.happened) <= until {
            self.expire(self.file.time(self.happened), &mut change);

            let op = self.file.ops[self.happened];
            if !self.is_delayed(op) && self.apply(op) {
                change(op);
            }
            self.happened += 1;
        }
        self.expire(until, &mut change);
    }

    fn is_delayed(&self, op: Op) -> bool {
        op.action == Action::Remove && self.file.intervals.is_some() && self.length.is_some()
    }

    /// Says whether an edge came or went.
    fn apply(&mut self, op: Op) -> bool {
        let (u, v) = op.ends();
        let copies = self
            .copies
            .as_mut()
            .map(|copies| copies.entry(op.key()).or_default());

        if op.action == Action::Insert {
            if let Some(copies) = copies {
                *copies += 1;
            }
            return self
                .window
                .insert_edge(u, v, self.happened as u32)
                .expect(KNOWN);
        }

        let copies = copies.expect("the file has deletions");
        *copies -= 1;
        *copies == 0 && self.window.remove_edge(u, v).expect(KNOWN)
    }

    fn expire(&mut self, now: Ticks, change: &mut impl FnMut(Op)) {
        let Some(length) = self.length else { return };
        while self.expired < self.happened && length.after(self.file.time(self.expired)) <= now {
            let op = self.file.ops[self.expired];
            if self.file.intervals.is_none() {
                self.window.expire(self.expired as u32, |u, v| {
                    change(Op {
                        action: Action::Remove,
                        u: u as u32,
                        v: v as u32,
                    });
                });
            } else if self.is_delayed(op) && self.apply(op) {
                change(op);
            }
            self.expired += 1;
        }
    }
}
