//! A graph file as operations in time order.

use crate::span::Span;
use crate::trace::{Action, Op};
use graph_files::time::{Clock, Intervals, ONE, Ticks, Times};
use graph_files::{Format, GraphFile, Vertices};
use hdt::Timeline;

pub struct History {
    pub format: Format,
    pub vertices: Vertices,
    /// Every removal finds its edge present.
    pub ops: Vec<Op>,
    /// One for each operation.
    pub times: Option<Times>,
    /// Set if an edge is active for all the time from its insertion to its removal.
    pub intervals: Option<Intervals>,
}

impl From<GraphFile> for History {
    fn from(file: GraphFile) -> Self {
        Self {
            format: file.format,
            vertices: file.vertices,
            ops: file.events.into_iter().map(Op::from).collect(),
            times: file.times,
            intervals: file.intervals,
        }
    }
}

impl History {
    /// Only traces have queries, and they have no times.
    pub fn without_queries(mut self) -> Self {
        self.ops.retain(|op| op.action != Action::Query);
        self
    }

    pub fn has_deletions(&self) -> bool {
        self.ops.iter().any(|op| op.action == Action::Remove)
    }

    /// The keys of the pairs that are ever inserted, sorted, without loops.
    pub fn distinct_pairs(&self) -> Vec<u64> {
        let is_edge = |op: &&Op| op.action == Action::Insert && op.u != op.v;
        let mut keys: Vec<_> = self.ops.iter().filter(is_edge).map(|op| op.key()).collect();

        keys.sort_unstable();
        keys.dedup();
        keys
    }

    /// Under a window W, an edge is live at time T if its latest insertion is in (T - W, T] and it has
    /// not been deleted. An edge with an interval is live if the two overlap, so the window only
    /// delays its removal.
    pub fn timeline(&self, window: Option<Span>) -> Timeline<Ticks> {
        // A closed interval ends just after its end time.
        let (delay, window) = match self.intervals {
            Some(Intervals::Closed) => (window.or(Some(Span::Fixed(1))), None),
            Some(Intervals::HalfOpen) => (window, None),
            None => (None, window),
        };

        let log = self.ops.iter().enumerate().map(|(event, op)| {
            let time = self.time(event);
            let delay = delay.filter(|_| op.action == Action::Remove);
            (
                op.operation(),
                delay.map_or(time, |delay| delay.after(time)),
            )
        });
        let mut timeline = Timeline::from_log(self.vertices.len(), log)
            .expect("a file's events name its vertices, and remove only its edges");

        if self.vertices.are_declared() {
            timeline = timeline.with_declared(self.vertices.len());
        }
        match window {
            Some(window) => timeline.with_window(move |time| Some(window.after(time))),
            None => timeline,
        }
    }

    /// Without times, it counts updates.
    pub fn clock(&self) -> Clock {
        self.times
            .as_ref()
            .map_or(Clock::Plain, |times| times.clock)
    }

    /// Without times, an update's number is its time.
    #[inline]
    pub fn time(&self, event: usize) -> Ticks {
        match &self.times {
            Some(times) => times.values[event],
            None => (event as Ticks + 1) * ONE,
        }
    }

    /// The time of the first event, or 0 if there is none.
    pub fn start(&self) -> Ticks {
        if self.ops.is_empty() { 0 } else { self.time(0) }
    }

    /// The time of the last event, or 0 if there is none.
    pub fn end(&self) -> Ticks {
        let last = self.ops.len().checked_sub(1);
        last.map_or(0, |last| self.time(last))
    }

    /// A round length that cuts the time from start to end into about this many parts.
    pub fn step_for(&self, parts: i128) -> Ticks {
        let exact = ((self.end() - self.start()) / parts).max(1);

        // Whole units if the times are whole. Otherwise at least two significant digits.
        let are_whole = (0..self.ops.len()).all(|event| self.time(event) % ONE == 0);
        let grain = if are_whole {
            ONE
        } else {
            10i128.pow(exact.ilog10().saturating_sub(1)).min(ONE)
        };
        ((exact + grain / 2) / grain).max(1) * grain
    }
}
