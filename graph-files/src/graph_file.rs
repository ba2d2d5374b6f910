//! What every reader produces.

use super::lines::{error_at, quote};
use super::time::{ONE, Ticks, Times};
use super::{Format, Vertices};
use crate::op::{Action, Op};
use crate::text::counted;
use anyhow::{Result, ensure};
use hashbrown::HashMap;

/// A file's events in the order of its rows, not yet checked against each other.
pub struct Rows {
    pub vertices: Vertices,
    pub ops: Vec<Op>,
    /// Each removal's index in `ops`, and its line.
    pub removal_lines: Vec<(usize, u64)>,
    pub times: Option<Times>,
    /// Whether a removal must name its ends in the order of the insertion.
    pub directed: bool,
    /// Anything that the user should know about how the rows were read.
    pub notes: Vec<String>,
}

/// A file's events in time order. Every removal finds its edge.
pub struct GraphFile {
    pub format: Format,
    pub vertices: Vertices,
    pub ops: Vec<Op>,
    pub times: Option<Times>,
    pub description: String,
}

impl Rows {
    pub fn new(vertices: Vertices) -> Self {
        Self {
            vertices,
            ops: Vec::new(),
            removal_lines: Vec::new(),
            times: None,
            directed: false,
            notes: Vec::new(),
        }
    }

    pub fn declared(count: u32, first: u32) -> Self {
        Self::new(Vertices::Declared {
            count,
            first,
            left: None,
        })
    }

    #[inline]
    pub fn push(&mut self, op: Op, line: u64) {
        if op.action == Action::Remove {
            self.removal_lines.push((self.ops.len(), line));
        }
        self.ops.push(op);
    }

    #[inline]
    pub fn insert(&mut self, u: u32, v: u32) {
        self.ops.push(Op {
            action: Action::Insert,
            u,
            v,
        });
    }

    pub fn finish(mut self, format: Format, encodings: &[&str]) -> Result<GraphFile> {
        ensure!(
            u32::try_from(self.ops.len()).is_ok(),
            "the file has more rows than the limit of {}",
            u32::MAX
        );
        let order = self.times.as_mut().and_then(Times::sort);
        if let Some(order) = &order {
            self.ops = order.iter().map(|&row| self.ops[row as usize]).collect();
            self.notes.push("sorted by time".to_owned());
        }
        let repeats = if self.removal_lines.is_empty() {
            None
        } else {
            Some(self.check_removals(order.as_deref())?)
        };
        let mut file = GraphFile {
            format,
            vertices: self.vertices,
            ops: self.ops,
            times: self.times,
            description: String::new(),
        };
        let insertions = || file.ops.iter().filter(|op| op.action == Action::Insert);
        let loops = insertions().filter(|op| op.u == op.v).count();
        let repeats =
            repeats.unwrap_or_else(|| insertions().count() - loops - file.distinct_pairs().len());
        let mut parts = vec![format!("read as {format}")];
        parts.extend(encodings.iter().map(ToString::to_string).chain(self.notes));
        parts.push(
            file.times
                .as_ref()
                .map_or("no times", Times::describe)
                .to_owned(),
        );
        parts.push(
            [
                counted(file.ops.len(), "row"),
                counted(loops, "loop"),
                counted(repeats, "repeat"),
            ]
            .join(", "),
        );
        file.description = parts.join("; ");
        Ok(file)
    }

    /// Returns how many insertions repeat a live edge. `order` gives each event's row.
    fn check_removals(&self, order: Option<&[u32]>) -> Result<usize> {
        let (mut live, mut repeats) = (HashMap::<u64, u32>::new(), 0);
        for (index, op) in self
            .ops
            .iter()
            .enumerate()
            .filter(|(_, op)| op.action != Action::Query)
        {
            let key = if self.directed {
                u64::from(op.u) << 32 | u64::from(op.v)
            } else {
                op.key()
            };
            let copies = live.entry(key).or_default();
            if op.action == Action::Insert {
                repeats += usize::from(*copies > 0 && op.u != op.v);
                *copies += 1;
            } else if *copies > 1 {
                *copies -= 1;
            } else if live.remove(&key) == Some(0) {
                let row = order.map_or(index, |order| order[index] as usize);
                let line = self.removal_lines[self
                    .removal_lines
                    .partition_point(|&(removal, _)| removal < row)]
                .1;
                let [u, v] = [op.u, op.v].map(|end| quote(&self.vertices.name(end as usize).0));
                return Err(error_at(
                    line,
                    format!("there is no edge from {u} to {v} to delete"),
                ));
            }
        }
        Ok(repeats)
    }
}

impl GraphFile {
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
        let mut keys: Vec<_> = self
            .ops
            .iter()
            .filter(|op| op.action == Action::Insert && op.u != op.v)
            .map(|op| op.key())
            .collect();
        keys.sort_unstable();
        keys.dedup();
        keys
    }

    /// Without times, an update's number is its time.
    #[inline]
    pub fn time(&self, event: usize) -> Ticks {
        self.times
            .as_ref()
            .map_or((event as Ticks + 1) * ONE, |times| times.values[event])
    }

    /// The times of the first and last events.
    pub fn span(&self) -> (Ticks, Ticks) {
        self.ops
            .len()
            .checked_sub(1)
            .map_or((0, 0), |last| (self.time(0), self.time(last)))
    }

    /// A length that cuts the span into about this many parts, in whole units where that is near.
    pub fn step_for(&self, parts: i128) -> Ticks {
        let (first, last) = self.span();
        let exact = ((last - first) / parts).max(1);
        let whole_times = (0..self.ops.len()).all(|event| self.time(event) % ONE == 0);
        let grain = if whole_times {
            ONE
        } else {
            10i128.pow(exact.ilog10().saturating_sub(1)).min(ONE)
        };
        ((exact + grain / 2) / grain).max(1) * grain
    }
}
