//! A graph file as operations in time order.

use crate::trace::{Action, Op};
use graph_files::time::{Intervals, ONE, Ticks, Times};
use graph_files::{Format, GraphFile, Vertices};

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
