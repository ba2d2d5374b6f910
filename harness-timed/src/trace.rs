//! The operations that every structure is given.

use dynamic_forest::DynamicForest;
use dynamic_forest::support::pair_of;
use hashbrown::HashSet;
use hdt::Operation;
use std::io::{self, Write};

pub use dynamic_forest::support::pair_key;
pub use graph_files::Action;

/// An action on the vertices `u` and `v`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Op {
    pub action: Action,
    pub u: u32,
    pub v: u32,
}

impl From<graph_files::Event> for Op {
    fn from(event: graph_files::Event) -> Self {
        Self {
            action: event.action,
            u: event.source,
            v: event.target,
        }
    }
}

impl Op {
    pub fn of_update(update: Operation) -> Self {
        let (action, u, v) = match update {
            Operation::Insert(u, v) => (Action::Insert, u, v),
            Operation::Remove(u, v) => (Action::Remove, u, v),
            _ => unreachable!("{update:?} is no update"),
        };
        Self {
            action,
            u: u as u32,
            v: v as u32,
        }
    }

    #[inline]
    pub fn ends(self) -> (usize, usize) {
        (self.u as usize, self.v as usize)
    }

    #[inline]
    pub fn operation(self) -> Operation {
        let (u, v) = self.ends();
        match self.action {
            Action::Insert => Operation::Insert(u, v),
            Action::Remove => Operation::Remove(u, v),
            Action::Query => Operation::Connected(u, v),
        }
    }

    #[inline]
    pub fn key(self) -> u64 {
        pair_key(self.u, self.v)
    }
}

/// The edge that [`pair_key`] numbered.
#[inline]
pub fn key_pair(key: u64) -> (u32, u32) {
    pair_of(key).into()
}

/// Valid operations: every vertex is known, and every removed edge is present.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace {
    pub vertices: usize,
    pub ops: Vec<Op>,
    /// How many of the first operations only build the starting graph.
    pub setup: usize,
}

impl Trace {
    pub fn count(&self, action: Action) -> usize {
        self.ops.iter().filter(|op| op.action == action).count()
    }

    pub fn peak_edges(&self) -> usize {
        let mut live = 0;
        let mut peak = 0;
        for op in &self.ops {
            match op.action {
                Action::Insert => live += 1,
                Action::Remove => live -= 1,
                Action::Query => {}
            }
            peak = peak.max(live);
        }
        peak
    }

    /// Whether it never holds a loop or a parallel edge.
    pub fn is_simple(&self) -> bool {
        let mut live = HashSet::new();
        for op in &self.ops {
            let keeps_it_simple = match op.action {
                Action::Insert => op.u != op.v && live.insert(op.key()),
                Action::Remove => live.remove(&op.key()),
                Action::Query => true,
            };
            if !keeps_it_simple {
                return false;
            }
        }
        true
    }

    /// Whether it never holds a cycle.
    pub fn is_forest(&self) -> bool {
        let mut forest = link_cut::LinkCutForest::new(self.vertices);
        for op in &self.ops {
            let (u, v) = op.ends();
            let outcome = match op.action {
                Action::Insert => forest.link(u, v),
                Action::Remove => forest.cut(u, v),
                Action::Query => Ok(()),
            };
            if outcome.is_err() {
                return false;
            }
        }
        true
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "vertices {}", self.vertices)?;

        for op in &self.ops {
            let sign = match op.action {
                Action::Insert => '+',
                Action::Remove => '-',
                Action::Query => '?',
            };
            writeln!(out, "{sign} {} {}", op.u, op.v)?;
        }
        Ok(())
    }
}
